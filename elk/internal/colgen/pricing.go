package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// leastGain is the penalty by which a new column must beat the master's.
const leastGain = 0.001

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

// cellPrices returns an employee's prices, which last until the next call, and gives the row the rates of its meters.
func (s *Solver) cellPrices(n *Node, employee int) []int64 {
	s.prices = append(s.prices[:0], n.cells[employee]...)
	for cell := 0; n.Bias != nil && cell < len(s.prices); cell++ {
		s.prices[cell] += n.Bias[employee][cell]
	}
	n.AddPrices(employee, s.rates, s.prices)
	for _, m := range n.Meters(employee) {
		n.rows[employee].SetRate(m.Place, m.Price(s.rates))
	}
	s.Spend(2*len(s.prices) + len(s.rates) + n.Size/n.Employees)
	return s.prices
}

// LinkPrices returns what the links charge for each of an employee's cell values, at the master's prices.
func (s *Solver) LinkPrices(n *Node, employee int) []int64 {
	s.readPrices(n)
	prices := make([]int64, n.Days*n.Width)
	n.AddPrices(employee, s.rates, prices)
	return prices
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
func (s *Solver) Balance(n *Node, employee int) { s.Spend(n.LP.Balance(employee) * updateWork) }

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
