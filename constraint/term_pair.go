package constraint

import (
	"errors"
	"fmt"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Pair charges Employee for each day on which two employees both hold a value
// of their set.
type Pair struct {
	// Employee and Other are two different rows.
	Employee, Other int
	// Days are the days that are compared.
	Days roster.Span
	// Shifts are Employee's values, and OtherShifts are Other's.
	Shifts, OtherShifts roster.ShiftSet
	// Cost prices each such day.
	Cost Cost
}

func (t Pair) validate(p *roster.Period) (worst float64, err error) {
	if t.Employee == t.Other {
		return 0, errors.New("a pair has the same employee twice")
	}
	return float64(t.Days.Len()) * t.Cost.worst(1), firstError(validateEmployee(p, t.Employee),
		validateEmployee(p, t.Other), validateSpan(p, t.Days), validateSets(p, t.Shifts, t.OtherShifts), t.Cost.validate())
}

func (t Pair) evaluate(r *roster.Roster, out *ledger) {
	for day := t.Days.First; day <= t.Days.Last; day++ {
		own, other := r.At(t.Employee, day), r.At(t.Other, day)
		if t.Shifts.Has(own) && t.OtherShifts.Has(other) {
			out.charge(t.Employee, roster.Span{First: day, Last: day}, t.Cost.Of(1), func() string {
				p := r.Period()
				return fmt.Sprintf("%s while %s is %s", shiftName(p, own), p.Employee(t.Other).ID, shiftName(p, other))
			})
		}
	}
}

func (t Pair) compile(c compiler) {
	p := c.objective.period
	blocks := []engine.Block{{Employees: []int{t.Employee}, Worth: worthOf(p, t.Shifts, 1)}, {Employees: []int{t.Other}, Worth: worthOf(p, t.OtherShifts, 1)}}
	notBoth := compileLimits([]Limit{AtMost(1, Cost{Weight: t.Cost.Weight, Hard: t.Cost.Hard})}, 0)
	for day := t.Days.First; day <= t.Days.Last; day++ {
		blocks[0].Days, blocks[1].Days = []int{day}, []int{day}
		c.Link(blocks, notBoth, t.Employee)
	}
}
