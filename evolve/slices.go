package evolve

import "math/rand/v2"

// KPointCrossover returns a [Config.Cross] that cuts two slices at k different
// places, the same in both, and exchanges every second piece. The cuts lie inside
// the shorter slice; if it has fewer than k such places, all are cut.
func KPointCrossover[E any](k int) func(rng *rand.Rand, a, b []E) ([]E, []E) {
	return func(rng *rand.Rand, a, b []E) ([]E, []E) {
		shared := min(len(a), len(b))
		crossed, left := false, k
		for i := 1; i < shared; i++ {
			if rng.IntN(shared-i) < left {
				crossed, left = !crossed, left-1
			}
			if crossed {
				a[i], b[i] = b[i], a[i]
			}
		}
		if crossed {
			// The last piece is exchanged too, and with it the longer slice's end.
			return append(a[:shared:shared], b[shared:]...), append(b[:shared:shared], a[shared:]...)
		}
		return a, b
	}
}

// KPointMutation returns a [Config.Mutate] that passes k different elements of a
// slice, or all if there are fewer, through change.
func KPointMutation[E any](k int, change func(rng *rand.Rand, old E) E) func(rng *rand.Rand, genome []E) []E {
	return func(rng *rand.Rand, genome []E) []E {
		for i, left := 0, k; i < len(genome) && left > 0; i++ {
			if rng.IntN(len(genome)-i) < left {
				genome[i], left = change(rng, genome[i]), left-1
			}
		}
		return genome
	}
}
