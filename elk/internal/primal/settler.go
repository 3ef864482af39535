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
	settling *settling
}

// Ready reports whether there is a root.
func (t *Settler) Ready() bool { return t.HasRoot() }

// Step goes on with a settling, or begins one.
func (t *Settler) Step() {
	if t.settling == nil || t.settling.Problem != t.Root().Problem {
		if !t.Prune() {
			return
		}
		n := t.TakeMended()
		if n == nil {
			n = t.Origin(t.Settled()%2 == 1).Clone()
		}
		hold(t.Solver, n, nil)
		t.settling = &settling{Node: n, solver: t.Solver, length: settleUnit * luby(t.Settled()+1)}
		t.settling.prepare(n.Employees / randomFixShare)
	}
	if t.settling.advance(t.W.InSlice) {
		t.settling = nil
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
