package simplex

import "math"

// mend makes a step of the dual method, and reports whether a basic variable was past its bounds.
func (p *Program[C]) mend(change []float64) bool {
	leaving, past := p.furthestPast()
	if leaving < 0 {
		return false
	}
	entering := p.cheapestMend(p.inverse[leaving], past)
	if entering < 0 {
		return false // only rounding can do this, since every row may be missed
	}
	p.findChange(entering, change)
	p.move(entering, past/change[leaving], change)
	p.exchange(entering, leaving, past > 0, change)
	return true
}

// furthestPast returns a place in the basis, or -1, and how far its variable is above its upper bound or below 0.
// Distances are measured along the steepest edge (Forrest and Goldfarb, 1992).
func (p *Program[C]) furthestPast() (place int, past float64) {
	place = -1
	var steepest float64
	for i, j := range p.basis {
		v := &p.variables[j]
		own := v.value - min(max(v.value, 0), v.upper)
		if math.Abs(own) < leastPivot {
			continue
		}
		var length float64
		for _, x := range p.inverse[i] {
			length += x * x
		}
		if own*own > steepest*length {
			place, past, steepest = i, own, own*own/length
		}
	}
	return place, past
}

// cheapestMend returns the variable that brings a basic one back at the least cost for each unit, or -1.
func (p *Program[C]) cheapestMend(inverse []float64, past float64) int {
	best, lowest := -1, math.Inf(1)
	for j := range p.variables {
		v := &p.variables[j]
		if v.isBasic || v.upper == 0 {
			continue
		}
		direction := 1.0
		if v.value > 0 {
			direction = -1
		}
		rate := v.times(inverse) * direction * math.Copysign(1, past)
		if rate < leastPivot {
			continue
		}
		// The tolerance favours a large pivot among those that tie.
		if ratio := (max(p.reduced(v)*direction, 0) + p.tolerance()) / rate; ratio < lowest {
			best, lowest = j, ratio
		}
	}
	return best
}
