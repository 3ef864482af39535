package rowgraph

import "github.com/elkroster/elkroster/roster"

// Arc is a day's step from one node to another. Nodes are numbered within their day, and a row starts at node 0.
type Arc struct {
	From, To int32
	Kind     uint16
	Value    roster.Shift
}

// Count is a number of a counter's units, and its price.
type Count struct{ Units, Price int64 }

// Counters returns the counts at which each counter's price bends, and the most that an arc adds to it. One without
// any is left out of bounds.
func (g *Graph) Counters() (corners [][]Count, largest []int64) {
	for _, c := range g.counters {
		var counts []Count
		for _, n := range c.corners {
			counts = append(counts, Count{n, c.price(n)})
		}
		corners, largest = append(corners, counts), append(largest, c.largest)
	}
	return corners, largest
}

// Kinds calls visit with what each kind of arc adds to each counter, and returns their costs.
func (g *Graph) Kinds(visit func(kind, counter int, units int64)) (costs []int64) {
	for i, k := range g.kinds {
		costs = append(costs, k.cost)
		for _, gain := range k.gains {
			visit(i, int(gain.counter), int64(gain.units))
		}
	}
	return costs
}

// Relax returns a lower bound on what any row costs, with each unit of each counter charged about a multiplier. It
// reports whether there is a row and the search goes on. The multipliers stay with the row.
func (s *Solver) Relax(r *Row, prices []int64, multipliers []float64) (bound int64, found bool) {
	for i, c := range r.counters {
		if most := float64(MaxPrice / c.largest / int64(len(r.duals))); c.corners != nil {
			r.duals[i] = dual{multiplier: int64(min(max(multipliers[i], -most), most)), lease: 1}
		}
	}
	found, _ = s.relax(r, s.fold(r.Graph, prices))
	if !found {
		return 0, false
	}
	return s.toGo[0] + r.offset(), true
}

// Onward returns the first arc of a cheapest way from a node to the end, as the latest [Solver.Relax] found it.
func (s *Solver) Onward(g *Graph, day int, node int32) Arc {
	prices, next, toGo := s.folded[day*g.width:], s.toGo[g.starts[day+1]:], s.toGo[g.starts[day]+node]
	arcs := g.layers[day].out(node)
	best := arcs[0]
	for _, a := range arcs {
		if prices[a.value]+s.charges[a.kind]+next[a.to] == toGo {
			best = a
			break
		}
	}
	return Arc{node, best.to, best.kind, s.cheapest[day*g.width+int(best.value)]}
}

// Widest returns the most nodes that a day has.
func (g *Graph) Widest() (nodes int) {
	for _, l := range g.layers {
		nodes = max(nodes, l.nodes())
	}
	return nodes
}
