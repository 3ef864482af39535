package elk_test

import (
	"slices"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestHardRulesThatCannotBeMetGiveTheLeastBrokenRoster(t *testing.T) {
	p, _, err := sample.Ward()
	must.Do(err)
	// 14 people with 10 shifts each leave 28 of the 6 × 28 places empty.
	obj := must.Get(constraint.New(p, constraint.MinCover(6).Hard(), constraint.MaxShifts(10).Hard().Weight(2), constraint.MaxShifts(0, "N")))
	got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 2_000_000}))
	named := slices.ContainsFunc(must.Get(obj.Violations(got.Roster)), func(v constraint.Violation) bool {
		return v.Hard && v.Rule == "at least 6 on any shift"
	})
	if got.Score != (constraint.Score{Hard: 28}) || got.Optimal || !named {
		t.Errorf("score %v, optimal %v, rule named %v", got.Score, got.Optimal, named)
	}
}

func TestASickCallChangesFewShifts(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	budget := elk.Options{Workers: 2, Evaluations: 3_000_000}
	planned := must.Get(elk.Solve(t.Context(), must.Get(constraint.New(p, rules...)), budget)).Roster
	day := 10 + slices.IndexFunc(planned.Row(5)[10:], p.Working().Has)
	sick := roster.Pin{Employee: p.Employee(5).ID, Date: p.Date(day)}
	now := must.Get(p.WithPins(append(planned.PinsBefore(p.Date(day)), sick)...))

	budget.Start = planned
	got := must.Get(elk.Solve(t.Context(), must.Get(constraint.New(now, append(rules, constraint.KeepCloseTo(planned).Weight(20))...)), budget))
	var changed []int
	for e := range p.NumEmployees() {
		for d, s := range got.Roster.Row(e) {
			if s != planned.At(e, d) {
				changed = append(changed, d)
			}
		}
	}
	if !got.Score.Feasible() || got.Roster.At(5, day) != roster.Off || len(changed) > 6 || slices.Min(changed) < day {
		t.Errorf("score %v, with changes on days %v for a call on day %d", got.Score, changed, day)
	}
}

func TestSolveProvesTheThesisOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("whole runs are not short")
	}
	for _, instance := range thesisInstances {
		t.Run(instance.name, func(t *testing.T) {
			got := must.Get(elk.Solve(t.Context(), benchmarkObjective(t, "schema2.4", instance.name), elk.Options{Workers: 2, Evaluations: 200_000_000}))
			if !got.Optimal || got.Score.Penalty != instance.optimum {
				t.Errorf("penalty %v and bound %d, want %d for both", got.Score, got.LowerBound, instance.optimum)
			}
		})
	}
}

// only returns the default solver with no subsolvers but some.
func only(names ...string) search.Solver {
	all := append(auto.Without{"root", "settling", "walk", "tree", "flow", "negotiation", "annealing"}, neighbourhoods...)
	return slices.DeleteFunc(all, func(name string) bool { return slices.Contains(names, name) }).Solve
}

func longWard() *constraint.Objective {
	return must.Get(constraint.New(wards.Period(6, 140),
		constraint.MinHours(800).Hard(), constraint.MaxHours(816).Hard(), constraint.MaxWeekends(10).Hard(),
		constraint.MaxConsecutive(5).Hard(), constraint.MinConsecutive(2).Hard(), constraint.MinConsecutive(2, "-").Hard(),
		constraint.MinCover(2, "D").Weight(100), constraint.MinCover(1, "L").Weight(100), constraint.MaxCover(4)))
}

func TestNegotiationAndNeighbourhoodsEachImproveALongPeriod(t *testing.T) {
	seeded.SkipLong(t)
	obj, opts := longWard(), elk.Options{Workers: 2, Evaluations: 12_000_000}
	negotiate := only("negotiation")
	parts := only(neighbourhoods...)
	first := must.Get(negotiate(t.Context(), obj, elk.Options{Workers: 2, Target: 1e9}))
	if !first.Score.Feasible() || first.Evaluations > 200_000 {
		t.Fatalf("negotiation has %v after %d evaluations", first.Score, first.Evaluations)
	}
	opts.Start = first.Roster
	for name, solve := range map[string]search.Solver{"negotiation": negotiate, "neighbourhoods": parts, "auto": elk.Solve} {
		got := must.Get(solve(t.Context(), obj, opts))
		if got.Score.Penalty > first.Score.Penalty*9/10 || got.LowerBound > got.Score.Penalty {
			t.Errorf("%s: penalty %v and bound %d, from %v", name, got.Score, got.LowerBound, first.Score)
		}
		if again := must.Get(solve(t.Context(), obj, opts)); !again.Roster.Equal(got.Roster) {
			t.Errorf("%s: a second run gave another roster", name)
		}
	}
}

func TestAWalkImprovesOnTheFirstSettling(t *testing.T) {
	if testing.Short() {
		t.Skip("four weeks are not short")
	}
	got := must.Get(only("root", "settling", "walk")(t.Context(), benchmarkObjective(t, "schema3", "Instance8"), elk.Options{Workers: 2, Evaluations: 30_000_000, Target: 1300}))
	if got.Score.Penalty != 1300 || !slices.ContainsFunc(got.Trace, func(p search.Progress) bool { return p.FoundBy == "walk" }) {
		t.Errorf("the trace is %+v", got.Trace)
	}
}

func TestEachPartIsCreditedWithItsRosters(t *testing.T) {
	seeded.SkipLong(t)
	obj, opts := wards.Rotating(10, 6), elk.Options{Workers: 2, Evaluations: 60_000_000}
	first := must.Get(only("negotiation")(t.Context(), obj, elk.Options{Workers: 2, Target: 1e9}))
	if !first.Score.Feasible() || first.Evaluations > 200_000 {
		t.Fatalf("negotiation has %v after %d evaluations", first.Score, first.Evaluations)
	}
	opts.Start, opts.Target = first.Roster, first.Score.Penalty-1
	for _, name := range append(auto.Without{"settling", "tree", "flow", "negotiation", "annealing"}, neighbourhoods...) {
		solve := only(name)
		if name == "settling" || name == "tree" {
			solve = only("root", name)
		}
		got := must.Get(solve(t.Context(), obj, opts))
		if !got.Score.Less(first.Score) || got.FoundBy != name || got.Trace[0].FoundBy != "start" || got.Trace[1].FoundBy != name {
			t.Errorf("%s: from %v, the trace is %+v", name, first.Score, got.Trace)
		}
	}
}
