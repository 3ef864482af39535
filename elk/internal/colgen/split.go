package colgen

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// heavyShortfall is the weight, in lightest ones, from which a part of a missing head is worth more than all else that is open.
const heavyShortfall = 10

// kind is a sort of quantity. A day off stands apart from shifts, since it parts rosters far more evenly.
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
	child.depth++
	switch c.kind {
	case ofShortfall:
		child.lp.NarrowShortfall(allowed)
	case ofCover:
		child.lp.Narrow(c.index, allowed)
	default:
		child.take(branch{employee: c.employee, day: c.index / n.width, value: roster.Shift(c.index % n.width)}, side == 1)
	}
	return child
}

// partOfAHead returns how far the mix's shortfall is from whole, or 0 if it is not heavy. No roster comes near such a mix.
func (n *node) partOfAHead() float64 {
	if n.lp.ShortfallWeight() < heavyShortfall*n.lightest {
		return 0
	}
	heads := n.lp.Shortfall()
	return math.Abs(heads - math.Round(heads))
}

// splits returns the quantities that are not whole in the mix.
func (s *Solver) splits(n *node) (all []split) {
	add := func(q quantity, at float64, allowed master.Range) {
		if isOpen(at-math.Floor(at)) && allowed.Least < at && at < allowed.Most {
			all = append(all, split{quantity: q, at: at})
		}
	}
	if allowed, _ := n.lp.Surcharge(); isOpen(n.partOfAHead()) {
		add(quantity{kind: ofShortfall}, n.lp.Shortfall(), allowed)
	}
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
func (s *Solver) anySplit(n *node) []split {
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
				return []split{{quantity: quantity{ofShift, e, values[0]}, at: 0.5}}
			}
		}
	}
	return nil
}
