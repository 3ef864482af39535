// Package tree proves lower bounds by branch and price. The first worker poses the root and raises its bound in
// passes, and all workers share the search below it.
package tree

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// rootPriority is the evaluations for which a new root comes first. One that needs more will need far more.
	rootPriority = 40_000_000
	// A proof by the tree takes at least so many times the work of its root.
	rootsPerProof = 6
	// So many settlings that do not get below the ceiling suggest that some heavy rule must be broken.
	settlingsPerCeiling = 3
	// A tree is usually small within nearWeights lightest weights of the cutoff, and often ends within reachWeights.
	nearWeights, reachWeights = 2, 8
	// A relaxation is loose if a mix that misses at most looseMiss costs less than loosePart of the best roster.
	looseMiss, loosePart = 0.5, 0.85
)

// Shared is what the workers' trees have in common. It changes only at their meetings.
type Shared struct {
	root   *colgen.Node
	forest *forest
	// rootWork is the evaluations in which the root became steady.
	rootWork int64
	// value is the penalty of the latest mix that nearly met the links, or 0.
	value float64
	// isFree says that there is such a mix, and that it costs less than half the lightest weight.
	isFree bool
	flaws  flaws
}

// flaws say that a root has splits of its shortfall, and of its levels of fairness.
type flaws struct{ isShort, isUnfair bool }

// Tree is one worker's root and open nodes, and its solver for those and for parts.
type Tree struct {
	*colgen.Solver
	shared *Shared
	// root is the worker's own, and copied the shared one that it was copied from.
	root, copied *colgen.Node
	// gaps are the weights that ceilings are still to lie just below.
	gaps []int64
	// sharing names the rules of fair shares, which only the tree sees.
	sharing []string
	progress
}

// progress is what has been done on a root.
type progress struct {
	posedAt int64 // in the worker's evaluations
	// seeded is the score of the latest roster whose rows were added as columns.
	seeded constraint.Score
	// The present pass began with a bound of passBound.
	passes    int
	passBound int64
	// Its miss was lowest after so many rounds.
	lowestMiss float64
	lowestAt   int

	solved            bool
	settled, branched int
	flaws
	// worked is the evaluations of the tree.
	worked int64
	// reached is the value of the latest node to be branched on.
	reached  float64
	frontier *frontier
	pruned   pruning
	mended   *colgen.Node
}

// pruning is a root, with the cutoff and the bound that it was pruned by.
type pruning struct {
	root          *colgen.Node
	cutoff, bound int64
}

// New returns a tree without a root.
func New(w *team.Worker, shared *Shared) *Tree {
	t := &Tree{Solver: colgen.NewSolver(w), shared: shared}
	for rule, term := range w.Objective.Terms() {
		if spread, ok := term.(constraint.Spread); ok && spread.Each && !slices.Contains(t.sharing, rule) {
			t.sharing = append(t.sharing, rule)
		}
	}
	if w.IsFirst() {
		// A ceiling that leaves out only covers makes no graph smaller.
		t.gaps = append(slices.DeleteFunc(w.Tiers.Gaps(), func(gap int64) bool { return gap > w.Tiers.HeaviestRule }), colgen.Unlimited+1)
	}
	return t
}

// HasRoot reports whether there is a root that is steady enough to settle.
func (t *Tree) HasRoot() bool { return t.root != nil && t.passes > 0 }

// Root returns it. The caller changes only clones.
func (t *Tree) Root() *colgen.Node { return t.root }

// Settled returns how many settlings the root has had.
func (t *Tree) Settled() int { return t.settled }

// CountSettling notes one more.
func (t *Tree) CountSettling() { t.settled++ }

