package colgen

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// arcsPerEvaluation converts work. The rest are in arcs: an update in the master, scoring a day of a
	// row, and copying a link or an employee into a node.
	arcsPerEvaluation                             = 50
	updateWork, scoreWork, linkWork, employeeWork = 2, 15, 10, 200
	// mostEntries is the words of memory for a thorough search of one row.
	mostEntries = 8_000_000
)

// Solver is one worker's column generation.
type Solver struct {
	W *team.Worker
	// Spend pays for work in arcs.
	Spend rowgraph.Budget

	// state scores rows. It holds the roster around the latest problem, which only a part's depends on.
	state  *constraint.State
	pricer rowgraph.Solver

	rates   []link.Rate
	prices  []int64
	usage   link.Usage
	weights []float64
}

// NewSolver returns one for a worker.
func NewSolver(w *team.Worker) *Solver {
	s := &Solver{W: w, Spend: w.Meter(arcsPerEvaluation)}
	s.pricer.Budget, s.pricer.MaxEntries = s.Spend, w.Afford(mostEntries)
	return s
}

// Running reports whether the search goes on.
func (s *Solver) Running() bool { return s.W.Spend(0) }

// IsBlind reports whether the solver has met rules that its problems leave out.
func (s *Solver) IsBlind() bool { return s.state != nil && engine.Of(s.state).IsOpaque() }

// CanScore readies the solver for nodes that another has posed, and reports whether the search goes on.
func (s *Solver) CanScore() bool { return s.state != nil || s.W.Load(&s.state, s.W.Best().Roster) }

// CutoffOf returns the highest penalty that is better than a score.
func CutoffOf(score constraint.Score) int64 {
	if !score.Feasible() {
		return Unlimited
	}
	return score.Penalty - 1
}

// Lower brings a root's cutoff, or its descendant's, down to the best roster. A part's own goes
// on from the roster around it, since others may meanwhile have improved the rest.
func (s *Solver) Lower(n *Node) {
	if n.isRoot {
		n.Cutoff = min(n.Cutoff, CutoffOf(s.W.Best().Score))
	}
}

// seesChecks reports whether columns are charged for a row's functions. In the root that proves the
// bound they are not: its prices would be those of another problem, and the bound far lower.
func (s *Solver) seesChecks(n *Node, employee int) bool {
	return (!n.isRoot || s.W.IsView()) && engine.Of(s.state).HasChecks(n.part.Employees[employee])
}

// cost returns the price of a row's own rules, or rowgraph.Banned.
func (s *Solver) cost(n *Node, employee int, shifts []roster.Shift) int64 {
	s.Spend(scoreWork * n.Days)
	scoreOf := engine.Of(s.state).CompiledRowScore
	if s.seesChecks(n, employee) {
		scoreOf = engine.Of(s.state).RowScore
	}
	score := scoreOf(n.part.Employees[employee], n.part.Days.First, shifts)
	s.W.Fail(s.state.Err())
	score = score.Add(n.fairness(employee, shifts))
	if score.Hard > 0 || !n.allows(employee, shifts) {
		return rowgraph.Banned
	}
	return min(n.Scale.Price(score.Penalty), rowgraph.Banned/2)
}
