package asapxml_test

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// scored is a roster as the benchmark authors' evaluator scored it.
type scored struct {
	Total, Cover int64
	Rows         []struct {
		Employee, Shifts string
		Penalty          int64
		Rules            map[string]int64
	}
}

func TestScoresEqualTheAuthorsEvaluator(t *testing.T) {
	for _, path := range benchdata.Glob(t, "scored", "*.jsonl") {
		t.Run(benchdata.Name(path), func(t *testing.T) {
			t.Parallel()
			inst := must.Get(asapxml.ReadFile(benchdata.Path(t, "schema2.4", benchdata.Name(path)+".ros")))
			obj := must.Get(constraint.New(inst.Period, inst.Rules...))
			if left := obj.LeftOut(); len(left) > 0 {
				t.Errorf("a bound would leave out %q", left)
			}
			lines := bytes.Split(bytes.TrimSpace(must.Get(os.ReadFile(path))), []byte("\n"))
			if len(lines) != 12 {
				t.Errorf("%d rosters, want 12", len(lines))
			}
			for _, line := range lines {
				var want scored
				if err := json.Unmarshal(line, &want); err != nil {
					t.Fatal(err)
				}
				compareScores(t, obj, want)
			}
		})
	}
}

func compareScores(t *testing.T, obj *constraint.Objective, want scored) {
	t.Helper()
	p := obj.Period()
	r := roster.New(p)
	wantRules := map[int]map[string]int64{constraint.Nobody: {"Cover": want.Cover}}
	wantCompiled := map[int]int64{constraint.Nobody: want.Cover}
	for _, row := range want.Rows {
		e, ok := p.EmployeeByID(row.Employee)
		if err := r.SetRow(e, row.Shifts); err != nil || !ok {
			t.Fatalf("employee %q: found %v, %v", row.Employee, ok, err)
		}
		wantRules[e], wantCompiled[e] = row.Rules, row.Penalty
	}

	// The state reaches the roster by moves, so that deltas are tested too.
	state := must.Get(obj.NewState(roster.New(p)))
	gotRules := map[int]map[string]int64{constraint.Nobody: {"Cover": 0}}
	for e := range p.NumEmployees() {
		gotRules[e] = map[string]int64{}
		for day, s := range r.Row(e) {
			state.Set(e, day, s)
		}
	}
	gotCompiled := map[int]int64{constraint.Nobody: state.CoverScore().Penalty}
	for e := range p.NumEmployees() {
		gotCompiled[e] = state.EmployeeScore(e).Penalty
	}
	for _, v := range must.Get(obj.Violations(r)) {
		gotRules[v.Employee][v.Rule] += v.Cost
	}

	if diff := cmp.Diff(wantRules, gotRules, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("plain penalties by employee and rule (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(wantCompiled, gotCompiled); diff != "" {
		t.Fatalf("compiled penalties by employee (-want +got):\n%s", diff)
	}
	total := constraint.Score{Penalty: want.Total}
	got := []constraint.Score{must.Get(obj.Score(r)), state.Score(), must.Get(obj.NewState(r)).Score()}
	if diff := cmp.Diff([]constraint.Score{total, total, total}, got); diff != "" {
		t.Fatalf("plain, incremental and compiled totals (-want +got):\n%s", diff)
	}
}
