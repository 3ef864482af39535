package elk_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// spoilers each make a benchmark infeasible, by a rule for one employee or for one day.
var spoilers = []struct {
	name string
	rule func(obj *constraint.Objective, employee string, day int) constraint.Rule
}{
	{"row/few-shifts", func(obj *constraint.Objective, employee string, _ int) constraint.Rule {
		return constraint.MaxShifts(obj.Period().NumDays() / 14).For(employee)
	}},
	{"row/many-shifts", func(obj *constraint.Objective, employee string, _ int) constraint.Rule {
		return constraint.MinShifts(obj.Period().NumDays()*3/4 + 1).For(employee)
	}},
	{"row/long-rests", func(_ *constraint.Objective, employee string, _ int) constraint.Rule {
		return constraint.MaxShifts(1).Rolling(14).For(employee)
	}},
	{"row/whole-week", func(obj *constraint.Objective, employee string, day int) constraint.Rule {
		return constraint.MinShifts(7).Between(obj.Period().Date(day), obj.Period().Date(day+6)).For(employee)
	}},
	{"day/everyone", func(obj *constraint.Objective, _ string, day int) constraint.Rule {
		return constraint.MinCover(obj.Period().NumEmployees()).OnDates(obj.Period().Date(day))
	}},
	{"day/one-too-many", func(obj *constraint.Objective, _ string, day int) constraint.Rule {
		p, barred := obj.Period(), map[int]bool{}
		r, shift := roster.New(p), roster.Shift(p.NumShiftTypes())
		for e := range p.NumEmployees() {
			r.Set(e, day, shift)
		}
		for _, v := range must.Get(obj.Violations(r)) {
			if v.Hard && v.Days.Len() == 1 && !strings.HasPrefix(v.Detail, "shifts in a row") {
				barred[v.Employee] = true
			}
		}
		return constraint.MinCover(p.NumEmployees()-len(barred)+1, p.Label(shift)).OnDates(p.Date(day))
	}},
}

// BenchmarkConflicts reports the slowest seed, which also picks the employee and the day. That day is one that someone must have off.
func BenchmarkConflicts(b *testing.B) {
	for instance := 1; instance <= 19; instance++ {
		in := must.Get(asapxml.ReadFile(benchdata.Path(b, "schema3", fmt.Sprintf("Instance%d.ros", instance))))
		sound := must.Get(constraint.New(in.Period, in.Rules...))
		for _, spoiler := range spoilers {
			b.Run(fmt.Sprintf("%d/%s", instance, spoiler.name), func(b *testing.B) {
				var seed, members int
				var slowest time.Duration
				for ; b.Loop(); seed++ {
					e, day := dayOff(in.Period, seed)
					obj := must.Get(constraint.New(in.Period, append(slices.Clip(in.Rules), spoiler.rule(sound, in.Period.Employee(e).ID, day).Hard().Named("spoiler"))...))
					got := must.Get(elk.Solve(b.Context(), obj, elk.Options{Seed: uint64(seed)}))
					if got.Conflict == nil || !got.Conflict.Minimal || !isNarrow(got.Conflict, e, day) {
						b.Fatalf("employee %d, day %d: stop %s, conflict %+v", e, day, got.Stop, got.Conflict)
					}
					members, slowest = max(members, len(got.Conflict.Members)), max(slowest, got.Elapsed)
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(slowest.Seconds(), "slowest-s")
				b.ReportMetric(float64(members), "most-members")
			})
		}
	}
}

// dayOff returns a cell that is pinned off, a week or more before the end.
func dayOff(p *roster.Period, seed int) (employee, day int) {
	for cell := 997 * (seed + 1); ; cell++ {
		if employee, day = cell/p.NumDays()%p.NumEmployees(), cell%p.NumDays(); day+7 <= p.NumDays() && p.Allowed(employee, day) == roster.SetOf(roster.Off) {
			return employee, day
		}
	}
}

// isNarrow reports whether a conflict has the spoiler, and lies in one row or on one day.
func isNarrow(c *constraint.Conflict, employee, day int) bool {
	has := func(is func(constraint.ConflictMember) bool) bool { return slices.ContainsFunc(c.Members, is) }
	return has(func(m constraint.ConflictMember) bool { return m.Rule == "spoiler" }) &&
		(!has(func(m constraint.ConflictMember) bool { return m.Employee != employee }) ||
			!has(func(m constraint.ConflictMember) bool { return m.Days != roster.Span{First: day, Last: day} }))
}
