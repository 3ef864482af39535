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

// PriceAll prices all employees at the same prices, which proves a bound. It may then prune.
func (s *Solver) PriceAll(n *Node, prune bool) (gain float64) {
	s.readPrices(n)
	total, bounds := s.linksBound(n), make([]int64, n.Employees)
	spare := n.spare(total)
	tolerance := n.tolerance(spare)
	s.pricer.IsThorough, s.pricer.Widenings, s.pricer.Tolerance = n.IsThorough, n.effort, int64(tolerance/float64(n.Employees))
	var doubt float64
	defer func() { s.pricer.IsThorough = false }()
	for e := range bounds {
		had := n.cheapest(e)
		var more float64
		bounds[e], more = s.price(n, e, spare/float64(n.Employees-e))
		if n.Empty || !s.Running() {
			return 0
		}
		total, gain = link.AddBelow(total, bounds[e]), gain+more
		spare -= had - float64(bounds[e])
		doubt += had - more - float64(bounds[e])
	}
	n.Bound = max(n.Bound, total)
	n.IsInexact = n.IsThorough && !n.Fathomed() && doubt > 2*max(gain, tolerance, leastDoubt*n.Unit)
	if n.IsInexact {
		n.effort++
	}
	if prune && !n.Fathomed() && n.Scale.Price(n.Cutoff) < rowgraph.MaxTotal/2 {
		for e := range n.rows {
			s.pricer.Prune(&n.rows[e], s.cellPrices(n, e), bounds[e]+n.Scale.Price(n.Cutoff)-total)
		}
	}
	return gain
}

// spare returns by how much better rows than the master's could be, and still fathom the node at the latest prices. A
// search that need only rule out such rows is far shorter.
func (n *Node) spare(ofLinks int64) float64 {
	if n.LacksColumns() {
		return math.Inf(-1)
	}
	total := float64(ofLinks)
	for e := range n.Employees {
		total += n.cheapest(e)
	}
	return total - float64(n.Scale.Price(n.Cutoff)) - fathomingMargin*n.Unit
}

// tolerance returns by how much the bound may be too low: not at all if the node may be fathomed, and
// otherwise by a small part of what it lacks for that.
func (n *Node) tolerance(spare float64) float64 {
	return min(max(-spare, 0)*toleratedPart, mostTolerated*n.Lightest)
}

// mayFathom reports whether the master's columns leave room for that, at its prices.
func (s *Solver) mayFathom(n *Node) bool {
	s.readPrices(n)
	return n.LacksColumns() || n.spare(s.linksBound(n)) > 0
}

// linksBound returns the links' and the levels' part of the Lagrangian bound, at the latest rates.
func (s *Solver) linksBound(n *Node) (total int64) {
	for i, outline := range n.Outlines {
		total = link.AddBelow(total, s.rates[i].Least(outline))
	}
	for _, level := range n.Levels {
		total = link.AddBelow(total, level.Cheapest(s.rates))
	}
	return total
}
