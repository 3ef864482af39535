package lns

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// headsPerEvaluation converts the work of counting cover.
const headsPerEvaluation = 32

// Shortage is a [Window] around a cover that is missed, drawn by its cost, of employees who work its shifts.
// While any hard cover is missed, it is one of those.
func Shortage(w *team.Worker, cells float64) colgen.Part {
	part, r := Window(w, cells), w.Best().Roster
	var missed constraint.Cover
	var total constraint.Score
	for _, term := range w.Objective.Terms() {
		c, heads, isCover := asCover(term, r)
		if !isCover {
			continue
		}
		w.Spend(int64(len(c.Employees) / headsPerEvaluation))
		for _, limit := range c.Limits {
			cost := limit.Of(heads)
			total = total.Add(cost)
			if isDrawn(cost, total, w.Rand) {
				missed = c
			}
		}
	}
	if total == (constraint.Score{}) {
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

// isDrawn reports whether the latest of some costs takes the place of the one drawn from those before it.
func isDrawn(latest, total constraint.Score, rng *rand.Rand) bool {
	if total.Hard > 0 {
		return latest.Hard > 0 && rng.Int64N(total.Hard) < latest.Hard
	}
	return latest.Penalty > 0 && rng.Int64N(total.Penalty) < latest.Penalty
}

// asCover also counts the heads. A cover that several days' shifts serve is put on the last of them.
func asCover(term constraint.Term, r *roster.Roster) (c constraint.Cover, heads int64, ok bool) {
	if c, ok := term.(constraint.Cover); ok {
		return c, c.Heads(r), true
	}
	link, ok := term.(constraint.Link)
	if !ok || !link.IsCover() {
		return c, 0, false
	}
	c.Limits, heads = link.Limits, link.Carry
	for _, b := range link.Blocks {
		for _, day := range b.Days {
			c.Day, c.Employees = max(c.Day, day), b.Employees
			for _, e := range b.Employees {
				heads += b.Worth[r.At(e, day)]
			}
		}
		for value, worth := range b.Worth {
			if worth > 0 {
				c.Shifts = c.Shifts.Union(roster.SetOf(roster.Shift(value)))
			}
		}
	}
	return c, heads, true
}
