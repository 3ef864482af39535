package constraint

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Ratio limits the percentage of a row's working days that have some shifts. That is rounded down, and is 0 in a row
// without work. The lower bound leaves it out in a period of more than 255 days.
type Ratio struct {
	// Employee is the row.
	Employee int
	// Shifts are those whose percentage it is. A day off or of leave counts for nothing.
	Shifts roster.ShiftSet
	// Limits each charge for the percentage.
	Limits []Limit
}

func (t Ratio) validate(p *roster.Period) (worst float64, err error) {
	worst, err = validateLimits(t.Limits, 0, cost.Whole)
	return worst, firstError(err, validateEmployee(p, t.Employee), validateSets(p, t.Shifts))
}

func (t Ratio) evaluate(r *roster.Roster, out *ledger) {
	var worked, counted int64
	working := r.Period().Working()
	for _, s := range r.Row(t.Employee) {
		if !working.Has(s) {
			continue
		}
		worked++
		if t.Shifts.Has(s) {
			counted++
		}
	}
	out.chargeLimits(t.Employee, r.Period().Span(), cost.Whole*counted/max(worked, 1), t.Limits, Unit{Name: "per cent of the shifts"})
}

// compile keeps both numbers in one counter, as its two digits.
func (t Ratio) compile(c compiler) {
	p, limits := c.objective.period, compileLimits(t.Limits, 0)
	days, radix := p.Span().Days(), int64(p.NumDays()+1)
	for i := range limits {
		limits[i].Radix = radix
	}
	c.count(t, []engine.Pattern{
		{Starts: days, Days: []roster.ShiftSet{p.Working().Intersect(t.Shifts)}, Worth: radix + 1},
		{Starts: days, Days: []roster.ShiftSet{p.Working().Without(t.Shifts)}, Worth: radix},
	}, limits)
}
