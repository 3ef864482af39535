package tree

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/colgen"
)

// node is one of the tree's.
type node struct {
	*colgen.Node
	// bytes is its memory while it is open, and depth the splits above it.
	bytes, depth int
	// isResting says that its value has stopped changing.
	isResting bool
	// isMending says that it comes of an urgent split and has yet to have its bound, and isMended that it needs no more of those.
	isMending, isMended bool
}

// forest is the branch-and-price tree of one root, which the workers have parted between them. Only meetings change it.
type forest struct {
	*colgen.Problem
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
	return cmp.Or(cmp.Compare(a.Bound, b.Bound), cmp.Compare(a.Value, b.Value))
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
	t.proven = colgen.Unlimited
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
			t.proven = min(t.proven, f.busy.Proven())
		}
		for _, n := range f.open {
			t.proven = min(t.proven, n.Proven())
		}
	}
}
