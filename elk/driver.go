package elk

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/start"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

// Solve runs this variant of ELK, on one goroutine, until its stall rule or the
// budget ends it. It is a [search.Solver].
func (c Config) Solve(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	if err := c.check(); err != nil {
		return Result{}, fmt.Errorf("%w: %w", search.ErrInvalid, err)
	}
	return search.Solver(c.solveOnce).InOrder(ctx, obj, opts)
}

func (c Config) solveOnce(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	run, err := search.Begin(ctx, obj, opts)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := run.Context(ctx)
	defer cancel()
	d := driver{Config: c.withDefaults(), ctx: ctx, obj: obj, run: run, memory: opts.Memory}
	if begin, learns := c.DayChoice.(swap.Learning); learns {
		d.DayChoice = begin(obj.Period()) // it outlives the breeders
	}
	_, hasDeadline := ctx.Deadline()
	run.Fail(d.search(hasDeadline || opts.Evaluations != 0))
	return run.Finish()
}

// driver is the thesis's algorithm 4.1.
type driver struct {
	Config
	ctx    context.Context
	obj    *constraint.Objective
	run    *search.Run
	memory int64

	state    *constraint.State
	breeder  *swap.Breeder
	spent    int64 // the breeder's evaluations that the run knows of
	softener *softener
	pricing  *pricing
}

func (d *driver) search(hasBudget bool) error {
	first, err := d.firstRoster(d.run.Start())
	if err == nil {
		err = d.enter(first)
	}
	if err != nil || !d.run.Offer(d.state) || !d.canMove() {
		return err
	}
	if d.Restarts {
		return d.restarting(first, hasBudget)
	}
	return d.descend(first, 0)
}

// firstRoster returns given, unless that is nil.
func (d *driver) firstRoster(given *roster.Roster) (*roster.Roster, error) {
	if given != nil {
		return given, nil
	}
	r := start.Preferred(d.obj, d.run.Rand())
	if !d.CoverStart || !d.run.Affords(1) {
		return r, nil
	}
	return start.Covering(d.obj, r, d.run.Rand(), func(evaluations int64) bool {
		affords := d.run.Affords(evaluations)
		if affords {
			d.run.Spend(evaluations)
		}
		return affords
	})
}

func (d *driver) enter(r *roster.Roster) (err error) {
	if d.state != nil {
		engine.Of(d.state).Load(r)
		return nil
	}
	state, err := d.obj.NewState(r)
	if err != nil {
		return err
	}
	return d.breedOn(state)
}

func (d *driver) breedOn(state *constraint.State) (err error) {
	chains := swap.ChainOptions{Length: d.ChainLength, MaxBlock: d.MaxBlock, DayChoice: d.DayChoice, EarliestDay: d.EarliestDay}
	if d.Changes {
		chains.ChangeRate = changeRate
	}
	d.state, d.spent = state, 0
	chains.Operators = d.operators()
	engine.Of(state).Watch(d.ctx)
	if d.breeder, err = swap.NewBreeder(state, d.run.Rand(), chains); err != nil {
		return fmt.Errorf("%w: %w", search.ErrInvalid, err)
	}
	return nil
}

// descend searches from a roster until it stalls. attempt counts the descents before it.
func (d *driver) descend(from *roster.Roster, attempt int) error {
	defer d.settle()
	if ok, err := d.begin(from, attempt); !ok {
		return err
	}
	for i := 0; i < d.GreedyChains && !d.halted(); i++ {
		if chain := d.breeder.Random(); (constraint.Score{}).Less(chain.Fitness) {
			d.apply(chain)
		}
	}
	evolution, record := d.evolution(), d.standing()
	for stalled := 0; !d.isStalled(stalled) && !d.halted(); {
		// The run watches the context, so that one place says why the search ended.
		evolved, err := evolution.Run(context.Background(), d.run.Rand())
		if err != nil {
			return err
		}
		// Prices that move take the place of chains that lose.
		if !d.Prices || !evolved.Best.Fitness.Less(constraint.Score{}) {
			d.apply(evolved.Best)
		}
		stalled++
		if d.standing().Less(record) {
			stalled, record = 0, d.standing()
		}
		if d.softener != nil {
			d.softener.adapt(d.run, stalled == 0)
		}
		if d.Prices {
			d.pricing.adapt(engine.Of(d.state).Roster(), d.run.Best())
		}
	}
	return d.breeder.Err()
}

// apply makes a chain's moves up to its best point, even if they worsen the roster.
func (d *driver) apply(chain swap.Rated) {
	d.breeder.Apply(chain)
	if d.settle(); d.softener == nil {
		d.run.Offer(d.state)
	} else {
		d.softener.offer(d.run)
	}
}

func (d *driver) settle() {
	d.run.Spend(d.breeder.Evaluations() - d.spent)
	d.run.Fail(cmp.Or(d.breeder.Err(), d.state.Err()))
	d.spent = d.breeder.Evaluations()
}

// isStalled waits for the end of a cycle of prices, since that is when its best rosters come.
func (d *driver) isStalled(steps int) bool {
	return d.StallSteps > 0 && steps >= d.StallSteps && (!d.Prices || d.pricing.hasClosed)
}

// halted leaves room for the two children of a crossover. Each step counts as at
// least one evaluation, so that a budget ends even a search that finds no swap.
func (d *driver) halted() bool {
	if d.breeder.Evaluations() == d.spent && d.run.Affords(1) {
		d.run.Spend(1)
	}
	d.settle()
	return !d.run.Affords(2 * d.breeder.MaxEvaluations())
}

// merit ranks chains by fitness, and equally fit ones by how far they move the roster. Near an optimum
// most are equally fit, and only long ones cross the plateau.
type merit struct {
	fitness constraint.Score
	moves   int
}

func (a merit) compare(b merit) int { return cmp.Or(a.fitness.Compare(b.fitness), a.moves-b.moves) }

func (d *driver) merit(chain swap.Rated) merit {
	if d.FitnessOnly {
		return merit{fitness: chain.Fitness}
	}
	return merit{chain.Fitness, chain.BestPoint}
}

func (d *driver) evolution() evolve.Config[swap.Rated, merit] {
	return evolve.Config[swap.Rated, merit]{
		Random: func(*rand.Rand) swap.Rated { return d.breeder.Random() },
		// The breeder rates each chain as it makes it, and changes none.
		Clone:   func(chain swap.Rated) swap.Rated { return chain },
		Fitness: d.merit,
		Compare: merit.compare,
		Mutate:  func(_ *rand.Rand, parent swap.Rated) swap.Rated { return d.breeder.Mutate(parent.Chain) },
		Cross:   d.cross,

		CrossoverRate: d.CrossoverRate,
		Select:        evolve.Tournament[merit](d.Tournament),
		Replacement:   d.Evolution,
		Population:    d.Population,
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
