package lns

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// headsPerEvaluation converts the work of counting cover.
const headsPerEvaluation = 32

// Shortage is a [Window] around a cover that is missed, drawn by its cost, of employees who work its shifts.
func Shortage(w *team.Worker, cells float64) colgen.Part {
	part, r := Window(w, cells), w.Best.Roster
	var missed constraint.Cover
	var total int64
	for _, term := range w.Objective.Terms() {
		if c, ok := term.(constraint.Cover); ok {
			heads := c.Heads(r)
			w.Spend(int64(len(c.Employees) / headsPerEvaluation))
			for _, limit := range c.Limits {
				penalty := limit.Of(heads).Penalty
				if total += penalty; penalty > 0 && w.Rand.Int64N(total) < penalty {
					missed = c
				}
			}
		}
	}
	if total == 0 {
		return part
	}
	part.Days = block(w, cells, float64(part.Days.Len()), missed.Day).Days
	var staff []int
	for _, i := range w.Rand.Perm(len(missed.Employees)) {
		if e := missed.Employees[i]; len(staff) < len(part.Employees) && slices.ContainsFunc(r.Row(e), missed.Shifts.Has) {
			staff = append(staff, e)
		}
	}
	for _, e := range part.Employees {
		if len(staff) < len(part.Employees) && !slices.Contains(staff, e) {
			staff = append(staff, e)
		}
	}
	part.Employees = slices.Sorted(slices.Values(staff))
	return part
}
