package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// In penalties: a new column must beat the master's by leastGain, and a bound aims above the cutoff by fathomingMargin.
const leastGain, fathomingMargin = 0.001, 0.01

// A bound may lack toleratedPart of its way to the cutoff, and at most so many lightest weights.
const toleratedPart, mostTolerated = 0.05, 0.5

// AddColumn adds a row unless the master has it, or it breaks a hard rule or a ban.
func (s *Solver) AddColumn(n *Node, employee int, shifts []roster.Shift) {
	s.Spend(2 * n.Days)
	if slices.ContainsFunc(n.LP.Blocks[employee], func(share master.Share) bool { return slices.Equal(share.Shifts, shifts) }) {
		return
	}
	if cost := s.cost(n, employee, shifts); cost != rowgraph.Banned {
		if n.Bias != nil {
			cost += n.Sum(n.Bias[employee], shifts)
		}
		s.W.Stats.Columns++
		n.Use(employee, shifts, &s.usage)
		n.LP.Add(employee, n.LP.NewColumn(shifts, s.usage.Covers, n.InHeads(s.usage.Amounts, 1)), float64(cost))
	}
}

// SolveMaster improves the mix of the columns that there are.
func (s *Solver) SolveMaster(n *Node) {
	n.LP.Solve(func(updates int) bool { return s.Spend(updates * updateWork) })
}

// readPrices rounds the master's prices.
func (s *Solver) readPrices(n *Node) {
	s.rates = s.rates[:0]
	for i := range n.Links {
		s.rates = append(s.rates, n.RateOf(i, n.LP.Price(i)))
	}
	for _, spread := range n.Spreads {
		if spread.Each {
			n.Balance(n.Levels[spread.Floor], n.Level(spread.Floor), s.rates)
		}
	}
}

// cellPrices returns an employee's prices, which last until the next call.
func (s *Solver) cellPrices(n *Node, employee int) []int64 {
	s.prices = append(s.prices[:0], n.cells[employee]...)
	for cell := 0; n.Bias != nil && cell < len(s.prices); cell++ {
		s.prices[cell] += n.Bias[employee][cell]
	}
	n.AddPrices(employee, s.rates, s.prices)
	s.Spend(2*len(s.prices) + len(s.rates) + n.Size/n.Employees)
	return s.prices
}

// cheapest returns the least reduced cost of an employee's columns.
func (n *Node) cheapest(employee int) float64 {
	least := float64(rowgraph.Banned)
	for _, share := range n.LP.Blocks[employee] {
		least = min(least, n.LP.Reduced(share))
	}
	return least
}

// price looks for a column of one employee that beats the master's by a margin. It returns a bound on the best, and
// by how much it has beaten them.
func (s *Solver) price(n *Node, employee int, margin float64) (bound int64, gain float64) {
	had, known := n.cheapest(employee), len(n.LP.Blocks[employee])
	s.pricer.MaxArcs, s.pricer.Products = n.MaxArcs, n.products
	bound, feasible := s.pricer.Best(&n.rows[employee], s.cellPrices(n, employee), int64(had-max(margin, leastGain*n.Unit)), func(shifts []roster.Shift) {
		s.AddColumn(n, employee, shifts)
	})
	n.Empty = n.Empty || !feasible
	if s.seesChecks(n, employee) {
		s.climb(n, employee)
	}
	for _, share := range n.LP.Blocks[employee][known:] {
		gain = max(gain, had-n.LP.Reduced(share))
	}
	return bound, gain
}

// priceInTurn prices each employee at the prices that those before have left.
func (s *Solver) priceInTurn(n *Node) (gain float64) {
	for _, e := range s.W.Rand.Perm(n.Employees) {
		gain += s.TakeTurn(n, e)
		if n.Empty || !s.Running() {
			break
		}
	}
	return gain
}

// TakeTurn prices an employee, and gives the new columns their weight.
func (s *Solver) TakeTurn(n *Node, employee int) (gain float64) {
	s.readPrices(n)
	_, gain = s.price(n, employee, 0)
	s.Balance(n, employee)
	return gain
}

// Balance improves the weights of an employee's columns.
func (s *Solver) Balance(n *Node, employee int) { s.Spend(n.LP.Balance(employee, true) * updateWork) }

// PriceAll prices all employees at the same prices, which proves a bound. It may then prune.
func (s *Solver) PriceAll(n *Node, prune bool) (gain float64) {
	s.readPrices(n)
	total, bounds := s.linksBound(n), make([]int64, n.Employees)
	spare := n.spare(total)
	s.pricer.IsThorough, s.pricer.Tolerance = n.IsThorough, n.tolerance(spare)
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
	}
	n.Bound = max(n.Bound, total)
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

// tolerance returns by how much each row's bound may be too low: not at all if the node may be fathomed, and
// otherwise by a small part of what it lacks for that.
func (n *Node) tolerance(spare float64) int64 {
	return int64(min(max(-spare, 0)*toleratedPart, mostTolerated*n.Lightest) / float64(n.Employees))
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

// Focus leaves each employee only the rows whose reduced cost is within a limit, and a narrow search for them.
// The node then proves nothing.
func (s *Solver) Focus(n *Node, limit func(employee int) float64) {
	n.MaxArcs = 0
	s.readPrices(n)
	for e := range n.rows {
		n.rows[e].Narrow()
		if most := limit(e); !math.IsInf(most, 0) {
			s.pricer.Prune(&n.rows[e], s.cellPrices(n, e), int64(min(most, rowgraph.Banned)))
		}
	}
}
