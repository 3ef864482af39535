package elk

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

// Solve runs this variant of ELK, on one goroutine, until its stall rule or the
// budget ends it. It is a [search.Solver].
func (c Config) Solve(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	if err := c.check(); err != nil {
		return Result{}, err
	}
	run, err := search.Begin(ctx, obj, opts)
	if err != nil {
		return Result{}, err
	}
	start := run.Start()
	if start == nil {
		start = preferredStart(obj, run.Rand())
	}
	d := driver{Config: c.withDefaults(), run: run}
	if d.state, err = obj.NewState(start); err != nil {
		return Result{}, err
	}
	chains := swap.ChainOptions{Length: c.ChainLength, MaxBlock: c.MaxBlock, DayChoice: c.DayChoice, EarliestDay: c.EarliestDay}
	if d.breeder, err = swap.NewBreeder(d.state, run.Rand(), chains); err != nil {
		return Result{}, err
	}
	err = d.search()
	result, finishErr := run.Finish()
	return result, cmp.Or(err, d.breeder.Err(), finishErr)
}

// driver is the thesis's algorithm 4.1.
type driver struct {
	Config
	run     *search.Run
	state   *constraint.State
	breeder *swap.Breeder
	spent   int64 // the breeder's evaluations that the run knows of
}

func (d *driver) search() error {
	defer d.settle()
	d.run.Offer(d.state)
	if !swap.Possible(d.state) {
		return nil
	}
	for range d.GreedyChains {
		if d.halted() {
			return nil
		}
		if chain := d.breeder.Random(); (constraint.Score{}).Less(chain.Fitness) {
			d.apply(chain)
		}
	}
	evolution := d.evolution()
	for stalled := 0; stalled != d.StallSteps && !d.halted(); {
		// The run watches the context, so that one place says why the search ended.
		evolved, err := evolution.Run(context.Background(), d.run.Rand())
		if err != nil {
			return err
		}
		if stalled++; d.apply(evolved.Best) {
			stalled = 0
		}
	}
	return nil
}

// apply makes a chain's swaps up to its best point, even if they worsen the roster,
// and reports whether that gave the best roster so far.
func (d *driver) apply(chain swap.Rated) bool {
	chain.Best().Apply(d.state)
	d.settle()
	return d.run.Offer(d.state)
}

func (d *driver) settle() {
	d.run.Spend(d.breeder.Evaluations() - d.spent)
	d.spent = d.breeder.Evaluations()
}

// halted leaves room for the two children of a crossover. Each step counts as at
// least one evaluation, so that a budget ends even a search that finds no swap.
func (d *driver) halted() bool {
	if d.breeder.Evaluations() == d.spent && d.run.Affords(1) {
		d.run.Spend(1)
	}
	d.settle()
	return d.breeder.Err() != nil || !d.run.Affords(2*d.breeder.MaxEvaluations())
}

func (d *driver) evolution() evolve.Config[swap.Rated, constraint.Score] {
	return evolve.Config[swap.Rated, constraint.Score]{
		Random: func(*rand.Rand) swap.Rated { return d.breeder.Random() },
		// The breeder rates each chain as it makes it, and changes none.
		Clone:   func(chain swap.Rated) swap.Rated { return chain },
		Fitness: func(chain swap.Rated) constraint.Score { return chain.Fitness },
		Compare: constraint.Score.Compare,
		Mutate:  func(_ *rand.Rand, parent swap.Rated) swap.Rated { return d.breeder.Mutate(parent.Chain) },
		Cross:   d.cross,

		CrossoverRate: d.CrossoverRate,
		Select:        evolve.Tournament[constraint.Score](d.Tournament),
		Replacement:   d.Evolution,
		Size:          d.Population,
		Stall:         d.StallGenerations,
		Halt:          d.halted,
	}
}

func (d *driver) cross(rng *rand.Rand, a, b swap.Rated) (swap.Rated, swap.Rated) {
	cutA, cutB := a.BestPoint, b.BestPoint
	if d.Crossover == RandomPoint {
		cutA = 1 + rng.IntN(max(1, min(len(a.Chain), len(b.Chain))-1))
		cutB = cutA
	}
	return d.breeder.Cross(a.Chain, b.Chain, cutA), d.breeder.Cross(b.Chain, a.Chain, cutB)
}
