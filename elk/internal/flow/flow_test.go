package flow

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// Unlike a worker's, this bound is not capped by the best roster.
func TestNoBoundIsAboveTheOptimum(t *testing.T) {
	var positive int
	rapid.Check(t, func(t *rapid.T) {
		p := brute.Period(t)
		obj := wards.Heavy(must.Get(constraint.New(p, append(constrainttest.Rules(p).Draw(t, "rules"), constraint.ExactCover(1).Weight(9))...))).Draw(t, "weights")
		var proven int64
		var optimum constraint.Score
		alone.Run(obj, roster.New(p), 100_000, func(w *team.Worker) []team.Subsolver {
			planner := New(w)
			optimum = brute.Optimum(w.Objective)
			return []team.Subsolver{alone.Step(func() {
				if !planner.Ready() {
					w.Spend(math.MaxInt32)
				} else if planner.Step(); planner.network != nil && planner.settling == nil {
					proven = max(proven, planner.solver.Scale.Penalty(planner.bound()))
				}
			})}
		})
		if optimum.Feasible() && proven > optimum.Penalty {
			t.Fatalf("flows prove %d, but the optimum is %v", proven, optimum)
		}
		if optimum.Feasible() && proven > 0 {
			positive++
		}
	})
	if positive == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no flows proved anything")
	}
}

func TestHalfAYearIsPlannedNearItsBound(t *testing.T) {
	obj := wards.Rotating(10, 26)
	var worker *team.Worker
	got := alone.Run(obj, roster.New(obj.Period()), 6_000_000, func(w *team.Worker) []team.Subsolver {
		worker = w
		return []team.Subsolver{New(w)}
	})
	if !got.Score.Feasible() || got.LowerBound < got.Score.Penalty*8/10 || !worker.HasDraft() {
		t.Errorf("penalty %v and bound %d, with a draft: %v", got.Score, got.LowerBound, worker.HasDraft())
	}
}

func TestThinningLeavesAUnitOfFlowThatTheLinksCount(t *testing.T) {
	obj := wards.Rotating(6, 8)
	alone.Once(obj, roster.New(obj.Period()), math.MaxInt32, func(w *team.Worker) {
		n := newNetwork(w)
		for range 8 {
			n.round(0)
		}
		before := n.flowing()
		for e := range n.rows {
			n.thin(&n.rows[e], 0.2)
			for day, edges := range n.rows[e].edges {
				var flow float64
				for _, e := range edges {
					flow += e.flow
				}
				if math.Abs(flow-1) > 1e-6 {
					t.Fatalf("employee %d has a flow of %g on day %d", e, flow, day)
				}
			}
			n.count(&n.rows[e], -1)
		}
		if after := n.flowing(); after >= before {
			t.Errorf("%d edges had flow, and %d have", before, after)
		}
		for i := range n.Links {
			if left := n.links.Count(i); math.Abs(left) > 1e-6 {
				t.Fatalf("without the flows, link %d has %g", i, left)
			}
		}
	})
}

func (n *network) flowing() (edges int) {
	for _, r := range n.rows {
		for _, e := range r.all {
			if e.flow > 0 {
				edges++
			}
		}
	}
	return edges
}

func TestUrgingLeavesLessDoubtForTheFixing(t *testing.T) {
	obj := wards.Rotating(10, 12)
	doubtAfter := func(patience int) (doubt float64) {
		alone.Once(obj, roster.New(obj.Period()), math.MaxInt32, func(w *team.Worker) {
			p := New(w)
			for p.settling == nil {
				p.Step()
			}
			p.settling.patience = patience
			for !slices.ContainsFunc(p.rows, func(r row) bool { return r.fixed != nil }) {
				p.Step()
			}
			for _, r := range p.rows {
				doubt += r.doubt
			}
		})
		return doubt
	}
	if hasty, urged := doubtAfter(0), doubtAfter(urgingRounds); urged >= hasty/2 {
		t.Errorf("the doubt is %g without urging, and %g with", hasty, urged)
	}
}
