package evolve

import (
	"math"
	"math/rand/v2"

	"golang.org/x/exp/constraints"
)

// Selection picks a parent. It is given the population's fitness values, fittest
// first, which it must not change, and returns an index into them.
type Selection[F any] func(rng *rand.Rand, ranked []F) int

// Tournament picks the fittest of size different members drawn at random. A size
// below 1 counts as 1, and one above the population's as all of it.
func Tournament[F any](size int) Selection[F] {
	return func(rng *rand.Rand, ranked []F) int {
		// Given that no fitter member was drawn, this one is with a chance of size
		// in those that are left.
		winner := 0
		for rng.IntN(len(ranked)-winner) >= max(size, 1) {
			winner++
		}
		return winner
	}
}

// Truncation picks evenly among the n fittest members, and at least the fittest.
func Truncation[F any](n int) Selection[F] {
	return func(rng *rand.Rand, ranked []F) int { return rng.IntN(min(max(n, 1), len(ranked))) }
}

// Roulette picks a member with a chance in proportion to its fitness. Where that
// has no meaning, because a fitness is negative or lower ones are fitter, the
// chance is in proportion to the distance from the least fit.
func Roulette[F constraints.Integer | constraints.Float]() Selection[F] {
	return func(rng *rand.Rand, ranked []F) int {
		var zero, total float64
		if worst := ranked[len(ranked)-1]; worst < 0 || worst > ranked[0] {
			zero = float64(worst)
		}
		for _, f := range ranked {
			total += math.Abs(float64(f) - zero)
		}
		ball := rng.Float64() * total
		for i, f := range ranked {
			if ball -= math.Abs(float64(f) - zero); ball < 0 {
				return i
			}
		}
		return rng.IntN(len(ranked))
	}
}
