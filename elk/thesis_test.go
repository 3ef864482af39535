package elk_test

import (
	"testing"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func benchmarkObjective(tb testing.TB, folder, name string) *constraint.Objective {
	tb.Helper()
	inst := must.Get(asapxml.ReadFile(benchdata.Path(tb, folder, name+".ros")))
	return must.Get(constraint.New(inst.Period, inst.Rules...))
}

func TestELKReachesTheOptimaThatTheThesisDid(t *testing.T) {
	if testing.Short() {
		t.Skip("whole runs are not short")
	}
	for name, optimum := range map[string]int64{"Millar-2Shift-DATA1": 0, "Millar-2Shift-DATA1.1": 0, "LLR": 301, "BCV-4.13.1": 10} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			obj := benchmarkObjective(t, "schema2.4", name)
			var penalties []int64
			for seed := range uint64(10) {
				got := must.Get(elk.Config{}.Solve(t.Context(), obj, elk.Options{Seed: seed, Target: optimum}))
				if penalties = append(penalties, got.Score.Penalty); got.Score.Penalty == optimum {
					return
				}
			}
			t.Errorf("penalties %v, want %d among them", penalties, optimum)
		})
	}
}

func TestTheStartHasThePreferredCover(t *testing.T) {
	obj := sampleObjective()
	start := must.Get(elk.Config{}.Solve(t.Context(), obj, elk.Options{Evaluations: -1})).Roster
	if cover := must.Get(obj.NewState(start)).CoverScore(); cover.Hard != 0 {
		t.Errorf("the cover of the start scores %v:\n%v", cover, start)
	}
}
