package elk_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// While a package is initialised, its goroutine is locked to the main thread.
var solvedDuringInit = must.Get(elk.Solve(context.Background(), sampleObjective(), elk.Options{Workers: 4, Evaluations: 300_000}))

func TestSolvingOnALockedThread(t *testing.T) {
	if !solvedDuringInit.Score.Less(solvedDuringInit.Trace[0].Score) {
		t.Errorf("during init the score stayed at %v", solvedDuringInit.Score)
	}
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		if got := must.Get(solve(t.Context(), sampleObjective(), elk.Options{Workers: 2, Evaluations: 100_000})); got.Stop != search.OutOfEvaluations {
			t.Errorf("it stopped as %s", got.Stop)
		}
	})
}

// failingAfter has each kind of user's function call fail from its nth call on. Once would not do: a fault on a
// row that the default solver has made up, to learn the function, ends only that learning.
func failingAfter(n int64, fail func()) map[string]*constraint.Objective {
	objectives := map[string]*constraint.Objective{}
	add := func(kind string, rule func(count func()) constraint.Rule) {
		var calls atomic.Int64
		objectives[kind] = sampleObjective(rule(func() {
			if calls.Add(1) >= n {
				fail()
			}
		}))
		calls.Store(0)
	}
	add("row", func(count func()) constraint.Rule { return constraint.PerRow("mine", func(constraint.Row) { count() }) })
	add("day", func(count func()) constraint.Rule {
		return constraint.PerDay("mine", func(constraint.Column) { count() })
	})
	add("roster", func(count func()) constraint.Rule {
		return constraint.PerRoster("mine", func(constraint.Grid) { count() })
	})
	return objectives
}

func TestAPanicInARuleIsAnErrorWithTheBestRoster(t *testing.T) {
	boom := errors.New("boom")
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		var searching atomic.Bool
		for kind, obj := range failingAfter(500, func() {
			if searching.Load() {
				panic(boom)
			}
		}) {
			searching.Store(true)
			got, err := solve(t.Context(), obj, elk.Options{Workers: 3, Evaluations: 1e8})
			searching.Store(false)
			rule, _ := errors.AsType[*constraint.RuleError](err)
			caught, _ := errors.AsType[*constraint.PanicError](err)
			if rule == nil || rule.Rule != "mine" || !errors.Is(err, boom) || caught == nil || !strings.Contains(caught.Stack, "failingAfter") {
				t.Fatalf("%s: got %v", kind, err)
			}
			if got.Roster == nil || got.Score != must.Get(obj.Score(got.Roster)) {
				t.Errorf("%s: the result has no roster, or does not score %v", kind, got.Score)
			}
		}
	})
}

func TestARuleThatEndsItsGoroutineIsAnError(t *testing.T) {
	got, err := elk.Solve(t.Context(), failingAfter(5000, runtime.Goexit)["row"], elk.Options{Workers: 2, Evaluations: 1e8})
	if err == nil || got.Roster == nil {
		t.Errorf("got %v, want an error with a roster", err)
	}
}

func TestAFaultyChargeEndsTheSearchWithAnError(t *testing.T) {
	obj := sampleObjective(constraint.PerRow("faulty", func(r constraint.Row) {
		if r.Employee == 0 && r.Shifts[0] != roster.Off {
			r.Charge(0, 0, -1)
		}
	}))
	start := must.Get(must.Get(elk.Config{}.Solve(t.Context(), sampleObjective(), elk.Options{Evaluations: -1})).Roster.CopyTo(obj.Period()))
	start.Set(0, 0, roster.Off)
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		got, err := solve(t.Context(), obj, elk.Options{Start: start, Evaluations: 1e6})
		if err == nil || !strings.Contains(err.Error(), `rule "faulty"`) || got.Roster == nil {
			t.Errorf("got %v, want an error about the rule, with a roster", err)
		}
	})
}

// lateTimer is a context whose deadline passes when it is told to, and whose timer never fires.
type lateTimer struct {
	context.Context
	passed atomic.Bool
}

func (c *lateTimer) Deadline() (time.Time, bool) {
	if c.passed.Load() {
		return time.Now().Add(-time.Hour), true
	}
	return time.Now().Add(time.Hour), true
}

