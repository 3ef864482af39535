package colgen

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// Reading an entry of a link takes as long as copying so many links.
	readWork = 5
	// The multipliers begin within firstBox times the heaviest weight.
	firstBox = 2
	// Memory, in arcs of 12 bytes: of all graphs before they hold any counter, and of one of them.
	bareArcs, rowArcs = 20_000_000, 2_000_000
	// Graphs that hold counters have firstArcs between them, counted for at least fewRows. A root that needs
	// more gets arcsGrowth times as many, up to mostArcs.
	firstArcs, fewRows, arcsGrowth, mostArcs = 300_000, 8, 3, 9_000_000
)

// PoseRoot returns the first node of a part outside which no rule reads a cell. It is nil if the graphs are too large
// or the search is over.
func (s *Solver) PoseRoot(part Part, ceiling int64) *Node {
	part.Closed = true
	return s.seed(s.pose(&Problem{part: part, isRoot: true, Ceiling: ceiling}, 0))
}

// PosePart is [Solver.PoseRoot] for any part of the worker's best roster, with a cutoff that is raised by slack.
// The sums that are to be shared stay about what they are.
func (s *Solver) PosePart(part Part, slack int64) *Node {
	n := s.pose(&Problem{part: part, Ceiling: Unlimited}, slack)
	for i := 0; n != nil && !n.Empty && i < len(n.Spreads); i++ {
		if spread := n.Spreads[i]; spread.Each {
			n.Hold(spread, n.LevelsIn(spread, n.around))
		}
	}
	return s.seed(n)
}

// PoseFreely is [Solver.PosePart] without slack, and with those sums free.
func (s *Solver) PoseFreely(part Part) *Node {
	return s.seed(s.pose(&Problem{part: part, Ceiling: Unlimited}, 0))
}

func (s *Solver) pose(p *Problem, slack int64) *Node {
	best := s.W.Best()
	p.around, p.Employees, p.Days, p.Width = best.Roster, len(p.part.Employees), p.part.Days.Len(), s.W.Objective.Period().NumShiftTypes()+1
	if !s.W.Load(&s.state, p.around) {
		return nil
	}
	state, present := engine.Of(s.state), best.Score
	n := &Node{Problem: p, Model: link.Read(state, p.part), MaxArcs: min(firstArcs, s.W.Afford(mostArcs)) / max(p.Employees, fewRows)}
	if !p.isRoot {
		own := p.score(state, n.Model)
		present, p.offset = constraint.Score(own), state.Score().Sub(own)
		s.W.Fail(s.state.Err())
	}
	present.Penalty += slack
	n.Cutoff = CutoffOf(present)
	p.Ceiling = min(p.Ceiling, n.Cutoff)
	lightest, heaviest := s.W.Tiers.Light(p.Ceiling + 1)
	p.Scale, p.Heaviest = rowgraph.NewScale(heaviest), min(heaviest, p.Ceiling)
	p.Unit, p.Lightest = p.Scale.Of(1), p.Scale.Step(lightest, heaviest)
	n.poseLinks()
	if !s.Spend((n.Covers*p.Employees+n.Size*readWork)*linkWork) || !n.Empty && !s.poseRows(n) {
		return nil
	}
	if p.isRoot && !n.Empty {
		s.findOrbits(n)
	}
	return n
}

func (n *Node) poseLinks() {
	outlines, hulls := n.Model.Outlines(n.Scale, n.Ceiling)
	if hulls == nil {
		n.Empty = true
		return
	}
	n.Outlines, n.LP = outlines, master.New(n.Employees, hulls, n.Covers, n.Lightest)
	n.LP.Box = firstBox * max(n.Scale.Of(n.Heaviest), n.Lightest)
	for i, level := range n.Levels {
		n.placeLevel(i, float64(level.Least))
	}
}

// poseRows reports whether the graphs could be made.
func (s *Solver) poseRows(n *Node) bool {
	s.pricer.Builder = rowgraph.Builder{Scale: n.Scale, Ceiling: n.Ceiling, MaxArcs: s.W.Afford(min(bareArcs/n.Employees, rowArcs)), Budget: s.Spend}
	for i, e := range n.part.Employees {
		window := rowgraph.Window{Row: n.around.Row(e), First: n.part.Days.First, Domains: n.domains(e), Totals: n.Totals(i)}
		g, cells := s.pricer.New(engine.Of(s.state).Row(e), n.Width, window)
		if g == nil || g.Size()+g.Ballast() > s.pricer.MaxArcs {
			s.giveUp(n.Problem, e)
			return false
		}
		if g.Size() == 0 {
			n.Empty = true
			return true
		}
		n.rows, n.cells = append(n.rows, rowgraph.NewRow(g)), append(n.cells, cells)
	}
	for _, spread := range n.Spreads {
		n.limitRows(spread)
	}
	return true
}

func (p *Problem) domains(employee int) []roster.ShiftSet {
	domains := engine.Domains(p.around, employee, p.part.Days)
	for i, day := range p.part.Days.Days() {
		if p.part.IsFree != nil && !p.part.IsFree(employee, day) {
			domains[i] = roster.SetOf(p.around.At(employee, day))
		}
	}
	return domains
}

func (s *Solver) giveUp(p *Problem, employee int) {
	if p.isRoot {
		s.W.GiveUpBound("the root", "the graph of %q has more than %d arcs, or too many nodes on one day", s.W.Objective.Period().Employee(employee).ID, s.pricer.MaxArcs)
	} else {
		s.W.GiveUp("some neighbourhoods", "their graphs are too large")
	}
}

// seed gives a node its first columns.
func (s *Solver) seed(n *Node) *Node {
	if n == nil || n.Empty {
		return n
	}
	for e := range n.Employees {
		s.AddColumn(n, e, n.rowOf(n.around, e))
	}
	n.products = map[rowgraph.Product]*rowgraph.Graph{}
	s.priceInTurn(n)
	s.priceInTurn(n)
	return n
}
