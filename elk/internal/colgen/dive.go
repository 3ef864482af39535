package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// whole is the weight from which a value counts as settled.
	whole = 0.97
	// noise is added to weights, so that no two dives take the same way.
	noise = 0.1
)

// choice is a value for a cell.
type choice struct {
	employee, day int
	value         roster.Shift
	merit         float64
}

func (n *Node) take(c choice, taken bool) {
	n.restrict(c.employee, func(day int, value roster.Shift) bool { return day != c.day || (value == c.value) == taken })
}

// fork is a node at which several choices were taken at once. Its other branches each take
// the choices before one, and refuse that one.
type fork struct {
	*Node
	choices []choice
}

// Outcome is what a dive came to.
type Outcome struct {
	// Best is the best roster that it reached, if it reached any.
	Best team.Found
	// Gain is how far it lowered the penalty of the roster around a part.
	Gain int64
	// Exhausted says that the node has no better roster within its limit.
	Exhausted bool
}

// pace is the number of unsettled values for which one is fixed at a node.
const pace = 30

// Effort is how carefully to dive.
type Effort struct {
	// DeadEnds is the number of times to go back and try another way.
	DeadEnds int
	// Rounds of pricing are spent on each node, and more on those that may be hopeless.
	Rounds int
	// Hasty dives also fix, for good, the cells on which the mix agrees.
	Hasty bool
}

// Dive searches below a copy of a node, depth first.
func (s *Solver) Dive(from *Node, effort Effort) Outcome {
	s.adopt(from)
	s.effort, s.reached = effort, math.MaxInt64
	deadEnds := effort.DeadEnds
	out, n := Outcome{Exhausted: !effort.Hasty}, from.Clone()
	var forks []fork
	for s.running() {
		choices, isEnd := s.explore(n, &out)
		if isEnd {
			if deadEnds--; deadEnds < 0 && len(forks) > 0 {
				break
			}
		}
		if len(choices) > 0 {
			forks = append(forks, fork{n.Clone(), choices})
			if effort.Hasty {
				s.fixAgreed(n)
			}
			for _, c := range choices {
				n.take(c, true)
			}
			continue
		}
		if len(forks) == 0 {
			return out
		}
		last := &forks[len(forks)-1]
		refused := len(last.choices) - 1
		n = last.Clone()
		for i, c := range last.choices {
			n.take(c, i != refused)
		}
		if last.choices = last.choices[:refused]; refused == 0 {
			forks = forks[:len(forks)-1]
		}
	}
	out.Exhausted = false
	return out
}

// explore solves a node and returns the choices to take in it, if it needs any. It also
// reports whether the way down ends here, in a roster or in nothing.
func (s *Solver) explore(n *Node, out *Outcome) (choices []choice, isEnd bool) {
	if s.solve(n); n.Hopeless() || !s.running() {
		return nil, true
	}
	if n.lacksColumns() {
		out.Exhausted = false // the beam found no row, but there may be one
		return nil, true
	}
	if choices = s.choose(n); len(choices) > 0 {
		return choices, false
	}
	rows, penalty := s.heaviest(n)
	if found := s.offer(rows); out.Best.Roster == nil || found.Score.Less(out.Best.Score) {
		out.Best = found
	}
	if !n.isWhole() {
		s.reached = min(s.reached, penalty)
		out.Gain = max(0, s.around.Score.Penalty-s.rest-s.reached)
	}
	if n.limit = min(n.limit, s.wanted()); n.Hopeless() {
		return nil, true
	}
	// The mix is whole, yet the bound leaves room: rules that it does not see may be broken.
	return s.anyOpenCell(n, rows), true
}

func (s *Solver) solve(n *Node) {
	n.limit = min(n.limit, s.wanted())
	s.spend(len(s.costs)*10 + s.employees*200)
	for round := 1; !n.Hopeless() && s.running(); round++ {
		s.settle(n)
		value, missed := n.lp.Value()
		var gain float64
		if round%2 == 1 {
			gain = s.improve(n)
		} else {
			gain = s.bound(n, round == 2)
		}
		// Near the limit it pays to find out whether the node is hopeless.
		doubtful := value > float64(n.limit) || n.lacksColumns()
		settled := missed < 0.1 && (gain < 0.5*float64(n.grain) || value < n.value+0.1*float64(n.grain))
		if round >= max(16, 2*s.effort.Rounds) || !doubtful && round >= 2 && (round >= s.effort.Rounds || settled) {
			n.value = value
			break
		}
	}
	s.settle(n)
}

// heaviest returns each employee's heaviest column, and what they cost in the problem.
func (s *Solver) heaviest(n *Node) (rows [][]roster.Shift, penalty int64) {
	heads := make([]int, len(s.costs))
	for e, shares := range n.lp.Blocks {
		top := slices.MaxFunc(shares, byWeight)
		rows, penalty = append(rows, top.Shifts), penalty+int64(top.Cost)
		for day, value := range top.Shifts {
			for _, i := range s.counting[e][day*s.width+int(value)] {
				heads[i]++
			}
		}
	}
	for i, n := range heads {
		penalty = min(penalty+s.costs[i][n], diagram.Banned)
	}
	return rows, penalty
}

// adopt readies the solver for a node that another may have made.
func (s *Solver) adopt(n *Node) {
	s.problem, s.pricer.MaxArcs = n.problem, n.maxArcs
}

// Around returns the node with the cells that are not free fixed to those of r.
func (s *Solver) Around(from *Node, r *roster.Roster, free func(employee, day int) bool) *Node {
	s.adopt(from)
	n := from.Clone()
	for e := range n.employees {
		row := r.Row(e)
		n.restrict(e, func(day int, value roster.Shift) bool { return value == row[day] || free(e, day) })
		s.addColumn(n, e, row)
	}
	s.bound(n, true)
	return n
}
