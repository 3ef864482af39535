package elk_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
)

// withoutLocalSearch leaves only the parts that see a function through a guide, or not at all.
var withoutLocalSearch = append(auto.Without{"annealing"}, neighbourhoods...)

func TestEveryFormOfARuleIsSolvedAlike(t *testing.T) {
	in := must.Get(asapxml.ReadFile(benchdata.Path(t, "schema3", "Instance4.ros")))
	rules := ownRules
	if !seeded.IsThorough() {
		rules = rules[:1]
	}
	for _, rule := range rules {
		var want elk.Result
		for i, f := range rule.forms(in.Period) {
			obj := must.Get(constraint.New(in.Period, slices.Concat(in.Rules, f.rules)...))
			got := must.Get(withoutLocalSearch.Solve(t.Context(), obj, elk.Options{Workers: 2, Evaluations: 3_000_000}))
			if i == 0 {
				want = got
			}
			isOpaque := f.name == "PerRow" || f.name == "PerDay"
			isNear := func(n int64) bool { return 100*n >= 99*want.Score.Penalty && 100*n <= 101*want.Score.Penalty }
			if must.Get(obj.Score(want.Roster)) != want.Score || !got.Score.Feasible() || !isNear(got.Score.Penalty) || !isOpaque && !isNear(got.LowerBound) || isOpaque != (got.LeftOut != nil) {
				t.Errorf("%s as %s: penalty %v and bound %d without %v; the terms have %v", rule.name, f.name, got.Score, got.LowerBound, got.LeftOut, want.Score)
			}
		}
	}
}

func TestARotationIsFound(t *testing.T) {
	for _, fair := range []func(int, ...string) constraint.Rule{constraint.FairShares, constraint.NearFairShare} {
		if got := must.Get(elk.Solve(t.Context(), rotation(12, fair), elk.Options{Workers: 2, Evaluations: 8_000_000})); got.Score != (constraint.Score{}) {
			t.Errorf("%s: penalty %v", fair(0).Name(), got.Score)
		}
	}
}

func TestARuleOnTheWholeRosterLeavesTheBoundAndIsNamed(t *testing.T) {
	obj := sampleObjective(constraint.PerRoster("a fee", func(g constraint.Grid) { g.Charge(constraint.Nobody, 0, 0, 7) }))
	opts := elk.Options{Workers: 2, Evaluations: 10_000_000}
	want, got := must.Get(elk.Solve(t.Context(), sampleObjective(), opts)), must.Get(elk.Solve(t.Context(), obj, opts))
	if !want.Optimal || got.LowerBound != want.LowerBound || got.Score.Penalty != want.Score.Penalty+7 {
		t.Errorf("penalty %v and bound %d, but %v and %d without the fee", got.Score, got.LowerBound, want.Score, want.LowerBound)
	}
	if diff := cmp.Diff([]string{"a fee"}, got.LeftOut); diff != "" {
		t.Error(diff)
	}
	page := must.Get(report.New(obj, got.Roster))
	page.Search = got.ForReport("auto")
	var text, json strings.Builder
	must.Do(page.WriteText(&text))
	must.Do(page.WriteJSON(&json))
	if !strings.Contains(text.String(), "The lower bound leaves out: a fee.") || !strings.Contains(strings.Join(strings.Fields(json.String()), ""), `"leftOut":["afee"]`) {
		t.Errorf("the rule is not named in\n%s\n%s", &text, &json)
	}
}
