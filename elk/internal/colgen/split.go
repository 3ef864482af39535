package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A node tries up to mostTrials quantities that have not been split reliableAfter times, and gives up after
	// fruitlessTrials that are no better than the best.
	mostTrials, reliableAfter, fruitlessTrials = 8, 1, 4
	// The root has topEffort times as many more, which falls with the square of the depth.
	topEffort = 8
	// A node gets up to nodeRounds, and a trial trialRounds.
	nodeRounds, trialRounds = 30, 2
)

// kind is a sort of quantity. The earlier ones are sums over more cells, and split a bound more evenly.
type kind int

const (
	ofShortfall kind = iota
	ofCover
	ofDayOff
	ofShift
)

// quantity is a whole number in every roster: the shortfall, a cover's heads, or whether a cell has a value.
type quantity struct {
	kind            kind
	employee, index int
}

// split parts a node's rosters into those in which a quantity is below some number, and above it.
type split struct {
	quantity
	at, merit float64
}

// distances returns how far each child moves the quantity.
func (c split) distances() [2]float64 {
	return [2]float64{c.at - math.Floor(c.at), math.Ceil(c.at) - c.at}
}

// child returns the rosters below the split if side is 0, and those above if 1.
func (n *node) child(c split, side int) *node {
	child, allowed := n.clone(), master.Range{Least: math.Inf(-1), Most: math.Floor(c.at)}
	if side == 1 {
		allowed = master.Range{Least: math.Ceil(c.at), Most: math.Inf(1)}
	}
	child.isResting = false
	switch child.depth++; c.kind {
	case ofShortfall:
		child.lp.NarrowShortfall(allowed)
	case ofCover:
		child.lp.Narrow(c.index, allowed)
	default:
		child.take(branch{employee: c.employee, day: c.index / n.width, value: roster.Shift(c.index % n.width)}, side == 1)
	}
	return child
}

// splits returns the quantities that are not whole in the mix.
func (s *Solver) splits(n *node) (all []split) {
	add := func(q quantity, at float64, allowed master.Range) {
		if isOpen(at-math.Floor(at)) && allowed.Least < at && at < allowed.Most {
			all = append(all, split{quantity: q, at: at})
		}
	}
	allowed, _ := n.lp.Surcharge()
	add(quantity{kind: ofShortfall}, n.lp.Shortfall(), allowed)
	for i := range n.Covers {
		add(quantity{kind: ofCover, index: i}, n.lp.Heads(i), n.lp.Allowed(i))
	}
	for e, shares := range n.lp.Blocks {
		for cell, weight := range s.weighCells(n, shares) {
			q := quantity{ofShift, e, cell}
			if roster.Shift(cell%n.width) == roster.Off {
				q.kind = ofDayOff
			}
			add(q, weight, master.Range{Most: 1})
		}
	}
	return all
}

// anySplit parts a node whose mix is no guide, unless it has only one roster.
func (s *Solver) anySplit(n *node) (c split, found bool) {
	for _, e := range s.w.Rand.Perm(n.employees) {
		if n.lacksColumns() && len(n.lp.Blocks[e]) > 0 {
			continue
		}
		for _, day := range s.w.Rand.Perm(n.days) {
			var values []int
			for cell := day * n.width; cell < (day+1)*n.width; cell++ {
				if n.cells[e][cell] != rowgraph.Banned {
					values = append(values, cell)
				}
			}
			if len(values) > 1 {
				return split{quantity: quantity{ofShift, e, values[0]}, at: 1.0 / 2}, true
			}
		}
	}
	return split{}, false
}

// divide returns the solved children of a node's best split, or none if it has only one roster.
func (s *Solver) divide(n *node, costs pseudoCosts) []*node {
	all := s.splits(n)
	if n.lacksColumns() || len(all) == 0 {
		if !n.lacksColumns() {
			s.offer(n)
		}
		c, found := s.anySplit(n)
		if !found || n.fathomed() {
			return nil
		}
		children, _ := s.try(n, c, nodeRounds)
		return children
	}
	for i, c := range all {
		if all[i].merit = merit(costs.expected(c)); c.kind == ofShortfall {
			all[i].merit = math.Inf(1)
		}
	}
	slices.SortStableFunc(all, func(a, b split) int { return cmp.Compare(b.merit, a.merit) })
	var best split
	effort := 1 + topEffort/(1+n.depth*n.depth)
	var children []*node
	for i, trials, fruitless := 0, 0, 0; i < len(all) && trials < effort*mostTrials && fruitless < effort*fruitlessTrials && !math.IsInf(best.merit, 1); i++ {
		c, tried := all[i], []*node(nil)
		if costs[c.quantity].count < reliableAfter || c.kind == ofShortfall {
			var rises [2]float64
			tried, rises = s.try(n, c, trialRounds)
			costs.note(c, rises)
			if c.merit, trials = merit(rises), trials+1; tried[0].fathomed() || tried[1].fathomed() || c.kind == ofShortfall {
				c.merit = math.Inf(1)
			}
		}
		if fruitless++; c.merit > best.merit {
			best, children, fruitless = c, tried, 0
		}
	}
	if children == nil {
		children = []*node{n.child(best, 0), n.child(best, 1)}
	}
	costs.note(best, s.rises(n, children, nodeRounds))
	return children
}

func (s *Solver) try(n *node, c split, rounds int) (children []*node, rises [2]float64) {
	children = []*node{n.child(c, 0), n.child(c, 1)}
	return children, s.rises(n, children, rounds)
}

// rises solves two children, and returns by how much their values are above their parent's, up to the cutoff.
func (s *Solver) rises(n *node, children []*node, rounds int) (rises [2]float64) {
	room := max(float64(n.scale.Price(n.cutoff))-n.value, 0) + leastGrowth*n.unit
	for side, child := range children {
		if s.converge(child, rounds); child.fathomed() {
			child.value = math.Inf(1)
		}
		rises[side] = min(max(child.value-n.value, 0), room) / n.unit
	}
	return rises
}
