package rowgraph

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func wholeRow(s *Solver, state *engine.State, employee int) (*Graph, []int64) {
	r := state.Roster()
	window := Window{Row: r.Row(employee), Domains: engine.Domains(r, employee, r.Period().Span()), Periodic: true}
	return s.New(state.Row(employee), r.Period().NumShiftTypes()+1, window)
}

// improve returns the first employee's row after one search, unless it has no graph.
func improve(state *engine.State, req Request) (shifts []roster.Shift, sound, hasGraph bool) {
	s := newSolver()
	g, cells := wholeRow(s, state, 0)
	if g == nil {
		return nil, false, false
	}
	for cell, price := range req.Prices {
		cells[cell] += price
	}
	row := NewRow(g)
	req.Shifts, req.Prices = slices.Clone(state.Roster().Row(0)), cells
	return req.Shifts, s.Improve(&row, req), true
}

func TestARowNeverGetsDearerAndItsOutcomeIsTrue(t *testing.T) {
	var cheaper int
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MaxEmployees: 1}).Draw(t, "period")
		state := engine.Of(must.Get(constrainttest.Objective(p).Draw(t, "objective").NewState(rostertest.Roster(p).Draw(t, "roster"))))
		width, old := p.NumShiftTypes()+1, state.Roster().Row(0)
		prices := rapid.SliceOfN(rapid.Int64Range(-50*unit, 50*unit), width*p.NumDays(), width*p.NumDays()).Draw(t, "prices")
		row, sound, ok := improve(state, Request{
			Prices: prices, Width: rapid.IntRange(1, 12).Draw(t, "width"), Steps: rapid.IntRange(1, 5).Draw(t, "steps"), Mending: unit,
		})
		if !ok || state.HasChecks(0) {
			return
		}
		was, is := state.RowScore(0, 0, old), state.RowScore(0, 0, row)
		change := (is.Penalty - was.Penalty) * unit
		for day, value := range row {
			if change += prices[day*width+int(value)] - prices[day*width+int(old[day])]; !engine.Domains(state.Roster(), 0, p.Span())[day].Has(value) {
				t.Fatalf("day %d may not hold %d", day, value)
			}
		}
		if sound != (is.Hard == 0) || was.Hard == 0 && scale.Price(was.Penalty) < MaxPrice && (change > 0 || is.Hard > 0) {
			t.Fatalf("sound %v, from %v to %v, and %d dearer", sound, was, is, change)
		}
		if change < 0 {
			cheaper++
		}
	})
	if cheaper == 0 {
		t.Error("no row got cheaper")
	}
}

func TestAShiftMovesFromOneEndOfAYearToTheOther(t *testing.T) {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 1, 4), Days: 364, Shifts: []roster.ShiftType{{ID: "D"}}, Employees: []roster.Employee{{ID: "a"}},
	}))
	r, prices := roster.New(p), make([]int64, 2*364)
	r.Set(0, 3, 1)
	for day := range 364 {
		prices[2*day+1] = 9 * unit
	}
	prices[2*3+1], prices[2*360+1] = 5*unit, 2*unit
	obj := must.Get(constraint.New(p, constraint.MinShifts(1).Hard(), constraint.MaxShifts(1).Hard()))
	row, _, _ := improve(engine.Of(must.Get(obj.NewState(r))), Request{Prices: prices, Width: 8, Steps: 10, Mending: unit})
	if row[3] != roster.Off || row[360] != 1 {
		t.Errorf("the shift is on day %d, want 360", slices.Index(row, 1))
	}
}
