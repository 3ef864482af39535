package main

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/roster/rostertest"
)

var _ = flag.Set("rapid.seed", "1") // so that the tests repeat

func TestTheWardIsSoundAndFeasible(t *testing.T) {
	obj := ward()
	res := must(elk.Solve(t.Context(), obj, elk.Options{Workers: 2, Target: 100_000, Evaluations: 50_000_000}))
	if !res.Score.Feasible() || len(obj.Warnings()) > 0 || len(res.LeftOut) > 0 {
		t.Errorf("score %v, warnings %q, left out of the bound %q", res.Score, obj.Warnings(), res.LeftOut)
	}
}

func TestTheWardIsProven(t *testing.T) {
	if testing.Short() {
		t.Skip("its proof is not short")
	}
	if res := must(elk.Solve(t.Context(), ward(), elk.Options{Workers: 2, Evaluations: 100_000_000})); !res.Optimal {
		t.Errorf("score %v, bound %d", res.Score, res.LowerBound)
	}
}

func BenchmarkFullWard(b *testing.B) {
	obj := ward()
	var gaps []float64
	for b.Loop() {
		res := must(elk.Solve(b.Context(), obj, elk.Options{Seed: uint64(len(gaps))}))
		b.Log("penalty", res.Score, "bound", res.LowerBound, "by", res.FoundBy, "after", res.Trace[len(res.Trace)-1].Elapsed, "end after", res.Elapsed)
		gaps = append(gaps, 100*float64(res.Score.Penalty-res.LowerBound)/float64(res.LowerBound))
	}
	b.ReportMetric(slices.Max(gaps), "widest-gap-%")
}

func TestTheFileIsTheSameWard(t *testing.T) {
	file := must(wardfile.ReadFile("ward.yaml"))
	want, got := ward(), must(constraint.New(file.Period, file.Rules...))
	rapid.Check(t, func(t *rapid.T) {
		r := rostertest.Roster(want.Period()).Draw(t, "roster")
		r.Set(2, rapid.IntRange(0, 27).Draw(t, "day"), rostertest.Shift(want.Period()).Draw(t, "perhaps on leave"))
		if inGo, inFile := must(want.Score(r)), must(got.Score(must(r.CopyTo(file.Period)))); inGo != inFile {
			t.Fatalf("%v in Go, but %v in the file", inGo, inFile)
		}
	})
}
