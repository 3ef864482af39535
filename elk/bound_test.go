package elk_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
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
		obj := wards.Heavy(must.Get(constraint.New(p, rules...))).Draw(t, "weights")
		optimum := brute.Optimum(obj)
		// Without some parts the best roster is often not the optimum, so it cannot hide a bound that is too high.
		heuristics := append(auto.Without{"annealing", "negotiation", "walk"}, neighbourhoods...)
		without := rapid.SampledFrom([]auto.Without{nil, heuristics, append(slices.Clip(heuristics), "settling"), append(slices.Clip(heuristics), "settling", "tree")}).Draw(t, "without")
		got := must.Get(without.Solve(t.Context(), obj, elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2, Evaluations: 400_000}))
		if got.Score.Less(optimum) || optimum.Feasible() && got.LowerBound > optimum.Penalty || got.Optimal && got.Score != optimum {
			t.Fatalf("score %v, bound %d, optimal %v; the optimum is %v", got.Score, got.LowerBound, got.Optimal, optimum)
		}
		if optimum.Feasible() && optimum.Penalty > 0 && without == nil && got.LeftOut == nil {
			if runs++; got.Optimal {
				proofs++
			}
		}
	})
	if proofs < runs*3/4 {
		t.Errorf("only %d of %d optima were proven", proofs, runs)
	}
}

func TestALargeTotalIsNotTakenForImpossible(t *testing.T) {
	const optimum = 80 * 56 * 5_000_000
	obj := must.Get(constraint.New(wards.Period(80, 56),
		constraint.MaxShifts(0).Weight(5_000_000), constraint.MaxShifts(0, "-").Weight(5_000_000),
		constraint.MinCover(20, "D").Weight(7), constraint.MinCover(10, "L").Weight(5), constraint.MaxConsecutive(5).Weight(3),
		constraint.MinConsecutive(2).Weight(2), constraint.CompleteWeekends()))
	for _, without := range []auto.Without{nil, append(auto.Without{"annealing", "negotiation", "settling", "tree"}, neighbourhoods...)} {
		got := must.Get(without.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 10_000_000}))
		if got.LowerBound != optimum || without == nil && !got.Optimal {
			t.Errorf("without %v: penalty %v and bound %d, want %d", without, got.Score, got.LowerBound, optimum)
		}
	}
}

func TestTheHeaviestWeightsHaveATrueBound(t *testing.T) {
	for _, other := range []int64{6e14, 6e14 + 1, 1} {
		obj := must.Get(constraint.New(wards.Period(1, 2), constraint.MinShifts(1).Weight(6e14), constraint.MaxConsecutive(3).Weight(other)))
		if got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Workers: 2})); got.Score.Penalty != 0 || got.LowerBound != 0 {
			t.Errorf("beside %d: penalty %v and bound %d, want 0", other, got.Score, got.LowerBound)
		}
	}
}

// requireScaleFree holds a search with soft and hard weights times two factors to the same search without them.
func requireScaleFree(t rapid.TB, solve func(*constraint.Objective) (elk.Result, error), obj *constraint.Objective, factor constraint.Score) elk.Result {
	t.Helper()
	want := must.Get(solve(obj))
	got := must.Get(solve(must.Get(wards.Reweighed(obj, func(c constraint.Cost) int64 {
		return c.Of(1).Hard*factor.Hard + c.Of(1).Penalty*factor.Penalty
	}))))
	scale := func(p *search.Progress) {
		p.Score, p.LowerBound = constraint.Score{Hard: p.Score.Hard * factor.Hard, Penalty: p.Score.Penalty * factor.Penalty}, p.LowerBound*factor.Penalty
	}
	scale(&want.Progress)
	for i := range want.Trace {
		scale(&want.Trace[i])
	}
	if diff := cmp.Diff(want, got, ignoreClock, cmp.Comparer((*roster.Roster).Equal)); diff != "" {
		t.Fatalf("times %+v (-want +got):\n%s", factor, diff)
	}
	return got
}

func TestScalingAllWeightsChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj := constrainttest.Objective(rostertest.Period(rostertest.Shape{}).Draw(t, "period")).Draw(t, "objective")
		factors := rapid.Int64Range(1, 1e6)
		opts := elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2, Evaluations: 200_000}
		requireScaleFree(t, func(obj *constraint.Objective) (elk.Result, error) { return elk.Solve(t.Context(), obj, opts) },
			obj, constraint.Score{Hard: factors.Draw(t, "hard"), Penalty: factors.Draw(t, "soft")})
	})
}

func TestInstance2IsProvenAtAMillionTimesItsWeights(t *testing.T) {
	got := requireScaleFree(t, func(obj *constraint.Objective) (elk.Result, error) {
		return elk.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 5_000_000})
	}, benchmarkObjective(t, "schema3", "Instance2"), constraint.Score{Hard: 1e6, Penalty: 1e6})
	if !got.Optimal || got.LowerBound != 828e6 {
		t.Errorf("penalty %v and bound %d", got.Score, got.LowerBound)
	}
}

func TestInstance20HasABoundOnEverySeed(t *testing.T) {
	seeded.SkipLong(t)
	obj := benchmarkObjective(t, "schema3", "Instance20")
	for seed := range uint64(2) {
		if got := must.Get(elk.Solve(t.Context(), obj, elk.Options{Seed: seed, Workers: 2, Evaluations: 40_000_000})); got.LowerBound < 4500 || got.LowerBound > 4769 {
			t.Errorf("seed %d: the bound is %d, and the best known penalty 4769", seed, got.LowerBound)
		}
	}
}
