package diagram

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	narrowBeam, widestBeam = 16, 2000
	// tollRounds is the number of shortest paths that one search tries before its beam.
	tollRounds = 3
)

// Row is an employee's diagram and what has been learnt about its counters.
type Row struct {
	*Diagram
	gauges []gauge // by lane
	beam   int
}

// gauge is what is known of a counter that the diagram does not hold.
type gauge struct {
	blame    int // how often paths have broken it; at 0 it is ignored
	tooLarge bool
	// toll is refunded for the count that suits it best.
	toll Toll
}

// NewRow starts with a diagram that holds no counter.
func NewRow(d *Diagram) Row {
	return Row{Diagram: d, gauges: make([]gauge, len(d.lanes)), beam: narrowBeam}
}

// With returns a copy of the row that has a pruned diagram.
func (r Row) With(d *Diagram) Row {
	r.gauges = slices.Clone(r.gauges)
	if 2*d.Size() < r.Size() {
		r.Retry()
	}
	r.Diagram = d
	return r
}

// Retry forgets which counters were too large to hold.
func (r *Row) Retry() {
	for i := range r.gauges {
		r.gauges[i].tooLarge = false
	}
}

func (r *Row) watches(lane int) bool { return r.gauges[lane].blame > 0 && !r.held[lane] }

// Solver finds best rows. It is for one goroutine at a time.
type Solver struct {
	Maker
	toGo, soFar []int64
	tolls       []int64 // by kind of arc
	tolled      bool
	kept        []int32
	words       []uint64
	shifts      []roster.Shift
	beam        beam
}

// Best returns a lower bound on what any row costs under the prices, which is [Banned] if
// there is no row. It passes the cheapest rows that it finds below cutoff to found, which
// must not keep them. With few counters one of these meets the bound, if that is below cutoff.
func (s *Solver) Best(r *Row, prices []int64, cutoff int64, found func([]roster.Shift)) int64 {
	bound, cutoff := int64(-Banned), min(cutoff, Banned/2)
	foundAny := false
	for round := 1; ; round++ {
		relaxed, ok := s.relax(r, prices)
		if bound = max(bound, relaxed); !ok || bound >= cutoff {
			return bound
		}
		cost := s.shortest(r.Diagram, prices)
		if cost += s.blame(r); cost < cutoff {
			found(s.shifts)
			cutoff, foundAny = cost, true
		}
		if bound >= cutoff {
			return bound
		}
		if round == tollRounds {
			break
		}
		r.correctTolls(s.words, cost-relaxed)
	}
	searched, exact, more := s.beam.search(s, r, prices, cutoff, found)
	if !exact && !foundAny && !more {
		s.strengthen(r)
	}
	if searched >= Banned/2 {
		return Banned
	}
	return max(bound, searched)
}

// relax finds each node's distance from the end, with tolls, and returns the bound that gives.
func (s *Solver) relax(r *Row, prices []int64) (bound int64, ok bool) {
	if len(r.arcs) == 0 {
		return Banned, false
	}
	if !s.Budget(len(r.arcs) + 10*r.days) {
		return -Banned, false
	}
	bound = r.base*Unit + s.setTolls(r)
	toGo := filled(&s.toGo, r.nodes(), unreached)
	toGo[len(toGo)-1] = 0
	if arcs := r.arcs; s.tolled {
		for kinds, tolls, i := r.kinds[:len(arcs)], s.tolls, len(arcs)-1; i >= 0; i-- {
			a := &arcs[i]
			toGo[a.from] = min(toGo[a.from], int64(a.cost)*Unit+prices[a.cell]+tolls[kinds[i]]+toGo[a.to])
		}
	} else {
		for i := len(arcs) - 1; i >= 0; i-- {
			a := &arcs[i]
			toGo[a.from] = min(toGo[a.from], int64(a.cost)*Unit+prices[a.cell]+toGo[a.to])
		}
	}
	if bound += toGo[0]; bound >= Banned/2 {
		return Banned, false
	}
	return bound, true
}

// shortest follows a shortest path into s.shifts and s.words, and returns its cost without
// tolls.
func (s *Solver) shortest(d *Diagram, prices []int64) int64 {
	s.shifts = slices.Grow(s.shifts[:0], d.days)[:d.days]
	s.words = append(s.words[:0], make([]uint64, d.words)...)
	total, node := d.base*Unit, int32(0)
	for day := range s.shifts {
		for k := d.first[node]; ; k++ {
			a := &d.arcs[k]
			if cost := int64(a.cost)*Unit + prices[a.cell]; cost+s.tolls[d.kinds[k]]+s.toGo[a.to] == s.toGo[node] {
				s.take(d, day, k)
				total, node = total+cost, a.to
				break
			}
		}
	}
	return total
}

// take adds an arc to s.shifts and s.words.
func (s *Solver) take(d *Diagram, day int, k int32) {
	for word := range s.words {
		s.words[word] += d.tallies[int(d.kinds[k])*d.words+word]
	}
	s.shifts[day] = roster.Shift(int(d.arcs[k].cell) - day*d.width)
}

// blame notes the counters that s.words breaks and the diagram does not hold, and returns
// their price.
func (s *Solver) blame(r *Row) (total int64) {
	for i := range r.lanes {
		if price := r.lanes[i].price(r.lanes[i].count(s.words)); price > 0 && !r.held[i] {
			r.gauges[i].blame++
			total += price
		}
	}
	return total
}

// strengthen answers an inexact beam that found nothing: by holding the most blamed counter or,
// if none can be held, by widening the beam.
func (s *Solver) strengthen(r *Row) {
	worst := -1
	for i, g := range r.gauges {
		if !r.watches(i) || g.tooLarge {
			continue
		}
		if s.grown[growth{r.Diagram, i}] != nil {
			worst = i // another employee has paid for it
			break
		}
		if worst < 0 || g.blame > r.gauges[worst].blame {
			worst = i
		}
	}
	if worst < 0 {
		// A beam that is dearer than the diagram could be is not worth having.
		r.beam = max(narrowBeam, min(widestBeam, 2*r.beam, s.MaxArcs/(r.days*r.width*2)))
		return
	}
	larger, known := s.grown[growth{r.Diagram, worst}]
	if !known {
		if larger = s.hold(r.Diagram, worst); s.grown != nil {
			s.grown[growth{r.Diagram, worst}] = larger
		}
	}
	if r.gauges[worst].tooLarge = larger == nil; larger != nil {
		r.Diagram = larger
	}
}

// Share turns on or off the sharing of larger diagrams between rows, which keeps them all
// in memory.
func (s *Solver) Share(on bool) {
	if s.grown = nil; on {
		s.grown = map[growth]*Diagram{}
	}
}
