package main

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestWeekByWeekIsFeasible(t *testing.T) {
	got := must.Get(run("../../internal/files/testdata/n004w2/n004w2_0_0-1", elk.Options{Workers: 1, Evaluations: 500_000}))
	if !got.Feasible() || got.Penalty == 0 {
		t.Errorf("got %v", got)
	}
}

// BenchmarkWeekly runs the instances for which the winner's mean is known.
func BenchmarkWeekly(b *testing.B) {
	means := benchdata.Column(b, "inrc2/best-known.tsv", "winner_mean")
	for _, name := range slices.Sorted(maps.Keys(means)) {
		b.Run(name, func(b *testing.B) {
			dataset, _, _ := strings.Cut(name, "_")
			for seed := uint64(0); b.Loop(); seed++ {
				got := must.Get(run(filepath.Join(benchdata.Path(b, "inrc2", "text", dataset), name), elk.Options{Seed: seed, TimeLimit: 20 * time.Second, Workers: 1}))
				b.ReportMetric(float64(got.Penalty), "penalty")
				b.ReportMetric(float64(got.Hard), "hard")
			}
			b.ReportMetric(means[name], "winner-mean")
		})
	}
}
