package evolve_test

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func ones(bits []int) (n int) {
	for _, bit := range bits {
		n += bit
	}
	return n
}

// oneMax has operators that change their arguments.
func oneMax() evolve.Config[[]int, int] {
	return evolve.Config[[]int, int]{
		Random: func(rng *rand.Rand) []int {
			bits := make([]int, 30)
			for i := range bits {
				bits[i] = rng.IntN(2)
			}
			return bits
		},
		Clone: slices.Clone[[]int], Fitness: ones, Compare: cmp.Compare[int],
		Mutate: evolve.KPointMutation(1, func(_ *rand.Rand, bit int) int { return 1 - bit }),
		Cross:  evolve.KPointCrossover[int](2),
	}
}

func TestEveryModelAndSelectionSolvesOneMax(t *testing.T) {
	for _, replacement := range []evolve.Replacement{evolve.Generational, evolve.SteadyState} {
		for i, selection := range []evolve.Selection[int]{nil, evolve.Truncation[int](10), evolve.Roulette[int]()} {
			c, best := oneMax(), 0
			c.Replacement, c.Select, c.Stall = replacement, selection, 600
			c.Observe = func(p evolve.Progress[[]int, int]) {
				if p.Fitness != ones(p.Best) || p.Fitness < best {
					t.Fatalf("fitness %d after %d, for %v", p.Fitness, best, p.Best)
				}
				best = p.Fitness
				clear(p.Best) // it is a copy
			}
			first := must.Get(c.Run(t.Context(), seeded()))
			c.Observe = nil
			again := must.Get(c.Run(t.Context(), seeded()))
			if diff := gocmp.Diff(first, again); diff != "" || ones(first.Best) != 30 || first.Stop != evolve.Stalled {
				t.Errorf("replacement %d, selection %d: %+v; a second run differs by %s", replacement, i, first, diff)
			}
		}
	}
}

func TestSelectionSeesTheFitnessOfTheParentThatItPicks(t *testing.T) {
	c, picked := oneMax(), 0
	mutate := c.Mutate
	c.Cross, c.Select = nil, func(rng *rand.Rand, ranked []int) int {
		i := rng.IntN(len(ranked))
		if picked = ranked[i]; len(ranked) != 50 || !slices.IsSortedFunc(ranked, func(a, b int) int { return b - a }) {
			t.Fatalf("not a ranked population: %v", ranked)
		}
		return i
	}
	c.Mutate = func(rng *rand.Rand, parent []int) []int {
		if ones(parent) != picked {
			t.Fatalf("stored fitness %d for %v", picked, parent)
		}
		return mutate(rng, parent)
	}
	must.Get(c.Run(t.Context(), seeded()))
}

func TestTheEliteSurvivesOnlyIfNoChildIsFitter(t *testing.T) {
	children := []int{1, 2, 3, 10, 4, 5, 0, 0, 0} // three generations
	var seen [][]int
	c := evolve.Config[int, int]{
		Random: func(*rand.Rand) int { return 9 }, Clone: func(n int) int { return n }, Fitness: func(n int) int { return n },
		Compare: cmp.Compare[int], Population: 3, Evaluations: 12,
		Select: func(_ *rand.Rand, ranked []int) int {
			if len(children)%3 == 0 {
				seen = append(seen, slices.Clone(ranked))
			}
			return 0
		},
		Mutate: func(*rand.Rand, int) (child int) {
			child, children = children[0], children[1:]
			return child
		},
	}
	must.Get(c.Run(t.Context(), seeded()))
	if diff := gocmp.Diff([][]int{{9, 9, 9}, {9, 3, 2}, {10, 5, 4}}, seen); diff != "" {
		t.Errorf("populations (-want +got):\n%s", diff)
	}
}

