// Package primal finds rosters from the mixes of column generation: by settling them, and by diving (Sadykov, Vanderbeck,
// Pessoa, Tahiri and Uchoa, "Primal heuristics for branch and price", 2019). Every roster is scored with all rules.
package primal

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
)

const (
	// noise is added to weights, so that no two dives take the same way.
	noise = 0.1
	// pace is the number of fractional values for which one is fixed at a node.
	pace = 30
)

// likeliest returns branches that take the likeliest of the values that the mix has not settled, for several
// employees if there are many.
func likeliest(s *colgen.Solver, n *colgen.Node) (branches []branch.Branch) {
	open, merits := 0, make([]float64, n.Employees)
	for e := range n.Employees {
		var best branch.Split
		for cell, weight := range s.WeighCells(n, e) {
			if !branch.IsOpen(weight) {
				continue
			}
			open++
			merit := weight + noise*s.W.Rand.Float64()
			if merit > merits[e] {
				best, merits[e] = branch.OfCell(n, e, cell, weight), merit
			}
		}
		if merits[e] > 0 {
			branches = append(branches, branch.Branch{Split: best, Side: branch.Above})
		}
	}
	slices.SortStableFunc(branches, func(a, b branch.Branch) int { return cmp.Compare(merits[b.Employee], merits[a.Employee]) })
	return branches[:min(len(branches), (open+pace-1)/pace)]
}
