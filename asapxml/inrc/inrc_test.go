package inrc_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml/inrc"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/official"
)

func TestScoresAreTheOfficialOnes(t *testing.T) {
	objectives := map[string]*constraint.Objective{}
	objectiveOf := func(path string) *constraint.Objective {
		if len(objectives) > 3 && objectives[path] == nil {
			clear(objectives)
		}
		if objectives[path] == nil {
			in := must.Get(inrc.ReadFile(path))
			objectives[path] = must.Get(constraint.New(in.Period, in.Rules...))
		}
		return objectives[path]
	}
	official.Each(t, "inrc2010", func(name string, s official.Scored) {
		want := map[string]int64{}
		for _, row := range s.Rows {
			for rule, cost := range row.Rules {
				want[row.Employee+" "+rule] = cost
			}
		}
		for _, path := range []string{"xml/" + name + ".xml", "text/" + name + ".txt"} {
			obj, got := objectiveOf(benchdata.Path(t, "inrc2010", path)), map[string]int64{}
			for _, v := range s.Violations(t, obj) {
				got[obj.Period().Employee(v.Employee).ID+" "+v.Rule] += v.Cost
			}
			if diff := cmp.Diff(official.Nonzero(want), got); diff != "" {
				t.Fatalf("%s (-official +ours):\n%s", path, diff)
			}
		}
	})
}
