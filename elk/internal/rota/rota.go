// Package rota solves rotating rotas, in which each row goes on in the next.
//
// Rows that are alike need not be told apart. The rota is then a whole flow through the states of one row's days, which
// meets the links, is balanced at the seam, and is connected (Becker, Schiffer and Walther, "A general branch-and-cut
// framework for rotating workforce scheduling", 2022). Its size does not depend on the number of rows. Where rows
// differ, the network is as long as the fewest that the rest repeat.
//
// The linear program has only the arcs of the cycles that have been cheap at its prices, so a network may be large. Bounds are
// Lagrangian, hold for any prices, and are added up in integers.
package rota

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	arcsPerEvaluation = 60
	// A network has at most mostNodes before it is reduced, and its program at most mostLinks.
	mostNodes, mostLinks = 600_000, 600
	// The first search has firstNodes, and each one that is cut short is followed by a longer.
	firstNodes, nodeGrowth = 40, 1.3
	// unlimited is above every penalty.
	unlimited = rowgraph.MaxTotal
)

// Solver is a subsolver. Each step is a depth-first search from the root, whose choices are partly random.
type Solver struct {
	w *team.Worker
	*problem
	root    *node
	leftOut []string
	// isOver says that it has no network, or that a search has shown all that the network can.
	isOver bool
	// No rota costs less than bound, which is unlimited if there is none.
	bound int64
	// The next search has so many nodes. The first worker's aims so far above the bound, and so raises it in turn.
	nodes    float64
	stride   int64
	searches int
}

// New returns a solver, which is never ready unless a ring goes through all the rows.
func New(w *team.Worker) *Solver {
	for _, term := range w.Objective.Terms() {
		if isThroughAll(w.Objective.Period(), term) {
			return &Solver{w: w, nodes: firstNodes}
		}
	}
	return &Solver{w: w, isOver: true}
}

// Ready reports whether it may have more to give.
func (s *Solver) Ready() bool { return !s.isOver && !s.w.IsRefuted() }

// IsExact reports whether it sees every rule, as far as it knows.
func (s *Solver) IsExact() bool { return s.leftOut == nil && s.w.Objective.LeftOut() == nil }

// Observer returns the solver.
func (s *Solver) Observer() team.Observer { return s }

// Observe publishes the bound, which counts only once a roster is feasible.
func (s *Solver) Observe() {
	if s.root != nil && s.bound < unlimited {
		s.w.Prove(team.Proof{Bound: s.bound, By: "rota", LeftOut: s.leftOut, IsMature: true, SeesRings: true})
	}
}

// Step makes the network, or a search.
func (s *Solver) Step() {
	if s.root == nil {
		s.isOver = !s.pose()
		return
	}
	d := &search{Solver: s, left: int(s.nodes), aim: unlimited, floor: unlimited, classes: classes}
	if s.w.IsFirst() && s.w.Best().Score.Feasible() {
		d.aim = s.bound + s.stride
	}
	if s.searches++; (s.searches+s.w.Number)%2 == 1 {
		d.classes = classes[firstFineClass:]
	}
	d.explore(s.root)
	s.bound = max(s.bound, s.scale.Penalty(s.root.bound))
	switch {
	case !s.w.Spend(0):
	case d.left < 0:
		s.nodes *= nodeGrowth
	default:
		s.isOver = d.floor <= d.aim || d.floor == unlimited
		s.bound, s.stride = max(s.bound, d.floor), 2*s.stride+int64(s.unit/s.scale.Of(1))
	}
}

// Decide searches a rotating rota that has only hard rules, for about so many evaluations or until the worker has a
// feasible roster. It reports whether there is none, and whether more work might tell.
func Decide(w *team.Worker, work int64) (isRefuted, mayTell bool) {
	s := &Solver{w: w, nodes: firstNodes}
	for end := w.Spent + work; !s.isOver && w.Spend(0) && w.Spent < end && !w.Best().Score.Feasible(); {
		s.Step()
	}
	return s.bound > 0 && w.Spend(0) && !w.Best().Score.Feasible(), !s.isOver
}

