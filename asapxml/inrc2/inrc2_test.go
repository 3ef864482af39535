package inrc2_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml/inrc2"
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
			in := must.Get(inrc2.ReadInstance(path))
			objectives[path] = must.Get(constraint.New(in.Period, in.Rules...))
		}
		return objectives[path]
	}
	official.Each(t, "inrc2", func(_ string, s official.Scored) {
		dataset, _, _ := strings.Cut(s.Instance, "_")
		for _, edition := range []string{"text", "json"} {
			hard, soft := map[string]int64{}, map[string]int64{}
			for _, v := range s.Violations(t, objectiveOf(filepath.Join(benchdata.Path(t, "inrc2", edition, dataset), s.Instance))) {
				if heading := strings.ReplaceAll(v.Rule, " ", "_"); v.Hard {
					hard[strings.Replace(heading, "cover", "minimal_cover", 1)] += v.Cost
				} else {
					soft[strings.Replace(heading, "cover", "optimal_cover", 1)] += v.Cost
				}
			}
			if diff := cmp.Diff(official.Nonzero(s.Hard), hard) + cmp.Diff(official.Nonzero(s.Soft), soft); diff != "" {
				t.Fatalf("%s, %s (-official +ours):\n%s", s.Instance, edition, diff)
			}
		}
	})
}
