package anneal_test

import (
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func ward() *constraint.Objective {
	return must.Get(constraint.New(wards.Period(2, 5),
		constraint.ExactCover(1, "L").Weight(1000), constraint.MaxConsecutive(2).Hard(), constraint.MinConsecutive(2).Weight(7), constraint.FairShares(0)))
}

func TestAnnealingReachesTheOptimumOfATinyWard(t *testing.T) {
	obj := ward()
	got := alone.Run(obj, roster.New(obj.Period()), 200_000, func(w *team.Worker) []team.Subsolver { return []team.Subsolver{anneal.New(w)} })
	if want := brute.Optimum(obj); got.Score != want {
		t.Errorf("got %v, want %v", got.Score, want)
	}
}

func TestPolishingUsesUpADraft(t *testing.T) {
	obj := ward()
	for _, hasDraft := range []bool{false, true} {
		var worker *team.Worker
		got := alone.Run(obj, roster.New(obj.Period()), 20_000, func(w *team.Worker) []team.Subsolver {
			if worker = w; hasDraft {
				w.OfferDraft(team.Draft{Found: w.Best()})
			}
			return []team.Subsolver{anneal.Polisher{Annealer: anneal.New(w)}}
		})
		if got.Score.Less(got.Trace[0].Score) != hasDraft || worker.HasDraft(false) {
			t.Errorf("with a draft: %v; from %v to %v", hasDraft, got.Trace[0].Score, got.Score)
		}
	}
}
