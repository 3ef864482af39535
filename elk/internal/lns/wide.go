package lns

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// A wide part's cells and days lie between these, evenly in their logarithms. It has at most half of the roster.
	leastWide, mostWide, leastWideDays, mostWideDays = 200, 1800, 14, 70
	// Easy wards are solved within wideWait evaluations, which one wide part could take.
	wideWait = 2_000_000
	// After so many parts without a better roster, worse ones are taken too.
	patience = 6
	// In lightest weights: by how much those are usually worse, and how far above the best a walk may stray.
	temperature, mostAstray = 1.0, 5
)

// Wide is a subsolver that settles parts too large to search. It walks from roster to roster on its own, and leaves
// a local optimum by steps that are a little worse.
type Wide struct {
	w, walker *team.Worker
	solver    *colgen.Solver
	// best is the worker's score when the walk began, which was so many fruitless parts ago.
	best      constraint.Score
	fruitless int
	// part is the one that is being settled, or nil. Its roster is taken if it is at most so much worse.
	part  *primal.Resettling
	worse int64
}

// NewWide returns one that has yet to set out.
func NewWide(w *team.Worker) *Wide {
	walker := w.View(w.Objective, w.Tiers)
	walker.WanderTo(w.Best())
	return &Wide{w: w, walker: walker, solver: colgen.NewSolver(walker), best: w.Best().Score}
}

// Ready reports whether the roster has such parts, and the search is old enough to afford one.
func (s *Wide) Ready() bool { return s.w.Cells() > leastWide && s.w.Spent > wideWait }

// Step goes on with a part, or begins one.
func (s *Wide) Step() {
	if s.part == nil {
		s.begin()
	}
	if s.part == nil {
		return
	}
	found, isOver := s.part.Advance()
	if !isOver {
		return
	}
	s.part = nil
	if at := s.walker.Best().Score; found.Roster != nil && found.Score.Hard == at.Hard && found.Score.Penalty <= at.Penalty+s.worse {
		s.walker.WanderTo(found)
	}
}

func (s *Wide) begin() {
	lightest, _ := s.w.Tiers.Light(math.MaxInt64)
	s.fruitless++
	if s.best != s.w.Best().Score {
		s.best, s.fruitless = s.w.Best().Score, 0
	}
	if s.fruitless == 0 || s.walker.Best().Score.Penalty-s.best.Penalty > mostAstray*lightest {
		s.walker.WanderTo(s.w.Best())
	}
	s.worse = 0
	if s.fruitless > patience {
		s.worse = int64(min(temperature*s.w.Rand.ExpFloat64(), mostAstray) * float64(lightest))
	}
	between := func(low, high float64) float64 { return low * math.Pow(high/low, s.w.Rand.Float64()) }
	cells := min(between(leastWide, mostWide), float64(s.w.Cells())/2)
	part := block(s.walker, cells, between(leastWideDays, mostWideDays))
	s.part = primal.Resettle(s.solver, part, s.worse)
}
