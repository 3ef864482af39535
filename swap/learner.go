package swap

import (
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Learner is a day choice with a memory. It serves one search, on one goroutine; see [Learning].
type Learner interface {
	DayChoice
	// Learn is told of each swap that the learner chose, once its chain has been rated. It is told again
	// of each swap that is then made.
	Learn(Outcome)
}

// Outcome is what became of a swap.
type Outcome struct {
	Swap Swap
	// Delta is the change in score that it makes at its place in the chain.
	Delta constraint.Score
	// Fitness is the chain's, and IsKept says that the swap comes before the chain's best point.
	Fitness constraint.Score
	IsKept  bool
	// IsApplied says that the search has just made the swap, as a part of its fittest chain.
	IsApplied bool
}

// Learning is a [DayChoice] that gives each search a [Learner] of its own, so that searches can run at once and a
// seed fixes each result.
type Learning func(p *roster.Period) Learner

// Choose implements [DayChoice], by a learner that knows nothing yet. A [Breeder] keeps its learner instead.
func (begin Learning) Choose(state *constraint.State, candidates []Swap, rng *rand.Rand) int {
	return begin(state.Period()).Choose(state, candidates, rng)
}
