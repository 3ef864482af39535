package link

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestRoundedCoversRefuteOnlyWhatHasNoRoster(t *testing.T) {
	var refuted int
	rapid.Check(t, func(t *rapid.T) {
		p := wards.Period(rapid.SampledFrom([]int{2, 4, 6}).Draw(t, "staff"), 1)
		rules := []constraint.Rule{constraint.ExactCover(rapid.IntRange(1, 2).Draw(t, "heads"), "D").Hard()}
		for e := 0; e < p.NumEmployees(); e += 2 {
			a, b := p.Employee(e).ID, p.Employee(e+1).ID
			together := constraint.Together(a, b)
			rules = append(rules, rapid.SampledFrom([]constraint.Rule{together.Hard(), together.Hard(), together, constraint.Apart(a, b).Hard()}).Draw(t, "tie"))
		}
		obj := must.Get(constraint.New(p, rules...))
		model := Read(engine.Of(must.Get(obj.NewState(roster.New(p)))), Whole(p))
		outlines, _ := model.Outlines(rowgraph.NewScale(1), rowgraph.MaxTotal)
		if outlines != nil {
			return
		}
		refuted++
		if optimum := brute.Optimum(obj); optimum.Feasible() {
			t.Fatalf("it is refuted, but has a roster of %v", optimum)
		}
	})
	if refuted == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no odd cover was refuted")
	}
}
