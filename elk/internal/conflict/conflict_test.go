package conflict_test

import (
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestInfeasibleIsNeverClaimedWrongly(t *testing.T) {
	var infeasible, proven, minimal int
	rapid.Check(t, func(t *rapid.T) {
		p := brute.Period(t)
		rules := constrainttest.Rules(p).Draw(t, "rules")
		for i, rule := range rules {
			if _, err := constraint.New(p, rule.Hard()); err == nil && rapid.Bool().Draw(t, "hard") {
				rules[i] = rule.Hard()
			}
		}
		obj := must.Get(constraint.New(p, rules...))
		got, optimum := must.Get(elk.Solve(t.Context(), obj, elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2, Evaluations: 3_000_000})), brute.Optimum(obj)
		if (got.Conflict != nil) != (got.Stop == search.Infeasible) || got.Conflict != nil && optimum.Feasible() {
			t.Fatalf("stop %s with the conflict %+v; the optimum is %v", got.Stop, got.Conflict, optimum)
		}
		if !optimum.Feasible() {
			infeasible++
		}
		if got.Conflict != nil {
			proven++
		}
		if got.Conflict != nil && got.Conflict.Minimal {
			minimal++
		}
	})
	if t.Logf("%d infeasible, %d proven, %d with a minimal conflict", infeasible, proven, minimal); minimal < max(infeasible*9/10, 1) && !testing.Short() { // a short run draws too few wards
		t.Error("too few")
	}
}

// tinyWard has rules that can be stated again for one member of a conflict.
type tinyWard struct {
	spec  roster.Spec
	rules []constraint.Rule
}

func drawTinyWard(t *rapid.T) tinyWard {
	size := rapid.SampledFrom([][3]int{{2, 6, 1}, {3, 4, 1}, {2, 4, 2}, {1, 8, 2}}).Draw(t, "size")
	w := tinyWard{spec: roster.Spec{Start: roster.Date(2027, 3, 4), Days: size[1]}}
	w.spec.Shifts = []roster.ShiftType{{ID: "N", Start: 20 * time.Hour, Length: 12 * time.Hour}, {ID: "D", Start: 8 * time.Hour, Length: 8 * time.Hour}}[:size[2]]
	for _, id := range []string{"a", "b", "c"}[:size[0]] {
		w.spec.Employees = append(w.spec.Employees, roster.Employee{ID: id})
	}
	for _, cell := range rapid.SliceOfNDistinct(rapid.IntRange(0, size[0]*size[1]-1), 0, 4, rapid.ID).Draw(t, "pins") {
		w.spec.Pins = append(w.spec.Pins, roster.Pin{
			Employee: w.spec.Employees[cell/size[1]].ID, Date: w.spec.Start.AddDate(0, 0, cell%size[1]), Shift: rapid.SampledFrom([]string{"", "N"}).Draw(t, "pin"),
		})
	}
	n := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "n") }
	all := []constraint.Rule{
		constraint.MinCover(n(1, 2), "N"), constraint.MinCover(1), constraint.MaxCover(1), constraint.MaxShifts(n(0, 3), "N"), constraint.MinHours(float64(12 * n(1, 5))),
		constraint.MaxConsecutive(n(1, 3)), constraint.MinConsecutive(n(2, 3)), constraint.MinConsecutive(2, "-"), constraint.MaxConsecutive(n(1, 2), "-"),
		constraint.MinRest(13 * time.Hour), constraint.MaxHours(24).Rolling(3), constraint.CompleteWeekends(), constraint.FairShares(0),
	}
	for _, i := range rapid.SliceOfNDistinct(rapid.IntRange(0, len(all)-1), 2, 7, rapid.ID).Draw(t, "rules") {
		w.rules = append(w.rules, all[i].Hard())
	}
	return w
}

// only returns the ward with nothing but some members, each stated by For and Between.
func (w tinyWard) only(members []constraint.ConflictMember) *constraint.Objective {
	spec, date := w.spec, func(day int) time.Time { return w.spec.Start.AddDate(0, 0, day) }
	spec.Pins = slices.DeleteFunc(slices.Clone(spec.Pins), func(pin roster.Pin) bool {
		return !slices.ContainsFunc(members, func(m constraint.ConflictMember) bool {
			return m.Rule == constraint.FixedCells && spec.Employees[m.Employee].ID == pin.Employee && !pin.Date.Before(date(m.Days.First)) && !pin.Date.After(date(m.Days.Last))
		})
	})
	var rules []constraint.Rule
	for _, m := range members {
		if i := slices.IndexFunc(w.rules, func(r constraint.Rule) bool { return r.Name() == m.Rule }); i >= 0 {
			rule := w.rules[i].Between(date(m.Days.First), date(m.Days.Last))
			if m.Employee != constraint.Nobody {
				rule = rule.For(spec.Employees[m.Employee].ID)
			}
			rules = append(rules, rule)
		}
	}
	return must.Get(constraint.New(must.Get(roster.NewPeriod(spec)), rules...))
}

func TestAConflictIsInfeasibleAndNeedsEveryMember(t *testing.T) {
	var conflicts int
	rapid.Check(t, func(t *rapid.T) {
		w := drawTinyWard(t)
		obj := must.Get(constraint.New(must.Get(roster.NewPeriod(w.spec)), w.rules...))
		got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2}))
		if optimum := brute.Optimum(obj); optimum.Feasible() != (got.Conflict == nil) {
			t.Fatalf("the conflict is %+v, and the optimum %v", got.Conflict, optimum)
		}
		if got.Conflict == nil {
			return
		}
		members, isCounted := got.Conflict.Members, got.Conflict.Shortage != nil
		if conflicts++; !got.Conflict.Minimal && !isCounted || brute.Optimum(w.only(members)).Feasible() {
			t.Fatalf("%+v is feasible, or not minimal", got.Conflict)
		}
		for i := range members {
			if got.Conflict.Minimal && !brute.Optimum(w.only(slices.Concat(members[:i], members[i+1:]))).Feasible() {
				t.Fatalf("%+v does not need %+v", members, members[i])
			}
		}
	})
	if t.Log(conflicts, "conflicts"); conflicts == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("too few")
	}
}

func TestAConflictSaysWhoWhatAndWhen(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	obj := must.Get(constraint.New(p, append(rules, constraint.RequestOn("SN4", p.Date(0), "E").Hard().Named("a course"))...))
	got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Workers: 2}))
	want := &constraint.Conflict{Minimal: true, Members: []constraint.ConflictMember{
		{Rule: "11 hours between shifts", Employee: 3, Detail: "given the previous days"}, {Rule: "a course", Employee: 3, Detail: "asked to work E"},
	}}
	if diff := cmp.Diff(want, got.Conflict); diff != "" || got.Stop != search.Infeasible || got.Score.Hard != 1 {
		t.Errorf("stop %s, score %v (-want +got):\n%s", got.Stop, got.Score, diff)
	}
}
