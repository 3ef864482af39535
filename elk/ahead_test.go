package elk_test

import (
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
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
