package colgen

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
)

// has reports whether a roster is on a side of a split.
func (n *node) has(r *roster.Roster, c split, side int) bool {
	heads, usage := make([]float64, n.Covers), link.Usage{}
	for e := range n.employees {
		n.Use(e, r.Row(e), &usage)
		for _, i := range usage.Covers {
			heads[i]++
		}
	}
	var amount float64
	switch c.kind {
	case ofShortfall:
		for i := range heads {
			if wanted, counts := n.lp.Wanted(i); counts {
				amount += max(0, wanted-heads[i])
			}
		}
	case ofCover:
		amount = heads[c.index]
	default:
		if r.At(c.employee, c.index/n.width) == roster.Shift(c.index%n.width) {
			amount = 1
		}
	}
	return amount > c.at == (side == 1)
}

func drawSplit(t *rapid.T, n *node) split {
	c := split{quantity: quantity{kind: rapid.SampledFrom([]kind{ofShortfall, ofCover, ofShift}).Draw(t, "kind")}, at: 0.5}
	if c.kind == ofShift {
		c.employee, c.index = rapid.IntRange(0, n.employees-1).Draw(t, "employee"), rapid.IntRange(0, n.days*n.width-1).Draw(t, "cell")
	} else {
		c.index, c.at = rapid.IntRange(0, n.Covers-1).Draw(t, "cover"), 0.5+float64(rapid.IntRange(0, 2).Draw(t, "heads"))
	}
	return c
}

// The splits are any, and not only those that a mix would suggest.
func TestNoChildProvesMoreThanARosterInItCosts(t *testing.T) {
	var raised int
	rapid.Check(t, func(t *rapid.T) {
		obj := drawWard(t)
		var root *node
		var s *Solver
		// rapid draws only on the test's goroutine, so a first run finds what there is to split.
		pose := func(then func(w *team.Worker)) {
			alone.Run(obj, roster.New(obj.Period()), 2_000_000, func(w *team.Worker) []team.Subsolver {
				return []team.Subsolver{alone.Step(func() {
					s = NewSolver(w)
					if root = s.pose(&problem{part: link.Whole(obj.Period()), isRoot: true, ceiling: unlimited}); root != nil && !root.empty {
						then(w)
					}
					w.Spend(unlimited)
				})}
			})
		}
		if pose(func(*team.Worker) {}); root == nil || root.empty || root.Covers == 0 {
			return
		}
		splits, sides := []split{drawSplit(t, root), drawSplit(t, root)}, rapid.SliceOfN(rapid.IntRange(0, 1), 2, 2).Draw(t, "sides")
		var proven, before int64
		optimum := constraint.Score{Hard: 1}
		pose(func(w *team.Worker) {
			optimum = brute.Among(w.Objective, func(r *roster.Roster) bool {
				return root.has(r, splits[0], sides[0]) && root.has(r, splits[1], sides[1])
			})
			n := root
			for i := range 3 {
				s.converge(n, nodeRounds)
				if s.priceAll(n, true); i < 2 && !n.fathomed() {
					before, n = n.proven(), n.child(splits[i], sides[i])
				}
			}
			proven = n.proven()
		})
		if optimum.Feasible() && proven > optimum.Penalty {
			t.Fatalf("a child proves %d, but has a roster of %v", proven, optimum)
		}
		if optimum.Feasible() && proven > before {
			raised++
		}
	})
	if raised == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no split raised a bound")
	}
}

func TestPartOfAnOutlineIsNowhereAboveIt(t *testing.T) {
	outline := []link.Point{{Amount: 0, Price: 10}, {Amount: 3, Price: 0}, {Amount: 9, Price: 4}}
	for allowed, want := range map[master.Range][]link.Point{
		{Least: math.Inf(-1), Most: 3}: outline[:2],
		{Least: 1, Most: 5}:            {{Amount: 1, Price: 6}, outline[1], {Amount: 5, Price: 1}},
		{Least: 10, Most: math.Inf(1)}: nil,
	} {
		if diff := cmp.Diff(want, within(outline, allowed)); diff != "" {
			t.Errorf("%v (-want +got):\n%s", allowed, diff)
		}
	}
}

func TestATreeThatRisesTooSlowlyGivesWay(t *testing.T) {
	root := &node{problem: &problem{}, value: 100, cutoff: 200}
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

func TestAFinishedTreeEndsTheRootAtOnce(t *testing.T) {
	obj, hasRoot := wards.Rotating(6, 2), true
	alone.Run(obj, roster.New(obj.Period()), 1_000_000, func(w *team.Worker) []team.Subsolver {
		return []team.Subsolver{alone.Step(func() {
			tree := NewTree(w, new(Shared))
			tree.root, tree.passes = tree.pose(&problem{part: link.Whole(obj.Period()), isRoot: true, ceiling: 10}), 1
			tree.root.bound, tree.root.empty = 0, false
			tree.shared.forest = &forest{problem: tree.root.problem, proven: 11}
			tree.Observe()
			hasRoot = tree.HasRoot()
			w.Spend(unlimited)
		})}
	})
	if hasRoot {
		t.Error("a settling would be found ready, and then lose its root")
	}
}

func TestADealFeedsAnIdleWorkerAndBoundsEveryNode(t *testing.T) {
	p := &problem{ceiling: unlimited}
	at := func(bound int64) *node { return &node{problem: p, bound: bound, cutoff: 99} }
	tree := &forest{problem: p}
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
