package evolve_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/evolve"
)

// Place eight queens, one in each column, so that none attacks another.
func Example() {
	anyRow := func(rng *rand.Rand, _ int) int { return rng.IntN(8) }
	queens := evolve.Config[[]int, int]{
		Random: func(rng *rand.Rand) []int { return rng.Perm(8) },
		Clone:  slices.Clone[[]int],
		Fitness: func(rows []int) (attacks int) {
			for i, row := range rows {
				for gap, other := range rows[i+1:] {
					if rise := max(row-other, other-row); rise == 0 || rise == gap+1 {
						attacks++
					}
				}
			}
			return attacks
		},
		Compare: func(a, b int) int { return cmp.Compare(b, a) }, // fewer is fitter
		Mutate:  evolve.KPointMutation(2, anyRow),
		Cross:   evolve.KPointCrossover[int](1),
		Stall:   500,
	}
	result, err := queens.Run(context.Background(), rand.New(rand.NewPCG(1, 1)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Fitness, "attacks;", result.Stop)
	// Output: 0 attacks; stalled
}
