// Package simplex solves small linear programs that grow by rows and columns, by the revised primal simplex method
// with bounded variables and a dense inverse.
//
// Each row has a convex cost on its amount. It may also miss its range, at a fine, so there is always a point to go on from.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// Below noise a value is 0, and below leastPivot it is no pivot.
	noise, leastPivot = 1e-9, 1e-7
	// After so many pivots that gain nothing, the entering variable is drawn at random, which ends a cycle.
	mostStalls = 30
	// The inverse is made anew after so many pivots.
	mostUpdates = 200
)

// Point is a row's cost at an amount.
type Point struct{ Amount, Cost float64 }

// variable is a column of the caller's, or one with a single entry: a stretch of a row's cost, or a miss.
type variable[C any] struct {
	entries            []float64
	row                int
	sign               float64
	cost, upper, value float64
	isMiss, isBasic    bool
	column             C
}

// Program has columns that each stand for a C.
type Program[C any] struct {
	// Fine is the cost of each unit by which a row misses its range.
	Fine float64

	variables []variable[C]
	basis     []int
	inverse   [][]float64
	least     []float64 // by row: the start of its range
	constant  float64
	updates   int
	duals     []float64
}

// Clone returns a copy.
func (p *Program[C]) Clone() *Program[C] {
	c := *p
	c.variables, c.basis, c.least, c.duals = slices.Clone(p.variables), slices.Clone(p.basis), slices.Clone(p.least), nil
	c.inverse = make([][]float64, len(p.inverse))
	for i, row := range p.inverse {
		c.inverse[i] = append(make([]float64, 0, len(row)+1), row...)
	}
	return &c
}

// Rows returns their number.
func (p *Program[C]) Rows() int { return len(p.basis) }

// Size returns the entries that a pivot goes through.
func (p *Program[C]) Size() int { return p.Rows() * (2*p.Rows() + len(p.variables)/2) }

// AddRow takes its cost, as points of increasing amounts and slopes, and each column's entry.
func (p *Program[C]) AddRow(points []Point, entry func(C) float64) {
	row, lacking, weights := p.Rows(), points[0].Amount, make([]float64, p.Rows()+1)
	for j := range p.variables {
		if v := &p.variables[j]; v.entries != nil {
			v.entries = append(slices.Clip(v.entries), entry(v.column))
			lacking -= v.entries[row] * v.value
		}
	}
	for i, point := range points[1:] {
		length := point.Amount - points[i].Amount
		stretch := variable[C]{row: row, sign: -1, cost: (point.Cost - points[i].Cost) / length, upper: length}
		if -lacking >= length {
			stretch.value, lacking = length, lacking+length
		}
		p.variables = append(p.variables, stretch)
	}
	sign := math.Copysign(1, lacking)
	for i, j := range p.basis {
		if entries := p.variables[j].entries; entries != nil && entries[row] != 0 {
			addTimes(weights, p.inverse[i], -sign*entries[row])
		}
	}
	for i := range p.inverse {
		p.inverse[i] = append(p.inverse[i], 0)
	}
	weights[row] = sign
	p.inverse, p.basis = append(p.inverse, weights), append(p.basis, len(p.variables))
	p.least, p.constant = append(p.least, points[0].Amount), p.constant+points[0].Cost
	p.variables = append(p.variables,
		variable[C]{row: row, sign: sign, upper: math.Inf(1), value: math.Abs(lacking), isMiss: true, isBasic: true},
		variable[C]{row: row, sign: -sign, upper: math.Inf(1), isMiss: true})
}

// AddColumn reports whether it has added one, which it does if that would lower the cost at the latest duals.
func (p *Program[C]) AddColumn(column C, cost float64, entries []float64) bool {
	v := variable[C]{entries: entries, cost: cost, upper: math.Inf(1), column: column}
	if p.reduced(&v) > -p.tolerance() {
		return false
	}
	p.variables = append(p.variables, v)
	return true
}

// DropColumns keeps the basic ones, and the newest so many of the rest.
func (p *Program[C]) DropColumns(kept int) {
	places, all := make([]int, len(p.variables)), p.variables
	p.variables = nil
	for j, v := range slices.Backward(all) {
		if v.entries != nil && !v.isBasic {
			if kept--; kept < 0 {
				continue
			}
		}
		places[j], p.variables = len(p.variables), append(p.variables, v)
	}
	slices.Reverse(p.variables)
	for i, j := range p.basis {
		p.basis[i] = len(p.variables) - 1 - places[j]
	}
}

// Price returns what one more unit of a row's amount costs, as of the latest [Program.Solve].
func (p *Program[C]) Price(row int) float64 { return -p.duals[row] }

// Value returns the cost without fines, and by how much the rows miss their ranges.
func (p *Program[C]) Value() (cost, miss float64) {
	cost = p.constant
	for i := range p.variables {
		if v := &p.variables[i]; v.isMiss {
			miss += v.value
		} else {
			cost += v.cost * v.value
		}
	}
	return cost, miss
}

// Mix visits the columns that have any weight.
func (p *Program[C]) Mix(visit func(column C, weight float64)) {
	for _, j := range p.basis {
		if v := &p.variables[j]; v.entries != nil && v.value > noise {
			visit(v.column, v.value)
		}
	}
}

func addTimes(to, from []float64, factor float64) {
	to = to[:len(from)]
	for i, x := range from {
		to[i] += factor * x
	}
}

