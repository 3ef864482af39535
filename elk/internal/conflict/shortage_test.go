package conflict

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// The counting runs alone here, so no feasible roster can end the search before it has made a false claim.
func TestNoWardWithARosterIsShort(t *testing.T) {
	var shortages int
	rapid.Check(t, func(t *rapid.T) {
		p := brute.Period(t)
		rules := []constraint.Rule{
			constraint.MinCover(rapid.IntRange(1, 2).Draw(t, "heads")).Hard(),
			constraint.MaxHours(float64(rapid.IntRange(8, 60).Draw(t, "hours"))).Hard(),
		}
		for _, rule := range constrainttest.Rules(p).Draw(t, "rules") {
			if _, err := constraint.New(p, rule.Hard()); err == nil && rapid.IntRange(0, 2).Draw(t, "kept") == 0 {
				rules = append(rules, rule.Hard())
			}
		}
		obj, start := must.Get(constraint.New(p, rules...)), roster.New(p)
		var short *constraint.Shortage
		alone.Once(obj, start, 5_000_000, func(w *team.Worker) {
			for c := newCounting(must.Get(newOracle(w)), membersOf(obj, start)); short == nil && !c.isOver(); {
				_, short = c.step()
			}
		})
		if short == nil {
			return
		}
		shortages++
		if optimum := brute.Optimum(obj); optimum.Feasible() || short.Available >= short.Needed {
			t.Fatalf("the shortage is %+v, and the optimum %v", short, optimum)
		}
	})
	if shortages == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no ward was short")
	}
}
