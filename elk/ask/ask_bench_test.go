package ask_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/ask"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func ward(b *testing.B, name string) *c.Objective {
	w := must.Get(wardfile.ReadFile(benchdata.Path(b, "..", "wards", name+".yaml")))
	return must.Get(c.New(w.Period, w.Rules...))
}

// BenchmarkQuestions asks about random shifts of an optimal roster. Why is asked for the day off.
func BenchmarkQuestions(b *testing.B) {
	obj := ward(b, "icu-1")
	p, r := obj.Period(), must.Get(elk.Solve(b.Context(), obj, elk.Options{TimeLimit: time.Minute})).Roster
	measure := func(name string, question func(b *testing.B, e, day int)) {
		b.Run(name, func(b *testing.B) {
			var seconds []float64
			for rng := rand.New(rand.NewPCG(0, 0)); len(seconds) < b.N; {
				if e, day := rng.IntN(p.NumEmployees()), rng.IntN(p.NumDays()); p.Working().Has(r.At(e, day)) {
					began := time.Now()
					question(b, e, day)
					seconds = append(seconds, time.Since(began).Seconds())
				}
			}
			b.ReportMetric(slices.Max(seconds), "slowest-s")
		})
	}
	measure("diff", func(_ *testing.B, _, _ int) { must.Get(report.NewDiff(obj, r, roster.New(p))) })
	measure("standins", func(_ *testing.B, e, day int) { must.Get(ask.StandIns(obj, r, e, day, roster.Off)) })
	measure("why", func(b *testing.B, e, day int) {
		got := must.Get(ask.Why(b.Context(), obj, r, e, day, roster.SetOf(roster.Off), elk.Options{}))
		b.Log(got.Verdict, got.Proven, got.Diff.Score, len(got.Diff.Cells), "cells")
	})
}

func BenchmarkAlternatives(b *testing.B) {
	obj := ward(b, "general-1")
	tenth := (obj.Period().NumEmployees()*obj.Period().NumDays() + 9) / 10
	for seed := uint64(0); b.Loop(); seed++ {
		best, others, err := ask.Alternatives(b.Context(), elk.Solve, obj, elk.Options{TimeLimit: 30 * time.Second, Seed: seed}, 5, tenth)
		must.Do(err)
		for _, a := range others {
			b.Logf("seed %d: %v beside %v, %d cells apart, all in %.1f s", seed, a.Score, best.Score, a.Distance, best.Elapsed.Seconds())
		}
	}
}
