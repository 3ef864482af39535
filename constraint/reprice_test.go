package constraint_test

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func TestScalingEveryRuleScalesTheScore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
		rules, r := constrainttest.Rules(p).Draw(t, "rules"), rostertest.Roster(p).Draw(t, "roster")
		was := must.Get(must.Get(constraint.New(p, rules...)).Score(r))
		for i, rule := range rules {
			rules[i] = rule.Scaled(30).Scaled(0.1)
		}
		if got := must.Get(must.Get(constraint.New(p, rules...)).Score(r)); got != was.Add(was).Add(was) {
			t.Fatalf("%v, want three times %v", got, was)
		}
	})
}

func TestAScaleThatWouldChangeTheRuleIsRefused(t *testing.T) {
	p := wards.Period(2, 7)
	for _, factor := range []float64{0.5, -1, 1e15, math.NaN(), math.Inf(1)} {
		if _, err := constraint.New(p, constraint.MinShifts(1).Weight(3).Scaled(factor)); err == nil {
			t.Errorf("%g is taken", factor)
		}
	}
	if got := must.Get(must.Get(constraint.New(p, constraint.MinShifts(1).Scaled(0), constraint.MinShifts(1).Hard().Scaled(0))).Score(roster.New(p))); got != (constraint.Score{Hard: 2}) {
		t.Errorf("a factor of 0 gives %v, want the hard rule alone", got)
	}
	if _, err := constraint.New(p, constraint.FromTerms("loaded").Weight(2)); err == nil || !strings.Contains(err.Error(), "Scaled") {
		t.Errorf("a weight on terms gives %v, want a word of Scaled", err)
	}
}
