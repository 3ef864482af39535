package team_test

import (
	"errors"
	"math"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// run starts with nobody at work, which costs 7 for each of 4 × 10 cells.
func run(t *testing.T, workers int, evaluations int64, portfolio func(*team.Worker) []team.Slot) (search.Result, error) {
	t.Helper()
	obj := must.Get(constraint.New(wards.Period(4, 10), constraint.MinCover(4).Weight(7)))
	ledger, state := must.Get(search.Begin(t.Context(), obj, search.Options{Evaluations: evaluations})), must.Get(obj.NewState(roster.New(obj.Period())))
	ledger.Offer(state)
	team.Plan{
		Objective: obj, Start: team.Found{Roster: state.Roster(), Score: state.Score()}, Portfolio: portfolio,
		Workers: workers, Cores: 2, Evaluations: evaluations, Patience: evaluations,
	}.Run(t.Context(), ledger)
	return ledger.Finish()
}

func TestWorkFollowsTheSharesWhateverTheSteps(t *testing.T) {
	const budget = 50_000_000
	var spent [3]float64
	got := must.Get(run(t, 1, budget, func(w *team.Worker) []team.Slot {
		step := func(i int, evaluations int64) alone.Step {
			return func() { w.Spend(evaluations); spent[i] += float64(evaluations) / budget }
		}
		late := func() team.Claim { return team.Claim{Share: 4 * float64(min(2*w.Spent/budget, 1))} }
		return []team.Slot{
			{Subsolver: step(0, 300_000)},
			{Subsolver: step(1, 1000), Claim: func() team.Claim { return team.Claim{Share: 3} }},
			{Subsolver: step(2, 20_000), Claim: late},
		}
	}))
	// The last saves nothing up while it is closed.
	for i, want := range []float64{3.0 / 16, 9.0 / 16, 4.0 / 16} {
		if math.Abs(spent[i]-want) > 0.02 || got.Evaluations != budget {
			t.Errorf("slot %d had %.3f of %d evaluations, want %.3f", i, spent[i], got.Evaluations, want)
		}
	}
}

func TestGainsInTheBoundEarnAShare(t *testing.T) {
	var steps [2]int64
	must.Get(run(t, 1, 2_000_000, func(w *team.Worker) []team.Slot {
		idle := func() { steps[0]++; w.Spend(100_000) }
		proving := func() { steps[1]++; w.Spend(100_000); w.Prove(team.Proof{Bound: 2 * steps[1]}) }
		return []team.Slot{{Subsolver: alone.Step(idle)}, {Subsolver: alone.Step(proving)}}
	}))
	if steps[1] < 2*steps[0] {
		t.Errorf("an idle part and one that raises the bound had %v steps", steps)
	}
}

func TestWorkersEditsAddUpAndAreScaledBack(t *testing.T) {
	got := must.Get(run(t, 3, 6000, func(w *team.Worker) []team.Slot {
		return []team.Slot{{Name: "edit", Subsolver: alone.Step(func() {
			w.OfferEdit(func(r *roster.Roster) { r.Set(w.Number, 0, 1) })
			w.Prove(team.Proof{Bound: 5, By: "edit"})
			w.Spend(6000)
		})}}
	}))
	if got.Score.Penalty != 7*37 || got.LowerBound != 7*5 || got.FoundBy != "edit" {
		t.Errorf("got %+v", got.Progress)
	}
}

func TestAPanicStopsAllWorkersAndKeepsTheirRosters(t *testing.T) {
	got, err := run(t, 3, math.MaxInt64, func(w *team.Worker) []team.Slot {
		return []team.Slot{{Subsolver: alone.Step(func() {
			if w.Number == 1 {
				w.OfferEdit(func(r *roster.Roster) { r.Set(0, 0, 1) })
				panic("boom")
			}
		})}}
	})
	if caught, ok := errors.AsType[*constraint.PanicError](err); !ok || caught.Value != "boom" || got.Score.Penalty != 7*39 {
		t.Errorf("got %v at %v", err, got.Score)
	}
}

func TestWorkersBeyondTheCoreRestWhileASlotIsAwaited(t *testing.T) {
	const budget, awaited = 12_000_000, 3_000_000
	var spent [4]int64
	must.Get(run(t, len(spent), budget, func(w *team.Worker) []team.Slot {
		step := alone.Step(func() { w.Spend(1000); spent[w.Number] = w.Spent })
		claim := func() team.Claim { return team.Claim{Share: 1, IsAwaited: w.IsFirst() && w.Spent < awaited} }
		return []team.Slot{{Subsolver: step, Claim: claim}}
	}))
	for i, want := range []int64{4_500_000, 4_500_000, 1_500_000, 1_500_000} {
		if math.Abs(float64(spent[i]-want)) > 100_000 {
			t.Errorf("worker %d made %d evaluations, want about %d", i, spent[i], want)
		}
	}
}
