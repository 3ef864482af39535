// Package simplex solves small linear programs that grow by rows and columns, by the revised primal simplex method
// with bounded variables and a dense inverse, and by the dual one after a cut.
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
	mostUpdates = 1000
	// A clone copies the inverse of up to so many rows.
	mostCopied = 300
)

// Point is a row's cost at an amount.
type Point struct{ Amount, Cost float64 }

// Entry is a column's in a row.
type Entry struct {
	Row    int
	Amount float64
}

// variable is a column of the caller's, or has a single entry: a stretch of a row's cost, or a miss.
type variable[C any] struct {
	entries []Entry
	// nudge is a little more cost, which breaks ties.
	cost, nudge, upper, value float64
	isColumn, isMiss, isBasic bool
	column                    C
}

// Program has columns that each stand for a C.
type Program[C any] struct {
	// Fine is the cost of each unit by which a row misses its range.
	Fine float64

	variables []variable[C]
	basis     []int
	// inverse is nil while a clone has it.
	inverse  [][]float64
	least    []float64 // by row: the start of its range
	constant float64
	updates  int
	// isCut says that basic variables may be past their bounds.
	isCut bool
	duals []float64
}

// Clone returns a copy. It takes over a large inverse, which the original makes anew if it needs it.
func (p *Program[C]) Clone() *Program[C] {
	c := *p
	c.variables, c.basis, c.least, c.duals = slices.Clone(p.variables), slices.Clone(p.basis), slices.Clone(p.least), nil
	if p.Rows() > mostCopied {
		p.inverse = nil
		return &c
	}
	c.inverse = square(len(p.inverse))
	for i, row := range p.inverse {
		copy(c.inverse[i], row)
	}
	return &c
}

// square has room for a few more columns.
func square(size int) [][]float64 {
	const room = 8
	rows, all := make([][]float64, size), make([]float64, size*(size+room))
	for i := range rows {
		rows[i] = all[i*(size+room):][: size : size+room]
	}
	return rows
}

// Rows returns their number.
func (p *Program[C]) Rows() int { return len(p.basis) }

// PivotSize estimates the entries that a pivot goes through.
func (p *Program[C]) PivotSize() int { return p.Rows()*(30+p.Rows()/8) + 12*len(p.variables) }

// AddRow takes its cost, as points of increasing amounts and slopes, and returns its number. No column has an entry there yet.
func (p *Program[C]) AddRow(points []Point) int {
	row, lacking := p.Rows(), points[0].Amount
	for i, point := range points[1:] {
		length := point.Amount - points[i].Amount
		stretch := variable[C]{entries: []Entry{{row, -1}}, cost: (point.Cost - points[i].Cost) / length, upper: length}
		if -lacking >= length {
			stretch.value, lacking = length, lacking+length
		}
		p.variables = append(p.variables, stretch)
	}
	p.constant += points[0].Cost
	sign := math.Copysign(1, lacking)
	p.variables = append(p.variables, miss[C](row, -sign))
	p.close(points[0].Amount, miss[C](row, sign), math.Abs(lacking))
	return row
}

func miss[C any](row int, sign float64) variable[C] {
	return variable[C]{entries: []Entry{{row, sign}}, upper: math.Inf(1), isMiss: true}
}

// AddCut keeps the sum of some columns of a solved program in a range, and returns its row.
func (p *Program[C]) AddCut(least, most float64, has func(C) bool) int {
	row, sum := p.Rows(), 0.0
	for j := range p.variables {
		if v := &p.variables[j]; v.isColumn && has(v.column) {
			v.entries, sum = append(slices.Clip(v.entries), Entry{row, 1}), sum+v.value
		}
	}
	p.variables = append(p.variables, miss[C](row, 1), miss[C](row, -1))
	p.close(least, variable[C]{entries: []Entry{{row, -1}}, upper: most - least}, sum-least)
	p.isCut = true
	return row
}

// close ends a new row with its basic variable.
func (p *Program[C]) close(least float64, basic variable[C], value float64) {
	if len(p.inverse) == p.Rows() {
		p.border(basic.entries[0].Amount)
	}
	basic.isBasic, basic.value = true, value
	p.basis, p.least, p.variables = append(p.basis, len(p.variables)), append(p.least, least), append(p.variables, basic)
}

// border extends the inverse by a new row, whose basic variable has a sign there.
func (p *Program[C]) border(sign float64) {
	row := p.Rows()
	weights := make([]float64, row+1)
	for i, j := range p.basis {
		entries := p.variables[j].entries
		if last := entries[len(entries)-1]; last.Row == row {
			addTimes(weights, p.inverse[i], -sign*last.Amount)
		}
		p.inverse[i] = append(p.inverse[i], 0)
	}
	weights[row], p.inverse = sign, append(p.inverse, weights)
}

