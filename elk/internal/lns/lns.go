// Package lns is large neighbourhood search (Shaw, "Using constraint programming and local search methods to
// solve vehicle routing problems", 1998): it frees some cells of the best roster, and plans them anew.
//
// A new [Neighbourhood] is a file here, and a line in the portfolio of package auto.
package lns

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A part has at least leastCells, or one leastParts-th of a small roster. It grows by a factor
	// when its search is exhaustive, and shrinks when not.
	leastCells, leastParts, growth, shrinkage = 200, 3, 1.08, 1.12
	// leastDays is about the shortest stretch in which runs of work can change.
	leastDays = 3
)

// Neighbourhood chooses about so many cells of the worker's best roster, with the worker's random source. It may
// choose none.
type Neighbourhood func(w *team.Worker, cells float64) colgen.Part

// Search is a subsolver that searches one neighbourhood, at a size that adapts.
type Search struct {
	w             *team.Worker
	solver        *colgen.Solver
	neighbourhood Neighbourhood
	cells, least  float64
}

// New returns a search that begins with small parts.
func New(w *team.Worker, solver *colgen.Solver, n Neighbourhood) *Search {
	least := min(leastCells, float64(w.Cells())/leastParts)
	return &Search{w, solver, n, least, least}
}

// Ready is always true.
func (s *Search) Ready() bool { return true }

// Step searches one part.
func (s *Search) Step() {
	part := s.neighbourhood(s.w, s.cells)
	if len(part.Employees) == 0 {
		return
	}
	exhausted := primal.Improve(s.solver, part)
	switch {
	case !exhausted:
		s.cells = max(s.cells/shrinkage, s.least)
	case s.w.Best().Score.Feasible(): // or else a broken rule may have ended the search at once
		s.cells = min(s.cells*growth, float64(s.w.Cells()))
	}
}

// block returns about so many cells: some days, and employees to match.
func block(w *team.Worker, cells, days float64) colgen.Part {
	p := w.Objective.Period()
	length := min(max(int(days), leastDays), p.NumDays())
	first := min(max(0, w.Rand.IntN(p.NumDays())-length/2), p.NumDays()-length)
	staff := colleagues(w)[:min(max(int(cells)/length, 2), p.NumEmployees())]
	slices.Sort(staff)
	return colgen.Part{Employees: staff, Days: roster.Span{First: first, Last: first + length - 1}}
}
