package primal

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
)

const (
	// A dive leaves a node below this miss and gain.
	nodeMiss, nodeGain = 0.1, 0.5
	// It spends diveRounds on one, or doubtfulRounds if that may be about to be fathomed.
	diveRounds, doubtfulRounds = 2, 8
)

// dive is a depth-first search below a node.
type dive struct {
	solver *colgen.Solver
	// next is the node to explore, or nil once the dive is over.
	next *colgen.Node
	// backtracks is how many more times to go back and try another way.
	backtracks int

	forks []fork
	// skipped says that some rosters within the cutoff may have been passed over.
	skipped bool
}

// fork is a node at which several branches were taken at once. Its other children each take
// the branches before one, and refuse that one.
type fork struct {
	*colgen.Node
	branches []branch.Branch
}

// advance goes on with a dive while more says so, and reports whether it has exhausted its node.
func (d *dive) advance(more func() bool) (exhausted bool) {
	for d.next != nil && more() {
		n := d.next
		branches, isLeaf, sure := explore(d.solver, n)
		d.skipped = d.skipped || !sure
		if isLeaf {
			d.backtracks--
		}
		switch {
		case len(branches) == 0 && len(d.forks) == 0:
			d.next = nil
			return !d.skipped && d.solver.Running()
		case d.backtracks < 0:
			d.next, d.forks = nil, nil
		case len(branches) == 0:
			d.backtrack()
		default:
			d.forks = append(d.forks, fork{n.Clone(), branches})
			for _, b := range branches {
				b.Take(n)
			}
		}
	}
	return false
}

func (d *dive) backtrack() {
	last := &d.forks[len(d.forks)-1]
	n, refused := last.Clone(), len(last.branches)-1
	for _, b := range last.branches[:refused] {
		b.Take(n)
	}
	last.branches[refused].Other().Take(n)
	last.branches = last.branches[:refused]
	if refused == 0 {
		d.forks = d.forks[:len(d.forks)-1]
	}
	n.Cutoff, d.next = d.next.Cutoff, n
}

// explore solves a node and returns the branches to take in it, if it needs any. It also reports whether the
// way down ends here, in a roster or in nothing, and whether it is sure that the branches leave nothing out.
func explore(s *colgen.Solver, n *colgen.Node) (branches []branch.Branch, isLeaf, sure bool) {
	s.Relax(n, colgen.Tolerance{
		Turns: 1, IsProving: true, IsPruning: true, Rounds: diveRounds, DoubtfulRounds: doubtfulRounds,
		Miss: nodeMiss, Gain: nodeGain, Change: math.Inf(1),
	})
	if n.Fathomed() || !s.Running() || n.LacksColumns() {
		return nil, true, n.Fathomed() // where labelling found no row, there may still be one
	}
	s.SolveMaster(n)
	branches = branch.Fairness{}.Nearest(s, n)
	if len(branches) == 0 {
		branches = likeliest(s, n)
	}
	if len(branches) > 0 {
		return branches, false, true
	}
	s.Offer(n)
	if n.Fathomed() {
		return nil, true, true
	}
	// The mix is integral, yet the bound leaves room: rules that it does not see may be broken.
	for _, c := range branch.AnyCell(s, n) {
		branches = append(branches, branch.Branch{Split: c, Side: branch.Above})
	}
	return branches, true, true
}
