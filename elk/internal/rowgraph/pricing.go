package rowgraph

import "github.com/elkroster/elkroster/roster"

const (
	// The labels of a day at first, and at most.
	narrowBeam, beamGrowth, widestBeam = 16, 4, 1000
	// A search that is asked to widen may go on up to sharpestBeam, if it has memory for labels of labelWords.
	sharpestBeam, labelWords = 30_000, 7
	// A counter is watched for at least firstLease searches.
	firstLease = 2
	// subgradientSteps is the shortest paths that are tried before labelling.
	subgradientSteps = 3
)

// Product is a graph times one of its counters.
type Product struct {
	graph   *Graph
	counter int
}

// Best returns a lower bound on what any row costs under the prices, unless there is no row. It passes
// the cheapest rows that it finds below cutoff to found, which must not keep them. With few counters one
// of these meets the bound, if that is below cutoff.
func (s *Solver) Best(r *Row, prices []int64, cutoff int64, found func([]roster.Shift)) (bound int64, feasible bool) {
	bound, cutoff, prices = -Banned, min(cutoff, possible), s.fold(r.Graph, prices)
	foundAny := false
	r.age()
	for step := 1; ; step++ {
		if feasible, going := s.relax(r, prices); !feasible {
			return bound, !going
		}
		bound = max(bound, s.toGo[0]+r.offset())
		if bound < cutoff {
			if cost := s.shortest(r.Graph, prices) + s.blame(r, false); cost < cutoff {
				found(s.shifts)
				cutoff, foundAny = cost, true
			}
		}
		if bound >= cutoff {
			return bound, bound < possible
		}
		if step == subgradientSteps {
			break
		}
		s.correct(r)
	}
	x := search{Solver: s, row: r, prices: prices, found: found, bound: bound, cutoff: cutoff, hasFound: foundAny}
	x.run()
	return x.bound, x.bound < possible
}

// search is the labelling of a row at some prices.
type search struct {
	*Solver
	row    *Row
	prices []int64
	found  func([]roster.Shift)
	// No row is below bound, and one has been found at cutoff if hasFound.
	bound, cutoff int64
	hasFound      bool
}

// run labels, and answers labels that were cut short: by holding a counter or, if none can be held, by completions.
func (x *search) run() {
	r := x.row
	beam := min(r.beam, x.affordableBeam(r))
	x.labelling.completed = 0
	for !x.isDone(beam) {
		if x.MaxArcs == 0 || !x.hold(r) {
			r.beam = max(r.beam, min(2*beam, x.affordableBeam(r)))
			x.sharpen(beam)
			return
		}
		if !x.IsThorough {
			return
		}
		if feasible, _ := x.relax(r, x.prices); !feasible {
			return
		}
	}
}

// isDone labels until that watches no more counters, and reports whether the search has what it was for.
func (x *search) isDone(beam int) bool {
	for watched := none; x.row.watched() > watched; {
		watched = x.row.watched()
		bound, exact, cheapest := x.label(x.row, beam, x.prices, x.cutoff, x.found)
		x.bound, x.hasFound, x.cutoff = max(x.bound, bound), x.hasFound || cheapest < x.cutoff, cheapest
		if exact || x.hasFound && !x.IsThorough {
			return true
		}
	}
	return false
}

// sharpen labels again on the arcs that can still lead below the cutoff, guided by one completion. A thorough solver
// goes on with more of those, and then with more labels.
func (x *search) sharpen(beam int) {
	counters := x.row.toComplete()
	if counters == nil || !x.IsThorough && !x.row.counters[counters[0]].isGranular() {
		return
	}
	near := *x.row
	near.Graph, x.row = x.pruned(x.row, x.prices, x.cutoff), &near
	if feasible, _ := x.relax(&near, x.prices); !feasible {
		return
	}
	if x.IsThorough && x.Widenings > 0 {
		x.dropMultipliers(counters[0])
	}
	for _, counter := range counters {
		x.bound = max(x.bound, x.complete(&near, counter, x.prices, x.cutoff))
		if x.bound >= x.cutoff-x.Tolerance || x.isDone(beam) || !x.IsThorough {
			return
		}
	}
	widest := min(max(x.MaxEntries/labelWords/len(near.layers), 2*widestBeam), sharpestBeam)
	for range x.Widenings {
		beam *= beamGrowth
		if beam > widest || x.bound >= x.cutoff-x.Tolerance || x.isDone(beam) {
			return
		}
	}
}

