package main

import (
	"slices"
	"testing"

	"github.com/elkroster/elkroster/elk"
)

func TestTheWardIsSoundAndFeasible(t *testing.T) {
	obj := ward()
	res := must(elk.Solve(t.Context(), obj, elk.Options{Workers: 2, Target: 100_000, Evaluations: 50_000_000}))
	if !res.Score.Feasible() || len(obj.Warnings()) > 0 || len(res.LeftOut) > 0 {
		t.Errorf("score %v, warnings %q, left out of the bound %q", res.Score, obj.Warnings(), res.LeftOut)
	}
}

func BenchmarkFullWard(b *testing.B) {
	obj := ward()
	var gaps []float64
	for b.Loop() {
		res := must(elk.Solve(b.Context(), obj, elk.Options{Seed: uint64(len(gaps))}))
		b.Log("penalty", res.Score, "bound", res.LowerBound, "by", res.FoundBy, "after", res.Trace[len(res.Trace)-1].Elapsed)
		gaps = append(gaps, 100*float64(res.Score.Penalty-res.LowerBound)/float64(res.LowerBound))
	}
	b.ReportMetric(slices.Max(gaps), "widest-gap-%")
}
