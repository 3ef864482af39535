package elk_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/wards"
)

func reportWard(b *testing.B, obj *constraint.Objective, limit time.Duration) {
	b.Helper()
	for seed, r := range solveSeeds(b, elk.Solve, obj, elk.Options{TimeLimit: limit}) {
		b.Logf("seed %d: %v after 10 s; %v by %s, bound %d, end after %.1f s", seed, penaltyAt(10*time.Second)(r), r.Score, r.FoundBy, r.LowerBound, elapsed(r))
	}
}

func BenchmarkRealWards(b *testing.B) {
	for _, path := range benchdata.Glob(b, "..", "wards", "*.yaml") {
		name := benchdata.Name(path)
		b.Run(name, func(b *testing.B) { reportWard(b, sharedWard(b, "wards/"+name), time.Minute) })
	}
}

func BenchmarkDrawnWards(b *testing.B) {
	for seed, size := range [][2]int{{24, 4}, {24, 4}, {24, 4}, {48, 6}, {48, 6}, {48, 6}} {
		b.Run(fmt.Sprintf("%d-%dx%d", seed, size[0], 7*size[1]), func(b *testing.B) {
			reportWard(b, wards.Real(uint64(seed), size[0], size[1]), 10*time.Second)
		})
	}
}

// BenchmarkTenTimesTheStaff has the time to the first roster within 5%, or 5 points, of the run's last bound.
func BenchmarkTenTimesTheStaff(b *testing.B) {
	isNear := func(r elk.Result) float64 { return secondsTo(max(r.LowerBound*105/100, r.LowerBound+5))(r) }
	for _, ward := range []uint64{0, 1} {
		var seconds []float64
		for _, staff := range []int{24, 240} {
			b.Run(fmt.Sprintf("%d/%d", ward, staff), func(b *testing.B) {
				all := solveSeeds(b, elk.Solve, wards.Real(ward, staff, 4), elk.Options{TimeLimit: 30 * time.Second})
				seconds = append(seconds, all.median(isNear))
				b.ReportMetric(all.median(isNear), "near-s")
				b.ReportMetric(all.median(lastPenalty), "penalty")
				b.ReportMetric(all.median(lowerBound), "bound")
				if len(seconds) == 2 && !slices.Contains(seconds, math.Inf(1)) {
					b.ReportMetric(seconds[1]/seconds[0], "times")
				}
			})
		}
	}
}
