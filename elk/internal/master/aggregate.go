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
func (lp *LP) Wanted(i int) (heads float64, counts bool) {
	return lp.links[i].corners[0].heads, i < lp.covers && lp.short.weight > 0 && lp.links[i].first == -lp.short.weight
}

// Heads returns the count that a link's price stands for. It is the mix's, but for the miss.
func (lp *LP) Heads(i int) float64 {
	s := &lp.states[i]
	return s.heads - (s.price-s.multiplier)/lp.rho
}

// Shortfall returns the heads that are missing from the covers in which they are dearest.
func (lp *LP) Shortfall() (heads float64) {
	for i := range lp.covers {
		if wanted, counts := lp.Wanted(i); counts {
			heads += max(0, wanted-lp.Heads(i))
		}
	}
	return heads
}

// ShortfallWeight returns what each of those heads costs.
func (lp *LP) ShortfallWeight() float64 { return lp.short.weight }

// Surcharge returns the shortfall's range, and the multiplier that keeps it there.
func (lp *LP) Surcharge() (allowed Range, perHead float64) {
	return lp.short.Range, lp.short.charge - lp.short.weight
}

// Allowed returns the range of a link's count.
func (lp *LP) Allowed(i int) Range { return lp.states[i].Range }

// Narrow keeps a link's count within a range too.
func (lp *LP) Narrow(i int, r Range) {
	lp.states[i].narrow(r)
	lp.reprice(i)
}

// NarrowShortfall keeps the shortfall within a range too.
func (lp *LP) NarrowShortfall(r Range) { lp.short.narrow(r) }

func (r *Range) narrow(other Range) {
	r.Least, r.Most = max(r.Least, other.Least), min(r.Most, other.Most)
}

// steerShortfall moves its multiplier by a step of Newton's method: each cover that is short gives way alike.
func (lp *LP) steerShortfall() {
	s, yielding := &lp.short, 1.0
	if s.Range == anyNumber() {
		return
	}
	for i := range lp.covers {
		if lp.states[i].price == -s.charge {
			yielding++
		}
	}
	heads, step := lp.Shortfall(), lp.rho/yielding
	charge := max(min(s.weight, s.charge+step*(heads-s.Least)), s.charge+step*(heads-s.Most), s.floor)
	if charge == s.charge {
		return
	}
	s.charge = charge
	for i := range lp.covers {
		lp.reprice(i)
	}
}
