package auto

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/flow"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func TestAPhaseFollowsFromTheRootAndTheClock(t *testing.T) {
	obj := wards.Rotating(6, 2)
	var got []phase
	alone.Once(obj, roster.New(obj.Period()), 10*feasibleWait, func(w *team.Worker) {
		c := &crew{w, tree.New(w, new(tree.Shared)), flow.New(w), anneal.New(w)}
		got = append(got, c.phase())
		w.Spend(feasibleWait)
		got = append(got, c.phase())
		for !c.tree.HasRoot() && w.Spend(0) {
			tree.Bounder{Tree: c.tree}.Step()
		}
		got = append(got, c.phase())
	})
	if diff := cmp.Diff([]phase{starting, stranded, mending}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAClaimIsThePhasesShareUnlessItIsUrgent(t *testing.T) {
	isUrgent := false
	p := part{shares: shares{improving: some}, urgents: []urgent{{all, func() bool { return isUrgent }}}}
	got := []team.Claim{p.claim(improving)}
	isUrgent = true
	got = append(got, p.claim(improving), p.claim(starting))
	if diff := cmp.Diff([]team.Claim{{Share: some}, {Share: all, IsAwaited: true}, {}}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNamesAreThoseOfThePortfolio(t *testing.T) {
	obj := wards.Rotating(6, 2)
	var got []string
	alone.Once(obj, roster.New(obj.Period()), 1000, func(w *team.Worker) {
		for w.Number = range 2 {
			for _, slot := range Without(nil).portfolio(obj, 0, nil)(w) {
				got = append(got, slot.Name)
			}
		}
	})
	slices.Sort(got)
	if diff := cmp.Diff(slices.Sorted(slices.Values(Names)), slices.Compact(got)); diff != "" {
		t.Errorf("(-names +portfolio):\n%s", diff)
	}
}

func TestAPartThatIsLeftOutDoesNoWork(t *testing.T) {
	obj := must.Get(constraint.New(wards.Period(6, 14), constraint.MinCover(4, "D").Weight(9), constraint.MaxShifts(7).Weight(2)))
	for _, without := range []Without{nil, {"annealing"}} {
		var ran []string
		for _, p := range must.Get(without.Solve(t.Context(), obj, search.Options{Workers: 2, Evaluations: 1_000_000})).Stats.Parts {
			ran = append(ran, p.Name)
		}
		if slices.Contains(ran, "annealing") != (without == nil) {
			t.Errorf("without %q, these ran: %q", without, ran)
		}
	}
}
