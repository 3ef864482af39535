// Package brute solves tiny wards by trying every roster, for tests.
package brute

import (
	"math"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// Period draws a period with few enough rosters for [Optimum].
func Period(t *rapid.T) *roster.Period {
	shapes := rapid.SampledFrom([]rostertest.Shape{
		{MinEmployees: 2, MaxEmployees: 2, MaxDays: 7, MaxShiftTypes: 1}, {MinEmployees: 2, MaxEmployees: 3, MaxDays: 3, MaxShiftTypes: 2},
		{MinEmployees: 3, MaxEmployees: 4, MaxDays: 4, MaxShiftTypes: 1}, {MaxEmployees: 1, MaxDays: 9, MaxShiftTypes: 2},
	})
	shape := shapes.Draw(t, "shape")
	shape.Clinical = rapid.Bool().Draw(t, "clinical")
	return rostertest.Period(shape).Draw(t, "period")
}

// Optimum returns the best score of the rosters that moves can reach from a new one.
func Optimum(obj *constraint.Objective) constraint.Score {
	return Around(obj, roster.New(obj.Period()), func(int, int) bool { return true })
}

// Around returns the best score of the rosters that moves in some cells can reach from r.
func Around(obj *constraint.Objective, r *roster.Roster, isFree func(employee, day int) bool) constraint.Score {
	return search(obj, r, isFree, func(*constraint.State) bool { return true })
}

// Among is [Optimum] for some rosters. It is infeasible if there are none.
func Among(obj *constraint.Objective, counts func(*roster.Roster) bool) constraint.Score {
	return search(obj, roster.New(obj.Period()), func(int, int) bool { return true }, func(s *constraint.State) bool { return counts(s.Roster()) })
}

func search(obj *constraint.Objective, r *roster.Roster, isFree func(employee, day int) bool, counts func(*constraint.State) bool) constraint.Score {
	p, state := obj.Period(), must.Get(obj.NewState(r))
	best := constraint.Score{Hard: math.MaxInt64}
	var fill func(cell int)
	fill = func(cell int) {
		if cell == p.NumEmployees()*p.NumDays() {
			if state.Score().Less(best) && counts(state) {
				best = state.Score()
			}
			return
		}
		e, day := cell/p.NumDays(), cell%p.NumDays()
		if !isFree(e, day) {
			fill(cell + 1)
			return
		}
		for s := range p.Movable(e, day).Union(roster.SetOf(state.At(e, day))).All() {
			state.Set(e, day, s)
			fill(cell + 1)
		}
	}
	fill(0)
	return best
}