func TestFewFunctionsAreCalledAfterTheDeadline(t *testing.T) {
	eachSolver(t, func(t *testing.T, solve search.Solver) {
		for _, deadline := range []int64{100, 3_000, 50_000} {
			ctx := &lateTimer{Context: context.Background()}
			var calls atomic.Int64
			obj := sampleObjective(constraint.PerRow("counted", func(r constraint.Row) {
				if r.Charge(0, 0, int64(r.Shifts[0])); calls.Add(1) == deadline {
					ctx.passed.Store(true)
				}
			}))
			got := must.Get(solve(ctx, obj, elk.Options{Workers: 2}))
			// Each worker may finish setting up a state and a few moves, and the result is scored again.
			if late := calls.Load() - deadline; late > 100 || got.Stop != search.Cancelled {
				t.Errorf("%s, with %d calls after call %d", got.Stop, late, deadline)
			}
		}
	})
}

func TestNoCompilationOutlivesItsSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var calls, stopAt atomic.Int64
	// The weights' common divisor has the solver compile the rules again.
	obj := must.Get(constraint.New(wards.Period(20, 100), constraint.MinCover(30).Weight(10),
		constraint.StateMachine("counted", 0, func(worked int, today constraint.Cell) (int, int64) {
			if calls.Add(1) == stopAt.Load() {
				cancel()
			}
			return (worked + int(today.Shift)) % 50, int64(worked / 49)
		}).Weight(20)))
	stopAt.Store(calls.Load() + 10_000)
	running := runtime.NumGoroutine()
	got := must.Get(elk.Solve(ctx, obj, elk.Options{Workers: 2}))
	// The result is scored again.
	if late := calls.Load() - stopAt.Load(); got.Stop != search.Cancelled || late != 20*100 || runtime.NumGoroutine() > running {
		t.Errorf("%s, with %d calls after that, and %d more goroutines", got.Stop, late, runtime.NumGoroutine()-running)
	}
}

func TestHeavyBuiltInMachinesAreNoFaultyFunctions(t *testing.T) {
	spec := wards.Period(1, 56).Spec()
	spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: "AL", Leave: true})
	p := must.Get(roster.NewPeriod(spec))
	for row, rule := range map[string]constraint.Rule{"D D ": constraint.WeeklyRest(35 * time.Hour).Rolling(7), "D - ": constraint.MinConsecutive(7, "-").Quadratic()} {
		obj, start := must.Get(constraint.New(p, rule.Weight(1e12))), roster.New(p)
		must.Do(start.SetRow(0, strings.Repeat(row, 28)))
		got, err := elk.Solve(t.Context(), obj, elk.Options{Start: start, Evaluations: 500_000})
		if err != nil || got.Trace[0].Score.Penalty <= 1e13 || got.Score.Penalty != 0 {
			t.Errorf("%s: got %v, %v", rule.Name(), got.Score, err)
		}
	}
}

func TestARosterBelowTheBoundIsAnError(t *testing.T) {
	obj := must.Get(constraint.New(wards.Period(1, 1), constraint.MinCover(1).Weight(5), constraint.MaxCover(0).Weight(2)))
	run, r := must.Get(search.Begin(t.Context(), obj, elk.Options{})), roster.New(obj.Period())
	run.Offer(must.Get(obj.NewState(r)))
	run.Prove(3)
	r.Set(0, 0, 1)
	run.Offer(must.Get(obj.NewState(r)))
	if got, err := run.Finish(); err == nil || !strings.Contains(err.Error(), "below the lower bound") || got.Optimal || got.Stop == search.Optimal || !got.Roster.Equal(r) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestManyWorkersUseASmallBudget(t *testing.T) {
	for _, budget := range []int64{1, 1000, 100_000} {
		got := must.Get(elk.Solve(t.Context(), sampleObjective(), elk.Options{Workers: 64, Evaluations: budget}))
		if got.Evaluations != budget || budget == 100_000 && !got.Score.Feasible() {
			t.Errorf("%d evaluations of %d, for a score of %v", got.Evaluations, budget, got.Score)
		}
	}
}
