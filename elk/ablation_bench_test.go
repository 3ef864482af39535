package elk_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
)

var neighbourhoods = auto.Without{"lns-days", "lns-wide"}

// ablate runs the default solver whole, and without each group of parts. Its budget is work, so the machine does not count.
func ablate(b *testing.B, evaluations int64, groups []auto.Without, instances ...string) {
	for _, instance := range instances {
		obj := objectiveAt(benchdata.Path(b, instance))
		for _, without := range append([]auto.Without{nil}, groups...) {
			b.Run(benchdata.Name(instance)+"/without="+strings.Join(without, "+"), func(b *testing.B) {
				all := solveSeeds(b, without.Solve, obj, elk.Options{Evaluations: evaluations, Workers: 2})
				b.ReportMetric(all.median(lastPenalty), "penalty")
				b.ReportMetric(all.median(lowerBound), "bound")
				b.ReportMetric(all.median(func(r elk.Result) float64 { return float64(r.Evaluations) / 1e6 }), "millions")
			})
		}
	}
}

// BenchmarkAblateSolve has wards of up to eight weeks.
func BenchmarkAblateSolve(b *testing.B) {
	ablate(b, 70_000_000, []auto.Without{{"root"}, {"settling", "walk"}, {"walk"}, {"tree"}, {"lns-days"}, {"lns-wide"}, {"negotiation"}, {"annealing", "polish"}},
		"schema2.4/BCV-4.13.1.ros", "schema2.4/BCV-A.12.1.ros", "schema3/Instance9.ros", "schema3/Instance15.ros", "inrc2/text/n035w8/n035w8_1_0-8-1-6-1-7-2-0", "../wards/icu-2.yaml")
}

// BenchmarkAblateLong has wards of a year.
func BenchmarkAblateLong(b *testing.B) {
	ablate(b, 300_000_000, []auto.Without{{"flow"}, {"lns-days"}, {"lns-wide"}, {"negotiation"}}, "schema3/Instance22.ros", "schema3/Instance23.ros")
}