// dropMultipliers sets each to 0 with which a counter's completion proves less. Many are only what is left of a few
// steps to and fro, and each of those loses its counter's slack from the bound.
func (x *search) dropMultipliers(completed int) {
	r := x.row
	prove := func() int64 {
		x.relax(r, x.prices)
		defer func() { x.labelling.completed = 0 }()
		return x.complete(r, completed, x.prices, x.cutoff)
	}
	best := prove()
	for i := range r.duals {
		was := r.duals[i].multiplier
		if was == 0 || i == completed || best >= x.cutoff-x.Tolerance {
			continue
		}
		r.duals[i].multiplier = 0
		if bound := prove(); bound > best {
			best = bound
		} else {
			r.duals[i].multiplier = was
		}
	}
	x.relax(r, x.prices)
}

// affordableBeam returns the most labels that are no dearer than the graph could be.
func (s *Solver) affordableBeam(r *Row) int {
	return max(narrowBeam, min(widestBeam, s.MaxArcs/(len(r.layers)*r.width*2)))
}

// watches reports whether a counter is in the bound by its multiplier and by labels.
func (r *Row) watches(counter int) bool { return r.duals[counter].lease > 0 && !r.held[counter] }

func (r *Row) watched() (counters int) {
	for i := range r.duals {
		if r.watches(i) {
			counters++
		}
	}
	return counters
}

// age shortens the leases of the counters without a multiplier. Most windows of a rolling limit never bind, and
// labels that follow them could not be merged.
func (r *Row) age() {
	for i := range r.duals {
		if d := &r.duals[i]; d.lease > 0 && d.multiplier == 0 {
			d.lease--
		}
	}
}

// offset is what a shortest path lacks to be a Lagrangian bound.
func (r *Row) offset() int64 {
	total := r.fixedCost()
	for i, d := range r.duals {
		if r.watches(i) {
			refund, _, _ := r.counters[i].refund(d.multiplier)
			total = min(total+refund, Banned)
		}
	}
	return total
}

// blame returns the price of the counters that the path breaks and the graph does not hold. Unless the path is only
// one that the multipliers let through, it begins to watch them, each time for longer.
func (s *Solver) blame(r *Row, isLabelled bool) (total int64) {
	s.some = s.some[:0]
	isSlack := false
	for i := range r.counters {
		if c := r.counters[i]; c.over != nil && !r.held[i] && c.price(c.count(s.words)) > 0 {
			s.some, isSlack = append(s.some, i), isSlack || r.watches(i) && !isLabelled
			total = min(total+c.price(c.count(s.words)), Banned)
		}
	}
	total = min(total+s.blameMeters(r), Banned)
	for _, i := range s.some {
		if whole := r.counters[i].prefixOf; whole != none {
			i = whole
		}
		d := &r.duals[i]
		if d.lease > 0 || !isSlack {
			d.broken++
			d.lease = max(d.lease, firstLease+2*d.broken)
		}
	}
	return total
}

// correct moves each multiplier against the path's count.
func (s *Solver) correct(r *Row) {
	for i, d := range r.duals {
		if !r.watches(i) {
			continue
		}
		_, low, high := r.counters[i].refund(d.multiplier)
		if n := r.counters[i].count(s.words); n < low {
			r.push(i, -1)
		} else if n > high {
			r.push(i, 1)
		}
	}
}

// hold multiplies the most broken counter that may fit into the graph, and reports whether it has.
func (s *Solver) hold(r *Row) bool {
	worst := -1
	for i, d := range r.duals {
		if !r.watches(i) || d.tooLarge || r.Graph.counters[i].isTotal() {
			continue
		}
		if s.Products[Product{r.Graph, i}] != nil {
			worst = i // another employee has paid for it
			break
		}
		if worst < 0 || d.broken > r.duals[worst].broken {
			worst = i
		}
	}
	if worst < 0 {
		return false
	}
	larger, known := s.Products[Product{r.Graph, worst}]
	if !known {
		larger = s.product(r.Graph, worst)
		if s.Products != nil {
			s.Products[Product{r.Graph, worst}] = larger
		}
	}
	r.duals[worst].tooLarge = larger == nil
	if larger != nil {
		r.Graph, r.duals[worst].multiplier = larger, 0
	}
	return larger != nil
}

// Retry forgets which counters were too large to hold.
func (r *Row) Retry() {
	for i := range r.duals {
		r.duals[i].tooLarge = false
	}
}

// Narrow forgets that the row has needed more labels.
func (r *Row) Narrow() { r.beam = narrowBeam }
