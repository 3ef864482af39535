package master

import "math"

// Range is the numbers from Least to Most.
type Range struct{ Least, Most float64 }

func anyNumber() Range { return Range{math.Inf(-1), math.Inf(1)} }

// shortfall is the heads that are missing from the covers in which they are dearest. A multiplier keeps it in a range.
type shortfall struct {
	Range
	// weight is what a missing head costs, and charge the same with the multiplier. Below floor a hull would not be convex.
	weight, charge, floor float64
}

func newShortfall(covers []Hull) shortfall {
	s := shortfall{Range: anyNumber()}
	for _, c := range covers {
		if !math.IsInf(c.first, 0) {
			s.weight = max(s.weight, -c.first)
		}
	}
	for _, c := range covers {
		if s.weight > 0 && c.first == -s.weight {
			s.floor = max(s.floor, -c.corners[0].slopeAfter)
		}
	}
	s.charge = s.weight
	return s
}

// Wanted returns the count below which a link is in the shortfall, if it is ever.
func (l *Links) Wanted(i int) (heads float64, counts bool) {
	return l.hulls[i].corners[0].heads, i < l.covers && l.short.weight > 0 && l.hulls[i].first == -l.short.weight
}

// Heads returns the count that a link's price stands for. It is the mix's, but for the miss.
func (l *Links) Heads(i int) float64 {
	s := &l.states[i]
	return s.heads - (s.price-s.multiplier)/l.rho
}

// Shortfall returns the heads that are missing from the covers in which they are dearest.
func (l *Links) Shortfall() (heads float64) {
	for i := range l.covers {
		if wanted, counts := l.Wanted(i); counts {
			heads += max(0, wanted-l.Heads(i))
		}
	}
	return heads
}

// ShortfallWeight returns what each of those heads costs.
func (l *Links) ShortfallWeight() float64 { return l.short.weight }

// Surcharge returns the shortfall's range, and the multiplier that keeps it there.
func (l *Links) Surcharge() (allowed Range, perHead float64) {
	return l.short.Range, l.short.charge - l.short.weight
}

// Allowed returns the range of a link's count.
func (l *Links) Allowed(i int) Range { return l.states[i].Range }

// Narrow keeps a link's count within a range too.
func (l *Links) Narrow(i int, r Range) {
	l.states[i].narrow(r)
	l.reprice(i)
}

// NarrowShortfall keeps the shortfall within a range too.
func (l *Links) NarrowShortfall(r Range) { l.short.narrow(r) }

func (r *Range) narrow(other Range) {
	r.Least, r.Most = max(r.Least, other.Least), min(r.Most, other.Most)
}

// steerShortfall moves its multiplier by a step of Newton's method: each cover that is short gives way alike.
func (l *Links) steerShortfall() {
	s, yielding := &l.short, 1.0
	if s.Range == anyNumber() {
		return
	}
	for i := range l.covers {
		if l.states[i].price == -s.charge {
			yielding++
		}
	}
	heads, step := l.Shortfall(), l.rho/yielding
	charge := max(min(s.weight, s.charge+step*(heads-s.Least)), s.charge+step*(heads-s.Most), s.floor)
	if charge == s.charge {
		return
	}
	s.charge = charge
	for i := range l.covers {
		l.reprice(i)
	}
}
