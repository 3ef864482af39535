package constraint_test

import (
	"fmt"
	"reflect"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestAlikeAutomataAreCompiledOnce(t *testing.T) {
	callsFor := func(employees int) (calls int) {
		a := constraint.Automaton{Cost: constraint.Cost{Weight: 1}, Step: func(_, state int, s roster.Shift) (int, int64) {
			calls++
			return int(s), int64(state)
		}}
		var terms []constraint.Term
		for a.Employee = range employees {
			terms = append(terms, a)
		}
		must.Get(constraint.New(wards.Period(employees, 7), constraint.FromTerms("alike", terms...)))
		return calls
	}
	if one, many := callsFor(1), callsFor(30); one != many {
		t.Errorf("%d calls for one employee, and %d for 30", one, many)
	}
}

func TestThoseWhoBeginAlikeShareTheirWeeklyRest(t *testing.T) {
	obj := must.Get(constraint.New(wards.Period(9, 14), constraint.WeeklyRest(35*time.Hour),
		constraint.PreviousDays("0", "L"), constraint.PreviousDays("1", "L"), constraint.PreviousDays("2", "D")))
	steps := map[reflect.Value]bool{}
	for _, term := range obj.Terms() {
		if a, ok := term.(constraint.Automaton); ok {
			steps[reflect.ValueOf(a.Step)] = true
		}
	}
	// No rest before the first Monday counts, so it only matters whether that day before is known.
	if len(steps) != 2 {
		t.Errorf("%d step functions, want 2", len(steps))
	}
}

// BenchmarkWeeklyRest compiles a year of it for one employee and for 150.
func BenchmarkWeeklyRest(b *testing.B) {
	for name, employees := range map[string]int{"one": 1, "many": 150} {
		p := wards.Period(employees, 364)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must.Get(constraint.New(p, constraint.WeeklyRest(35*time.Hour).Hard()))
			}
		})
	}
}

func TestWeeklyRestIsCompiledWithAHundredShiftTypes(t *testing.T) {
	spec := wards.Period(1, 28).Spec()
	spec.Shifts = nil
	for i := range 100 {
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: fmt.Sprint("S", i), Start: time.Duration(i) * 14 * time.Minute, Length: time.Duration(360+i*37%360) * time.Minute})
	}
	obj := must.Get(constraint.New(must.Get(roster.NewPeriod(spec)), constraint.WeeklyRest(35*time.Hour).Hard()))
	if got := obj.LeftOut(); len(got) > 0 {
		t.Errorf("%q is not compiled", got)
	}
}
