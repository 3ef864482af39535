package constraint

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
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
	// HardAlone makes the soft limits free at a head count that breaks a hard one.
	HardAlone bool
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
		unit.Name = cost.CoverOf + v.Name(r.Period())
	}
	heads, limits := v.Heads(r), v.Limits
	if v.HardAlone && slices.ContainsFunc(limits, func(l Limit) bool { return !l.Of(heads).Feasible() }) {
		limits = slices.DeleteFunc(slices.Clone(limits), func(l Limit) bool { return !l.Cost.Hard })
	}
	out.chargeLimits(Nobody, v.day(), heads, limits, unit)
}

func (v Cover) compile(c compiler) {
	limits := compileLimits(v.Limits, 0)
	for i := range limits {
		limits[i].Alone = v.HardAlone
	}
	if !c.Cover(engine.Cover{Day: v.Day, Employees: v.Employees, Values: v.Shifts, Limits: limits}) {
		c.callBack(Nobody, v.day(), v)
	}
}
