package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
)

const (
	// A node tries up to mostTrials quantities that have never been split, and gives up after fruitlessTrials that
	// are no better than the best.
	mostTrials, fruitlessTrials = 8, 4
	// The root has topEffort times as many more, which falls with the square of the depth.
	topEffort = 8
	// A node gets up to nodeRounds, and a trial trialRounds. One that may be about to be fathomed gets doubtfulRounds more.
	nodeRounds, trialRounds, doubtfulRounds = 30, 2, 16
	// It has up to provingRounds to bring its bound near its value.
	provingRounds = 4
	// A node rests below this miss, gain, and change in a round. The last two may also be these parts of its room
	// under the cutoff.
	restingMiss, restingGain, restingChange, gainPart, changePart = 0.01, 0.15, 0.02, 0.03, 0.003
)

// branching is the choice of a node's split by reliability branching: by pseudo-costs, and by strong branching on the
// quantities that have none yet.
type branching struct {
	*node
	solver *colgen.Solver
	costs  pseudoCosts
	// waiting has the splits that have not been looked at, the most promising first.
	waiting           []candidate
	trials, fruitless int
	// best has no rule if the node has no split. children are its own, if it has been tried.
	best     candidate
	children []*node
}

type candidate struct {
	branch.Split
	merit float64
}

// solve relaxes a node until it is fathomed or its value rests, or for so many rounds.
func solve(s *colgen.Solver, n *node, rounds int) {
	s.Lower(n.Node)
	if n.isResting {
		return
	}
	room := n.Room() / n.Unit
	p := s.Relax(n.Node, colgen.Tolerance{
		Turns: 1, Rounds: rounds, DoubtfulRounds: rounds + doubtfulRounds,
		Miss: restingMiss, Gain: max(restingGain, room*gainPart), Change: max(restingChange, room*changePart),
	})
	n.isResting = p.IsMet && n.Room() > 0
}

// begin solves the node, and lists its splits.
func (d *branching) begin() {
	for _, c := range d.splits() {
		d.waiting = append(d.waiting, candidate{c, merit(d.costs.expected(c))})
	}
	slices.SortStableFunc(d.waiting, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.Urgency, a.Urgency), cmp.Compare(b.merit, a.merit))
	})
	if d.waiting != nil {
		d.best.Split = d.waiting[0].Split
	}
}

// prove takes the node's bound to about its value, with whatever search its rows need. That may find columns which
// quicker searches have missed.
func (d *branching) prove() {
	for round := 0; round < provingRounds && !d.Fathomed(); round++ {
		gain := d.solver.PriceAll(d.Node, true) / d.Unit
		if gain < max(restingGain, min(d.Room(), d.Value)/d.Unit*gainPart) {
			return
		}
		d.isResting = false
		solve(d.solver, d.node, trialRounds)
	}
}

// splits returns none if the node has no roster within its cutoff.
func (d *branching) splits() (splits []branch.Split) {
	solve(d.solver, d.node, nodeRounds)
	d.prove()
	if !d.Fathomed() && !d.LacksColumns() {
		splits = branch.Splits(d.solver, d.Node)
		if splits == nil {
			d.solver.Offer(d.Node)
		}
	}
	if splits == nil && !d.Fathomed() {
		return branch.AnyCell(d.solver, d.Node)
	}
	return splits
}

func (d *branching) isChosen() bool {
	effort := 1 + topEffort/(1+d.depth*d.depth)
	isDecisive := d.best.Urgency > 0 || math.IsInf(d.best.merit, 1)
	return len(d.waiting) == 0 || isDecisive || d.trials >= effort*mostTrials || d.fruitless >= effort*fruitlessTrials
}

// consider looks at the next split.
func (d *branching) consider() {
	c, children := d.waiting[0], []*node(nil)
	d.waiting = d.waiting[1:]
	if d.costs[c.Quantity].count == 0 {
		children = d.part(c.Split)
		c.merit = merit(d.try(c.Split, children, trialRounds))
		d.trials++
		if children[0].Fathomed() || children[1].Fathomed() {
			c.merit = math.Inf(1)
		}
	}
	d.fruitless++
	if c.merit > d.best.merit {
		d.best, d.children, d.fruitless = c, children, 0
	}
}

// finish returns the solved children of the best split, if there is one.
func (d *branching) finish() []*node {
	if d.best.Rule == nil {
		return nil
	}
	if d.children == nil {
		d.children = d.part(d.best.Split)
	}
	d.try(d.best.Split, d.children, nodeRounds)
	return d.children
}

// part returns the rosters below a split, and those above.
func (n *node) part(c branch.Split) (children []*node) {
	for side := branch.Below; side <= branch.Above; side++ {
		child := &node{Node: n.Clone(), depth: n.depth + 1, isMending: c.Urgency > 0}
		branch.Branch{Split: c, Side: side}.Take(child.Node)
		children = append(children, child)
	}
	return children
}

// try solves a split's children. It notes and returns by how much their values are above their parent's, up to the cutoff.
func (d *branching) try(c branch.Split, children []*node, rounds int) (rises [2]float64) {
	room := max(d.Room(), 0) + leastGrowth*d.Unit
	for side, child := range children {
		solve(d.solver, child, rounds)
		if child.Fathomed() {
			child.Value = math.Inf(1)
		}
		rises[side] = min(max(child.Value-d.Value, 0), room) / d.Unit
	}
	d.costs.note(c, rises)
	return rises
}
