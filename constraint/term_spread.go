package constraint

import (
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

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
	if len(s.Worth) != p.NumShiftTypes()+1 {
		return 0, fmt.Errorf("a spread has %d worths for %d values", len(s.Worth), p.NumShiftTypes()+1)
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
