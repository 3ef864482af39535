package elk_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/exact"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

func (all results) reportSpread(b *testing.B, target int64) {
	all.reportReaching(b, target)
	b.ReportMetric(all.median(lastPenalty), "penalty")
	b.ReportMetric(slices.Max(all.sorted(lastPenalty)), "worst")
}

// BenchmarkPlusThesis gives elk-plus 30 s to reach the optimum.
func BenchmarkPlusThesis(b *testing.B) {
	for _, instance := range thesisInstances {
		b.Run(instance.name, func(b *testing.B) {
			opts := elk.Options{TimeLimit: 30 * time.Second, Target: instance.optimum}
			runSeeds(b, elk.Plus().Solve, "schema2.4", instance.name, opts).reportSpread(b, instance.optimum)
		})
	}
}

// BenchmarkPlusLarge gives elk-plus and anneal 30 s to reach the best known penalty on Instance1-19, and 120 s on the rest.
func BenchmarkPlusLarge(b *testing.B) {
	known := benchdata.Column(b, "best-known.tsv", "best_known")
	for i := 1; i <= 24; i++ {
		name := fmt.Sprint("Instance", i)
		opts := elk.Options{TimeLimit: 30 * time.Second, Target: int64(known[name]), Workers: 1}
		if i >= 20 {
			opts.TimeLimit = 2 * time.Minute
		}
		for method, solve := range map[string]search.Solver{"elk-plus": elk.Plus().Solve, "anneal": search.Anneal} {
			b.Run(name+"/"+method, func(b *testing.B) { runSeeds(b, solve, "schema3", name, opts).reportSpread(b, opts.Target) })
		}
	}
}

// withoutEvolution makes each child a new random chain. The fittest is still the one that is applied.
func withoutEvolution(c *elk.Config) {
	c.CrossoverRate = -1
	c.Operators = &swap.Operators{Mutate: func(*constraint.State, swap.Chain, *rand.Rand) swap.Chain { return make(swap.Chain, c.ChainLength) }}
}

// BenchmarkAblatePlus gives elk-plus 3 s with one thing changed.
func BenchmarkAblatePlus(b *testing.B) {
	for _, path := range []string{"schema2.4/Valouxis-1.ros", "schema2.4/ORTEC01.ros", "schema3/Instance8.ros", "schema3/Instance16.ros", "../wards/general-1.yaml"} {
		obj := objectiveAt(benchdata.Path(b, path))
		for _, v := range []struct {
			name   string
			change func(*elk.Config)
		}{
			{"whole", func(*elk.Config) {}},
			{"no-rebuilds", func(c *elk.Config) { c.Rebuilds = false }},
			{"no-prices", func(c *elk.Config) { c.Prices = false }},
			{"no-kept-rows", func(c *elk.Config) { c.KeepRows = false }},
			{"no-changes", func(c *elk.Config) { c.Changes = false }},
			{"no-chains", func(c *elk.Config) { c.ChainLength = 1 }},
			{"no-evolution", withoutEvolution},
			{"random-point", func(c *elk.Config) { c.Crossover = elk.RandomPoint }},
			{"population-10", func(c *elk.Config) { c.Population, c.StallGenerations = 10, 16 }},
			{"soft-weights", func(c *elk.Config) { c.SoftWeights, c.CoverStart = true, true }},
		} {
			config := elk.Plus()
			v.change(&config)
			b.Run(benchdata.Name(path)+"/"+v.name, func(b *testing.B) {
				b.ReportMetric(solveSeeds(b, config.Solve, obj, elk.Options{TimeLimit: 3 * time.Second}).median(lastPenalty), "penalty")
			})
		}
	}
}

// BenchmarkPlusInAuto gives the default solver the same work with and without elk-plus, which goes on from the best roster.
func BenchmarkPlusInAuto(b *testing.B) {
	for _, path := range []string{
		"schema2.4/ORTEC01.ros", "schema2.4/BCV-A.12.1.ros", "schema3/Instance15.ros", "schema3/Instance19.ros",
		"../wards/icu-1.yaml", "../wards/icu-2.yaml", "../wards/hospital-1.yaml", "../wards/quarter-1.yaml",
	} {
		obj := objectiveAt(benchdata.Path(b, path))
		plus := exact.Part{Name: "elk-plus", Share: 7, Heuristic: func(ctx context.Context, state *constraint.State, rng *rand.Rand) int64 {
			got := must.Get(elk.Plus().Solve(ctx, obj, elk.Options{Start: state.Roster(), Seed: rng.Uint64(), Evaluations: 1_000_000 << rng.IntN(4)}))
			for e := range obj.Period().NumEmployees() {
				state.Set(e, 0, got.Roster.Row(e)...)
			}
			return got.Evaluations
		}}
		for name, solver := range map[string]exact.Solver{"without": {}, "with": {With: []exact.Part{plus}}} {
			b.Run(benchdata.Name(path)+"/"+name, func(b *testing.B) {
				all := solveSeeds(b, solver.Solve, obj, elk.Options{Evaluations: 70_000_000, Workers: 2})
				b.ReportMetric(all.median(lastPenalty), "penalty")
				b.ReportMetric(all.median(lowerBound), "bound")
				b.ReportMetric(all.count(func(r elk.Result) bool { return r.FoundBy == plus.Name }), "found-by-plus")
			})
		}
	}
}
