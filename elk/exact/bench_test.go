package exact

import (
	"math"
	"testing"
	"time"

	"github.com/elkroster/elkroster/asapxml/instance"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// BenchmarkBestRow follows a root's column generation. In each round it times the solver's own pricing for a bound, and
// then the public call at the same prices.
func BenchmarkBestRow(b *testing.B) {
	for _, path := range []string{"schema2.4/ORTEC01.ros", "schema3/Instance8.ros", "schema3/Instance12.ros", "schema3/Instance16.ros", "../wards/general-1.yaml"} {
		b.Run(benchdata.Name(path), func(b *testing.B) {
			inst := must.Get(instance.Open(benchdata.Path(b, path)))
			m := New(must.Get(constraint.New(inst.Period, inst.Rules...)))
			start := team.Found{Roster: roster.New(inst.Period), Score: constraint.Score{Hard: math.MaxInt64}}
			must.Get(m.work(b.Context(), start, func(w *team.Worker) {
				s := colgen.NewSolver(w)
				n := s.PoseRoot(link.Whole(inst.Period), colgen.Unlimited)
				n.IsThorough = true
				var own, public time.Duration
				var calls, proven float64
				round := func() {
					s.Relax(n, colgen.Tolerance{Turns: 1, Rounds: 1})
					all, began := m.cellPrices(s, n), time.Now()
					s.PriceAll(n, false)
					own += time.Since(began)
					for e, prices := range all {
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