// pose reports whether there is anything to search.
func (s *Solver) pose() bool {
	var state *constraint.State
	if s.w.Cells() > mostCells || !s.w.Load(&state, s.w.Best().Roster) {
		s.w.GiveUpBound("the rota's flow", "it has more than %d cells", mostCells)
		return false
	}
	r := readRules(s.w.Objective, engine.Of(state))
	lightest, heaviest := s.w.Tiers.Light(math.MaxInt64)
	scale, spend := scaleFor(heaviest), s.w.Meter(arcsPerEvaluation)
	n := s.build(r, scale, spend)
	if s.leftOut = r.leftOut; n == nil {
		s.w.GiveUpBound("the rota's flow", "it has more than %d links or %d states", mostLinks, s.w.Afford(mostNodes))
		return false
	}
	s.problem = &problem{pricer: newPricer(n, spend), links: r.links, scale: scale, unit: scale.Step(lightest, heaviest), rng: s.w.Rand}
	for _, l := range r.links.Links[:r.links.Plain] {
		s.outlines = append(s.outlines, l.Outline(scale, unlimited))
	}
	if n.size() == 0 || slices.ContainsFunc(s.outlines, func(outline []link.Point) bool { return outline == nil }) {
		s.bound = unlimited
		return false
	}
	s.root = s.problem.root(firstFine * scale.Of(heaviest) / s.unit)
	return true
}

// build leaves out one rule after another until the network fits.
func (s *Solver) build(r *rules, scale rowgraph.Scale, spend rowgraph.Budget) *network {
	for r.links.Plain <= mostLinks && s.w.Spend(lineWork*s.w.Cells()) {
		lines := r.fewestLines()
		if lines == nil {
			break
		}
		if n := r.build(lines, scale, s.w.Afford(mostNodes), spend); n != nil {
			return n
		}
		if !r.dropWidest(s.w.Objective) {
			break
		}
	}
	return nil
}

// lineWork is the evaluations for each cell of telling which rows are alike.
const lineWork = 50

// search looks for a rota within an aim, and for a better one than the worker has.
type search struct {
	*Solver
	// left is the nodes that it may still have, and is negative once it has been cut short.
	left int
	// No rota of a node that it has left costs less than floor.
	aim, floor int64
	classes    []classifier
}

func (d *search) cutoff() int64 {
	if best := d.w.Best().Score; best.Feasible() {
		return min(d.aim, best.Penalty-1)
	}
	return d.aim
}

func (d *search) explore(n *node) {
	if d.left--; d.left < 0 {
		return
	}
	var branches []branch
	switch d.relax(n, d.cutoff()) {
	case empty:
		return
	case open:
		branches = d.divide(n)
	case closed:
	}
	if branches == nil || len(n.branches) == mostBranches {
		branches, d.floor = nil, min(d.floor, d.scale.Penalty(n.bound))
	}
	for _, b := range branches {
		if bound := d.scale.Penalty(n.bound); bound > d.cutoff() || d.left < 0 {
			d.floor = min(d.floor, bound)
		} else if b.Least <= b.Most {
			d.explore(d.child(n, b))
		}
	}
}

// divide returns a node's branches. It offers the rota of whole flows.
func (d *search) divide(n *node) []branch {
	flows := n.flows()
	if branches := d.split(flows, d.classes); branches != nil {
		return branches
	}
	walks := d.tours(flows)
	if walks == nil {
		return nil
	}
	if walk := d.splice(walks); walk != nil {
		d.w.OfferEdit(func(r *roster.Roster) { d.write(walk, r) })
	}
	if len(walks) == 1 {
		return nil
	}
	return d.join(slices.MinFunc(walks, func(a, b []step) int { return len(a) - len(b) }))
}
