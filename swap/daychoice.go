package swap

import (
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
)

// DayChoice picks the day of a swap whose employees and block size are settled.
type DayChoice interface {
	// Choose returns the index of one of the candidates. There is at least one,
	// they differ only in their day, and each would change the roster. It must
	// leave the state and the candidates as it found them, and take any randomness
	// from rng. Several goroutines may call it at once, each with its own state.
	Choose(state *constraint.State, candidates []Swap, rng *rand.Rand) int
}

// Lowest is a [DayChoice] made of a function that scores one swap. It picks the
// first candidate with the lowest score.
type Lowest func(state *constraint.State, s Swap) constraint.Score

// Choose implements [DayChoice].
func (score Lowest) Choose(state *constraint.State, candidates []Swap, _ *rand.Rand) int {
	best, lowest := 0, score(state, candidates[0])
	for i := 1; i < len(candidates); i++ {
		if s := score(state, candidates[i]); s.Less(lowest) {
			best, lowest = i, s
		}
	}
	return best
}

// FirstBest picks the day that does most for the first employee's row, and leaves
// the second's to the next swap of the chain.
func FirstBest() DayChoice {
	return Lowest(func(state *constraint.State, s Swap) constraint.Score { return s.Delta1(state) })
}

// BothBest picks the day that does most for the two rows together.
func BothBest() DayChoice {
	return Lowest(func(state *constraint.State, s Swap) constraint.Score { return s.Delta1(state).Add(s.Delta2(state)) })
}

// EitherBest picks the day that does most for one row, whichever of the two it is.
func EitherBest() DayChoice {
	return Lowest(func(state *constraint.State, s Swap) constraint.Score {
		first, second := s.Delta1(state), s.Delta2(state)
		if second.Less(first) {
			return second
		}
		return first
	})
}
