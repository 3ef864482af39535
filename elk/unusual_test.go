package elk_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestNoBoundOrRefutationOfAnUnusualWardIsFalse(t *testing.T) {
	var runs, proofs int
	rapid.Check(t, func(t *rapid.T) {
		p, rules := wards.Unusual(t)
		obj := must.Get(c.New(p, rules...))
		optimum := brute.Optimum(obj)
		// Without the heuristics the best roster is often not the optimum, so it cannot hide a bound that is too high.
		without := rapid.SampledFrom([]auto.Without{nil, append(auto.Without{"annealing", "negotiation", "walk", "settling"}, neighbourhoods...)}).Draw(t, "without")
		got := must.Get(without.Solve(t.Context(), obj, elk.Options{Seed: rapid.Uint64().Draw(t, "seed"), Workers: 2, Evaluations: 300_000}))
		if got.Score.Less(optimum) || optimum.Feasible() && (got.LowerBound > optimum.Penalty || got.Conflict != nil) || got.Optimal && got.Score != optimum {
			t.Fatalf("score %v, bound %d, stop %v; the optimum is %v", got.Score, got.LowerBound, got.Stop, optimum)
		}
		if runs++; got.Optimal || got.Conflict != nil {
			proofs++
		}
	})
	if proofs < runs*3/4 {
		t.Errorf("only %d of %d were proven", proofs, runs)
	}
}

func TestPrioritiesAreSolvedInOrder(t *testing.T) {
	var runs, proofs int
	rapid.Check(t, func(t *rapid.T) {
		p := wards.Period(2, 3)
		rules := []c.Rule{c.MinCover(2).Priority(1), c.MaxShifts(1).Priority(2), c.MinHours(30)}
		for range 2 {
			rule := rapid.SampledFrom([]c.Rule{c.MaxCover(1), c.MaxShifts(0, "L"), c.MaxConsecutive(1), c.MinCover(3, "D")}).Draw(t, "rule")
			rules = append(rules, rule.Weight(rapid.SampledFrom([]int64{1, 6, 1e9}).Draw(t, "weight")).Priority(rapid.IntRange(0, 2).Draw(t, "priority")))
		}
		obj := must.Get(c.New(p, rules...))
		var best []int64
		for cells := range 729 {
			r := roster.New(p)
			for cell := range 6 {
				r.Set(cell/3, cell%3, roster.Shift(cells%3))
				cells /= 3
			}
			if own := must.Get(obj.Penalties(r)); best == nil || slices.Compare(own, best) < 0 {
				best = own
			}
		}
		solve := rapid.SampledFrom([]search.Solver{elk.Solve, elk.Plus().Solve, search.Anneal}).Draw(t, "solver")
		got := must.Get(solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 150_000}))
		isTied := true
		for i, level := range got.Levels {
			if isTied && level.LowerBound > best[i] || got.Optimal && level.Penalty != best[i] || got.Score != must.Get(obj.Score(got.Roster)) {
				t.Fatalf("levels %v and score %v, want %v", got.Levels, got.Score, best)
			}
			isTied = isTied && level.Penalty == best[i]
		}
		if runs++; isTied && len(got.Levels) == 3 {
			proofs++
		}
	})
	if proofs < runs*3/4 {
		t.Errorf("only %d of %d reached the best", proofs, runs)
	}
}

func TestARowThatATotalTakesPastTheCutoffRaisesNoBound(t *testing.T) {
	spec := wards.Period(2, 7).Spec()
	spec.Cycle, spec.Shifts = roster.Rotating, spec.Shifts[:1]
	obj := must.Get(c.New(must.Get(roster.NewPeriod(spec)), c.ExactCover(1).Weight(4), c.MinCover(1).Weight(2), c.RunLengths("D", 1).Weight(2),
		c.DaysOffAfter(2, "D"), c.MinConsecutive(3).Weight(6).Constant(), c.MaxShifts(2).Weight(2), c.MaxPenalty(0).Weight(5).Constant()))
	without := append(auto.Without{"annealing", "negotiation", "walk", "settling"}, neighbourhoods...)
	for seed := range uint64(5) {
		if got := must.Get(without.Solve(t.Context(), obj, elk.Options{Seed: seed, Workers: 2, Evaluations: 300_000})); got.LowerBound > 13 {
			t.Errorf("seed %d: the bound is %d, and the optimum 13", seed, got.LowerBound)
		}
	}
}
