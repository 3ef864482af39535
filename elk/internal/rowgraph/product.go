package rowgraph

import "slices"

const (
	// settled is the count of a path on which the counter's price can no longer change.
	settled = -1
	// productSurplus is how many times larger than its limit a product may be before it is reduced.
	productSurplus = 3
	// productWork is the work, in arcs, of making one of a product's.
	productWork = 16
)

// span is what a counter can gain, or have gained, at a node.
type span struct{ low, high int64 }

// product returns the graph multiplied by a counter, or nil if that is too large. An arc is
// charged as much of the counter's price as it makes certain.
func (b *Builder) product(g *Graph, which int) *Graph {
	c, gains := g.counters[which], make([]int64, len(g.kinds))
	for i, k := range g.kinds {
		gains[i] = c.count(k.tallies)
	}
	rest := g.remaining(gains)
	if !b.Budget(g.size*readWork) || g.productSize(c, gains, rest) > productSurplus*b.MaxArcs {
		return nil
	}
	base, states, layers := c.certain(rest[0], 0), []uint64{0}, make([]*layer, len(g.layers))
	if base >= Banned {
		base, states = 0, nil
	}
	b.kinds = nil
	b.known.clear()
	for _, k := range g.kinds {
		b.kind(k) // they are distinct, and so keep their numbers
	}
	for day, old := range g.layers {
		l, here, next := &layer{arcs: b.arcs[:0], first: make([]int32, 1, len(states)+1)}, rest[g.starts[day]:], rest[g.starts[day+1]:]
		b.nodes.clear()
		for from, state := range states {
			node, n := int32(state>>halfWord), int64(int32(state))
			for _, a := range old.out(node) {
				count := n
				if n != settled {
					k, now, left := g.kinds[a.kind], n+gains[a.kind], next[a.to]
					added := c.certain(left, now) - c.certain(here[node], n)
					if added >= possible || k.cost+added > g.ceiling || now > c.mostBy(day) {
						continue
					}
					k.cost, count = min(k.cost+added, MaxPrice), c.remember(left, now, day)
					if added != 0 {
						a.kind = b.kind(k)
					}
				}
				a.from = int32(from)
				a.to, _ = b.nodes.number(pair(a.to, int32(count)))
				l.arcs = append(l.arcs, a)
			}
			l.endNode()
		}
		b.arcs, l.arcs = l.arcs, slices.Clone(l.arcs)
		layers[day], states = l, append(states[:0], b.nodes.keys...)
		if !b.Budget(len(l.arcs) * productWork) {
			return nil
		}
	}
	larger := b.reduce(g, layers)
	if larger != nil {
		larger.held[which], larger.base = true, g.base+base
	}
	return larger
}

// certain returns what a count will cost at least, whatever it gains of what is left.
func (c *counter) certain(left span, n int64) int64 { return c.least(n+left.low, n+left.high) }

// remember returns the count, or settled if it will cost no more than that.
func (c *counter) remember(left span, n int64, day int) int64 {
	isCertain := left.low == left.high || !c.isJagged && c.least(n+left.high, n+left.low) == c.certain(left, n)
	if isCertain && n+left.high <= c.mostBy(day+1) {
		return settled
	}
	return n
}

// remaining returns, by node, what a counter can still gain.
func (g *Graph) remaining(gains []int64) []span {
	rest := slices.Repeat([]span{{low: maxCount}}, g.nodes())
	rest[len(rest)-1] = span{}
	for day, l := range slices.Backward(g.layers) {
		here, next := rest[g.starts[day]:], rest[g.starts[day+1]:]
		for _, a := range l.arcs {
			here[a.from] = span{min(here[a.from].low, gains[a.kind]+next[a.to].low), max(here[a.from].high, gains[a.kind]+next[a.to].high)}
		}
	}
	return rest
}

// productSize estimates the arcs of a product, from the range of counts at each node.
func (g *Graph) productSize(c *counter, gains []int64, rest []span) (size int) {
	if len(c.corners) == 0 {
		return 0
	}
	soFar := slices.Repeat([]span{{low: maxCount}}, g.nodes())
	soFar[0] = span{}
	for day, l := range g.layers {
		for _, a := range l.arcs {
			from, to := g.starts[day]+a.from, &soFar[g.starts[day+1]+a.to]
			low, high := max(soFar[from].low, c.corners[0]-rest[from].high), min(soFar[from].high, c.corners[len(c.corners)-1]-rest[from].low)
			if low <= high {
				*to, size = span{min(to.low, low+gains[a.kind]), max(to.high, high+gains[a.kind])}, size+int(high-low+1)
			}
		}
	}
	return size
}
