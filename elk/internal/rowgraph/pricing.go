package rowgraph

import "github.com/elkroster/elkroster/roster"

const (
	// The labels of a day at first, and at most.
	narrowBeam, widestBeam = 16, 2000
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
	for step := 1; ; step++ {
		if feasible, going := s.relax(r, prices); !feasible {
			return bound, !going
		}
		bound = max(bound, s.toGo[0]+r.offset())
		if bound < cutoff {
			if cost := s.shortest(r.Graph, prices) + s.blame(r); cost < cutoff {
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
	labelled, exact, more := s.label(r, prices, cutoff, found)
	if !exact && !foundAny && !more && s.MaxArcs > 0 {
		s.strengthen(r)
	}
	return max(bound, labelled), labelled < possible
}

// watches reports whether a counter is in the bound by its multiplier and by labels.
func (r *Row) watches(counter int) bool { return r.duals[counter].broken > 0 && !r.held[counter] }

// offset is what a shortest path lacks to be a Lagrangian bound.
func (r *Row) offset() int64 {
	total := r.base
	for i, d := range r.duals {
		if r.watches(i) {
			refund, _, _ := r.counters[i].refund(d.multiplier)
			total = min(total+refund, Banned)
		}
	}
	return total
}

// blame notes the counters that the path breaks and the graph does not hold, and returns their price.
func (s *Solver) blame(r *Row) (total int64) {
	for i := range r.counters {
		if c := &r.counters[i]; c.over != nil && !r.held[i] && c.price(c.count(s.words)) > 0 {
			r.duals[i].broken++
			total = min(total+c.price(c.count(s.words)), Banned)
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

// strengthen answers labels that were cut short and found nothing: by holding the most broken counter
// or, if none can be held, by keeping more labels.
func (s *Solver) strengthen(r *Row) {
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
		// Labels that are dearer than the graph could be are not worth having.
		r.beam = max(narrowBeam, min(widestBeam, 2*r.beam, s.MaxArcs/(len(r.layers)*r.width*2)))
		return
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
}

// Retry forgets which counters were too large to hold.
func (r *Row) Retry() {
	for i := range r.duals {
		r.duals[i].tooLarge = false
	}
}

// Narrow forgets that the row has needed more labels.
func (r *Row) Narrow() { r.beam = narrowBeam }
