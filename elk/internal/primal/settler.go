package primal

import (
	"math/bits"

	"github.com/elkroster/elkroster/elk/internal/tree"
)

// A settling of the root is settleUnit rounds long, times its number in Luby's sequence.
const settleUnit = 100

// Settler is a subsolver that settles the mixes of the root and of open nodes.
type Settler struct {
	*tree.Tree
	// origin is what the next settling begins from, or nil.
	origin   *held
	settling *settling
}

// Ready reports whether there is a root.
func (t *Settler) Ready() bool { return t.HasRoot() }

// Step goes on with a settling, or begins one.
func (t *Settler) Step() {
	if t.origin == nil || t.origin.Problem != t.Root().Problem {
		if !t.Prune() {
			return
		}
		n := t.TakeMended()
		if n == nil {
			n = t.Origin(t.Settled()%2 == 1).Clone()
		}
		t.origin, t.settling = hold(n, nil), nil
	}
	if !t.origin.solve(t.Solver) {
		return
	}
	if t.settling == nil {
		t.settling = &settling{Node: t.origin.Node, solver: t.Solver, length: settleUnit * luby(t.Settled()+1)}
		t.settling.prepare(t.origin.Employees / randomFixShare)
	}
	if t.settling.advance(t.W.InSlice) {
		t.origin, t.settling = nil, nil
		t.CountSettling()
	}
}

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
