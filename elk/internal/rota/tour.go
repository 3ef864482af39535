package rota

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// tours returns a closed walk for each connected part of some whole flows, by Hierholzer's method. Each begins in the
// first layer. They are nil if the flows are not of all the laps.
func (p *problem) tours(flows []flow) (walks [][]step) {
	leaving := map[state][]step{}
	for _, i := range p.rng.Perm(len(flows)) {
		f := flows[i]
		leaving[p.from(f.step)] = append(leaving[p.from(f.step)], slices.Repeat([]step{f.step}, int(math.Round(f.amount)))...)
	}
	var cells int64
	for _, f := range flows {
		if f.layer > 0 || len(leaving[p.from(f.step)]) == 0 {
			continue
		}
		walk := p.tour(p.from(f.step), leaving)
		if walks, cells = append(walks, walk), cells+int64(len(walk)); len(walk)%len(p.layers) != 0 {
			return nil
		}
	}
	if cells != p.cells() {
		return nil
	}
	return walks
}

// tour uses up the steps that it can reach.
func (n *network) tour(at state, leaving map[state][]step) (walk []step) {
	for trail := []step(nil); len(leaving[at]) > 0 || len(trail) > 0; {
		if rest := leaving[at]; len(rest) > 0 {
			trail, leaving[at] = append(trail, rest[0]), rest[1:]
			at = n.to(rest[0])
			continue
		}
		last := trail[len(trail)-1]
		walk, trail, at = append(walk, last), trail[:len(trail)-1], n.from(last)
	}
	slices.Reverse(walk)
	return walk
}

// splice makes one walk of several, or returns nil. It cuts two open on the same day, and lets each go on with the
// other's values. That keeps every link, and the two often come back to their old states at no cost.
func (p *problem) splice(walks [][]step) []step {
	all, rest := walks[0], slices.Clone(walks[1:])
	for len(rest) > 0 {
		before := len(rest)
		rest = slices.DeleteFunc(rest, func(walk []step) bool {
			both := p.cheapestSplice(all, walk)
			if both != nil {
				all = both
			}
			return both != nil
		})
		if len(rest) == before {
			return nil
		}
	}
	first := slices.IndexFunc(all, func(s step) bool { return s.layer == 0 })
	return slices.Concat(all[first:], all[:first])
}

func (p *problem) cheapestSplice(one, other []step) (best []step) {
	lowest, twice, otherTwice := int64(math.MaxInt64), slices.Concat(one, one), slices.Concat(other, other)
	var walk []step
	for i, cut := range one {
		for j := int(cut.layer); j < len(other) && lowest > 0; j += len(p.layers) {
			var cost int64
			walk, cost = p.follow(walk[:0], p.from(cut), otherTwice[j:j+len(other)], twice[i:i+len(one)])
			if p.spend(20 + 5*len(walk)); len(walk) == len(one)+len(other) && p.to(walk[len(walk)-1]) == p.from(cut) && cost < lowest {
				best, lowest = slices.Clone(walk), cost
			}
		}
	}
	return best
}

// follow appends the steps that have the values of some others, from a state on and for as long as there are any.
func (n *network) follow(walk []step, at state, parts ...[]step) (_ []step, cost int64) {
	for _, part := range parts {
		for _, old := range part {
			layer := n.layers[old.layer]
			i, exists := slices.BinarySearchFunc(layer, layer[old.arc].value, func(a arc, value roster.Shift) int {
				return cmp.Or(int(a.from-at.node), int(a.value)-int(value))
			})
			if !exists {
				return walk, cost
			}
			walk, cost = append(walk, step{old.layer, int32(i)}), cost+layer[i].cost
			at = n.to(walk[len(walk)-1])
		}
	}
	return walk, cost
}

// write puts a walk of all the laps into a roster.
func (n *network) write(walk []step, r *roster.Roster) {
	days := r.Period().NumDays()
	for cell, s := range walk {
		r.Set(cell/days, cell%days, n.layers[s.layer][s.arc].value)
	}
}
