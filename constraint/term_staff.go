package constraint

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/internal/engine"
	"github.com/elkroster/elkroster/roster"
)

// Cover limits how many of some employees hold one of some values on a day.
type Cover struct {
	// Day is the column.
	Day int
	// Employees are those who count, in increasing order.
	Employees []int
	// Shifts are the values that count.
	Shifts roster.ShiftSet
	// Limits each charge for the head count.
	Limits []Limit
	// Label names who and what is counted: "N", "senior staff on E". If it is
	// empty, the IDs of Shifts do.
	Label string
}

// Heads returns the number of employees that the cover counts in a roster.
func (v Cover) Heads(r *roster.Roster) int64 {
	var n int64
	for _, e := range v.Employees {
		if v.Shifts.Has(r.At(e, v.Day)) {
			n++
		}
	}
	return n
}

// Name returns Label, or what stands for it when it is empty.
func (v Cover) Name(p *roster.Period) string {
	if v.Label != "" {
		return v.Label
	}
	var ids []string
	for s := range v.Shifts.All() {
		ids = append(ids, shiftName(p, s))
	}
	return strings.Join(ids, " or ")
}

func (v Cover) day() roster.Span { return roster.Span{First: v.Day, Last: v.Day} }

func (v Cover) validate(p *roster.Period) (worst float64, err error) {
	worst, err = validateLimits(v.Limits, 0, float64(len(v.Employees)))
	return worst, firstError(err, validateSpan(p, v.day()),
		validateList("employee", v.Employees, p.NumEmployees()), validateSets(p, v.Shifts))
}

func (v Cover) evaluate(r *roster.Roster, out *ledger) {
	var unit Unit
	if out.listing {
		unit.Name = "cover of " + v.Name(r.Period())
	}
	out.chargeLimits(Nobody, v.day(), v.Heads(r), v.Limits, unit)
}

func (v Cover) compile(c compiler) {
	if !c.Cover(engine.Cover{Day: v.Day, Employees: v.Employees, Values: v.Shifts, Limits: compileLimits(v.Limits, 0)}) {
		c.callBack(Nobody, v.day(), v)
	}
}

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
	c.Pair(engine.Pair{
		Payer: t.Employee, Other: t.Other, Days: t.Days,
		PayerValues: t.Shifts, OtherValues: t.OtherShifts, Cost: cost.Score(t.Cost.Of(1)),
	})
}

// Spread limits the gap between the largest and the smallest of some
// employees' totals.
type Spread struct {
	// Employees are those who are compared, in increasing order.
	Employees []int
	// Days are those that count, in increasing order.
	Days []int
	// Worth is what each value adds to a total, from [roster.Off] to the last
	// shift type.
	Worth []int64
	// Limits each charge for the gap.
	Limits []Limit
	// Unit describes the gap.
	Unit Unit
}

func (s Spread) validate(p *roster.Period) (worst float64, err error) {
	if len(s.Worth) != p.NumShifts()+1 {
		return 0, fmt.Errorf("a spread has %d worths for %d values", len(s.Worth), p.NumShifts()+1)
	}
	worst, err = validateLimits(s.Limits, 0, float64(len(s.Days))*float64(slices.Max(s.Worth)))
	return worst, firstError(err, inRange("worth", slices.Min(s.Worth), 0),
		validateList("employee", s.Employees, p.NumEmployees()), validateList("day", s.Days, p.NumDays()))
}

func (s Spread) evaluate(r *roster.Roster, out *ledger) {
	least, most := int64(math.MaxInt64), int64(0)
	for _, e := range s.Employees {
		var total int64
		for _, day := range s.Days {
			total += s.Worth[r.At(e, day)]
		}
		least, most = min(least, total), max(most, total)
	}
	out.chargeLimits(Nobody, r.Period().Span(), max(0, most-least), s.Limits, s.Unit)
}

func (s Spread) compile(c compiler) {
	counts := make([]int64, c.objective.period.NumDays())
	for _, day := range s.Days {
		counts[day] = 1
	}
	c.Spread(engine.Spread{
		Employees: s.Employees,
		Worth:     func(day int, value roster.Shift) int64 { return counts[day] * s.Worth[value] },
		Limits:    compileLimits(s.Limits, 0),
	})
}
