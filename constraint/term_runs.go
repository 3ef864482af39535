package constraint

import (
	"errors"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Runs limits the length of each run: each longest stretch of consecutive steps
// that hold.
type Runs struct {
	// Employee is the row.
	Employee int
	// Steps are single days (see [EachDay]) or longer spans such as weekends, in
	// order and without overlap.
	Steps []roster.Span
	// Shifts are the values for which a day holds.
	Shifts roster.ShiftSet
	// Except replaces Shifts on some days.
	Except map[int]roster.ShiftSet
	// AnyDay makes a step hold if one of its days does; otherwise all must.
	AnyDay bool
	// Carry is the length of a run that ends just before the first step. That
	// run is charged even if the first step does not continue it.
	Carry int64
	// OpenStart exempts from lower limits the run that has the carry or the
	// first step, and OpenEnd the one that has the last step.
	OpenStart, OpenEnd bool
	// Limits each charge for each run's length.
	Limits []Limit
	// Unit describes a length.
	Unit Unit
}

// EachDay returns the steps of a [Runs] over single days.
func EachDay(days roster.Span) []roster.Span {
	steps := make([]roster.Span, days.Len())
	for i := range steps {
		steps[i] = roster.Span{First: days.First + i, Last: days.First + i}
	}
	return steps
}

func (n Runs) validate(p *roster.Period) (worst float64, err error) {
	for i, step := range n.Steps {
		if err := validateSpan(p, step); err != nil {
			return 0, err
		}
		if i > 0 && step.First <= n.Steps[i-1].Last {
			return 0, errors.New("the steps of a run overlap or are out of order")
		}
	}
	for _, set := range n.Except {
		if err := validateSets(p, set); err != nil {
			return 0, err
		}
	}
	steps := float64(len(n.Steps))
	worst, err = validateLimits(n.Limits, 0, float64(n.Carry)+steps)
	return worst * (steps + 1),
		firstError(err, validateEmployee(p, n.Employee), validateSets(p, n.Shifts), inRange("carry", n.Carry, 0))
}

func (n Runs) values(day int) roster.ShiftSet {
	if set, ok := n.Except[day]; ok {
		return set
	}
	return n.Shifts
}

func (n Runs) holds(row []roster.Shift, step roster.Span) bool {
	held := 0
	for day := step.First; day <= step.Last; day++ {
		if n.values(day).Has(row[day]) {
			held++
		}
	}
	return held == step.Len() || n.AnyDay && held > 0
}

func (n Runs) evaluate(r *roster.Roster, out *ledger) {
	length, open := n.Carry, n.OpenStart
	var days roster.Span // a run that is all carry is shown on day 0
	for _, step := range n.Steps {
		if n.holds(r.Row(n.Employee), step) {
			if length == 0 || step == n.Steps[0] {
				days.First = step.First
			}
			length, days.Last = length+1, step.Last
			continue
		}
		n.chargeRun(out, days, length, open)
		length, open = 0, false
	}
	n.chargeRun(out, days, length, open || n.OpenEnd)
}

func (n Runs) chargeRun(out *ledger, days roster.Span, length int64, open bool) {
	for i, l := range n.Limits {
		if length > 0 && (!l.Lower || !open) {
			out.chargeLimits(n.Employee, days, length, n.Limits[i:i+1], n.Unit)
		}
	}
}

func (n Runs) compile(c compiler) {
	runs := engine.Runs{
		Steps: n.Steps, Values: n.values, AnyDay: n.AnyDay, Carry: n.Carry,
		OpenStart: n.OpenStart, OpenEnd: n.OpenEnd, Limits: compileLimits(n.Limits, 0),
	}
	if !c.Runs(n.Employee, runs) {
		c.leavePlain(n.Employee, n)
	}
}
