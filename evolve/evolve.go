// Package evolve is an evolutionary algorithm for any genome and any fitness.
//
// Fill in a [Config] and call [Config.Run]. The engine owns the population: it
// hands operators copies, and evaluates every genome that they return, so a
// stored fitness cannot go stale. All randomness comes from the source that Run
// is given, so a seed fixes the result.
package evolve

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
)

// Replacement is how children enter the population.
type Replacement int

const (
	// Generational breeds a whole new population at each step. The fittest parent
	// takes the place of the least fit child, unless a child is fitter.
	Generational Replacement = iota
	// SteadyState breeds one child at each step, in place of the least fit.
	SteadyState
)

// Config states a problem and how to evolve it. Random, Clone, Fitness, Compare
// and at least one of Mutate and Cross are required.
type Config[G, F any] struct {
	// Random makes a member of the first population.
	Random func(rng *rand.Rand) G
	// Clone returns a copy that can be changed without changing the original.
	Clone func(G) G
	// Fitness evaluates a genome.
	Fitness func(G) F
	// Compare is positive if a is fitter than b, and negative if b is fitter.
	// [cmp.Compare] maximises a number.
	Compare func(a, b F) int
	// Mutate makes a child from a copy of its parent, which it may change.
	Mutate func(rng *rand.Rand, parent G) G
	// Cross makes two children from copies of their parents, which it may change.
	// The children must share no memory that an operator changes.
	Cross func(rng *rand.Rand, a, b G) (G, G)

	// CrossoverRate is the chance that breeding crosses and does not mutate.
	// Zero means 0.5, and a negative rate means never.
	CrossoverRate float64
	// Select picks each parent. The default is a [Tournament] of 4.
	Select Selection[F]
	// Replacement is [Generational] by default.
	Replacement Replacement
	// Population is the number of genomes, at least 2. Zero means 50.
	Population int

	// Stall ends the run after so many steps in a row without a fitter best. Zero
	// means 20 generations or 150 steady-state children; a negative number, never.
	Stall int
	// Evaluations ends the run after so many calls of Fitness. Zero is no limit.
	Evaluations int64
	// Halt, if not nil, is asked before each call of Random, Mutate or Cross, and
	// ends the run by returning true.
	Halt func() bool
	// Observe, if not nil, is called for the first population and after each step.
	Observe func(Progress[G, F])
}

// Progress is how a run stands.
type Progress[G, F any] struct {
	// Best is a copy of the fittest genome so far: the first found, among equals.
	// It is the zero value while Evaluations is 0.
	Best G
	// Fitness is that of Best.
	Fitness F
	// Steps counts the finished generations, or steady-state children.
	Steps int
	// Evaluations counts the calls of Fitness.
	Evaluations int64
}

// Stop is why a run ended.
type Stop string

// The reasons for which a run ends.
const (
	Stalled          Stop = "stalled"     // see Config.Stall
	OutOfEvaluations Stop = "evaluations" // see Config.Evaluations
	Halted           Stop = "halted"      // see Config.Halt
	Cancelled        Stop = "cancelled"   // the context is done
)

// Result is how a run ended.
type Result[G, F any] struct {
	Progress[G, F]
	// Stop is why it ended.
	Stop Stop
}

// ErrInvalid is wrapped by every error about a [Config].
var ErrInvalid = errors.New("evolve: invalid settings")

func (c Config[G, F]) check() error {
	switch {
	case c.Random == nil || c.Clone == nil || c.Fitness == nil || c.Compare == nil:
		return errors.New("the functions Random, Clone, Fitness and Compare are all required")
	case c.Mutate == nil && (c.Cross == nil || c.CrossoverRate < 0):
		return errors.New("neither Mutate nor Cross can be used")
	case c.Population < 0 || c.Population == 1:
		return fmt.Errorf("a population needs at least 2 members, not %d", c.Population)
	case c.CrossoverRate > 1 || math.IsNaN(c.CrossoverRate):
		return fmt.Errorf("the crossover rate, %g, is not a chance", c.CrossoverRate)
	case c.Replacement != Generational && c.Replacement != SteadyState:
		return fmt.Errorf("there is no replacement %d", c.Replacement)
	case c.Evaluations < 0:
		return fmt.Errorf("the evaluation budget, %d, is negative", c.Evaluations)
	}
	return nil
}

func (c Config[G, F]) withDefaults() Config[G, F] {
	switch {
	case c.Cross == nil:
		c.CrossoverRate = -1
	case c.Mutate == nil:
		c.CrossoverRate = 1
	case c.CrossoverRate == 0:
		c.CrossoverRate = 0.5
	}
	if c.Select == nil {
		c.Select = Tournament[F](4)
	}
	if c.Population == 0 {
		c.Population = 50
	}
	if c.Stall == 0 {
		c.Stall = 20
		if c.Replacement == SteadyState {
			c.Stall = 150
		}
	}
	return c
}
