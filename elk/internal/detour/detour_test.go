package detour_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk/internal/detour"
	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func unlimited(int) bool { return true }

// improve returns the first employee's row after one search, or false if it has no graph.
func improve(state *engine.State, req detour.Request) ([]roster.Shift, detour.Outcome, bool) {
	r := state.Roster()
	graph := detour.New(state.Row(0), r.Period().NumShiftTypes()+1, engine.Domains(r, 0, r.Period().Span()), unlimited)
	if graph == nil {
		return nil, 0, false
	}
	req.Shifts = slices.Clone(r.Row(0))
	outcome := (&detour.Searcher{Budget: unlimited}).Improve(graph, req)
	return req.Shifts, outcome, true
}

func TestARowNeverGetsDearerAndItsOutcomeIsTrue(t *testing.T) {
	var cheaper int
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MaxEmployees: 1}).Draw(t, "period")
		state := engine.Of(must.Get(constrainttest.Objective(p).Draw(t, "objective").NewState(rostertest.Roster(p).Draw(t, "roster"))))
		width, old := p.NumShiftTypes()+1, state.Roster().Row(0)
		prices := rapid.SliceOfN(rapid.Int64Range(-50*diagram.Unit, 50*diagram.Unit), width*p.NumDays(), width*p.NumDays()).Draw(t, "prices")
		row, outcome, ok := improve(state, detour.Request{
			Prices: prices, Width: rapid.IntRange(1, 12).Draw(t, "width"), Tolls: rapid.IntRange(1, 5).Draw(t, "tolls"), Reluctance: diagram.Unit,
		})
		if !ok || state.HasChecks(0) {
			return
		}
		was, is := state.RowScore(0, 0, old), state.RowScore(0, 0, row)
		change := (is.Penalty - was.Penalty) * diagram.Unit
		for day, value := range row {
			if change += prices[day*width+int(value)] - prices[day*width+int(old[day])]; !engine.Domains(state.Roster(), 0, p.Span())[day].Has(value) {
				t.Fatalf("day %d may not hold %d", day, value)
			}
		}
		if (outcome == detour.Sound) != (is.Hard == 0) || was.Hard == 0 && was.Penalty < diagram.MaxCost && (change > 0 || is.Hard > 0) {
			t.Fatalf("outcome %d, from %v to %v, and %d dearer", outcome, was, is, change)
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
		prices[2*day+1] = 9 * diagram.Unit
	}
	prices[2*3+1], prices[2*360+1] = 5*diagram.Unit, 2*diagram.Unit
	obj := must.Get(constraint.New(p, constraint.MinShifts(1).Hard(), constraint.MaxShifts(1).Hard()))
	row, _, _ := improve(engine.Of(must.Get(obj.NewState(r))), detour.Request{Prices: prices, Width: 8, Tolls: 10, Reluctance: diagram.Unit})
	if row[3] != roster.Off || row[360] != 1 {
		t.Errorf("the shift is on day %d, want 360", slices.Index(row, 1))
	}
}
