package colgen

import (
	"cmp"
	"math"
	"slices"
)

// openBytes is the memory of all open nodes. With more, the tree is searched depth first, which adds few.
const openBytes = 400 << 20

// firstNodes are enough for each worker to have one whose shortfall is whole.
const firstNodes = 2

// A worker judges the tree's prospects after youngNodes, and has no hope of one that needs mostNodes.
const youngNodes, mostNodes = 16, 1e6

// forest is the branch-and-price tree of one root, which the workers have parted between them. Only meetings change it.
type forest struct {
	*problem
	frontiers []*frontier
	// proven is a penalty that no roster is below.
	proven int64
}

// frontier is one worker's open nodes, by age. Meetings move them between workers.
type frontier struct {
	forest *forest
	open   []*node
	// busy is the node that is being branched on, or nil.
	busy *branching
	// closed is the least that the nodes which are done with prove.
	closed int64
	costs  pseudoCosts
	// mostBytes is for the open nodes of all workers.
	mostBytes int
	// called says that the next meeting will deal nodes.
	called bool
}

func byBound(a, b *node) int {
	return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(a.value, b.value))
}

func (f *frontier) remove(n *node) *node {
	f.open = slices.DeleteFunc(f.open, func(other *node) bool { return other == n })
	return n
}

func (f *frontier) hasWork() bool { return f.busy != nil || len(f.open) > 0 }

func (f *frontier) next() *node {
	if f.isFull() {
		return f.open[len(f.open)-1]
	}
	return slices.MinFunc(f.open, byBound)
}

func (f *frontier) isFull() bool {
	var bytes int
	for _, n := range f.open {
		bytes += n.bytes
	}
	return bytes*len(f.forest.frontiers) > f.mostBytes
}

// deal finds the tree's bound, and gives each worker a node that is better than its own, if the one with the most has any.
func (t *forest) deal() {
	t.proven = unlimited
	donor := slices.MaxFunc(t.frontiers, func(a, b *frontier) int { return len(a.open) - len(b.open) })
	for _, f := range t.frontiers {
		f.called = false
		if f != donor && len(donor.open) > 0 && (len(donor.open) > 1 || donor.busy != nil) {
			if n := slices.MinFunc(donor.open, byBound); len(f.open) == 0 || !f.isFull() && byBound(n, slices.MinFunc(f.open, byBound)) < 0 {
				f.open = slices.Insert(f.open, 0, donor.remove(n))
			}
		}
	}
	for _, f := range t.frontiers {
		t.proven = min(t.proven, f.closed)
		if f.busy != nil {
			t.proven = min(t.proven, f.busy.proven())
		}
		for _, n := range f.open {
			t.proven = min(t.proven, n.proven())
		}
	}
}

// Brancher is a subsolver that searches the tree below a solved root, least bound first.
type Brancher struct{ *Tree }

// Ready reports whether the worker has an open node.
func (t Brancher) Ready() bool { return t.HasRoot() && t.frontier != nil && t.frontier.hasWork() }

// plant has the first worker begin the tree, once the root is solved or has had two passes.
func (t *Tree) plant() {
	if t.HasRoot() && t.frontier == nil && t.w.Number == 0 && (t.solved || t.passes > 1) {
		tree := &forest{problem: t.root.problem}
		t.join(tree, t.root.clone())
		t.w.AtMeeting(func() { t.shared.forest = tree })
	}
}

// NeedsSplit reports whether the root lacks a part of a head, and the worker has yet to branch on the few nodes that mend that.
func (t *Tree) NeedsSplit() bool {
	return t.root != nil && t.branched < firstNodes && isOpen(t.root.partOfAHead())
}

// MayClose reports whether the tree is young, or seems likely to reach the cutoff within mostNodes. Each equal rise
// of its bound is taken to multiply its nodes alike.
func (t *Tree) MayClose() bool {
	if t.root == nil || t.branched < youngNodes {
		return true
	}
	from, to := t.root.value, float64(t.root.scale.Price(t.root.cutoff))
	return math.Log(float64(t.branched))*(to-from) < math.Log(mostNodes)*(t.reached-from)
}

func (t *Tree) join(tree *forest, open ...*node) {
	f := &frontier{forest: tree, open: open, closed: unlimited, costs: pseudoCosts{}, mostBytes: t.w.Afford(openBytes)}
	t.frontier = f
	t.w.AtMeeting(func() { tree.frontiers = append(tree.frontiers, f) })
}

// Step branches on nodes.
func (t Brancher) Step() {
	if !t.canScore() {
		return
	}
	for f := t.frontier; t.w.InSlice() && f.hasWork(); {
		switch {
		case f.busy == nil:
			if f.isFull() {
				t.w.GiveUp("the tree's best order", "its open nodes fill their memory")
			}
			f.busy = &branching{node: f.remove(f.next())}
			t.spend(len(f.open) * linkWork)
			t.begin(f.busy, f.costs)
			t.reached = f.busy.value
		case !f.busy.isChosen():
			t.consider(f.busy, f.costs)
		default:
			if children := t.finish(f.busy, f.costs); t.running() {
				t.file(f.busy.node, children)
			}
		}
	}
}

// file replaces the busy node by its children. Without any, it has no roster within its cutoff.
func (t Brancher) file(n *node, children []*node) {
	f := t.frontier
	t.branched++
	t.w.Stats.Nodes++
	f.busy, n.empty = nil, true
	if children == nil {
		children = []*node{n}
	}
	slices.SortFunc(children, func(a, b *node) int { return byBound(b, a) })
	for _, child := range children {
		if child.fathomed() {
			f.closed = min(f.closed, child.proven())
		} else {
			child.bytes, f.open = child.memory(), append(f.open, child)
		}
	}
	if !f.called {
		f.called = true
		t.w.AtMeeting(f.forest.deal)
	}
}
