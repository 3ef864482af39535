package swap_test

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

// randomSwaps are too many for the processor to learn their branches.
func randomSwaps(p *roster.Period) *[1 << 16]swap.Swap {
	rng := rand.New(rand.NewPCG(1, 2))
	swaps := new([1 << 16]swap.Swap)
	for i := range swaps {
		first, size := rng.IntN(p.NumEmployees()), 1+rng.IntN(5)
		second := (first + 1 + rng.IntN(p.NumEmployees()-1)) % p.NumEmployees()
		swaps[i] = swap.Swap{Employee1: first, Employee2: second, Day: rng.IntN(p.NumDays() - size + 1), BlockSize: size}
	}
	return swaps
}

var sink constraint.Score

// BenchmarkSwapDelta scores random swaps on a searched roster of each thesis
// instance. x-java is the rate over that of the benchmark authors' evaluator, and
// x-plain the rate over that of the plain evaluator on the same swaps.
func BenchmarkSwapDelta(b *testing.B) {
	java := benchdata.Column(b, "reference-vds.tsv", "swaps_per_second")
	for _, name := range slices.Sorted(maps.Keys(java)) {
		b.Run(name, func(b *testing.B) {
			inst := must.Get(asapxml.ReadFile(benchdata.Path(b, "schema2.4", name+".ros")))
			obj := must.Get(constraint.New(inst.Period, inst.Rules...))
			searched := must.Get(elk.Config{}.Solve(b.Context(), obj, elk.Options{Evaluations: 2_000_000})).Roster
			state, swaps := must.Get(obj.NewState(searched)), randomSwaps(inst.Period)
			plain := timePlain(b, obj, state, swaps[:2000])

			b.ReportAllocs()
			var i uint16
			for b.Loop() {
				sink = swaps[i].Delta(state)
				i++
			}
			seconds := b.Elapsed().Seconds() / float64(b.N)
			b.ReportMetric(plain*1e9, "plain-ns/op")
			b.ReportMetric(plain/seconds, "x-plain")
			b.ReportMetric(1/seconds/java[name], "x-java")
		})
	}
}

// timePlain returns the seconds that the plain evaluator takes for one swap, and
// holds its deltas against the compiled ones.
func timePlain(b *testing.B, obj *constraint.Objective, state *constraint.State, swaps []swap.Swap) float64 {
	b.Helper()
	r, scores := state.Roster(), make([]constraint.Score, len(swaps))
	exchange := func(s swap.Swap) {
		one, other := r.Row(s.Employee1), r.Row(s.Employee2)
		for day := s.Day; day < s.Day+s.BlockSize; day++ {
			one[day], other[day] = other[day], one[day]
		}
	}
	began := time.Now()
	for i, s := range swaps {
		exchange(s)
		scores[i] = must.Get(obj.Score(r))
		exchange(s)
	}
	elapsed := time.Since(began)
	for i, s := range swaps {
		if want := scores[i].Sub(state.Score()); s.Delta(state) != want {
			b.Fatalf("%v: the delta is %v, but the plain evaluator says %v", s, s.Delta(state), want)
		}
	}
	return elapsed.Seconds() / float64(len(swaps))
}

// BenchmarkHorizon scores random swaps on the published rosters of a month and of a year. x-month is
// the time of the second over that of the first.
func BenchmarkHorizon(b *testing.B) {
	var states []*constraint.State
	var swaps []*[1 << 16]swap.Swap
	for _, name := range []string{"Instance13", "Instance24"} {
		inst := must.Get(asapxml.ReadFile(benchdata.Path(b, "schema3", name+".ros")))
		r := must.Get(asapxml.ReadRoster(bytes.NewReader(must.Get(os.ReadFile(benchdata.Glob(b, "solutions", name+".*")[0]))), inst.Period))
		states = append(states, must.Get(must.Get(constraint.New(inst.Period, inst.Rules...)).NewState(r)))
		swaps = append(swaps, randomSwaps(inst.Period))
	}
	var spent [2]time.Duration
	for b.Loop() {
		for i, state := range states {
			began := time.Now()
			for _, s := range swaps[i] {
				sink = s.Delta(state)
			}
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(float64(spent[1].Nanoseconds())/float64(b.N*len(swaps[1])), "year-ns/swap")
	b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "x-month")
}
