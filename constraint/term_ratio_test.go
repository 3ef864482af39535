package constraint_test

import (
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestARatioIsAPercentageOfTheWorkingDaysRoundedDown(t *testing.T) {
	p := wards.Period(1, 4)
	obj := must.Get(constraint.New(p, constraint.FromTerms("ratio", constraint.Ratio{
		Shifts: roster.SetOf(roster.Off, 1),
		Limits: []constraint.Limit{constraint.AtLeast(40, constraint.Cost{Weight: 1}), constraint.AtMost(60, constraint.Cost{Weight: 10})},
	})))
	for row, want := range map[[4]roster.Shift]int64{{}: 40, {1, 2}: 0, {1, 2, 2}: 7, {1, 1, 2}: 60, {1}: 400, {1, 1, 1, 1}: 400} {
		r := roster.New(p)
		copy(r.Row(0), row[:])
		if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain.Penalty != want || compiled != plain {
			t.Errorf("%v scores %v, and %v when compiled; want %d", row, plain, compiled, want)
		}
	}
	if left := obj.LeftOut(); len(left) > 0 {
		t.Errorf("the bound leaves out %q", left)
	}
}

func TestLeaveIsNoWorkingDayOfARatio(t *testing.T) {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 2, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "AL", Leave: true}}, Employees: []roster.Employee{{ID: "A"}},
	}))
	ratio := constraint.Ratio{Shifts: roster.SetOf(1), Limits: []constraint.Limit{constraint.AtMost(60, constraint.Cost{Weight: 1})}}
	obj, r := must.Get(constraint.New(p, constraint.FromTerms("ratio", ratio))), roster.New(p)
	copy(r.Row(0), []roster.Shift{1, 2})
	if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain.Penalty != 40 || compiled != plain {
		t.Errorf("it scores %v, and %v when compiled", plain, compiled)
	}
}

func TestTheBoundSaysThatItLeavesOutALongRatio(t *testing.T) {
	ratio := constraint.Ratio{Shifts: roster.SetOf(1), Limits: []constraint.Limit{constraint.AtMost(60, constraint.Cost{Weight: 1})}}
	for days, want := range map[int]int{255: 0, 256: 1} {
		if left := must.Get(constraint.New(wards.Period(1, days), constraint.FromTerms("ratio", ratio))).LeftOut(); len(left) != want {
			t.Errorf("in %d days it leaves out %q", days, left)
		}
	}
}
