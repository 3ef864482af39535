package elk_test

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/swap/search"
)

// These benchmarks measure the rosters that solvers reach. Each iteration is one seed, so
// -benchtime 10x gives seeds 0 to 9.

type results []elk.Result

func solveSeeds(b *testing.B, solve search.Solver, obj *constraint.Objective, opts elk.Options) (all results) {
	b.Helper()
	for b.Loop() {
		opts.Seed = uint64(len(all))
		all = append(all, must.Get(solve(b.Context(), obj, opts)))
	}
	b.ReportMetric(0, "ns/op")
	return all
}

func runSeeds(b *testing.B, solve search.Solver, folder, name string, opts elk.Options) results {
	b.Helper()
	all := solveSeeds(b, solve, benchmarkObjective(b, folder, name), opts)
	all.holdToPublished(b, folder+"/"+name+".ros")
	return all
}

// holdToPublished fails if a bound is above the instance's published roster, where it has one.
func (all results) holdToPublished(b *testing.B, instance string) {
	b.Helper()
	if penalty, ok := benchdata.Published(b)[instance]; ok {
		b.ReportMetric(penalty, "published")
		all.holdBoundsTo(b, penalty)
	}
}

func (all results) holdBoundsTo(b *testing.B, penalty float64) {
	b.Helper()
	for seed, r := range all {
		if float64(r.LowerBound) > penalty {
			b.Errorf("seed %d proves %d, but a roster of %v is known", seed, r.LowerBound, penalty)
		}
	}
}

// sorted returns one figure of each result, in increasing order.
func (all results) sorted(figure func(elk.Result) float64) []float64 {
	var figures []float64
	for _, r := range all {
		figures = append(figures, figure(r))
	}
	slices.Sort(figures)
	return figures
}

// median is the higher of the two middle figures, where there are two.
func (all results) median(figure func(elk.Result) float64) float64 {
	return all.sorted(figure)[len(all)/2]
}

func (all results) count(test func(elk.Result) bool) (n float64) {
	for _, r := range all {
		if test(r) {
			n++
		}
	}
	return n
}

// penaltyAt is infinite while no roster is feasible.
func penaltyAt(t time.Duration) func(elk.Result) float64 {
	return func(r elk.Result) float64 {
		penalty := math.Inf(1)
		for _, p := range r.Trace {
			if p.Elapsed <= t && p.Score.Feasible() {
				penalty = float64(p.Score.Penalty)
			}
		}
		return penalty
	}
}

var lastPenalty = penaltyAt(math.MaxInt64)

func elapsed(r elk.Result) float64 { return r.Elapsed.Seconds() }

func lowerBound(r elk.Result) float64 { return float64(r.LowerBound) }

func secondsTo(penalty int64) func(elk.Result) float64 {
	return func(r elk.Result) float64 {
		for _, p := range r.Trace {
			if p.Score.Feasible() && p.Score.Penalty <= penalty {
				return p.Elapsed.Seconds()
			}
		}
		return math.Inf(1)
	}
}

func (all results) reportReaching(b *testing.B, penalty int64) {
	b.ReportMetric(all.count(func(r elk.Result) bool { return lastPenalty(r) <= float64(penalty) }), "seeds-reached")
	b.ReportMetric(all.median(secondsTo(penalty)), "median-s")
}

// reportBeside gives medians beside the best known penalty: found-s is when the last roster was, and end-s when the run ended.
func (all results) reportBeside(b *testing.B, known float64) {
	all.holdBoundsTo(b, known)
	b.ReportMetric(known, "best-known")
	b.ReportMetric(all.median(lastPenalty), "penalty")
	b.ReportMetric(all.median(lowerBound), "bound")
	b.ReportMetric(all.median(func(r elk.Result) float64 { return secondsTo(r.Score.Penalty)(r) }), "found-s")
	b.ReportMetric(all.median(elapsed), "end-s")
	for seed, r := range all {
		b.Logf("seed %d: %v by %s after %.1f s, bound %d, end after %.1f s", seed, r.Score, r.FoundBy, secondsTo(r.Score.Penalty)(r), r.LowerBound, r.Elapsed.Seconds())
	}
}

// BenchmarkSolveThesis gives the default solver 30 s and no target.
func BenchmarkSolveThesis(b *testing.B) {
	for _, folder := range []string{"schema2.4", "schema3-2011"} {
		for _, instance := range thesisInstances {
			b.Run(folder+"/"+instance.name, func(b *testing.B) {
				all := runSeeds(b, elk.Solve, folder, instance.name, elk.Options{TimeLimit: 30 * time.Second})
				all.reportReaching(b, instance.optimum)
				b.ReportMetric(slices.Max(all.sorted(secondsTo(instance.optimum))), "slowest-s")
				b.ReportMetric(all.count(func(r elk.Result) bool { return r.Optimal }), "seeds-proven")
				b.ReportMetric(all.median(elapsed), "proof-s")
			})
		}
	}
}

