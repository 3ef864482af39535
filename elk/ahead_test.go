package elk_test

import (
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestAGuessShapesTheFirmDaysButCannotBreakThem(t *testing.T) {
	p := wards.Period(2, 2)
	obj := must.Get(constraint.New(p,
		constraint.MinCover(1).OnDates(p.Date(0)).Hard(), constraint.ForbidSequence("L", "D").Hard(), constraint.MaxShifts(0, "D").OnDates(p.Date(0)),
		constraint.MinCover(3, "D").OnDates(p.Date(1)).Hard()))
	got := must.Get(elk.SolveAhead(t.Context(), obj, 1, elk.Options{Workers: 2}))
	// The dearer shift today leaves both free for tomorrow, which is still one short.
	if got.Score != (constraint.Score{Penalty: 1 + 3}) || got.Conflict != nil {
		t.Errorf("got %v with\n%v", got.Score, got.Roster)
	}
	if _, err := elk.SolveAhead(t.Context(), obj, 3, elk.Options{}); err == nil {
		t.Error("more firm days than the period has were taken")
	}
}

func TestAGuessedHandoverIsNotHard(t *testing.T) {
	spec := wards.Period(2, 3).Spec()
	spec.Shifts[0].Start, spec.Shifts[1].Start = 7*time.Hour, 20*time.Hour
	p := must.Get(roster.NewPeriod(spec))
	// Yesterday's L and today's D both serve it, but two employees can be there at most four times.
	handover := constraint.MinCover(5).During(7*time.Hour, 8*time.Hour).Hard()
	got := must.Get(elk.SolveAhead(t.Context(), must.Get(constraint.New(p, handover.OnDates(p.Date(2)))), 2, elk.Options{Workers: 2}))
	if got.Score != (constraint.Score{Penalty: 3}) {
		t.Errorf("on a guessed day: got %v with\n%v", got.Score, got.Roster)
	}
	got = must.Get(elk.SolveAhead(t.Context(), must.Get(constraint.New(p, handover.OnDates(p.Date(1)))), 2, elk.Options{Workers: 2}))
	if got.Conflict == nil {
		t.Errorf("on a firm day: got %v without a conflict", got.Score)
	}
}
