package soften

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func draw(t *rapid.T) (*constraint.Objective, *roster.Roster) {
	p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
	r := rostertest.Roster(p).Draw(t, "roster")
	r.Conform()
	return constrainttest.Objective(p).Draw(t, "objective"), r
}

func TestANormalisedScoreTimesItsUnitIsTheTrueOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, r := draw(t)
		obj = must.Get(wards.Reweighed(obj, func(c constraint.Cost) int64 { return 6 * c.Weight }))
		normal, unit := Normalise(t.Context(), obj)
		got, want := must.Get(normal.Score(r)), must.Get(obj.Score(r))
		if got.Hard*unit.Hard != want.Hard || got.Penalty*unit.Penalty != want.Penalty || want.Penalty > 0 && unit.Penalty%6 != 0 {
			t.Fatalf("%v times %+v is not %v", got, unit, want)
		}
	})
}

func TestATierKeepsTheScoreOfEveryBetterRoster(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, r := draw(t)
		tiers, want := NewTiers(obj), must.Get(obj.Score(r))
		aim := rapid.SampledFrom([]int64{1, 30, want.Penalty + 1}).Draw(t, "aim")
		got := must.Get(tiers.Enter(t.Context(), tiers.Heavy(aim), r)).Score()
		if got != want && (got.Feasible() || want.Feasible() && want.Penalty < aim) {
			t.Fatalf("aiming below %d, a roster of %v scores %v", aim, want, got)
		}
	})
}

func TestGapsAreFarAboveAllLighterWeights(t *testing.T) {
	var rules []constraint.Rule
	for _, weight := range []int64{1, 10, 100, 300, 10_000} {
		rules = append(rules, constraint.MaxShifts(1).Weight(weight))
	}
	if got := NewTiers(must.Get(constraint.New(wards.Period(1, 3), rules...))).Gaps(); !slices.Equal(got, []int64{100, 10_000, math.MaxInt64}) {
		t.Errorf("got %v", got)
	}
}
