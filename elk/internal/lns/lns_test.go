package lns

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// parts returns some that a neighbourhood draws.
func parts(obj *constraint.Objective, r *roster.Roster, n Neighbourhood, cells float64) (drawn []colgen.Part) {
	alone.Run(obj, r, 2_000, func(w *team.Worker) []team.Subsolver {
		return []team.Subsolver{alone.Step(func() { drawn = append(drawn, n(w, cells)) })}
	})
	return drawn
}

// rows frees two employees, for as long as it may.
func rows(w *team.Worker, cells float64) colgen.Part { return block(w, cells, cells/2) }

func TestPartsLieWithinTheRoster(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
		obj, cells := constrainttest.Objective(p).Draw(t, "objective"), rapid.Float64Range(0.3, 500).Draw(t, "cells")
		for i, n := range []Neighbourhood{Days, rows} {
			for _, part := range parts(obj, roster.New(p), n, cells) {
				staff := part.Employees
				if len(staff) == 0 || !slices.IsSorted(staff) || len(slices.Compact(slices.Clone(staff))) < len(staff) || slices.Max(staff) >= p.NumEmployees() ||
					part.Days.Len() == 0 || part.Days.Intersect(p.Span()) != part.Days || float64(len(staff)*part.Days.Len()) > 4*cells+2*leastDays {
					t.Fatalf("neighbourhood %d frees %+v", i, part)
				}
			}
		}
	})
}

func TestPartsGrowWhileTheyAreExhausted(t *testing.T) {
	// Every part is at once as good as it can be.
	obj := must.Get(constraint.New(wards.Period(20, 50), constraint.MinCover(21)))
	r := roster.New(obj.Period())
	for e := range 20 {
		copy(r.Row(e), slices.Repeat([]roster.Shift{1}, 50))
	}
	var s *Search
	alone.Run(obj, r, 3_000_000, func(w *team.Worker) []team.Subsolver {
		s = New(w, colgen.NewSolver(w), Days)
		return []team.Subsolver{s}
	})
	if s.cells < 4*leastCells {
		t.Errorf("parts have %.0f cells", s.cells)
	}
}

func TestColleaguesAreMostlyThoseWhoWorkTheSameShifts(t *testing.T) {
	p := wards.Period(20, 10)
	r := roster.New(p)
	for e := range 20 {
		r.Set(e, 0, roster.Shift(1+e%2))
	}
	var alike int
	drawn := parts(must.Get(constraint.New(p, constraint.MinCover(21))), r, rows, 20)
	for _, part := range drawn {
		if part.Employees[0]%2 == part.Employees[1]%2 {
			alike++
		}
	}
	if alike < len(drawn)*9/10 || alike == 0 {
		t.Errorf("%d of %d pairs work the same shift", alike, len(drawn))
	}
}
