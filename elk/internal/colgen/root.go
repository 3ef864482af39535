package colgen

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/diagram"
)

// Weights describe an objective's penalties: all are multiples of Grain, and the lightest rule weighs Lightest.
type Weights struct{ Grain, Lightest int64 }

// pose makes the problem of a part of the worker's best roster, and reports whether the search goes on.
func (s *Solver) pose(part Part, weights Weights, ceiling int64) bool {
	best := s.w.Best
	if best.Score.Feasible() {
		ceiling = min(ceiling, best.Score.Penalty-weights.Grain)
	}
	s.load(best.Roster)
	if !s.spend(len(s.state.Covers()) * (2 + 20*len(part.Employees)*part.Days.Len()/best.Roster.Period().NumDays())) {
		return false
	}
	s.problem, s.reached = newProblem(s.state, part, best, weights.Grain, ceiling), math.MaxInt64
	s.pricer.Maker = diagram.Maker{Limit: ceiling, MaxArcs: min(bareArcs/s.employees, 2_000_000), Budget: s.spend}
	return true
}

// NewRoot returns the problem of a part of the worker's best roster, or nil if its rows are too large.
// It leaves out whatever costs more than ceiling on its own, which is a multiple of the grain.
func (s *Solver) NewRoot(part Part, weights Weights, ceiling int64) *Node {
	if !s.pose(part, weights, ceiling) {
		return nil
	}
	n := &Node{problem: s.problem, lp: s.newLP(weights.Lightest), limit: s.wanted(), maxArcs: firstArcs / max(s.employees, 8)}
	if n.lp == nil {
		s.Close(n)
		return n
	}
	for i, e := range part.Employees {
		d, cells := s.pricer.New(s.state.Row(e), s.width, s.window(i))
		if d == nil {
			return nil
		}
		n.rows, n.cells = append(n.rows, diagram.NewRow(d)), append(n.cells, cells)
		if !s.isWhole() {
			s.addColumn(n, i, s.rowOf(s.around.Roster, i))
		}
	}
	s.adopt(n)
	s.pricer.Share(true)
	for range 2 {
		s.improve(n)
	}
	return n
}

// Spent reports whether the root's bound has passed its ceiling or its limit, so that it has
// no more to give.
func (n *Node) Spent() bool { return n.Hopeless() || n.penaltyBound() > n.ceiling }

// Ceiling returns the penalty up to which the root has all rosters.
func (n *Node) Ceiling() int64 { return n.ceiling }

// Raise works on the root's bound until its mix is steady enough to dive from, or for so many
// rounds. It reports whether more work would raise the bound no further.
func (s *Solver) Raise(n *Node, rounds int) (finished bool) {
	s.adopt(n)
	defer func() {
		s.pricer.Share(false)
		// If the bound has further to go, diagrams that hold more counters may take it there.
		if !finished && 3*n.maxArcs*n.employees <= mostArcs {
			n.maxArcs *= 3
			for e := range n.rows {
				n.rows[e].Retry()
			}
		}
	}()
	grain, previous, first := float64(n.grain), math.Inf(1), n.bound
	for round := 1; !n.Spent() && s.running(); round++ {
		n.limit = min(n.limit, s.wanted())
		if s.settle(n); round%3 != 0 {
			s.improve(n)
			continue
		}
		value, missed := n.lp.Value()
		gain := s.bound(n, false)
		n.value = value
		s.prove(n)
		if missed < 0.002 && gain < 0.3*grain && value < float64(n.penaltyBound())+0.02*grain {
			return true
		}
		steady := missed < 0.05 && math.Abs(value-previous) < max(0.05*grain, 0.0003*value)
		if previous = value; steady && round >= 9 || round >= rounds {
			return first > 0 && n.bound-first < unit*n.grain/100 && gain < grain
		}
	}
	s.prove(n)
	return true
}

// Tighten drops from the root what the best roster so far has made useless.
func (s *Solver) Tighten(n *Node) {
	if s.adopt(n); s.wanted() < n.pruned || n.pruned == 0 {
		n.limit = min(n.limit, s.wanted())
		n.pruned = n.limit
		s.bound(n, true)
		s.prove(n)
	}
}

// Close records that the root has no roster within its limit.
func (s *Solver) Close(n *Node) {
	n.bound = impossible
	s.prove(n)
}

// prove publishes the root's bound. The rosters that the root has left out cost more than its
// limit or its ceiling.
func (s *Solver) prove(n *Node) {
	if n.isWhole() && s.w.Best.Score.Feasible() && s.running() {
		s.w.Prove(min(n.penaltyBound(), min(n.limit, n.ceiling, math.MaxInt64-n.grain)+n.grain))
	}
}
