package rowgraph

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A multiplier's step grows by speedUp while it keeps its direction, and shrinks by slowDown when it turns.
	speedUp, slowDown = 1.4, 0.5
	// leastStep is the smallest change in an arc's price, as a part of a penalty of 1.
	leastStep = 0.02
	// The work, in arcs, of a shortest path's day and of its counter, besides its arcs.
	dayWork, counterWork = 10, 6
)

// Row is an employee's graph and what has been learnt about its counters. One that serves
// [Solver.Best] serves no other search.
type Row struct {
	*Graph
	// counters are the graph's, with the row's own limits on its totals. Clones share them.
	counters []*counter
	duals    []dual // by counter
	beam     int    // labels a day
}

// dual is what is known of a counter that the graph does not hold.
type dual struct {
	// multiplier is charged for each unit that an arc counts, and step was its last change.
	multiplier, step int64
	// Paths have broken its limits so often. Bounds leave it out after a lease of so many more searches.
	broken, lease int
	tooLarge      bool
	// rate is what the caller charges for each unit of a total.
	rate int64
}

// NewRow starts with a graph that holds no counter.
func NewRow(g *Graph) Row {
	return Row{Graph: g, counters: g.counters, duals: make([]dual, len(g.counters)), beam: narrowBeam}
}

// Clone returns a copy that shares the graph.
func (r Row) Clone() Row {
	r.duals = slices.Clone(r.duals)
	return r
}

// push raises a counter's multiplier if direction is 1, and lowers it if -1. The first push changes an arc's
// price by at most a penalty of 1. A jagged price has no slope to follow.
func (r *Row) push(counter int, direction int64) {
	if r.counters[counter].isJagged {
		return
	}
	d, largest := &r.duals[counter], r.counters[counter].largest
	size, unit := float64(d.step*direction), r.scale.Of(1)/float64(largest)
	switch {
	case size == 0:
		size = unit
	case size > 0:
		size *= speedUp
	default:
		size *= -slowDown
	}
	most := MaxPrice / largest / int64(len(r.duals))
	d.step = direction * min(int64(max(size, leastStep*unit))+1, most)
	d.multiplier = min(max(r.counters[counter].towards(d.multiplier, d.multiplier+d.step), -most), most)
}

// Solver searches graphs. It is for one goroutine at a time.
type Solver struct {
	Builder
	// Products, if not nil, lets rows share the products of their graphs, and keeps them all in memory.
	Products map[Product]*Graph
	// IsThorough has [Solver.Best] go on with more labels until its bound is exact, or it can afford no more.
	IsThorough bool
	// Such a search ends within Tolerance of its cutoff, or after so many Widenings of its beam.
	Tolerance int64
	Widenings int
	// MaxEntries bounds the memory of such a search, in words.
	MaxEntries int

	charges     [maxKinds]int64 // by kind: its cost and multipliers
	tolls       []int64         // by kind, or empty: what the rates add
	toGo, soFar []int64         // by node: the distance to the end and from the start
	kindOf      []int64
	some        []int // counters
	// By cell: what [Solver.fold] made of the latest prices.
	folded   []int64
	cheapest []roster.Shift
	// The latest path, and what it holds and counts.
	path   []arc
	shifts []roster.Shift
	words  []uint64

	labelling labelling
	detours   detours
}

// relax finds each node's distance from the end, with the multipliers. It reports whether there is a way,
// and whether the search goes on.
func (s *Solver) relax(r *Row, prices []int64) (feasible, going bool) {
	going = s.Budget(r.size + 2*len(r.kinds) + dayWork*len(r.layers))
	if !going || r.size == 0 {
		return false, going
	}
	s.charge(r)
	s.toGo = slices.Grow(s.toGo[:0], r.nodes()+maxNodes)[:r.nodes()]
	s.toGo[len(s.toGo)-1] = 0
	on := func(day int) *[maxNodes]int64 { return (*[maxNodes]int64)(s.toGo[r.starts[day]:][:maxNodes]) }
	for day := len(r.layers) - 1; day >= 0; day-- {
		relaxLayer(r.layers[day].arcs, on(day), on(day+1), prices[day*r.width:], &s.charges, Banned)
	}
	return s.toGo[0] < possible, true
}

// charge finds each kind's cost with the multipliers. Of a rolling limit's many counters, few have one.
func (s *Solver) charge(r *Row) {
	s.some = s.some[:0]
	for i, d := range r.duals {
		if d.multiplier != 0 {
			s.some = append(s.some, i)
		}
	}
	var work int
	for i := range r.kinds {
		k, charge := &r.kinds[i], r.kinds[i].cost
		if len(s.some) < len(k.gains) {
			for _, c := range s.some {
				charge += r.duals[c].multiplier * r.counters[c].count(k.tallies)
			}
		} else {
			for _, g := range k.gains {
				charge += r.duals[g.counter].multiplier * int64(g.units)
			}
		}
		s.charges[i], work = charge, work+min(len(s.some), len(k.gains))
	}
	s.addTolls(r)
	s.Budget(work + len(s.tolls) + counterWork*len(r.duals))
}

// relaxLayer is the inner loop of all pricing. It has no branch that depends on the arcs, and its arrays have room
// for any index, so that none is checked.
//
//go:noinline
func relaxLayer(arcs []arc, here, next *[maxNodes]int64, prices []int64, charges *[maxKinds]int64, banned int64) {
	node, least := uint16(0), banned
	_, _, _ = here[0], next[0], charges[0]
	for _, a := range arcs {
		if uint16(a.from) != node {
			least = banned
		}
		node, least = uint16(a.from), min(least, prices[a.value]+charges[a.kind]+next[uint16(a.to)])
		here[node] = least
	}
}

// walk follows the first arc of each day that takes accepts, and reports whether there always is one.
func (s *Solver) walk(g *Graph, takes func(day int, a arc) bool) bool {
	s.path = s.path[:0]
	node := int32(0)
	for day, l := range g.layers {
		i := slices.IndexFunc(l.out(node), func(a arc) bool { return takes(day, a) })
		if i < 0 {
			return false
		}
		s.path = append(s.path, l.out(node)[i])
		node = s.path[day].to
	}
	return true
}

// shortest walks a shortest path, and reads it.
func (s *Solver) shortest(g *Graph, prices []int64) (cost int64) {
	s.walk(g, func(day int, a arc) bool {
		return prices[day*g.width+int(a.value)]+s.charges[a.kind]+s.toGo[g.starts[day+1]+a.to] == s.toGo[g.starts[day]+a.from]
	})
	return s.read(g, prices)
}

// read finds what the path holds and counts, and returns its cost without counters and multipliers.
func (s *Solver) read(g *Graph, prices []int64) (cost int64) {
	words := filled(&s.words, g.words, 0)
	s.shifts, cost = s.shifts[:0], g.base
	for day, a := range s.path {
		for word, tally := range g.kinds[a.kind].tallies {
			words[word] += tally
		}
		s.shifts, cost = append(s.shifts, s.cheapest[day*g.width+int(a.value)]), cost+g.kinds[a.kind].cost+prices[day*g.width+int(a.value)]
	}
	return cost
}
