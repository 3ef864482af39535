package rowgraph

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

func TestDaysAndEmployeesThatAreAlikeShareTheirArcs(t *testing.T) {
	obj := wards.Rotating(2, 52)
	s, state := newSolver(), engine.Of(must.Get(obj.NewState(roster.New(obj.Period()))))
	g, _ := wholeRow(s, state, 0)
	other, _ := wholeRow(s, state, 1)
	distinct := map[*layer]bool{}
	for _, l := range g.layers {
		distinct[l] = true
	}
	if len(distinct) > 28 || g != other {
		t.Errorf("a year has %d layers; shared with another employee: %v", len(distinct), g == other)
	}
}

func TestARowThatCannotKeepItsRulesIsInfeasible(t *testing.T) {
	for name, rule := range map[string]constraint.Rule{"arcs": constraint.MaxConsecutive(1, "-"), "counter": constraint.MinShifts(2)} {
		obj := must.Get(constraint.New(wards.Period(1, 5), constraint.MaxShifts(1).Hard(), constraint.MinConsecutive(9).Hard(), rule.Hard()))
		s := newSolver()
		g, cells := wholeRow(s, engine.Of(must.Get(obj.NewState(roster.New(obj.Period())))), 0)
		row := NewRow(g)
		if _, feasible := s.Best(&row, cells, Banned, func(shifts []roster.Shift) { t.Errorf("%s: found %v", name, shifts) }); feasible {
			t.Errorf("%s: it is feasible", name)
		}
	}
}

func TestScalingRoundsTowardsATrueBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		heaviest := wards.Weights().Draw(t, "heaviest")
		s, penalty := NewScale(heaviest), rapid.Int64Range(0, 1<<61).Draw(t, "penalty")
		exact := new(big.Float).SetMantExp(new(big.Float).SetInt64(penalty), int(s))
		price := s.Price(penalty)
		if new(big.Float).SetInt64(price).Cmp(exact) > 0 || s.Penalty(price) > penalty || s.Price(heaviest) > MaxPrice>>headroomBits {
			t.Fatalf("at scale %d, %d has a price of %d, which proves %d", s, penalty, price, s.Penalty(price))
		}
	})
}

func TestNoRowCanReachTheBannedPrice(t *testing.T) {
	if dearest := int64(4*roster.MaxDays+2*maxCounters+1) * MaxPrice; dearest >= possible || mostFollowed*Banned > MaxTotal+1 {
		t.Errorf("a row can cost %d", dearest)
	}
}
