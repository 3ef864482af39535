package colgen

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// rootPriority is the evaluations for which a new root comes first. One that needs more will need far more.
	rootPriority = 40_000_000
	// A proof by the tree takes at least so many times the work of its root.
	rootsPerProof = 12
	// So many settlings that do not get below the ceiling suggest that some heavy rule must be broken.
	settlingsPerCeiling = 3
	// A relaxation is loose if a mix that misses at most looseMiss costs less than loosePart of the best roster.
	looseMiss, loosePart = 0.5, 0.85
)

// Shared is what the workers' trees have in common. It changes only at their meetings.
type Shared struct {
	root   *node
	forest *forest
	// rootWork is the evaluations in which the root became steady.
	rootWork int64
	// value is the penalty of the latest mix that nearly met the links, or 0.
	value float64
}

// Tree is one worker's root, and its solver for that and for parts. The first worker poses the root and
// raises its bound in passes; the others copy it after each.
type Tree struct {
	*Solver
	shared *Shared
	// root is the worker's own, and copied the shared one that it was copied from.
	root, copied *node
	// gaps are the weights that ceilings are still to lie just below.
	gaps []int64
	progress
}

// progress is what has been done on a root.
type progress struct {
	posedAt int64 // in the worker's evaluations
	// seeded is the score of the latest roster whose rows were added as columns.
	seeded constraint.Score
	// cycles counts those of the present pass, which began with a bound of passBound.
	passes, cycles    int
	passBound         int64
	solved            bool
	settled, branched int
	// reached is the value of the latest node to be branched on.
	reached  float64
	frontier *frontier
	settling *settling
	walk     walk
	pruned   pruning
}

// NewTree returns a tree without a root.
func NewTree(w *team.Worker, shared *Shared) *Tree {
	t := &Tree{Solver: NewSolver(w), shared: shared}
	if w.Number == 0 {
		// A ceiling that leaves out only covers makes no graph smaller.
		t.gaps = append(slices.DeleteFunc(w.Tiers.Gaps(), func(gap int64) bool { return gap > w.Tiers.HeaviestRule }), unlimited+1)
	}
	return t
}

// HasRoot reports whether there is a root that is steady enough to settle.
func (t *Tree) HasRoot() bool { return t.root != nil && t.passes > 0 }

// Observer returns the tree, for each subsolver that works on it.
func (t *Tree) Observer() team.Observer { return t }

// Observe takes over a newly shared root or tree, publishes the bound, and drops a root that has no more to give.
func (t *Tree) Observe() {
	if t.w.IsRefuted() {
		t.root, t.gaps = nil, nil
		return
	}
	t.copyRoot()
	if t.root == nil {
		return
	}
	if tree := t.shared.forest; t.frontier == nil && tree != nil && tree.problem == t.root.problem {
		t.join(tree)
	}
	t.lower(t.root)
	proof := t.proof()
	t.w.Prove(proof)
	t.dropIfSpent(proof.Bound)
	t.plant()
}

func (t *Tree) copyRoot() {
	if t.w.Number == 0 || t.copied == t.shared.root {
		return
	}
	if t.copied == nil || t.copied.problem != t.shared.root.problem {
		t.progress = progress{passes: 1}
	}
	t.copied, t.root = t.shared.root, t.shared.root.clone()
}

func (t *Tree) proof() team.Proof {
	proof := team.Proof{Bound: t.root.proven(), By: "root", IsMature: t.passes > 0}
	if t.frontier != nil && t.frontier.forest.proven > proof.Bound {
		proof.Bound, proof.By = t.frontier.forest.proven, "tree"
	}
	return proof
}

func (t *Tree) dropIfSpent(proven int64) {
	n := t.root
	isOutgrown := len(t.gaps) > 0 && t.settled > settlingsPerCeiling && cutoffOf(t.w.Best.Score) > n.ceiling
	switch {
	case isOutgrown || proven > min(n.cutoff, n.ceiling):
		t.root = nil
	case t.w.Number == 0 && n.cutoff < n.heaviest:
		// Without the rules that no better roster can break, graphs are far smaller.
		t.root, t.gaps = nil, []int64{n.cutoff + 1}
	}
}

// canScore gives the solver its state, and reports whether the search goes on.
func (t *Tree) canScore() bool { return t.state != nil || t.w.Load(&t.state, t.w.Best.Roster) }

// IsNew reports whether a root is yet to be posed, or is still young and either unsteady or closing.
func (t *Tree) IsNew() bool {
	return (!t.HasRoot() || t.IsClosing()) && (t.root == nil || t.w.Spent-t.posedAt < rootPriority)
}

// IsStalled reports whether the latter half of the search has found no better roster, although the graphs see
// all rules. A young search is not: a proof takes far longer than the root did.
func (t *Tree) IsStalled() bool {
	return t.w.IsFruitless(0.5) && t.w.Spent > rootsPerProof*t.shared.rootWork && !t.IsBlind()
}

// IsClosing reports whether the root's mix costs so much that its bound, once solved, would prove the best roster optimal.
func (t *Tree) IsClosing() bool { return t.shared.value > float64(cutoffOf(t.w.Best.Score)) }

// IsLoose reports whether mixes are so much cheaper than rosters that they are a poor guide to them.
func (t *Tree) IsLoose() bool {
	return t.shared.value > 0 && t.shared.value < loosePart*float64(t.w.Best.Score.Penalty)
}
