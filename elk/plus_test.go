package elk_test

import (
	"math/rand/v2"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

func TestPlusReachesOptimaWithLittleWork(t *testing.T) {
	for _, test := range []struct {
		folder, name string
		optimum      int64
	}{{"schema2.4", "SINTEF", 0}, {"schema2.4", "BCV-4.13.1", 10}, {"schema3", "Instance2", 828}, {"schema3", "Instance3", 1001}} {
		opts := elk.Options{Evaluations: 10_000_000, Target: test.optimum}
		if got := must.Get(elk.Plus().Solve(t.Context(), benchmarkObjective(t, test.folder, test.name), opts)); got.Score != (constraint.Score{Penalty: test.optimum}) {
			t.Errorf("%s: %v, want %d", test.name, got.Score, test.optimum)
		}
	}
}

// The search takes the heavy rule for hard, and no roster keeps it.
func TestSoftWeightsGainWhereAHeavyRuleMustBeBroken(t *testing.T) {
	p := wards.Period(3, 7)
	obj := must.Get(constraint.New(p, constraint.MinCover(4, "D").Weight(1000), constraint.MaxShifts(5)))
	config := elk.Config{SoftWeights: true, Changes: true, Population: 5, StallGenerations: 5, FitnessOnly: true}
	if got := must.Get(config.Solve(t.Context(), obj, elk.Options{Start: roster.New(p), Evaluations: 100_000})); got.Score.Penalty != 7*1000+3*2 {
		t.Errorf("%v, want 7006", got.Score)
	}
}

// hire is a user's move, and the only one in the test that changes cover.
type hire struct{ swap.Change }

func TestAUsersOperatorsWorkWithEachImprovement(t *testing.T) {
	p := wards.Period(3, 7)
	obj := must.Get(constraint.New(p, constraint.ExactCover(1, "D").Hard(), constraint.MaxShifts(2).Weight(3)))
	for name, config := range map[string]elk.Config{
		"alone": {}, "soft weights": {SoftWeights: true}, "prices": {Prices: true, Population: 4, StallGenerations: 2}, "plus": elk.Plus(),
	} {
		var draws, mutations, crossings int
		config.Operators = &swap.Operators{
			Draw: func(_ *constraint.State, _ swap.Chain, employee int, rng *rand.Rand) swap.Move {
				draws++
				return hire{swap.Change{Employee: employee, Day: rng.IntN(p.NumDays()), BlockSize: 1, From: roster.Off, To: 1}}
			},
			Mutate: func(_ *constraint.State, parent swap.Chain, _ *rand.Rand) swap.Chain {
				mutations++
				parent[0] = nil
				return parent
			},
			Cross: func(_ *constraint.State, head, _ swap.Chain, _ int, _ *rand.Rand) swap.Chain {
				crossings++
				return head
			},
		}
		got := must.Get(config.Solve(t.Context(), obj, elk.Options{Start: roster.New(p), Evaluations: 60_000}))
		if got.Score != (constraint.Score{Penalty: 3}) || draws*mutations*crossings == 0 {
			t.Errorf("%s: %v after %d draws, %d mutations and %d crossings", name, got.Score, draws, mutations, crossings)
		}
	}
}

type forgetful struct{ swap.DayChoice }

func (forgetful) Learn(swap.Outcome) {}

func TestASearchHasOneLearner(t *testing.T) {
	var learners int
	config := elk.Config{SoftWeights: true, Restarts: true, StallSteps: 1, Population: 4, StallGenerations: 1}
	config.DayChoice = swap.Learning(func(*roster.Period) swap.Learner { learners++; return forgetful{swap.BothBest()} })
	if must.Get(config.Solve(t.Context(), sampleObjective(), elk.Options{Evaluations: 200_000})); learners != 1 {
		t.Errorf("it had %d", learners)
	}
}