// BenchmarkSolveClassic gives the default solver 60 s on every file but Instance1-24 that has a best known penalty
// or a reference run.
func BenchmarkSolveClassic(b *testing.B) {
	known, reference := benchdata.Column(b, "best-known.tsv", "best_known"), benchdata.Column(b, "reference-vds.tsv", "penalty_10s")
	for _, folder := range []string{"schema2.4", "schema3", "schema3-2011"} {
		for _, path := range benchdata.Glob(b, folder, "*.ros") {
			name := benchdata.Name(path)
			best, isKnown := known[name]
			if strings.HasPrefix(name, "Instance") || !isKnown && folder != "schema2.4" {
				continue
			}
			b.Run(folder+"/"+name, func(b *testing.B) {
				all := runSeeds(b, elk.Solve, folder, name, elk.Options{TimeLimit: time.Minute})
				b.ReportMetric(all.median(lastPenalty), "penalty")
				b.ReportMetric(all.median(lowerBound), "bound")
				b.ReportMetric(all.median(elapsed), "s")
				if isKnown {
					b.ReportMetric(best, "best-known")
				}
				if folder == "schema2.4" {
					b.ReportMetric(all.median(penaltyAt(10*time.Second)), "at-10s")
					b.ReportMetric(reference[name], "reference-10s")
					all.holdBoundsTo(b, reference[name])
				}
			})
		}
	}
}

// BenchmarkSolveLarge gives the default solver 120 s and no target on Instance1-24. peak-MB is all the memory
// that the process has taken from the system so far.
func BenchmarkSolveLarge(b *testing.B) {
	known := benchdata.Column(b, "best-known.tsv", "best_known")
	for i := 1; i <= 24; i++ {
		name := fmt.Sprint("Instance", i)
		b.Run(name, func(b *testing.B) {
			all := runSeeds(b, elk.Solve, "schema3", name, elk.Options{TimeLimit: 2 * time.Minute})
			all.reportBeside(b, known[name])
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "peak-MB")
		})
	}
}

// BenchmarkHorizons gives the default solver 10 s on one generated ward of 20, over ever longer periods.
func BenchmarkHorizons(b *testing.B) {
	for _, weeks := range []int{4, 6, 8, 9, 12, 26, 52} {
		b.Run(fmt.Sprint(weeks, "-weeks"), func(b *testing.B) {
			all := solveSeeds(b, elk.Solve, wards.Rotating(20, weeks), elk.Options{TimeLimit: 10 * time.Second})
			b.ReportMetric(all.median(lastPenalty)/float64(weeks), "penalty/week")
			b.ReportMetric(all.median(lowerBound)/float64(weeks), "bound/week")
		})
	}
}

// BenchmarkWorkers has the rate of work of two workers, as a part of that of two lone ones side by side.
func BenchmarkWorkers(b *testing.B) {
	for _, path := range []string{"schema3/Instance13.ros", "schema3/Instance20.ros", "../wards/hospital-1.yaml"} {
		b.Run(benchdata.Name(path), func(b *testing.B) {
			obj := objectiveAt(benchdata.Path(b, path))
			rate := func(seed uint64, workers int) float64 {
				r := must.Get(elk.Solve(b.Context(), obj, elk.Options{Evaluations: 30_000_000, Seed: seed, Workers: workers}))
				return float64(r.Evaluations) / elapsed(r)
			}
			var together, apart float64
			for seed := uint64(0); b.Loop(); seed += 2 {
				together += rate(seed, 2)
				other := make(chan float64)
				go func() { other <- rate(seed+1, 1) }()
				apart += rate(seed, 1) + <-other
			}
			b.ReportMetric(together/apart, "of-two")
		})
	}
}

// BenchmarkEqualWork shares 60 million evaluations between 2, 4 and 8 workers.
func BenchmarkEqualWork(b *testing.B) {
	for _, name := range []string{"Instance8", "Instance13", "Instance20"} {
		for _, workers := range []int{2, 4, 8} {
			b.Run(fmt.Sprint(name, "/", workers), func(b *testing.B) {
				all := runSeeds(b, elk.Solve, "schema3", name, elk.Options{Evaluations: 60_000_000, Workers: workers})
				b.ReportMetric(all.median(lastPenalty), "penalty")
				b.ReportMetric(all.median(lowerBound), "bound")
			})
		}
	}
}
