package lns

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// mostChance is the most that chance may weigh against a likeness of 1.
	mostChance = 1.5
	// cellsPerEvaluation converts the work of reading the roster.
	cellsPerEvaluation = 32
)

// colleagues orders the staff, roughly, by how far they work the same shifts as one of them. Only those can
// take over each other's work.
func colleagues(w *team.Worker) []int {
	staff := w.Rand.Perm(w.Objective.Period().NumEmployees())
	worked, likeness := make([]roster.ShiftSet, len(staff)), make([]float64, len(staff))
	chance := mostChance * w.Rand.Float64()
	for _, e := range staff {
		worked[e] = roster.SetOf(w.Best().Roster.Row(e)...).Without(roster.SetOf(roster.Off))
		shared := worked[e].Intersect(worked[staff[0]]).Len()
		likeness[e] = float64(shared)/float64(max(1, worked[e].Len()+worked[staff[0]].Len()-shared)) + chance*w.Rand.Float64()
	}
	w.Spend(w.Cells() / cellsPerEvaluation)
	slices.SortStableFunc(staff, func(a, b int) int { return cmp.Compare(likeness[b], likeness[a]) })
	return staff
}
