package constraint_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// Each form charges for the sum of some days' values, in a way that may depend on where they are.
func TestCompiledFunctionsScoreAsAPlainOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
		r, days, topic := rostertest.Roster(p).Draw(t, "roster"), rapid.IntRange(1, 8).Draw(t, "days"), rapid.IntRange(0, 3).Draw(t, "topic")
		var past []string
		for _, s := range rapid.SliceOfN(rostertest.Shift(p), 0, 9).Draw(t, "past") {
			past = append(past, p.ShiftType(s).ID)
		}
		cost := func(shifts []roster.Shift, where int) (total int64) {
			for i, s := range shifts {
				total += int64(s) * int64(1+i%2)
			}
			return max(0, total-int64(days+where%3))
		}
		where := func(employee, first int) int { return []int{0, int(p.Weekday(first)), first + 9, employee}[topic] }
		type memory struct {
			shifts [8]roster.Shift
			known  int
		}
		var scores []constraint.Score
		for _, rule := range []constraint.Rule{
			constraint.PerRow("own", func(row constraint.Row) {
				all := slices.Concat(row.Previous, row.Shifts)
				for end := max(days, len(row.Previous)+1); end <= len(all); end++ {
					row.Charge(0, 0, cost(all[end-days:end], where(row.Employee, end-days-len(row.Previous))))
				}
			}),
			constraint.PerWindow("own", days, func(w constraint.Window) int64 {
				var shifts [8]roster.Shift
				for i := range w.Len() {
					shifts[i] = w.At(i)
				}
				return cost(shifts[:days], []func() int{func() int { return 0 }, func() int { return int(w.Weekday(0)) }, func() int { return w.Day(0) + 9 }, w.Employee}[topic]())
			}),
			constraint.StateMachine("own", memory{}, func(m memory, today constraint.Cell) (memory, int64) {
				if m.shifts[m.known] = today.Shift; m.known < days-1 {
					return memory{m.shifts, m.known + 1}, 0
				}
				next := memory{known: m.known}
				copy(next.shifts[:], m.shifts[1:days])
				return next, cost(m.shifts[:days], where(today.Employee, today.Day-days+1))
			}),
		} {
			obj := must.Get(constraint.New(p, rule.Quadratic(), constraint.PreviousDays(p.Employee(0).ID, past...)))
			scores = append(scores, must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score())
		}
		if len(slices.Compact(slices.Clone(scores))) > 1 {
			t.Fatalf("PerRow, PerWindow and StateMachine score %v", scores)
		}
	})
}

func TestWhatIsTooLargeToCompileWorksAndIsNamed(t *testing.T) {
	count := func(most int64) func(int64, constraint.Cell) (int64, int64) {
		return func(n int64, today constraint.Cell) (int64, int64) { return min(4*n+int64(today.Shift), most), n % 2 }
	}
	ends := func(w constraint.Window) int64 { return int64(w.At(0) * w.At(w.Len()-1)) }
	rules := []constraint.Rule{
		constraint.PerWindow("short", 2, ends), constraint.PerWindow("many states", 7, ends), constraint.PerWindow("many cases", 14, ends),
		constraint.StateMachine("small", 0, count(9)), constraint.StateMachine("large", 0, count(1e9)),
		constraint.PerDay("day", func(constraint.Column) {}), constraint.FairShares(1), constraint.Together("a", "b"),
	}
	r := grid("LE-N--N -----EN, ------- -------")
	if diff := cmp.Diff([]string{"many states", "many cases", "large", "day"}, must.Get(constraint.New(r.Period(), rules...)).LeftOut()); diff != "" {
		t.Error(diff)
	}
	for i, want := range []int64{5, 9, 6, 12, 4} {
		constrainttest.CheckRoster(t, rules[i], r, want)
	}
}
