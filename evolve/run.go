package evolve

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sort"
)

// Run evolves a population until it stalls, spends its budget, is halted or is
// cancelled, and returns the best genome. Those ends are not errors; a faulty
// configuration is.
func (c Config[G, F]) Run(ctx context.Context, rng *rand.Rand) (Result[G, F], error) {
	if err := c.check(); err != nil {
		return Result[G, F]{}, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if rng == nil {
		return Result[G, F]{}, errors.New("evolve: the random source is nil")
	}
	r := run[G, F]{Config: c.withDefaults(), done: ctx.Done(), rng: rng}
	r.evolve()
	return Result[G, F]{r.progress(), r.stop}, r.err
}

// population is ranked, fittest first.
type population[G, F any] struct {
	genomes []G
	fitness []F
}

// insert ranks a newcomer before its equals, so that the population drifts
// across plateaus.
func (p *population[G, F]) insert(genome G, fitness F, compare func(a, b F) int) {
	at := sort.Search(len(p.fitness), func(i int) bool { return compare(fitness, p.fitness[i]) >= 0 })
	p.genomes, p.fitness = slices.Insert(p.genomes, at, genome), slices.Insert(p.fitness, at, fitness)
}

func (p *population[G, F]) keep(n int) { p.genomes, p.fitness = p.genomes[:n], p.fitness[:n] }

type run[G, F any] struct {
	Config[G, F]
	done <-chan struct{}
	rng  *rand.Rand

	parents, children population[G, F]
	twin              []G // the second child of a crossover, until it is needed
	state             Progress[G, F]
	improved          bool
	stop              Stop
	err               error
}

func (r *run[G, F]) evolve() {
	for len(r.parents.genomes) < r.Population {
		if r.stopped() {
			return
		}
		r.admit(&r.parents, r.Random(r.rng))
	}
	r.observe()
	step := r.generation
	if r.Replacement == SteadyState {
		step = r.replaceOne
	}
	for stalled := 0; stalled != r.Stall; {
		if r.improved = false; !step() {
			return
		}
		if stalled++; r.improved {
			stalled = 0
		}
		r.state.Steps++
		r.observe()
	}
	r.stop = Stalled
}

func (r *run[G, F]) generation() bool {
	r.children.keep(0)
	for range r.Population {
		child, ok := r.breed()
		if !ok {
			return false
		}
		r.admit(&r.children, child)
	}
	if r.Compare(r.children.fitness[0], r.parents.fitness[0]) <= 0 {
		r.children.keep(r.Population - 1)
		r.children.insert(r.parents.genomes[0], r.parents.fitness[0], r.Compare)
	}
	r.parents, r.children = r.children, r.parents
	return true
}

func (r *run[G, F]) replaceOne() bool {
	child, ok := r.breed()
	if ok {
		r.parents.keep(r.Population - 1)
		r.admit(&r.parents, child)
	}
	return ok
}

func (r *run[G, F]) breed() (child G, ok bool) {
	switch {
	case len(r.twin) > 0 && !r.exhausted():
		child, r.twin = r.twin[0], r.twin[:0]
	case r.stopped():
		return child, false
	case r.rng.Float64() < r.CrossoverRate:
		first, second := r.Cross(r.rng, r.parent(), r.parent())
		child, r.twin = first, append(r.twin, second)
	default:
		child = r.Mutate(r.rng, r.parent())
	}
	return child, r.err == nil
}

func (r *run[G, F]) parent() G {
	i := r.Select(r.rng, r.parents.fitness)
	if i < 0 || i >= r.Population {
		i, r.err = 0, fmt.Errorf("%w: the selection picked member %d of %d", ErrInvalid, i, r.Population)
	}
	return r.Clone(r.parents.genomes[i])
}

func (r *run[G, F]) admit(into *population[G, F], genome G) {
	fitness := r.Fitness(genome)
	if r.state.Evaluations++; r.state.Evaluations == 1 || r.Compare(fitness, r.state.Fitness) > 0 {
		r.state.Best, r.state.Fitness, r.improved = genome, fitness, true
	}
	into.insert(genome, fitness, r.Compare)
}

func (r *run[G, F]) exhausted() bool {
	return r.Evaluations > 0 && r.state.Evaluations >= r.Evaluations
}

func (r *run[G, F]) stopped() bool {
	select {
	case <-r.done:
		r.stop = Cancelled
	default:
		if r.exhausted() {
			r.stop = OutOfEvaluations
		} else if r.Halt != nil && r.Halt() {
			r.stop = Halted
		}
	}
	return r.stop != ""
}

func (r *run[G, F]) progress() Progress[G, F] {
	p := r.state
	if p.Evaluations > 0 {
		p.Best = r.Clone(p.Best)
	}
	return p
}

func (r *run[G, F]) observe() {
	if r.Observe != nil {
		r.Observe(r.progress())
	}
}
