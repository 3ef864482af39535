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
	updateWork, scoreWork, linkWork, employeeWork = 3, 15, 10, 200
	// Reading an entry of a link takes as long as copying so many links.
	readWork = 5

	// Memory, in arcs of 12 bytes: of all graphs before they hold any counter, and of one of them.
	bareArcs, rowArcs = 20_000_000, 2_000_000
	// Graphs that hold counters have firstArcs between them, counted for at least fewRows. A root that needs
	// more gets arcsGrowth times as many, up to mostArcs.
	firstArcs, fewRows, arcsGrowth, mostArcs = 300_000, 8, 3, 9_000_000
)

// Solver is one worker's column generation.
type Solver struct {
	w *team.Worker
	// state scores rows. It holds the roster around the latest problem, which only a part's depends on.
	state  *constraint.State
	pricer rowgraph.Solver
	spend  rowgraph.Budget

	rates           []link.Rate
	prices, changes []int64
	usage           link.Usage
	weights         []float64
}

// NewSolver returns one for a worker.
func NewSolver(w *team.Worker) *Solver {
	s := &Solver{w: w, spend: w.Meter(arcsPerEvaluation)}
	s.pricer.Budget = s.spend
	return s
}

func (s *Solver) running() bool { return s.w.Spend(0) }

// IsBlind reports whether the solver has met rules that its problems leave out.
func (s *Solver) IsBlind() bool { return s.state != nil && engine.Of(s.state).IsOpaque() }

// pose returns the first node of a part of the worker's best roster, or nil if its graphs are too large or
// the search is over.
func (s *Solver) pose(p *problem) *node {
	p.around, p.employees, p.days, p.width = s.w.Best.Roster, len(p.part.Employees), p.part.Days.Len(), s.w.Objective.Period().NumShiftTypes()+1
	present := s.w.Best.Score
	if !s.w.Load(&s.state, p.around) {
		return nil
	}
	state := engine.Of(s.state)
	p.Model = link.Read(state, p.part)
	if !p.isRoot {
		own := p.score(state)
		present, p.offset = constraint.Score(own), state.Score().Sub(own)
		s.w.Fail(s.state.Err())
	}
	present.Penalty += p.slack
	p.ceiling = min(p.ceiling, cutoffOf(present))
	lightest, heaviest := s.w.Tiers.Light(p.ceiling + 1)
	p.scale, p.heaviest = rowgraph.NewScale(heaviest), min(heaviest, p.ceiling)
	p.unit, p.lightest = p.scale.Of(1), p.scale.Step(lightest, heaviest)
	n := &node{problem: p, lp: p.newLP(), cutoff: cutoffOf(present), maxArcs: min(firstArcs, s.w.Afford(mostArcs)) / max(p.employees, fewRows)}
	n.empty = n.lp == nil
	if n.empty || !s.spend((p.Covers*p.employees+p.Size*readWork)*linkWork) {
		return n
	}
	s.pricer.Builder = rowgraph.Builder{Scale: p.scale, Ceiling: p.ceiling, MaxArcs: s.w.Afford(min(bareArcs/p.employees, rowArcs)), Budget: s.spend}
	for i, e := range p.part.Employees {
		window := rowgraph.Window{Row: p.around.Row(e), First: p.part.Days.First, Domains: engine.Domains(p.around, e, p.part.Days)}
		g, cells := s.pricer.New(state.Row(e), p.width, window)
		if g == nil || g.Size() > s.pricer.MaxArcs {
			s.giveUp(p, e)
			return nil
		}
		n.empty = g.Size() == 0
		if n.empty {
			return n
		}
		n.rows, n.cells = append(n.rows, rowgraph.NewRow(g)), append(n.cells, cells)
		s.addColumn(n, i, p.rowOf(p.around, i))
	}
	n.products = map[rowgraph.Product]*rowgraph.Graph{}
	s.priceInTurn(n)
	s.priceInTurn(n)
	return n
}

func (s *Solver) giveUp(p *problem, employee int) {
	if p.isRoot {
		s.w.GiveUpBound("the root", "the graph of %q has more than %d arcs, or too many nodes on one day", s.w.Objective.Period().Employee(employee).ID, s.pricer.MaxArcs)
	} else {
		s.w.GiveUp("some neighbourhoods", "their graphs are too large")
	}
}

// cutoffOf returns the highest penalty that is better than a score.
func cutoffOf(score constraint.Score) int64 {
	if !score.Feasible() {
		return unlimited
	}
	return score.Penalty - 1
}

// lower brings a root's cutoff, or its descendant's, down to the best roster. A part's own goes
// on from the roster around it, since others may meanwhile have improved the rest.
func (s *Solver) lower(n *node) {
	if n.isRoot {
		n.cutoff = min(n.cutoff, cutoffOf(s.w.Best.Score))
	}
}

// seesChecks reports whether columns are charged for a row's functions. In the root that proves the
// bound they are not: its prices would be those of another problem, and the bound far lower.
func (s *Solver) seesChecks(n *node, employee int) bool {
	return (!n.isRoot || s.w.IsView()) && engine.Of(s.state).HasChecks(n.part.Employees[employee])
}

// cost returns the price of a row's own rules, or rowgraph.Banned.
func (s *Solver) cost(n *node, employee int, shifts []roster.Shift) int64 {
	s.spend(scoreWork * n.days)
	scoreOf := engine.Of(s.state).CompiledRowScore
	if s.seesChecks(n, employee) {
		scoreOf = engine.Of(s.state).RowScore
	}
	score := scoreOf(n.part.Employees[employee], n.part.Days.First, shifts)
	s.w.Fail(s.state.Err())
	if score.Hard > 0 || !n.allows(employee, shifts) {
		return rowgraph.Banned
	}
	return min(n.scale.Price(score.Penalty), rowgraph.Banned/2)
}
