package negotiate

import (
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func negotiated(obj *constraint.Objective, evaluations int64) constraint.Score {
	return alone.Run(obj, roster.New(obj.Period()), evaluations, func(w *team.Worker) []team.Subsolver { return []team.Subsolver{New(w)} }).Score
}

func TestAYearIsFeasibleAtOnceAndLongerRunsEndLower(t *testing.T) {
	obj := wards.Rotating(10, 52)
	if early, late := negotiated(obj, 200_000), negotiated(obj, 3_000_000); !early.Feasible() || !late.Less(early) {
		t.Errorf("first %v, then %v", early, late)
	}
}

func TestHardCoverAndFunctionsAreMet(t *testing.T) {
	obj := must.Get(constraint.New(wards.Period(6, 28),
		constraint.ExactCover(2, "D").Hard(), constraint.ExactCover(1, "L").Hard(), constraint.MaxShifts(15).Hard(), constraint.MaxConsecutive(4).Weight(3),
		constraint.PerRow("starts off", func(r constraint.Row) { r.Charge(0, 0, int64(r.Shifts[0])) }).For("0").Hard()))
	if got := negotiated(obj, 1_000_000); got != (constraint.Score{}) {
		t.Errorf("got %v", got)
	}
}
