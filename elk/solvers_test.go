package elk_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

// eachSolver runs a test that every solver must pass.
func eachSolver(t *testing.T, test func(t *testing.T, solve search.Solver)) {
	t.Helper()
	for name, solve := range map[string]search.Solver{
		"auto":             elk.Solve,
		"random":           search.Random,
		"hill":             search.HillClimb,
		"tabu":             search.Tabu,
		"vds":              search.VariableDepth,
		"anneal":           search.Anneal,
		"scatter":          search.Scatter,
		"elk-plus":         elk.Plus().Solve,
		"elk soft weights": elk.Config{CoverStart: true, Changes: true, SoftWeights: true, Restarts: true, Population: 4, StallGenerations: 2, FitnessOnly: true}.Solve,
		"elk":              elk.Config{}.Solve,
		"elk steady state": elk.Config{Evolution: evolve.SteadyState, Crossover: elk.BestPoint, DayChoice: swap.EitherBest()}.Solve,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, solve)
		})
	}
}

func sampleObjective(more ...constraint.Rule) *constraint.Objective {
	p, rules, err := sample.Ward()
	must.Do(err)
	return must.Get(constraint.New(p, append(rules, more...)...))
}

var ignoreClock = cmpopts.IgnoreFields(search.Progress{}, "Elapsed")

func TestResultsAreSoundAndRepeatable(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		rapid.Check(t, func(t *rapid.T) {
			p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
			obj := constrainttest.Objective(p).Draw(t, "objective")
			opts := elk.Options{
				Seed: rapid.Uint64().Draw(t, "seed"), Workers: rapid.IntRange(1, 3).Draw(t, "workers"),
				Evaluations: rapid.SampledFrom([]int64{1, 3000, 30_000}).Draw(t, "evaluations"),
			}
			start := roster.New(p)
			if rapid.Bool().Draw(t, "has start") {
				start = rostertest.Roster(p).Draw(t, "start")
				opts.Start = start.Clone()
			}
			got := must.Get(solve(t.Context(), obj, opts))
			if diff := cmp.Diff(got, must.Get(solve(t.Context(), obj, opts)), ignoreClock); diff != "" {
				t.Fatalf("a second run differs:\n%s", diff)
			}
			if got.Score != must.Get(obj.Score(got.Roster)) || got.Score != got.Trace[len(got.Trace)-1].Score || got.Evaluations > opts.Evaluations {
				t.Fatalf("a wrong score or an overspent budget: %+v", got)
			}
			if opts.Start != nil && (!opts.Start.Equal(start) || must.Get(obj.Score(start)).Less(got.Score)) {
				t.Fatalf("the start was changed, or is better than the result, %v", got.Score)
			}
			checkFixedCells(t, start, got.Roster)
		})
	})
}

func checkFixedCells(t *rapid.T, start, end *roster.Roster) {
	p := start.Period()
	for e := range p.NumEmployees() {
		for day, is := range end.Row(e) {
			if was, open := start.At(e, day), p.Movable(e, day); is != was && (!open.Has(is) || !open.Has(was)) {
				t.Fatalf("employee %d, day %d went from %d to %d", e, day, was, is)
			}
		}
	}
}

// None of these has a budget, so a solver that does not see the end hangs the test.
func TestDegenerateWardsEndAtOnce(t *testing.T) {
	ward := func(employees, days int, pinned bool, rules ...constraint.Rule) *constraint.Objective {
		spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: days, Shifts: []roster.ShiftType{{ID: "D"}}}
		for e := range employees {
			spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint(e)})
			for day := 0; pinned && day < days; day++ {
				spec.Pins = append(spec.Pins, roster.Pin{Employee: fmt.Sprint(e), Date: spec.Start.AddDate(0, 0, day), Shift: []string{"", "D"}[e%2]})
			}
		}
		return must.Get(constraint.New(must.Get(roster.NewPeriod(spec)), rules...))
	}
	conflict := []constraint.Rule{constraint.MinCover(1).Weight(5), constraint.MaxShifts(0)}
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		for name, test := range map[string]struct {
			obj  *constraint.Objective
			want int64
		}{
			"one employee": {ward(1, 7, false, conflict...), 7},
			"one day":      {ward(3, 1, false, conflict...), 1},
			"one cell":     {ward(1, 1, false, conflict...), 1},
			"all pinned":   {ward(100, 300, true, conflict...), 50 * 300},
			"no rules":     {ward(100, 300, false), 0},
		} {
			got := must.Get(solve(t.Context(), test.obj, elk.Options{}))
			if got.Score.Penalty != test.want || got.Evaluations > 2_000_000 {
				t.Errorf("%s: penalty %v after %d evaluations, want %d", name, got.Score, got.Evaluations, test.want)
			}
		}
	})
}

