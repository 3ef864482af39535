package tree

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/colgen"
)

const (
	// openBytes is the memory of all open nodes. With more, the tree is searched depth first, which adds few.
	openBytes = 400 << 20
	// firstNodes are enough for each worker to have one whose shortfall is whole.
	firstNodes = 2
	// headStart is in times the root's work.
	headStart = 2
	// A worker judges the tree's prospects after youngNodes, and has no hope of one that needs mostNodes.
	youngNodes, mostNodes = 16, 1e6
	// openWork is the work, in arcs, of comparing an open node.
	openWork = 10
)

// Brancher is a subsolver that searches the tree below a solved root, least bound first.
type Brancher struct{ *Tree }

// Ready reports whether the worker has an open node.
func (t Brancher) Ready() bool { return t.HasRoot() && t.frontier != nil && t.frontier.hasWork() }

// plant has the first worker begin the tree, once the root is solved or has had two passes.
func (t *Tree) plant() {
	if t.HasRoot() && t.frontier == nil && t.W.IsFirst() && (t.solved || t.passes > 1 || t.IsUnfair()) {
		f := &forest{Problem: t.root.Problem}
		t.join(f, &node{Node: t.root.Clone(), isResting: t.IsUnfair()})
		t.W.AtMeeting(func() { t.shared.forest = f })
	}
}

func (t *Tree) join(f *forest, open ...*node) {
	own := &frontier{forest: f, open: open, closed: colgen.Unlimited, costs: pseudoCosts{}, mostBytes: t.W.Afford(openBytes)}
	t.frontier = own
	t.W.AtMeeting(func() { f.frontiers = append(f.frontiers, own) })
}

// IsPromising reports whether a young tree is worth a head start: for its first few nodes if the root's shortfall of
// cover is not whole, and for a few times the root's work if that is near the cutoff.
func (t *Tree) IsPromising() bool {
	return t.branched < firstNodes && t.isShort || t.worked < headStart*t.shared.rootWork && t.isWithin(nearWeights)
}

// IsUnfair reports whether the root lets unfair rows off, which only branches on levels mend.
func (t *Tree) IsUnfair() bool { return t.isUnfair }

// IsMending reports whether the worker has nodes of an unfair root to branch on.
func (t *Tree) IsMending() bool { return t.IsUnfair() && t.W.IsFirst() && Brancher{t}.Ready() }

// HasMended reports whether urgent splits have led to a node that needs no more, from which no roster has been sought.
func (t *Tree) HasMended() bool { return t.mended != nil }

// TakeMended returns it.
func (t *Tree) TakeMended() (n *colgen.Node) {
	n, t.mended = t.mended, nil
	return n
}

// Origin returns a node to find rosters from: a solved open one if a deep one is wanted or the root has flaws, and
// otherwise the root. The caller changes only clones.
func (t *Tree) Origin(isDeep bool) *colgen.Node {
	if t.frontier == nil || !isDeep && t.flaws == (flaws{}) {
		return t.root
	}
	hopeful := slices.DeleteFunc(slices.Clone(t.frontier.open), func(n *node) bool {
		return n.Rounds == 0 || n.Value > float64(n.Scale.Price(t.root.Cutoff+1))
	})
	if len(hopeful) == 0 {
		return t.root
	}
	return hopeful[t.W.Rand.IntN(len(hopeful))].Node
}

// MayClose reports whether the tree is young, or seems likely to reach the cutoff within mostNodes. Each equal rise
// of its bound is taken to multiply its nodes alike. One that has filled its memory no longer raises its bound.
func (t *Tree) MayClose() bool {
	if t.frontier != nil && t.frontier.isFull() {
		return false
	}
	if t.root == nil || t.branched < youngNodes {
		return true
	}
	return math.Log(float64(t.branched))*t.root.Room() < math.Log(mostNodes)*(t.reached-t.root.Value)
}

// Step branches on nodes.
func (t Brancher) Step() {
	if !t.CanScore() {
		return
	}
	began := t.W.Spent
	defer func() { t.worked += t.W.Spent - began }()
	for f := t.frontier; t.W.InSlice() && f.hasWork(); {
		if f.busy == nil {
			t.open()
		}
		isOpen := f.busy.step()
		if f.busy.mended != nil {
			t.mended, f.busy.mended = f.busy.mended, nil
			return
		}
		if !isOpen {
			t.close(f.busy.children)
		}
	}
}

// open begins to branch on the next node.
func (t Brancher) open() {
	f := t.frontier
	if f.isFull() {
		t.W.GiveUp("the tree's best order", "its open nodes fill their memory")
	}
	n, rival := f.remove(f.next()), int64(colgen.Unlimited)
	if len(f.open) > 0 {
		rival = slices.MinFunc(f.open, byBound).Bound
	}
	f.busy = newBranching(n, t.Solver, f.costs, rival)
	t.Spend(len(f.open) * openWork)
}

// close replaces the busy node by its children. Without any, it has no roster within its cutoff.
func (t Brancher) close(children []*node) {
	f := t.frontier
	if !t.Running() {
		return
	}
	t.branched, t.reached = t.branched+1, f.busy.Value
	t.W.Stats.Nodes++
	if children == nil {
		f.busy.Empty, children = true, []*node{f.busy.node}
	}
	f.busy = nil
	slices.SortFunc(children, func(a, b *node) int { return byBound(b, a) })
	for _, child := range children {
		if child.Fathomed() {
			f.closed = min(f.closed, child.Proven())
		} else {
			child.bytes, f.open = child.Memory(), append(f.open, child)
		}
	}
	if !f.called {
		f.called = true
		t.W.AtMeeting(f.forest.deal)
	}
}
