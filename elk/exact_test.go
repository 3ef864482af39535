package elk_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestTheBoundIsTrueAndOptimalIsNeverClaimedWrongly(t *testing.T) {
	var runs, proofs int
	rapid.Check(t, func(t *rapid.T) {
		p := brute.Period(t)
		rules := append(constrainttest.Rules(p).Draw(t, "rules"), constraint.ExactCover(1).Weight(rapid.Int64Range(1, 200).Draw(t, "cover")))
		if rapid.Bool().Draw(t, "custom rule") {
			rules = append(rules, constraint.PerRow("ends alike", func(r constraint.Row) {
				if r.Shifts[0] == r.Shifts[len(r.Shifts)-1] {
					r.Charge(0, 0, 3)
				}
			}))
		}
		obj := must.Get(constraint.New(p, rules...))
		optimum := brute.Optimum(obj)
		// Without annealing the best roster is often not the optimum, so it cannot hide a bound that is too high.
		parts := auto.Parts{NoAnnealing: rapid.Bool().Draw(t, "no annealing"), NoDives: rapid.Bool().Draw(t, "no dives")}
		got := must.Get(parts.Solve(t.Context(), obj, elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2, Evaluations: 400_000}))
		if got.Score.Less(optimum) || optimum.Feasible() && got.LowerBound > optimum.Penalty || got.Optimal && got.Score != optimum {
			t.Fatalf("score %v, bound %d, optimal %v; the optimum is %v", got.Score, got.LowerBound, got.Optimal, optimum)
		}
		if optimum.Feasible() && optimum.Penalty > 0 && parts == (auto.Parts{}) {
			if runs++; got.Optimal {
				proofs++
			}
		}
	})
	if proofs < runs/2 {
		t.Errorf("only %d of %d optima were proven", proofs, runs)
	}
}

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

func longWard() *constraint.Objective {
	spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: 140, Shifts: []roster.ShiftType{{ID: "D", Length: 8 * time.Hour}, {ID: "L", Length: 12 * time.Hour}}}
	for e := range 6 {
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint(e)})
	}
	return must.Get(constraint.New(must.Get(roster.NewPeriod(spec)),
		constraint.MinHours(800).Hard(), constraint.MaxHours(816).Hard(), constraint.MaxWeekends(10).Hard(),
		constraint.MaxConsecutive(5).Hard(), constraint.MinConsecutive(2).Hard(), constraint.MinConsecutive(2, "-").Hard(),
		constraint.MinCover(2, "D").Weight(100), constraint.MinCover(1, "L").Weight(100), constraint.MaxCover(4)))
}

func TestNegotiationAndWindowsEachImproveALongPeriod(t *testing.T) {
	obj, opts := longWard(), elk.Options{Workers: 2, Evaluations: 3_000_000}
	negotiate := auto.Parts{NoAnnealing: true, NoColumns: true, NoWindows: true}.Solve
	windows := auto.Parts{NoAnnealing: true, NoColumns: true, NoNegotiation: true}.Solve
	first := must.Get(negotiate(t.Context(), obj, elk.Options{Workers: 2, Target: 1e9}))
	if !first.Score.Feasible() || first.Evaluations > 200_000 {
		t.Fatalf("negotiation has %v after %d evaluations", first.Score, first.Evaluations)
	}
	opts.Start = first.Roster
	for name, solve := range map[string]search.Solver{"negotiation": negotiate, "windows": windows, "auto": elk.Solve} {
		got := must.Get(solve(t.Context(), obj, opts))
		if got.Score.Penalty > first.Score.Penalty*9/10 || got.LowerBound > got.Score.Penalty {
			t.Errorf("%s: penalty %v and bound %d, from %v", name, got.Score, got.LowerBound, first.Score)
		}
		if again := must.Get(solve(t.Context(), obj, opts)); !again.Roster.Equal(got.Roster) {
			t.Errorf("%s: a second run gave another roster", name)
		}
	}
}