// Prune prunes the root by the best roster, and reports whether there is any better one left to find.
func (t *Tree) Prune() bool {
	n := t.root
	if !t.CanScore() {
		return false
	}
	t.Lower(n)
	if t.pruned != (pruning{n, n.Cutoff, n.Bound}) {
		maxArcs := n.MaxArcs
		n.MaxArcs, n.IsThorough = 0, false // a settling would use neither
		t.PriceAll(n, true)
		n.MaxArcs, n.IsThorough, t.pruned = maxArcs, true, pruning{n, n.Cutoff, n.Bound}
	}
	return !n.Fathomed()
}

// Observer returns the tree, for each subsolver that works on it.
func (t *Tree) Observer() team.Observer { return t }

// Observe takes over a newly shared root or tree, publishes the bound, and drops a root that has no more to give.
func (t *Tree) Observe() {
	if t.W.IsRefuted() {
		t.root, t.gaps = nil, nil
		return
	}
	t.copyRoot()
	if t.root == nil {
		return
	}
	if f := t.shared.forest; t.frontier == nil && f != nil && f.Problem == t.root.Problem {
		t.join(f)
	}
	t.Lower(t.root)
	proof := t.proof()
	t.W.Prove(proof)
	t.dropIfSpent(proof.Bound)
	t.plant()
}

func (t *Tree) copyRoot() {
	if t.W.IsFirst() || t.copied == t.shared.root {
		return
	}
	if t.copied == nil || t.copied.Problem != t.shared.root.Problem {
		t.progress = progress{passes: 1}
	}
	t.copied, t.root, t.flaws = t.shared.root, t.shared.root.Clone(), t.shared.flaws
}

// Proven returns the bound of a root and its tree.
func (t *Tree) Proven() int64 { return t.proof().Bound }

func (t *Tree) proof() team.Proof {
	proof := team.Proof{Bound: t.root.Proven(), By: "root", IsMature: t.passes > 0}
	if t.frontier != nil && t.frontier.forest.proven > proof.Bound {
		proof.Bound, proof.By = t.frontier.forest.proven, "tree"
	} else if t.IsUnfair() {
		proof.LeftOut = t.sharing
	}
	return proof
}

func (t *Tree) dropIfSpent(proven int64) {
	n := t.root
	isOutgrown := len(t.gaps) > 0 && t.settled > settlingsPerCeiling && colgen.CutoffOf(t.W.Best().Score) > n.Ceiling
	switch {
	case isOutgrown || proven > min(n.Cutoff, n.Ceiling):
		t.root = nil
	case t.W.IsFirst() && n.Cutoff < n.Heaviest:
		// Without the rules that no better roster can break, graphs are far smaller.
		t.root, t.gaps = nil, []int64{n.Cutoff + 1}
	}
}

// IsNew reports whether a root is yet to be posed, or is still young and either unsteady or closing.
func (t *Tree) IsNew() bool {
	return (!t.HasRoot() || t.IsClosing()) && (t.root == nil || t.W.Spent-t.posedAt < rootPriority)
}

// IsOfAge reports whether the search has had the time for a proof, which takes far longer than the root did.
func (t *Tree) IsOfAge() bool { return t.W.Spent > rootsPerProof*t.shared.rootWork }

// IsClosing reports whether the root's mix costs so much that its bound, once solved, would prove the best roster optimal.
func (t *Tree) IsClosing() bool { return t.shared.value > float64(colgen.CutoffOf(t.W.Best().Score)) }

// IsWithinReach reports whether the root's mix costs so little less that a tree often closes the gap.
func (t *Tree) IsWithinReach() bool { return t.isWithin(reachWeights) }

func (t *Tree) isWithin(weights float64) bool { return t.root.Room() < weights*t.root.Lightest }

// IsFree reports whether the root's mix costs next to nothing. Its prices then tell no row from another.
func (t *Tree) IsFree() bool { return t.HasRoot() && t.shared.isFree }

// IsLoose reports whether mixes are so much cheaper than rosters that they are a poor guide to them.
func (t *Tree) IsLoose() bool {
	return t.shared.value > 0 && t.shared.value < loosePart*float64(t.W.Best().Score.Penalty)
}
