package exact

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// BenchmarkBestRow times a row's pricing for the bound of a solved root, and the public call at the same prices with a
// little noise, in turn.
func BenchmarkBestRow(b *testing.B) {
	for _, path := range []string{"schema2.4/ORTEC01.ros", "schema3/Instance8.ros", "schema3/Instance12.ros", "schema3/Instance16.ros", "../wards/general-1.yaml"} {
		b.Run(benchdata.Name(path), func(b *testing.B) {
			inst := must.Get(instance.Open(benchdata.Path(b, path)))
			m := New(must.Get(constraint.New(inst.Period, inst.Rules...)))
			start := team.Found{Roster: roster.New(inst.Period), Score: constraint.Score{Hard: math.MaxInt64}}
			must.Get(m.work(b.Context(), start, func(w *team.Worker) {
				s, n, _ := tree.SolveRoot(w, 2)
				all, rng := m.cellPrices(s, n), rand.New(rand.NewPCG(0, 0))
				var own, public time.Duration
				var calls, proven float64
				round := func() {
					began := time.Now()
					s.PriceAll(n, false)
					own += time.Since(began)
					for e, prices := range all {
						for _, day := range prices {
							day[rng.IntN(len(day))] += 0.02 * rng.NormFloat64()
						}
						began = time.Now()
						row := must.Get(m.BestRow(e, prices))
						public, calls = public+time.Since(began), calls+1
						if row.Optimal {
							proven++
						}
					}
				}
				for range 5 {
					round() // graphs are made, and grow
				}
				own, public, calls, proven = 0, 0, 0, 0
				for b.Loop() {
					round()
				}
				b.ReportMetric(float64(public.Microseconds())/calls, "µs/call")
				b.ReportMetric(float64(public)/float64(own), "times-own")
				b.ReportMetric(proven/calls, "proven")
			}))
		})
	}
}
