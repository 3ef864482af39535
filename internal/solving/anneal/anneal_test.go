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
