package colgen

import "math/bits"

// A settling of the root is settleUnit rounds long, times its number in Luby's sequence.
const settleUnit = 100

// A shortfall that is more than this part of a head from whole needs a split: no settling mends it.
const farFromWhole = 0.15

// Settler is a subsolver that settles the mixes of the root and of open nodes.
type Settler struct{ *Tree }

// Ready reports whether there is a root.
func (t Settler) Ready() bool { return t.HasRoot() }

// IsFresh reports whether the root has yet to be settled once.
func (t *Tree) IsFresh() bool { return t.settled == 0 }

// Step goes on with a settling, or begins one.
func (t Settler) Step() {
	if t.settling == nil {
		if !t.tighten() {
			return
		}
		t.settling = &settling{node: t.origin(t.settled%2 == 1).clone(), length: settleUnit * luby(t.settled+1)}
		t.prepare(t.settling, t.root.employees/randomFixShare)
	}
	if t.settle(t.settling, t.w.InSlice) {
		t.settling, t.settled = nil, t.settled+1
	}
}

// origin returns the root, or an open node if a deep one is wanted or the root's shortfall is far from whole.
func (t *Tree) origin(deep bool) *node {
	if f := t.frontier; f != nil && len(f.open) > 0 && (deep || t.root.partOfAHead() > farFromWhole) {
		return f.open[t.w.Rand.IntN(len(f.open))]
	}
	return t.root
}

// pruning is a root, with the cutoff and the bound that it was pruned by.
type pruning struct {
	root          *node
	cutoff, bound int64
}

// tighten prunes the root by the best roster, and reports whether there is any left to find.
func (t *Tree) tighten() bool {
	n := t.root
	if !t.canScore() {
		return false
	}
	t.lower(n)
	if t.pruned != (pruning{n, n.cutoff, n.bound}) {
		maxArcs := n.maxArcs
		n.maxArcs = 0 // a settling would not use larger graphs
		t.priceAll(n, true)
		n.maxArcs, t.pruned = maxArcs, pruning{n, n.cutoff, n.bound}
	}
	return !n.fathomed()
}

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
