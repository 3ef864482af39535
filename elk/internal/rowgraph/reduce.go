package rowgraph

import "slices"

// dead is the class of a node that leads nowhere.
const dead = -1

// step is a layer, and a number for each node on the side from which it was made and on the other.
type step[N comparable] struct {
	*layer
	before, after []N
}

// memo keeps steps by what else they were made from, so that days which are alike share their layer.
type memo[K, N comparable] map[K][]step[N]

func (m memo[K, N]) find(key K, before []N) (step[N], bool) {
	for _, s := range m[key] {
		if slices.Equal(s.before, before) {
			return s, true
		}
	}
	return step[N]{}, false
}

// reduce makes a graph like g from raw layers and the builder's kinds. From the last day backwards, it drops
// the nodes that lead nowhere and merges those with the same future. It returns nil if the result is too large.
func (b *Builder) reduce(g *Graph, layers []*layer) *Graph {
	classes, seen, stored := []int32{0}, memo[*layer, int32]{}, 0
	for day, raw := range slices.Backward(layers) {
		next, known := seen.find(raw, classes)
		if !known {
			next = b.merge(raw, classes)
			seen[raw], stored = append(seen[raw], next), stored+len(next.arcs)
			if stored > b.MaxArcs || len(b.kinds) > maxKinds || next.nodes() > maxNodes || !b.Budget(len(raw.arcs)*readWork) {
				return nil
			}
		}
		layers[day], classes = next.layer, next.after
	}
	return g.derive(layers, b.kinds)
}

// merge gives each node a class, from the classes of the next day's.
func (b *Builder) merge(raw *layer, following []int32) step[int32] {
	l, classes := &layer{arcs: b.arcs[:0], first: make([]int32, 1, len(raw.first))}, make([]int32, raw.nodes())
	b.nodes.clear()
	for node := range classes {
		hash, end := uint64(0), len(l.arcs)
		for _, a := range raw.out(int32(node)) {
			a.from, a.to = int32(l.nodes()), following[a.to]
			if a.to != dead {
				l.arcs, hash = append(l.arcs, a), mix(hash, pair(a.to, int32(a.kind)<<(halfWord/2)|int32(a.value)))
			}
		}
		classes[node] = dead
		if len(l.arcs) == end {
			continue
		}
		var isNew bool
		classes[node], isNew = b.nodes.intern(hash, func(class int32) bool {
			return slices.EqualFunc(l.out(class), l.arcs[end:], func(x, y arc) bool { return x.to == y.to && x.kind == y.kind && x.value == y.value })
		})
		if isNew {
			l.endNode()
		} else {
			l.arcs = l.arcs[:end]
		}
	}
	b.arcs, l.arcs, l.first = l.arcs, slices.Clone(l.arcs), slices.Clone(l.first)
	return step[int32]{l, following, classes}
}
