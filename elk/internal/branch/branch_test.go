package branch

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/benchdata"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// provenBelow returns what a node proves once one rule has no more to split.
func provenBelow(s *colgen.Solver, n *colgen.Node, rule Rule) int64 {
	s.Relax(n, colgen.Tolerance{Turns: 2, IsProving: true, Rounds: 200})
	if n.Fathomed() || rule == nil || n.LacksColumns() || !s.Running() {
		return n.Proven()
	}
	splits := rule.Splits(s, n)
	if splits == nil {
		return n.Proven()
	}
	below, above := n.Clone(), n.Clone()
	Branch{splits[0], Below}.Take(below)
	Branch{splits[0], Above}.Take(above)
	return min(provenBelow(s, below, rule), provenBelow(s, above, rule))
}

func TestEachRuleAloneClosesTheGapThatItIsFor(t *testing.T) {
	// Any two days can be worked, but not all three, and one alone is not allowed.
	inPairs := []constraint.Rule{constraint.MaxShifts(0, "L").Hard(), constraint.PerWindow("pairs", 3, func(w constraint.Window) int64 {
		var worked int64
		for day := range w.Len() {
			worked += int64(min(w.At(day), 1))
		}
		return worked % 2
	}).Hard()}
	for name, c := range map[string]struct {
		rule  Rule
		rules []constraint.Rule
	}{
		"alike": {Alike{IsOff: true}, []constraint.Rule{constraint.ExactCover(1, "D").Weight(100)}},
		"days off": {Cells{IsOff: true}, []constraint.Rule{
			constraint.ExactCover(1, "D").Weight(100), constraint.MaxShifts(0).For("0").Weight(1), constraint.MaxShifts(0).For("1").Weight(2),
		}},
		"a gap":  {Fairness{}, []constraint.Rule{constraint.MinCover(1, "D").Weight(9), constraint.FairShares(0).Weight(2), constraint.MaxShifts(0).Weight(1)}},
		"shares": {Fairness{}, []constraint.Rule{constraint.MinCover(1, "D").Weight(9), constraint.NearFairShare(0).Weight(2), constraint.MaxShifts(0).Weight(1)}},
	} {
		obj := must.Get(constraint.New(wards.Period(3, 3), append(c.rules, inPairs...)...))
		var atRoot, proven int64
		alone.Once(obj, roster.New(obj.Period()), 50_000_000, func(w *team.Worker) {
			s := colgen.NewSolver(w)
			n := s.PoseRoot(link.Whole(obj.Period()), colgen.Unlimited)
			atRoot = provenBelow(s, n, nil)
			proven = provenBelow(s, n, c.rule)
			if optimum := brute.Optimum(w.Objective).Penalty; proven <= atRoot || proven > optimum {
				t.Errorf("%s: the bound goes from %d to %d, and the optimum is %d", name, atRoot, proven, optimum)
			}
		})
	}
}

func TestNoRuleAloneProvesMoreThanTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, rule := wards.Tiny(t), rapid.SampledFrom(Rules()).Draw(t, "rule")
		proven, optimum := int64(0), constraint.Score{}
		alone.Once(obj, roster.New(obj.Period()), 5_000_000, func(w *team.Worker) {
			s := colgen.NewSolver(w)
			if n := s.PoseRoot(link.Whole(obj.Period()), colgen.Unlimited); n != nil {
				proven, optimum = provenBelow(s, n, rule), brute.Optimum(w.Objective)
			}
		})
		if optimum.Feasible() && proven > optimum.Penalty {
			t.Fatalf("it proves %d, but the optimum is %v", proven, optimum)
		}
	})
}

func TestOneSplitOfTheShortfallProvesInstance9(t *testing.T) {
	in := must.Get(asapxml.ReadFile(benchdata.Path(t, "schema3", "Instance9.ros")))
	obj := must.Get(constraint.New(in.Period, in.Rules...))
	var atRoot, proven int64
	alone.Once(obj, roster.New(obj.Period()), 100_000_000, func(w *team.Worker) {
		s := colgen.NewSolver(w)
		n := s.PoseRoot(link.Whole(obj.Period()), colgen.Unlimited)
		s.AllowLargerGraphs(n)
		s.AllowLargerGraphs(n)
		atRoot = provenBelow(s, n, nil)
		proven = provenBelow(s, n, Shortfall{})
	})
	if atRoot != 406 || proven != 439 {
		t.Errorf("the bound goes from %d to %d", atRoot, proven)
	}
}