// AddColumn adds one with at least one entry. A nudge to its cost breaks ties, and is not in the value.
func (p *Program[C]) AddColumn(column C, cost, nudge float64, entries []Entry) {
	p.variables = append(p.variables, variable[C]{entries: entries, cost: cost, nudge: nudge, upper: math.Inf(1), isColumn: true, column: column})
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
		if v := &p.variables[j]; v.isColumn && v.value > noise {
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
	for _, e := range v.entries {
		sum += e.Amount * weights[e.Row]
	}
	return sum
}

func (p *Program[C]) costOf(v *variable[C]) float64 {
	if v.isMiss {
		return p.Fine
	}
	return v.cost + v.nudge
}

func (p *Program[C]) reduced(v *variable[C]) float64 { return p.costOf(v) - v.times(p.duals) }

func (p *Program[C]) tolerance() float64 { return 1e-6 + noise*p.Fine }

// Solve pivots while goesOn says so, and reports whether it has reached the optimum.
func (p *Program[C]) Solve(rng *rand.Rand, goesOn func() bool) bool {
	change := make([]float64, p.Rows())
	p.duals = nil
	for stalls := 0; goesOn(); {
		if (p.updates >= mostUpdates || p.inverse == nil) && !p.invert() {
			return false
		}
		if p.duals == nil || p.updates == 0 {
			p.findDuals()
		}
		if p.isCut {
			p.isCut = p.mend(change)
			continue
		}
		entering := p.choose(rng, stalls > mostStalls)
		if entering < 0 {
			return true
		}
		p.findChange(entering, change)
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

func (p *Program[C]) findDuals() {
	p.duals = make([]float64, p.Rows())
	for i, j := range p.basis {
		if cost := p.costOf(&p.variables[j]); cost != 0 {
			addTimes(p.duals, p.inverse[i], cost)
		}
	}
}

// choose returns a variable that gains by leaving its bound, or -1.
func (p *Program[C]) choose(rng *rand.Rand, atRandom bool) int {
	best, highest := -1, 0.0
	for j := range p.variables {
		v := &p.variables[j]
		if v.isBasic || v.upper == 0 {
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
	p.move(entering, step*direction, change)
	if leaving >= 0 {
		p.exchange(entering, leaving, direction*change[leaving] < 0, change)
	}
	return step
}

// findChange finds by how much each basic variable falls as another rises.
func (p *Program[C]) findChange(entering int, change []float64) {
	for i := range change {
		change[i] = p.variables[entering].times(p.inverse[i])
	}
}

func (p *Program[C]) move(entering int, by float64, change []float64) {
	for i, j := range p.basis {
		p.variables[j].value -= by * change[i]
	}
	p.variables[entering].value += by
}

func (p *Program[C]) exchange(entering, leaving int, isAtUpper bool, change []float64) {
	v, left := &p.variables[entering], &p.variables[p.basis[leaving]]
	if left.isBasic, left.value = false, 0; isAtUpper {
		left.value = left.upper
	}
	v.isBasic, p.basis[leaving] = true, entering
	p.eliminate(leaving, change)
	addTimes(p.duals, p.inverse[leaving], p.reduced(v))
}

func (p *Program[C]) eliminate(pivot int, change []float64) {
	for i := range p.inverse[pivot] {
		p.inverse[pivot][i] /= change[pivot]
	}
	for i, factor := range change {
		if i != pivot && math.Abs(factor) > noise/1000 {
			addTimes(p.inverse[i], p.inverse[pivot], -factor)
		}
	}
	p.updates++
}

// invert makes the inverse and the basic values anew, and reports whether the basis has one.
func (p *Program[C]) invert() bool {
	waiting, change, rest := slices.Clone(p.basis), make([]float64, p.Rows()), slices.Clone(p.least)
	slices.SortStableFunc(waiting, func(a, b int) int { return len(p.variables[a].entries) - len(p.variables[b].entries) })
	p.inverse = square(p.Rows())
	for i := range p.inverse {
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
			p.basis, p.inverse = waiting, nil
			return false
		}
		p.eliminate(pivot, change)
	}
	for j := range p.variables {
		if v := &p.variables[j]; !v.isBasic && v.value > 0 {
			rest[v.entries[0].Row] -= v.entries[0].Amount * v.value
		}
	}
	for i, j := range p.basis {
		p.variables[j].value = 0
		for row, amount := range rest {
			p.variables[j].value += amount * p.inverse[i][row]
		}
	}
	p.updates = 0
	return true
}
