package colgen

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// dive is a depth-first search below a node.
type dive struct {
	// next is the node to explore, or nil once the dive is over.
	next *node
	// backtracks is how many more times to go back and try another way.
	backtracks int

	forks []fork
	// skipped says that some rosters within the cutoff may have been passed over.
	skipped bool
}

// fork is a node at which several branches were taken at once. Its other children each take
// the branches before one, and refuse that one.
type fork struct {
	*node
	branches []branch
}

// advance goes on with a dive while more says so, and reports whether it has exhausted its node.
func (s *Solver) advance(d *dive, more func() bool) (exhausted bool) {
	for d.next != nil && more() {
		n := d.next
		branches, isLeaf, sure := s.explore(n)
		d.skipped = d.skipped || !sure
		if isLeaf {
			d.backtracks--
		}
		switch {
		case len(branches) == 0 && len(d.forks) == 0:
			d.next = nil
			return !d.skipped && s.running()
		case d.backtracks < 0:
			d.next, d.forks = nil, nil
		case len(branches) == 0:
			d.backtrack()
		default:
			d.forks = append(d.forks, fork{n.clone(), branches})
			for _, b := range branches {
				n.take(b, true)
			}
		}
	}
	return false
}

func (d *dive) backtrack() {
	last := &d.forks[len(d.forks)-1]
	n, refused := last.clone(), len(last.branches)-1
	for i, b := range last.branches {
		n.take(b, i != refused)
	}
	last.branches = last.branches[:refused]
	if refused == 0 {
		d.forks = d.forks[:len(d.forks)-1]
	}
	n.cutoff, d.next = d.next.cutoff, n
}

// explore solves a node and returns the branches to take in it, if it needs any. It also reports whether the
// way down ends here, in a roster or in nothing, and whether it is sure that the branches leave nothing out.
func (s *Solver) explore(n *node) (branches []branch, isLeaf, sure bool) {
	s.lower(n)
	s.reoptimise(n)
	if n.fathomed() || !s.running() || n.lacksColumns() {
		return nil, true, n.fathomed() // where labelling found no row, there may still be one
	}
	branches = s.fractional(n)
	if len(branches) > 0 {
		return branches, false, true
	}
	s.offer(n)
	if n.fathomed() {
		return nil, true, true
	}
	// The mix is integral, yet the bound leaves room: rules that it does not see may be broken.
	return s.anyOpenCell(n, n.leaders()), true, true
}

// offer offers the roster of each employee's heaviest column, and lowers the cutoff.
func (s *Solver) offer(n *node) team.Found {
	rows := n.leaders()
	found := s.w.OfferEdit(func(r *roster.Roster) {
		for e, row := range rows {
			copy(n.rowOf(r, e), row)
		}
	})
	if best := s.w.Best.Score; found.Roster != nil && found.Score.Hard == best.Hard && found.Score.Penalty < best.Penalty+n.slack {
		s.w.Best = found
	}
	if s.IsBlind() && (s.w.Draft.Roster == nil || found.Score.Less(s.w.Draft.Score)) {
		s.w.Draft = found
	}
	s.lower(n)
	if !n.isRoot {
		n.cutoff = min(n.cutoff, cutoffOf(s.partScore(n, rows)))
	}
	return found
}

// leaders returns each employee's heaviest column.
func (n *node) leaders() (rows [][]roster.Shift) {
	for _, shares := range n.lp.Blocks {
		rows = append(rows, slices.MaxFunc(shares, byWeight).Shifts)
	}
	return rows
}

// partScore returns what a part's problem charges for some rows.
func (s *Solver) partScore(n *node, rows [][]roster.Shift) constraint.Score {
	state := engine.Of(s.state)
	for i, e := range n.part.Employees {
		state.Set(e, n.part.Days.First, rows[i])
	}
	score := state.Score().Sub(n.offset)
	for i, e := range n.part.Employees {
		state.Set(e, n.part.Days.First, n.rowOf(n.around, i))
	}
	s.w.Fail(s.state.Err())
	return constraint.Score(score)
}
