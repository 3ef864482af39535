package tree

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func searchAlone(obj *constraint.Objective, evaluations int64) search.Result {
	return alone.Run(obj, roster.New(obj.Period()), evaluations, func(w *team.Worker) []team.Subsolver {
		tree := New(w, new(Shared))
		return []team.Subsolver{Bounder{tree}, Brancher{tree}}
	})
}

func TestTheTreeAloneFindsAndProvesTinyOptima(t *testing.T) { holdToOptima(t, wards.Tiny) }

func TestTheTreeLosesNoOptimumAmongAlikeEmployees(t *testing.T) { holdToOptima(t, wards.Alike) }

// holdToOptima has no heuristic, whose roster would hide a branch that loses the optimum.
func holdToOptima(t *testing.T, draw func(*rapid.T) *constraint.Objective) {
	var runs, proofs int
	rapid.Check(t, func(t *rapid.T) {
		obj := draw(t)
		got, optimum := searchAlone(obj, 2_000_000), brute.Optimum(obj)
		if optimum.Feasible() && got.LowerBound > optimum.Penalty || got.Optimal && got.Score != optimum {
			t.Fatalf("score %v and bound %d; the optimum is %v", got.Score, got.LowerBound, optimum)
		}
		if optimum.Feasible() {
			runs++
		}
		if got.Optimal {
			proofs++
		}
	})
	if proofs < runs*9/10 {
		t.Errorf("only %d of %d optima were proven", proofs, runs)
	}
}

func TestTheTreeProvesAFortnightOnItsOwn(t *testing.T) {
	if got := searchAlone(wards.Rotating(6, 2), 20_000_000); !got.Optimal {
		t.Errorf("penalty %v and bound %d", got.Score, got.LowerBound)
	}
}

func TestAFinishedTreeEndsTheRootAtOnce(t *testing.T) {
	obj, hasRoot := wards.Rotating(6, 2), true
	alone.Once(obj, roster.New(obj.Period()), 1_000_000, func(w *team.Worker) {
		tree := New(w, new(Shared))
		tree.root, tree.passes = tree.PoseRoot(link.Whole(obj.Period()), 10), 1
		tree.root.Bound, tree.root.Empty = 0, false
		tree.shared.forest = &forest{Problem: tree.root.Problem, proven: 11}
		tree.Observe()
		hasRoot = tree.HasRoot()
	})
	if hasRoot {
		t.Error("a settling would be found ready, and then lose its root")
	}
}

func TestATreeThatRisesTooSlowlyGivesWay(t *testing.T) {
	root := &colgen.Node{Problem: &colgen.Problem{}, Value: 100, Cutoff: 200}
	for _, c := range []struct {
		branched int
		reached  float64
		want     bool
	}{{youngNodes - 1, 100, true}, {100, 110, false}, {100, 150, true}, {10_000, 150, false}} {
		tree := Tree{root: root, progress: progress{branched: c.branched, reached: c.reached}}
		if got := tree.MayClose(); got != c.want {
			t.Errorf("at %v after %d nodes: %v", c.reached, c.branched, got)
		}
	}
}

func TestADealFeedsAnIdleWorkerAndBoundsEveryNode(t *testing.T) {
	p := &colgen.Problem{Ceiling: colgen.Unlimited}
	at := func(bound int64) *node { return &node{Node: &colgen.Node{Problem: p, Bound: bound, Cutoff: 99}} }
	tree := &forest{Problem: p}
	rich, idle := &frontier{forest: tree, open: []*node{at(30), at(20)}, closed: 100}, &frontier{forest: tree, closed: 100}
	tree.frontiers = []*frontier{rich, idle}
	if tree.deal(); tree.proven != 20 || len(rich.open) != 1 || len(idle.open) != 1 {
		t.Errorf("it proves %d, with %d and %d nodes", tree.proven, len(rich.open), len(idle.open))
	}
	rich.busy = &branching{node: at(10)}
	if tree.deal(); tree.proven != 10 {
		t.Errorf("it proves %d while a node of 10 is branched on", tree.proven)
	}
}