func TestEachBetterRosterIsHandedOver(t *testing.T) {
	obj := sampleObjective()
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		var rosters []*roster.Roster
		var scores []constraint.Score
		got := must.Get(solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 200_000, Improved: func(r *roster.Roster, p search.Progress) {
			rosters, scores = append(rosters, r.Clone()), append(scores, p.Score)
			clear(r.Row(0)) // it is the caller's own
		}}))
		if len(rosters) < 2 || !rosters[len(rosters)-1].Equal(got.Roster) {
			t.Fatalf("the last of %d rosters is not the result", len(rosters))
		}
		for i, r := range rosters {
			if must.Get(obj.Score(r)) != scores[i] || i > 0 && !scores[i].Less(scores[i-1]) {
				t.Fatalf("roster %d scores %v, and they were said to score %v", i, must.Get(obj.Score(r)), scores)
			}
		}
	})
}

func TestStopReasons(t *testing.T) {
	obj := sampleObjective()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		for _, test := range []struct {
			ctx  context.Context
			opts elk.Options
			want search.Stop
		}{
			{cancelled, elk.Options{}, search.Cancelled},
			{t.Context(), elk.Options{TimeLimit: -time.Second}, search.OutOfTime},
			{t.Context(), elk.Options{Evaluations: -1}, search.OutOfEvaluations},
		} {
			if got := must.Get(solve(test.ctx, obj, test.opts)); got.Stop != test.want || got.Evaluations != 0 || got.Roster == nil {
				t.Errorf("%s after %d evaluations, want %s at once, with a roster", got.Stop, got.Evaluations, test.want)
			}
		}
		if strings.HasSuffix(t.Name(), "/random") {
			return // it finds no feasible roster of this ward
		}
		if got := must.Get(solve(t.Context(), obj, elk.Options{Target: 2000})); got.Stop != search.TargetReached || !got.Score.Feasible() {
			t.Errorf("%s at %v, want the target", got.Stop, got.Score)
		}
	})
}

func TestCancellingKeepsTheBestRoster(t *testing.T) {
	obj := sampleObjective()
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var seen []constraint.Score
		got := must.Get(solve(ctx, obj, elk.Options{Progress: func(p search.Progress) {
			if seen = append(seen, p.Score); p.Score.Less(seen[0]) {
				cancel()
			}
		}}))
		if got.Stop != search.Cancelled || got.Score != seen[len(seen)-1] || !got.Score.Less(seen[0]) {
			t.Errorf("%s at %v after %v", got.Stop, got.Score, seen)
		}
	})
}

type outOfRange struct{}

func (outOfRange) Choose(_ *constraint.State, candidates []swap.Swap, _ *rand.Rand) int {
	return len(candidates)
}

func TestFaultyConfigurations(t *testing.T) {
	for want, c := range map[string]elk.Config{
		"population":        {Population: 1},
		"crossover rate":    {CrossoverRate: 1.5},
		"no crossover 7":    {Crossover: 7},
		"chains of -1":      {ChainLength: -1},
		"day choice picked": {DayChoice: outOfRange{}},
	} {
		if _, err := c.Solve(t.Context(), sampleObjective(), elk.Options{}); err == nil || !strings.Contains(err.Error(), want) ||
			errors.Is(err, search.ErrInvalid) != (c.DayChoice == nil) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
