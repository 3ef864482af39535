package colgen

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// The cutoff lies at or a little above the optimum, where a bound that is rounded too far would show.
func TestARoundedBoundKeepsTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj := must.Get(wards.Reweighed(wards.Tiny(t), func(constraint.Cost) int64 {
			return rapid.SampledFrom([]int64{5, 5, 5, 10, 15, 7}).Draw(t, "weight")
		}))
		above := rapid.Int64Range(0, 6).Draw(t, "above")
		var optimum constraint.Score
		var proven int64
		alone.Once(obj, roster.New(obj.Period()), 2_000_000, func(w *team.Worker) {
			s := NewSolver(w)
			optimum = brute.Optimum(w.Objective)
			n := s.PoseRoot(link.Whole(obj.Period()), Unlimited)
			if n == nil || !optimum.Feasible() {
				return
			}
			n.Cutoff = min(n.Cutoff, optimum.Penalty+above)
			s.Relax(n, n.Steady(20))
			for try := 0; try < 2 && !n.Fathomed(); try++ {
				s.PriceAll(n, true)
			}
			proven = n.Proven()
		})
		if optimum.Feasible() && proven > optimum.Penalty {
			t.Fatalf("it proves %d, and the optimum is %v", proven, optimum)
		}
	})
}

func TestABoundIsRoundedUpToTheWeightsThatAreLeft(t *testing.T) {
	// A row has two days or none, so a mix covers all three with a row and a half. The hours, which alone have a weight
	// of 7, cost too much to be missed.
	obj := must.Get(constraint.New(wards.Period(3, 3), constraint.MaxShifts(0, "L").Hard(), constraint.MinCover(1, "D").Hard(),
		constraint.MinHours(8).For("0").Weight(7), constraint.MaxShifts(0).Weight(10),
		constraint.PerWindow("pairs", 3, func(w constraint.Window) int64 { return int64(w.At(0)+w.At(1)+w.At(2)) % 2 }).Hard()))
	var plain, proven int64
	alone.Once(obj, roster.New(obj.Period()), 5_000_000, func(w *team.Worker) {
		s := NewSolver(w)
		n := s.PoseRoot(link.Whole(obj.Period()), Unlimited)
		n.Cutoff = 39
		s.Relax(n, Tolerance{Turns: 2, IsProving: true, Rounds: 2})
		n.Bound = n.Scale.Price(31) // as if a branch had raised it from 30
		plain = n.Proven()
		s.Relax(n, Tolerance{Turns: 2, IsProving: true, Rounds: 50})
		s.PriceAll(n, true)
		proven = n.Proven()
	})
	if plain != 31 || proven != 40 {
		t.Errorf("the bound goes from %d to %d", plain, proven)
	}
}