func (v *variable[C]) times(weights []float64) (sum float64) {
	if v.entries == nil {
		return v.sign * weights[v.row]
	}
	weights = weights[:len(v.entries)]
	for i, x := range v.entries {
		sum += x * weights[i]
	}
	return sum
}

func (p *Program[C]) costOf(v *variable[C]) float64 {
	if v.isMiss {
		return p.Fine
	}
	return v.cost
}

func (p *Program[C]) reduced(v *variable[C]) float64 { return p.costOf(v) - v.times(p.duals) }

func (p *Program[C]) tolerance() float64 { return 1e-6 + noise*p.Fine }

// Solve pivots while goesOn says so, and reports whether it has reached the optimum.
func (p *Program[C]) Solve(rng *rand.Rand, goesOn func() bool) bool {
	change := make([]float64, p.Rows())
	for stalls := 0; goesOn(); {
		if p.updates >= mostUpdates && !p.invert() {
			return false
		}
		p.duals = append(p.duals[:0], make([]float64, p.Rows())...)
		for i, j := range p.basis {
			if cost := p.costOf(&p.variables[j]); cost != 0 {
				addTimes(p.duals, p.inverse[i], cost)
			}
		}
		entering := p.choose(rng, stalls > mostStalls)
		if entering < 0 {
			return true
		}
		for i := range change {
			change[i] = p.variables[entering].times(p.inverse[i])
		}
		step := p.pivot(entering, change)
		if stalls++; step > noise {
			stalls = 0
		}
		if math.IsInf(step, 1) {
			return false
		}
	}
	return false
}

// choose returns a variable that gains by leaving its bound, or -1.
func (p *Program[C]) choose(rng *rand.Rand, atRandom bool) int {
	best, highest := -1, 0.0
	for j := range p.variables {
		v := &p.variables[j]
		if v.isBasic {
			continue
		}
		gain := -p.reduced(v)
		if v.value > 0 {
			gain = -gain
		}
		if gain <= p.tolerance() {
			continue
		}
		if atRandom {
			gain = rng.Float64()
		}
		if gain > highest {
			best, highest = j, gain
		}
	}
	return best
}

// room returns how far the entering variable can move before a basic one, which falls at some rate, meets a bound.
func (v *variable[C]) room(rate, slack float64) float64 {
	switch {
	case rate > leastPivot:
		return (max(v.value, 0) + slack) / rate
	case rate < -leastPivot:
		return (max(v.upper-v.value, 0) + slack) / -rate
	}
	return math.Inf(1)
}

// pivot moves a variable as far as it can, and returns how far. Of the basic ones that nearly tie, that with the
// largest pivot leaves (Harris, "Pivot selection methods of the Devex LP code", 1973).
func (p *Program[C]) pivot(entering int, change []float64) (step float64) {
	v, direction := &p.variables[entering], 1.0
	if v.value > 0 {
		direction = -1
	}
	reach, leaving := v.upper, -1
	for i, j := range p.basis {
		reach = min(reach, p.variables[j].room(direction*change[i], noise))
	}
	if step = v.upper; math.IsInf(reach, 1) {
		return reach
	}
	for i, j := range p.basis {
		if room := p.variables[j].room(direction*change[i], 0); room <= reach && (leaving < 0 || math.Abs(change[i]) > math.Abs(change[leaving])) {
			step, leaving = room, i
		}
	}
	for i, j := range p.basis {
		p.variables[j].value -= step * direction * change[i]
	}
	if v.value += step * direction; leaving < 0 {
		return step
	}
	left := &p.variables[p.basis[leaving]]
	if left.isBasic, left.value = false, 0; direction*change[leaving] < 0 {
		left.value = left.upper
	}
	v.isBasic, p.basis[leaving] = true, entering
	p.eliminate(leaving, change)
	return step
}

func (p *Program[C]) eliminate(pivot int, change []float64) {
	for i := range p.inverse[pivot] {
		p.inverse[pivot][i] /= change[pivot]
	}
	for i, factor := range change {
		if i != pivot && math.Abs(factor) > noise*noise {
			addTimes(p.inverse[i], p.inverse[pivot], -factor)
		}
	}
	p.updates++
}

// invert makes the inverse and the basic values anew, and reports whether the basis has one.
func (p *Program[C]) invert() bool {
	waiting, change, rest := slices.Clone(p.basis), make([]float64, p.Rows()), slices.Clone(p.least)
	for i := range p.inverse {
		clear(p.inverse[i])
		p.inverse[i][i], p.basis[i] = 1, -1
	}
	for _, j := range waiting {
		pivot := -1
		for i := range change {
			change[i] = p.variables[j].times(p.inverse[i])
			if p.basis[i] < 0 && (pivot < 0 || math.Abs(change[i]) > math.Abs(change[pivot])) {
				pivot = i
			}
		}
		if p.basis[pivot] = j; math.Abs(change[pivot]) < noise {
			p.basis = waiting
			return false
		}
		p.eliminate(pivot, change)
	}
	for j := range p.variables {
		if v := &p.variables[j]; !v.isBasic && v.entries == nil {
			rest[v.row] -= v.sign * v.value
		}
	}
	for i, j := range p.basis {
		p.variables[j].value = (&variable[C]{entries: rest}).times(p.inverse[i])
	}
	p.updates = 0
	return true
}
