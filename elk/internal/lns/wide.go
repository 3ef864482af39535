package lns

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// A wide part's cells and days lie between these, evenly in their logarithms. It has at most half of the roster.
const leastWide, mostWide, leastWideDays, mostWideDays = 300, 2000, 14, 70

// Wide is a subsolver that settles parts too large to search.
type Wide struct {
	W      *team.Worker
	Solver *colgen.Solver
}

// Ready reports whether the roster has such parts.
func (s Wide) Ready() bool { return s.W.Cells() > leastWide }

// Step settles one.
func (s Wide) Step() {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, s.W.Rand.Float64()) }
	cells := min(between(leastWide, mostWide), float64(s.W.Cells())/2)
	part := block(s.W, cells, between(leastWideDays, mostWideDays), s.W.Rand.IntN(s.W.Objective.Period().NumDays()))
	s.Solver.Resettle(part)
}
