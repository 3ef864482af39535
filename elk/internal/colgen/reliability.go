package colgen

import (
	"cmp"
	"math"
	"slices"
)

const (
	// A node tries up to mostTrials quantities that have never been split, and gives up after fruitlessTrials that
	// are no better than the best.
	mostTrials, fruitlessTrials = 8, 4
	// The root has topEffort times as many more, which falls with the square of the depth.
	topEffort = 8
	// A node gets up to nodeRounds, and a trial trialRounds.
	nodeRounds, trialRounds = 30, 2
)

// branching is the choice of a node's split by reliability branching: by pseudo-costs, and by strong branching on the
// quantities that have none yet.
type branching struct {
	*node
	// waiting has the splits that have not been looked at, the most promising first.
	waiting           []split
	trials, fruitless int
	hasSplit          bool
	// children are those of the best split, if it has been tried.
	best     split
	children []*node
}

// begin solves the node, and lists its splits. There are none if it has no roster within its cutoff.
func (s *Solver) begin(d *branching, costs pseudoCosts) {
	s.lower(d.node)
	if d.fathomed() {
		return
	}
	s.converge(d.node, nodeRounds)
	if !d.fathomed() {
		s.priceAll(d.node, true)
	}
	if !d.fathomed() && !d.lacksColumns() {
		d.waiting = s.splits(d.node)
		if d.waiting == nil {
			s.offer(d.node)
		}
	}
	if d.waiting == nil && !d.fathomed() {
		d.waiting = s.anySplit(d.node)
	}
	for i, c := range d.waiting {
		d.waiting[i].merit = merit(costs.expected(c))
		if c.kind == ofShortfall {
			d.waiting[i].merit = math.Inf(1)
		}
	}
	slices.SortStableFunc(d.waiting, func(a, b split) int { return cmp.Compare(b.merit, a.merit) })
	d.hasSplit = d.waiting != nil
	if d.hasSplit {
		d.best = split{quantity: d.waiting[0].quantity, at: d.waiting[0].at}
	}
}

func (d *branching) isChosen() bool {
	effort := 1 + topEffort/(1+d.depth*d.depth)
	return len(d.waiting) == 0 || math.IsInf(d.best.merit, 1) || d.trials >= effort*mostTrials || d.fruitless >= effort*fruitlessTrials
}

// consider looks at the next split.
func (s *Solver) consider(d *branching, costs pseudoCosts) {
	c, children := d.waiting[0], []*node(nil)
	d.waiting = d.waiting[1:]
	if costs[c.quantity].count == 0 && c.kind != ofShortfall {
		children = []*node{d.child(c, 0), d.child(c, 1)}
		rises := s.rises(d.node, children, trialRounds)
		costs.note(c, rises)
		c.merit, d.trials = merit(rises), d.trials+1
		if children[0].fathomed() || children[1].fathomed() {
			c.merit = math.Inf(1)
		}
	}
	d.fruitless++
	if c.merit > d.best.merit {
		d.best, d.children, d.fruitless = c, children, 0
	}
}

// finish returns the solved children of the best split, if there is one.
func (s *Solver) finish(d *branching, costs pseudoCosts) []*node {
	if !d.hasSplit {
		return nil
	}
	if d.children == nil {
		d.children = []*node{d.child(d.best, 0), d.child(d.best, 1)}
	}
	costs.note(d.best, s.rises(d.node, d.children, nodeRounds))
	return d.children
}

// rises solves two children, and returns by how much their values are above their parent's, up to the cutoff.
func (s *Solver) rises(n *node, children []*node, rounds int) (rises [2]float64) {
	room := max(float64(n.scale.Price(n.cutoff))-n.value, 0) + leastGrowth*n.unit
	for side, child := range children {
		s.lower(child)
		s.converge(child, rounds)
		if child.fathomed() {
			child.value = math.Inf(1)
		}
		rises[side] = min(max(child.value-n.value, 0), room) / n.unit
	}
	return rises
}
