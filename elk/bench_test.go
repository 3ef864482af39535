package elk_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/must"
	"github.com/elkroster/elkroster/swap"
)

// thesisInstances has each instance's optimum, the thesis's best penalty, and its mean run
// times from tables 5.4 and 5.5, in the order of thesisVariants. Those were taken on a laptop of 2009.
var thesisInstances = []struct {
	name          string
	optimum, best int64
	times         string
}{
	{"SINTEF", 0, 4, "19m 20m 28m 33m 34m 25m 8m18s 6m26s 12m52s 7m56s 10m39s 11m22s"},
	{"Millar-2Shift-DATA1", 0, 0, "2m43s 1m47s 2m50s 3m40s 4m41s 2m33s 1m3s 50s 1m28s 26s 1m14s 38s"},
	{"Millar-2Shift-DATA1.1", 0, 0, "43s 46s 36s 1m3s 1m27s 1m16s 26s 17s 26s 13s 32s 36s"},
	{"Musa", 175, 262, "2m20s 2m28s 3m16s 3m25s 4m15s 3m4s 1m11s 58s 1m15s 1m14s 1m54s 1m34s"},
	{"LLR", 301, 301, "1m42s 1m51s 2m49s 2m58s 2m28s 2m29s 43s 47s 1m10s 53s 1m 1m9s"},
	{"Ozkarahan", 0, 3900, "31s 31s 40s 38s 39s 45s 12s 12s 14s 16s 18s 19s"},
	{"BCV-4.13.1", 10, 10, "20m 32m 37m 1h4m 51m 40m 9m56s 8m32s 18m 17m 23m 22m"},
	{"GPost", 5, 213, "45m 38m 1h7m 53m 1h23m 58m 15m 26m 23m 21m 31m 27m"},
	{"Valouxis-1", 20, 180, "32m 33m 1h16m 59m 44m 53m 14m 17m 20m 26m 29m 21m"},
	{"BCV-3.46.2", 894, 895, "1h4m 1h8m 1h18m 1h36m 1h57m 1h50m 19m 18m 31m 23m 35m 43m"},
	{"ORTEC01", 270, 370, "1h25m 1h33m 2h14m 2h17m 2h55m 3h16m 35m 38m 1h3m 58m 1h14m 1h3m"},
}

func thesisVariants() []elk.Config {
	var variants []elk.Config
	for _, evolution := range []evolve.Replacement{evolve.Generational, evolve.SteadyState} {
		for _, choice := range []swap.DayChoice{swap.FirstBest(), swap.BothBest(), swap.EitherBest()} {
			for _, crossover := range []elk.Crossover{elk.RandomPoint, elk.BestPoint} {
				variants = append(variants, elk.Config{Evolution: evolution, DayChoice: choice, Crossover: crossover})
			}
		}
	}
	return variants
}

// BenchmarkThesisRun runs each of the 12 variants once, to the thesis's stopping rule.
// s/run and x-thesis, the thesis's time over ours, are geometric means over the variants.
func BenchmarkThesisRun(b *testing.B) {
	for _, instance := range thesisInstances {
		b.Run(instance.name, func(b *testing.B) {
			obj := benchmarkObjective(b, "schema2.4", instance.name)
			var runs, ours, theirs, penalty float64
			for b.Loop() {
				for i, variant := range thesisVariants() {
					got := must.Get(variant.Solve(b.Context(), obj, elk.Options{Seed: uint64(runs), Target: instance.optimum}))
					runs, penalty, ours = runs+1, penalty+float64(got.Score.Penalty), ours+math.Log(got.Elapsed.Seconds())
					theirs += math.Log(must.Get(time.ParseDuration(strings.Fields(instance.times)[i])).Seconds())
				}
			}
			b.ReportMetric(math.Exp(ours/runs), "s/run")
			b.ReportMetric(math.Exp((theirs-ours)/runs), "x-thesis")
			b.ReportMetric(penalty/runs, "mean-penalty")
		})
	}
}
