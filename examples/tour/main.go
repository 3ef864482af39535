// Tour uses package evolve on a problem that is not a roster: the shortest round trip through towns.
package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/elkroster/elkroster/evolve"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// The towns lie on a circle of radius 1, so the shortest tour goes round it.
const towns = 20

func length(tour []int) (total float64) {
	for i, from := range tour {
		to := tour[(i+1)%towns]
		total += 2 * math.Abs(math.Sin(math.Pi*float64(from-to)/towns))
	}
	return total
}

func reverseAPart(rng *rand.Rand, tour []int) []int {
	a, b := rng.IntN(towns), rng.IntN(towns)
	slices.Reverse(tour[min(a, b) : max(a, b)+1])
	return tour
}

func run(w io.Writer) error {
	res, err := evolve.Config[[]int, float64]{
		Random:  func(rng *rand.Rand) []int { return rng.Perm(towns) },
		Clone:   slices.Clone[[]int],
		Fitness: length,
		Compare: func(a, b float64) int { return cmp.Compare(b, a) }, // shorter is fitter
		Mutate:  reverseAPart,
		Stall:   100,
	}.Run(context.Background(), rand.New(rand.NewPCG(1, 1)))
	fmt.Fprintf(w, "length %.3f: %v\n", res.Fitness, res.Best)
	return err
}
