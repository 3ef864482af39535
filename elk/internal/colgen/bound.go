package colgen

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// In penalties: a bound aims above the cutoff by fathomingMargin, and is exact enough within leastDoubt.
	fathomingMargin, leastDoubt = 0.01, 0.05
	// It may lack toleratedPart of its way to the cutoff, and at most so many lightest weights.
	toleratedPart, mostTolerated = 0.05, 0.5
)

// lagrangian is the pricing of all employees at the same prices, which proves a bound.
type lagrangian struct {
	*Solver
	node *Node
	// total has the links' part and the rows' bounds so far.
	total  int64
	bounds []int64
	// spare is by how much the rows that are left could beat the master's, and still fathom the node. A search that
	// need only rule out better ones is far shorter.
	spare     float64
	tolerance float64
	// Rows have beaten the master's by gain, and their bounds are lower still by doubt.
	gain, doubt float64
}

func (s *Solver) newLagrangian(n *Node) *lagrangian {
	s.readPrices(n)
	l := &lagrangian{Solver: s, node: n, spare: math.Inf(-1)}
	for i, outline := range n.Outlines {
		l.total = link.AddBelow(l.total, s.rates[i].Least(outline))
	}
	for _, level := range n.Levels {
		l.total = link.AddBelow(l.total, level.Cheapest(s.rates))
	}
	if !n.LacksColumns() {
		l.spare = float64(l.total) - float64(n.Scale.Price(n.Cutoff)) - fathomingMargin*n.Unit
		for e := range n.Employees {
			l.spare += n.cheapest(e)
		}
	}
	l.tolerance = min(max(-l.spare, 0)*toleratedPart, mostTolerated*n.Lightest)
	return l
}

// PriceAll proves a bound, and may then prune. It returns by how much it has beaten the master's columns.
func (s *Solver) PriceAll(n *Node, prune bool) (gain float64) {
	l := s.newLagrangian(n)
	if !l.priceRows(func() bool { return n.IsThorough }) {
		return 0
	}
	if prune && !n.Fathomed() && n.Scale.Price(n.Cutoff) < rowgraph.MaxTotal/2 {
		l.prune()
	}
	return l.gain
}

// tryToFathom is [Solver.PriceAll] for as long as that may fathom the node. Rows have lately gained so much.
func (s *Solver) tryToFathom(n *Node, lately float64) (gain float64) {
	l := s.newLagrangian(n)
	if l.spare <= lately && !n.LacksColumns() {
		return lately
	}
	l.priceRows(func() bool { return n.IsThorough && l.spare > 0 })
	return l.gain
}

// priceRows reports whether it has come to a bound.
func (l *lagrangian) priceRows(isThorough func() bool) bool {
	n, pricer := l.node, &l.pricer
	pricer.Widenings, pricer.Tolerance = n.effort, int64(l.tolerance/float64(n.Employees))
	defer func() { pricer.IsThorough = false }()
	for e := range n.Employees {
		pricer.IsThorough = isThorough()
		had := n.cheapest(e)
		bound, gain := l.price(n, e, l.spare/float64(n.Employees-e))
		if n.Empty || !l.Running() {
			return false
		}
		l.total, l.bounds = link.AddBelow(l.total, bound), append(l.bounds, bound)
		l.gain += gain
		l.spare -= had - float64(bound)
		if pricer.IsThorough {
			l.doubt += had - gain - float64(bound)
		}
	}
	n.Bound = max(n.Bound, l.total)
	n.IsInexact = !n.Fathomed() && l.doubt > 2*max(l.gain, l.tolerance, leastDoubt*n.Unit)
	if n.IsInexact {
		n.effort++
		l.AllowLargerGraphs(n)
	}
	return true
}

// prune leaves each employee the rows with which the bound would be within the cutoff.
func (l *lagrangian) prune() {
	n := l.node
	room, d := n.Scale.Price(n.Cutoff)-l.total, l.newDivisor(n)
	for e, bound := range l.bounds {
		prices := l.cellPrices(n, e)
		l.pricer.Prune(&n.rows[e], prices, bound+room)
		if d.isOfUse() {
			l.pricer.Charges(&n.rows[e], prices, bound+room, d.see)
		}
	}
	if l.Running() {
		d.roundUp(n)
	}
}
