package elk_test

import (
	"slices"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/swap"
)

// thesisInstances has each instance's optimum and the thesis's best penalty.
var thesisInstances = []struct {
	name          string
	optimum, best int64
}{
	{"SINTEF", 0, 4},
	{"Millar-2Shift-DATA1", 0, 0},
	{"Millar-2Shift-DATA1.1", 0, 0},
	{"Musa", 175, 262},
	{"LLR", 301, 301},
	{"Ozkarahan", 0, 3900},
	{"BCV-4.13.1", 10, 10},
	{"GPost", 5, 213},
	{"Valouxis-1", 20, 180},
	{"BCV-3.46.2", 894, 895},
	{"ORTEC01", 270, 370},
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

// reportMean runs the 12 variants, each with a seed of its own, in every iteration.
func reportMean(b *testing.B, obj *constraint.Objective, adjust func(*elk.Config, *elk.Options)) {
	var runs, total float64
	for b.Loop() {
		for _, variant := range thesisVariants() {
			opts := elk.Options{Seed: uint64(runs)}
			adjust(&variant, &opts)
			runs, total = runs+1, total+float64(must.Get(variant.Solve(b.Context(), obj, opts)).Score.Penalty)
		}
	}
	b.ReportMetric(total/runs, "mean-penalty")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkOtherReadings tries other readings of the thesis, where ours do much better than it did.
func BenchmarkOtherReadings(b *testing.B) {
	millar, ozkarahan := benchmarkObjective(b, "schema2.4", "Millar-2Shift-DATA1"), benchmarkObjective(b, "schema2.4", "Ozkarahan")
	b.Run("Millar/ours", func(b *testing.B) { reportMean(b, millar, func(*elk.Config, *elk.Options) {}) })
	b.Run("Millar/chains-tie", func(b *testing.B) {
		reportMean(b, millar, func(c *elk.Config, _ *elk.Options) { c.FitnessOnly = true })
	})
	b.Run("Millar/chains-tie-earliest-day", func(b *testing.B) {
		reportMean(b, millar, func(c *elk.Config, _ *elk.Options) { c.FitnessOnly, c.EarliestDay = true, true })
	})
	for _, kept := range []string{"first", "last"} {
		b.Run("Ozkarahan/"+kept+"-cover-only", func(b *testing.B) {
			partial := oneCoverOfEachShift(ozkarahan, kept == "last")
			reportMean(b, ozkarahan, func(_ *elk.Config, opts *elk.Options) {
				opts.Start = must.Get(elk.Config{}.Solve(b.Context(), partial, elk.Options{Seed: opts.Seed, Evaluations: -1})).Roster
			})
		})
	}
}

// oneCoverOfEachShift keeps, of the covers by skill that a shift has on a day, only those of the first or the last skill.
func oneCoverOfEachShift(obj *constraint.Objective, last bool) *constraint.Objective {
	var covers []constraint.Cover
	for _, term := range obj.Terms() {
		if c, ok := term.(constraint.Cover); ok {
			covers = append(covers, c)
		}
	}
	if last {
		slices.Reverse(covers)
	}
	var kept []constraint.Term
	for _, c := range covers {
		first := covers[slices.IndexFunc(covers, func(o constraint.Cover) bool { return o.Day == c.Day && o.Shifts == c.Shifts })]
		if slices.Equal(first.Employees, c.Employees) {
			kept = append(kept, c)
		}
	}
	return must.Get(constraint.New(obj.Period(), constraint.FromTerms("cover", kept...)))
}
