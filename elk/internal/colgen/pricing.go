package colgen

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// leastGain is the penalty by which a new column must beat the master's.
const leastGain = 0.001

// addColumn adds a row unless the master has it, or it breaks a hard rule or a ban.
func (s *Solver) addColumn(n *node, employee int, shifts []roster.Shift) {
	s.spend(2 * n.days)
	if slices.ContainsFunc(n.lp.Blocks[employee], func(share master.Share) bool { return slices.Equal(share.Shifts, shifts) }) {
		return
	}
	if cost := s.cost(n, employee, shifts); cost != rowgraph.Banned {
		if n.bias != nil {
			cost += n.sum(n.bias[employee], shifts)
		}
		s.w.Stats.Columns++
		n.Use(employee, shifts, &s.usage)
		n.lp.Add(employee, n.lp.NewColumn(shifts, s.usage.Covers, n.InHeads(s.usage.Amounts, 1)), float64(cost))
	}
}

func (s *Solver) solveMaster(n *node) {
	n.lp.Solve(func(updates int) bool { return s.spend(updates * updateWork) })
}

// readPrices rounds the master's prices.
func (s *Solver) readPrices(n *node) {
	s.rates = s.rates[:0]
	for i := range n.Links {
		s.rates = append(s.rates, n.RateOf(i, n.lp.Price(i)))
	}
}

// cellPrices returns an employee's prices, which last until the next call.
func (s *Solver) cellPrices(n *node, employee int) []int64 {
	s.prices = append(s.prices[:0], n.cells[employee]...)
	for cell := 0; n.bias != nil && cell < len(s.prices); cell++ {
		s.prices[cell] += n.bias[employee][cell]
	}
	n.AddPrices(employee, s.rates, s.prices)
	s.spend(2*len(s.prices) + len(s.rates) + n.Size/n.employees)
	return s.prices
}

// price looks for a better column of one employee. It returns a bound on the best, and how
// far that is below the best that the master had.
func (s *Solver) price(n *node, employee int) (bound int64, gain float64) {
	had := float64(rowgraph.Banned)
	for _, share := range n.lp.Blocks[employee] {
		had = min(had, n.lp.Reduced(share))
	}
	s.pricer.MaxArcs, s.pricer.Products = n.maxArcs, n.products
	bound, feasible := s.pricer.Best(&n.rows[employee], s.cellPrices(n, employee), int64(had-leastGain*n.unit), func(shifts []roster.Shift) {
		s.addColumn(n, employee, shifts)
	})
	n.empty = n.empty || !feasible
	if s.seesChecks(n, employee) {
		s.climb(n, employee)
	}
	return bound, max(0, had-float64(bound))
}

// priceInTurn prices each employee at the prices that those before have left.
func (s *Solver) priceInTurn(n *node) (gain float64) {
	for _, e := range s.w.Rand.Perm(n.employees) {
		gain += s.takeTurn(n, e)
		if n.empty || !s.running() {
			break
		}
	}
	return gain
}

// takeTurn prices an employee, and gives the new columns their weight.
func (s *Solver) takeTurn(n *node, employee int) (gain float64) {
	s.readPrices(n)
	_, gain = s.price(n, employee)
	s.spend(n.lp.Balance(employee, true) * updateWork)
	return gain
}

// priceAll prices all employees at the same prices, which proves a bound. It may then prune.
func (s *Solver) priceAll(n *node, prune bool) (gain float64) {
	s.readPrices(n)
	total, bounds := s.linksBound(n), make([]int64, n.employees)
	for e := range bounds {
		var more float64
		bounds[e], more = s.price(n, e)
		if n.empty || !s.running() {
			return 0
		}
		total, gain = link.AddBelow(total, bounds[e]), gain+more
	}
	n.bound = max(n.bound, total)
	if prune && !n.fathomed() && n.scale.Price(n.cutoff) < rowgraph.MaxTotal/2 {
		for e := range n.rows {
			s.pricer.Prune(&n.rows[e], s.cellPrices(n, e), bounds[e]+n.scale.Price(n.cutoff)-total)
		}
	}
	return gain
}
