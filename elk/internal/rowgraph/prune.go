package rowgraph

import "slices"

const (
	// mostKept is the part of its arcs above which a graph is not worth copying.
	mostKept = 0.8
	// pruneWork is the work, in arcs, of judging and copying one.
	pruneWork = 3
)

// Prune is reduced-cost fixing: it drops the arcs that only rows which cost more than limit use.
func (s *Solver) Prune(r *Row, prices []int64, limit int64) {
	prices = s.fold(r.Graph, prices)
	if feasible, _ := s.relax(r, prices); !feasible {
		return
	}
	pruned := s.pruned(r, prices, limit)
	if 2*pruned.size < r.size {
		r.Retry()
	}
	r.Graph = pruned
}

// pruned returns the graph of the rows within a limit, or one with a few more, after [Solver.relax].
func (s *Solver) pruned(r *Row, prices []int64, limit int64) *Graph {
	if !s.Budget(pruneWork * r.size) {
		return r.Graph
	}
	limit = min(min(limit, possible)-r.offset(), possible)
	soFar, kept, ends := filled(&s.soFar, r.nodes(), Banned), s.arcs[:0], make([]int, len(r.layers))
	soFar[0] = 0
	for day, l := range r.layers {
		here, next, toGo, prices := soFar[r.starts[day]:], soFar[r.starts[day+1]:], s.toGo[r.starts[day+1]:], prices[day*r.width:]
		for _, a := range l.arcs {
			if cost := here[a.from] + prices[a.value] + s.charges[a.kind]; cost+toGo[a.to] <= limit {
				next[a.to], kept = min(next[a.to], cost), append(kept, a)
			}
		}
		ends[day] = len(kept)
	}
	s.arcs = kept
	if float64(len(kept)) > mostKept*float64(r.size) {
		return r.Graph
	}
	return s.compact(r.Graph, slices.Clone(kept), ends)
}

// compact returns the graph of some of g's arcs, whose days end at ends. It numbers anew the nodes that
// soFar has reached, and the kinds that are left.
func (s *Solver) compact(g *Graph, arcs []arc, ends []int) *Graph {
	numbers, reached := s.toGo, 0 // the distances are no longer needed
	for day := range len(g.layers) + 1 {
		before := reached
		for node := g.starts[day]; node < g.starts[day+1]; node++ {
			numbers[node] = int64(reached - before)
			if s.soFar[node] < Banned {
				reached++
			}
		}
	}
	// Dives make many small graphs, so each takes few allocations.
	layers, store, firsts := make([]*layer, len(ends)), make([]layer, len(ends)), make([]int32, 0, reached+len(ends))
	var kinds []kind
	kindOf, begin := filled(&s.kindOf, len(g.kinds), dead), 0
	for day, end := range ends {
		l := &store[day]
		l.arcs, l.first = arcs[begin:end], firsts[len(firsts):]
		for i, a := range l.arcs {
			if kindOf[a.kind] == dead {
				kindOf[a.kind], kinds = int64(len(kinds)), append(kinds, g.kinds[a.kind])
			}
			l.arcs[i] = arc{int32(numbers[g.starts[day]+a.from]), int32(numbers[g.starts[day+1]+a.to]), uint16(kindOf[a.kind]), a.value}
			if int(l.arcs[i].from) == len(l.first) {
				l.first = append(l.first, int32(i))
			}
		}
		l.endNode()
		layers[day], firsts, begin = l, firsts[:len(firsts)+len(l.first)], end
	}
	return g.derive(layers, kinds)
}

// Charges passes on prices of which what its graph and its counters charge a row within a limit is a sum of multiples.
// It leaves out the totals.
func (s *Solver) Charges(r *Row, prices []int64, limit int64, see func(price int64)) {
	if feasible, _ := s.relax(r, s.fold(r.Graph, prices)); !feasible {
		return
	}
	see(r.base)
	for _, k := range r.kinds {
		see(k.cost)
	}
	slack := min(limit, possible) - r.offset() - s.toGo[0] + 1
	for i, c := range r.counters[:len(r.counters)-r.totals] {
		switch {
		case r.held[i]:
		case c.over == nil:
			see(r.scale.Price(1))
		default:
			counts := c.within(r.duals[i].multiplier, slack)
			for n := counts.low; n <= counts.high; n++ {
				see(c.under[n] % Banned)
				see(c.over[n] % Banned)
			}
		}
	}
}
