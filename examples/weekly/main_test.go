package main

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/elk"
)

func TestWeekByWeekIsFeasible(t *testing.T) {
	got, err := run("../../internal/files/testdata/n004w2/n004w2_0_0-1", elk.Options{Workers: 1, Evaluations: 500_000})
	if err != nil || !got.Feasible() || got.Penalty == 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

// BenchmarkWeekly runs the instances for which the winner's mean is known.
func BenchmarkWeekly(b *testing.B) {
	const folder = "../../../shared/benchmarks/inrc2"
	table, err := os.ReadFile(filepath.Join(folder, "best-known.tsv"))
	if err != nil {
		b.Fatal("it needs the competition's files: ", err)
	}
	lines := strings.Split(strings.TrimSpace(string(table)), "\n")
	column := slices.Index(strings.Split(lines[0], "\t"), "winner_mean")
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		mean, err := strconv.ParseFloat(cells[column], 64)
		if err != nil {
			continue
		}
		dataset, _, _ := strings.Cut(cells[0], "_")
		b.Run(cells[0], func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				got, err := run(filepath.Join(folder, "text", dataset, cells[0]), elk.Options{Seed: seed, TimeLimit: 20 * time.Second, Workers: 1})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(got.Penalty), "penalty")
				b.ReportMetric(float64(got.Hard), "hard")
			}
			b.ReportMetric(mean, "winner-mean")
		})
	}
}
