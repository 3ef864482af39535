package swap

import (
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
)

// Operators are parts of your own for a [Breeder], and so for ELK. Each may be nil. The functions must leave the
// state as they found it, and take any randomness from rng. Several searches may call them at once.
type Operators struct {
	// Draw returns a move to follow a chain, or nil if it finds none. The state holds the roster after that chain,
	// which hands on to the employee. The move may be tried again on other rosters, so it must be legal on any.
	Draw func(state *constraint.State, chain Chain, employee int, rng *rand.Rand) Move
	// DrawRate is the chance that a new move comes from Draw. Zero means 0.5.
	DrawRate float64

	// Mutate replaces that of the breeder. It may change the parent. Its child goes through [Breeder.Fit].
	Mutate func(state *constraint.State, parent Chain, rng *rand.Rand) Chain
	// Cross does likewise. cut is where the breeder would have left head for tail.
	Cross func(state *constraint.State, head, tail Chain, cut int, rng *rand.Rand) Chain

	// Judge replaces the state's score in the fitness of chains. Lower is better.
	Judge func(state *constraint.State) constraint.Score
}

// Link is a [Move] of your own that says how a chain goes on. After any other move of your own it goes on with an
// employee who is drawn at random.
type Link interface {
	Move
	// HandsOn is asked on the roster after the move. It returns the employee with whom the next move starts, or
	// [constraint.Nobody] to end the chain.
	HandsOn(state *constraint.State, rng *rand.Rand) int
}
