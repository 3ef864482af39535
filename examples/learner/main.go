// Learner gives ELK a day choice that learns on which days swaps pay.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// bandit tries the days that have paid best, and those that it has seldom tried.
type bandit struct{ tries, wins []float64 }

var learning = swap.Learning(func(p *roster.Period) swap.Learner {
	return &bandit{tries: make([]float64, p.NumDays()), wins: make([]float64, p.NumDays())}
})

func (b *bandit) Choose(_ *constraint.State, candidates []swap.Swap, rng *rand.Rand) int {
	best, highest := 0, 0.0
	for i, s := range candidates {
		if promise := rng.Float64() * (b.wins[s.Day] + 1) / (b.tries[s.Day] + 2); promise > highest {
			best, highest = i, promise
		}
	}
	return best
}

func (b *bandit) Learn(o swap.Outcome) {
	if o.IsApplied {
		return // it has been counted
	}
	b.tries[o.Swap.Day]++
	if o.IsKept && !o.Fitness.Less(constraint.Score{}) {
		b.wins[o.Swap.Day]++
	}
}

func run(w io.Writer) error {
	obj, err := demo.Objective()
	if err != nil {
		return err
	}
	res, err := elk.Config{DayChoice: learning}.Solve(context.Background(), obj, elk.Options{Evaluations: 300_000})
	fmt.Fprintf(w, "%vpenalty %v\n", res.Roster, res.Score)
	return err
}
