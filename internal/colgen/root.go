package colgen

import (
	"math"

	"github.com/elkroster/elkroster/internal/diagram"
	"github.com/elkroster/elkroster/roster"
)

// NewRoot returns the whole problem, without whatever costs more than ceiling on its own, or
// nil if its rows are too large. Penalties and the ceiling are multiples of grain, and the lightest rule weighs
// lightest.
func (s *Solver) NewRoot(grain, ceiling, lightest int64) *Node {
	period, best := s.state.Roster().Period(), s.w.Best.Roster
	if !s.spend(len(s.state.Covers()) * period.NumEmployees() * 10) {
		return nil
	}
	s.problem = newProblem(s.state, grain, min(ceiling, s.wanted(grain)))
	s.pricer.Maker = diagram.Maker{Limit: s.ceiling, MaxArcs: min(bareArcs/s.employees, 1_000_000), Budget: s.spend}
	n := &Node{problem: s.problem, lp: s.newLP(lightest), limit: s.wanted(grain), maxArcs: firstArcs / s.employees}
	if n.lp == nil {
		s.Close(n)
		return n
	}
	domains := make([]roster.ShiftSet, s.days)
	for e := range s.employees {
		for day := range domains {
			if domains[day] = period.Movable(e, day); !domains[day].Has(best.At(e, day)) {
				domains[day] = roster.SetOf(best.At(e, day))
			}
		}
		d, cells := s.pricer.New(s.state.Row(e), s.width, domains)
		if d == nil {
			return nil
		}
		n.rows, n.cells = append(n.rows, diagram.NewRow(d)), append(n.cells, cells)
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

// Raise works on the root's bound until its mix is steady enough to dive from. It reports
// whether more work would raise the bound no further.
func (s *Solver) Raise(n *Node) (finished bool) {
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
		n.limit = min(n.limit, s.wanted(n.grain))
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
		if previous = value; steady && round >= 9 || round >= 300 {
			return first > 0 && n.bound-first < unit*n.grain/100 && gain < grain
		}
	}
	s.prove(n)
	return true
}

// Tighten drops from the root what the best roster so far has made useless.
func (s *Solver) Tighten(n *Node) {
	if s.adopt(n); s.wanted(n.grain) < n.pruned || n.pruned == 0 {
		n.limit = min(n.limit, s.wanted(n.grain))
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
	if s.w.Best.Score.Feasible() && s.running() {
		s.w.Prove(min(n.penaltyBound(), min(n.limit, n.ceiling, math.MaxInt64-n.grain)+n.grain))
	}
}
