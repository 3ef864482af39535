package guide_test

import (
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/guide"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// onTheRoot has only parts that cannot see a function.
func onTheRoot() func(*team.Worker) []team.Slot {
	shared := new(tree.Shared)
	return func(w *team.Worker) []team.Slot {
		own := tree.New(w, shared)
		return []team.Slot{{Subsolver: tree.Bounder{Tree: own}}, {Subsolver: &primal.Settler{Tree: own}}}
	}
}

func guided(rule constraint.Rule) search.Result {
	obj := must.Get(constraint.New(wards.Period(4, 14), constraint.MinCover(3, "D").Weight(9), rule))
	return alone.Run(obj, roster.New(obj.Period()), 5_000_000, func(w *team.Worker) []team.Subsolver {
		return []team.Subsolver{guide.New(w, new(guide.Shared), onTheRoot)}
	})
}

func TestAFunctionIsSearchedAsItsTermsAreButProvesNothing(t *testing.T) {
	got := guided(constraint.PerRow("at most 9 shifts", func(r constraint.Row) {
		var worked int64
		for _, value := range r.Shifts {
			worked += int64(min(value, 1))
		}
		if worked > 9 {
			r.Charge(0, 0, 2*(worked-9))
		}
	}))
	if want := (constraint.Score{Penalty: 2 * (3*14 - 4*9)}); got.Score != want || got.LowerBound != 0 {
		t.Errorf("score %v and bound %d, want %v and 0", got.Score, got.LowerBound, want)
	}
}

func TestThereIsNoGuideWithoutAFunction(t *testing.T) {
	if got := guided(constraint.MaxShifts(9).Weight(2)); got.Score.Penalty != 9*3*14 {
		t.Errorf("something has searched, to %v", got.Score)
	}
}
