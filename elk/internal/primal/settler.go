package primal

import (
	"math/bits"

	"github.com/elkroster/elkroster/elk/internal/tree"
)

// A settling of the root is settleUnit rounds long, times its number in Luby's sequence. Before those comes a hasty one.
const settleUnit, hastyLength = 100, 30

// Settler is a subsolver that settles the mixes of the root and of open nodes.
type Settler struct {
	*tree.Tree
	// origin is what the next settling begins from, or nil.
	origin     *held
	settling   *settling
	isOnMended bool
}

// Ready reports whether there is a root. If that is unfair, the first worker waits for a node that its tree has mended.
func (t *Settler) Ready() bool {
	return t.HasRoot() && (t.origin != nil || t.HasMended() || t.Settled() > 0 || !t.IsMending())
}

// IsFirst reports whether the root has yet to be settled once.
func (t *Settler) IsFirst() bool { return t.Settled() == 0 }

// IsOnMended reports whether the present settling or the next is of a node that urgent splits have led to.
func (t *Settler) IsOnMended() bool { return t.isOnMended || t.HasMended() && t.origin == nil }

// Step goes on with a settling, or begins one.
func (t *Settler) Step() {
	if t.origin == nil || t.origin.Problem != t.Root().Problem {
		if !t.Prune() {
			return
		}
		n := t.TakeMended()
		t.isOnMended = n != nil
		if n == nil {
			n = t.Origin(t.Settled()%2 == 1).Clone()
		}
		t.origin, t.settling = hold(n, nil), nil
	}
	if !t.origin.solve(t.Solver) {
		return
	}
	if t.settling == nil {
		t.settling = &settling{Node: t.origin.Node, solver: t.Solver, length: t.length()}
		t.settling.prepare(t.origin.Employees / randomFixShare)
	}
	if t.settling.advance(t.W.InSlice) {
		t.origin, t.settling, t.isOnMended = nil, nil, false
		t.CountSettling()
	}
}

func (t *Settler) length() int {
	if t.Settled() == 0 {
		return hastyLength
	}
	return settleUnit * luby(t.Settled())
}

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