func TestStops(t *testing.T) {
	type config = evolve.Config[[]int, int]
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	flat := func([]int) int { return 0 }
	for _, test := range []struct {
		ctx         context.Context
		change      func(*config)
		stop        evolve.Stop
		evaluations int64
	}{
		{t.Context(), func(c *config) { c.Fitness = flat }, evolve.Stalled, 50 + 20*50},
		{t.Context(), func(c *config) { c.Fitness, c.Replacement = flat, evolve.SteadyState }, evolve.Stalled, 50 + 150},
		{t.Context(), func(c *config) { c.Evaluations, c.CrossoverRate = 77, 1 }, evolve.OutOfEvaluations, 77},
		{t.Context(), func(c *config) { c.Evaluations = 3 }, evolve.OutOfEvaluations, 3},
		{t.Context(), func(c *config) { c.Halt = func() bool { return true } }, evolve.Halted, 0},
		{cancelled, func(*config) {}, evolve.Cancelled, 0},
	} {
		c := oneMax()
		test.change(&c)
		if got := must.Get(c.Run(test.ctx, seeded())); got.Stop != test.stop || got.Evaluations != test.evaluations {
			t.Errorf("%s after %d evaluations, want %s after %d", got.Stop, got.Evaluations, test.stop, test.evaluations)
		}
	}
	for i, change := range []func(*config){
		func(c *config) { c.Clone = nil }, func(c *config) { c.Mutate, c.Cross = nil, nil }, func(c *config) { c.Population = 1 },
		func(c *config) { c.CrossoverRate = 2 }, func(c *config) { c.Select = func(*rand.Rand, []int) int { return 50 } },
	} {
		c := oneMax()
		change(&c)
		if _, err := c.Run(t.Context(), seeded()); err == nil {
			t.Errorf("faulty configuration %d ran", i)
		}
	}
}

func TestSelectionChances(t *testing.T) {
	for name, test := range map[string]struct {
		selection evolve.Selection[int]
		ranked    []int
		want      []float64
	}{
		"tournament":          {evolve.Tournament[int](2), []int{4, 3, 2, 1}, []float64{3. / 6, 2. / 6, 1. / 6, 0}},
		"tournament of all":   {evolve.Tournament[int](9), []int{2, 1}, []float64{1, 0}},
		"truncation":          {evolve.Truncation[int](2), []int{4, 3, 2}, []float64{.5, .5, 0}},
		"roulette":            {evolve.Roulette[int](), []int{6, 3, 1}, []float64{.6, .3, .1}},
		"minimising roulette": {evolve.Roulette[int](), []int{1, 3, 4}, []float64{.75, .25, 0}},
		"flat roulette":       {evolve.Roulette[int](), []int{0, 0}, []float64{.5, .5}},
	} {
		const draws = 20_000
		got, rng := make([]float64, len(test.ranked)), seeded()
		for range draws {
			got[test.selection(rng, test.ranked)] += 1.0 / draws
		}
		if !slices.EqualFunc(got, test.want, func(a, b float64) bool { return math.Abs(a-b) < 0.015 }) {
			t.Errorf("%s: chances %.3f, want %.3f", name, got, test.want)
		}
	}
}

func TestSliceOperatorsTouchKPlaces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng, k := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), rapid.IntRange(0, 6).Draw(t, "k")
		n, m := rapid.IntRange(0, 9).Draw(t, "n"), rapid.IntRange(0, 9).Draw(t, "m")
		a, b := evolve.KPointCrossover[int](k)(rng, make([]int, n), slices.Repeat([]int{1}, m))
		cuts := max(0, len(slices.Compact(slices.Clone(a)))-1)
		if want := min(k, max(0, min(n, m)-1)); cuts != want || ones(a)+ones(b) != m || len(a)+len(b) != n+m {
			t.Fatalf("children %v and %v, want %d cuts", a, b, want)
		}
		if got := evolve.KPointMutation(k, func(_ *rand.Rand, x int) int { return x + 1 })(rng, make([]int, n)); ones(got) != min(k, n) || slices.Contains(got, 2) {
			t.Fatalf("mutant %v", got)
		}
	})
}
