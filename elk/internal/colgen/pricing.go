package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/roster"
)

// addColumn adds a row unless the master has it, or it breaks a hard rule or a ban.
func (s *Solver) addColumn(n *Node, employee int, shifts []roster.Shift) {
	s.spend(2 * s.days)
	for _, share := range n.lp.Blocks[employee] {
		if slices.Equal(share.Shifts, shifts) {
			return
		}
	}
	if !n.allows(employee, shifts) {
		return
	}
	score := s.rowScore(employee, shifts)
	if score.Hard > 0 {
		return
	}
	s.covers = s.covers[:0]
	for day, value := range shifts {
		s.covers = append(s.covers, s.counting[employee][day*s.width+int(value)]...)
	}
	n.lp.Add(employee, n.lp.NewColumn(shifts, float64(score.Penalty), s.covers))
}

// readPrices rounds the master's prices, and returns the covers' part of the bound.
func (s *Solver) readPrices(n *Node, withBound bool) (bound int64) {
	s.coverPrices = s.coverPrices[:0]
	for i, costs := range s.costs {
		price := int64(min(max(n.lp.Price(i)*unit, -maxPrice), maxPrice))
		s.coverPrices = append(s.coverPrices, price)
		if !withBound {
			continue
		}
		least := int64(math.MaxInt64)
		for heads, c := range costs {
			if c != diagram.Banned {
				least = min(least, c*unit-price*int64(heads))
			}
		}
		bound += least
	}
	return bound
}

// cellPrices returns an employee's prices, which last until the next call.
func (s *Solver) cellPrices(n *Node, employee int) []int64 {
	s.prices = append(s.prices[:0], n.cells[employee]...)
	for cell, covers := range s.counting[employee] {
		for _, i := range covers {
			s.prices[cell] += s.coverPrices[i]
		}
	}
	s.spend(2*len(s.prices) + len(s.coverPrices))
	return s.prices
}

// price looks for a better column of one employee. It returns a bound on the best, and how
// far that is below the best that the master had.
func (s *Solver) price(n *Node, employee int) (bound int64, gain float64) {
	had := math.Inf(1)
	for _, share := range n.lp.Blocks[employee] {
		had = min(had, n.lp.Reduced(share.Column))
	}
	cutoff := int64(min(had*unit, diagram.Banned))
	bound = s.pricer.Best(&n.rows[employee], s.cellPrices(n, employee), cutoff-unit/1000, func(shifts []roster.Shift) {
		s.addColumn(n, employee, shifts)
	})
	if s.state.HasChecks(s.part.Employees[employee]) {
		s.repair(n, employee, s.prices)
	}
	return bound, max(0, float64(cutoff-bound)/unit)
}

// improve prices the employees in turn, each at the prices that those before have left.
func (s *Solver) improve(n *Node) (gain float64) {
	for _, e := range s.w.Rand.Perm(s.employees) {
		s.readPrices(n, false)
		bound, more := s.price(n, e)
		if bound >= diagram.Banned {
			n.bound = impossible
			break
		}
		gain += more
		s.spend(n.lp.Balance(e, true) * arcsPerEvaluation / updatesPerEvaluation)
	}
	return gain
}

// bound prices all employees at the same prices, which proves a bound, and then drops the
// arcs that only rows too dear for the node's limit use.
func (s *Solver) bound(n *Node, prune bool) (gain float64) {
	total, bounds := s.readPrices(n, true), make([]int64, s.employees)
	for e := range bounds {
		var more float64
		if bounds[e], more = s.price(n, e); bounds[e] >= diagram.Banned {
			n.bound = impossible
			return 0
		}
		total, gain = total+bounds[e], gain+more
		if !s.running() {
			return 0
		}
	}
	if n.bound = max(n.bound, total); !prune || n.Hopeless() {
		return gain
	}
	slack := min(n.limit, diagram.Banned/unit)*unit - total
	for e, row := range n.rows {
		if pruned := s.pricer.Prune(&row, s.cellPrices(n, e), bounds[e]+slack); pruned != row.Diagram {
			n.rows[e] = row.With(pruned)
		}
	}
	return gain
}

// settle improves the master's mix and moves its multipliers a little, which keeps the prices
// steady from round to round.
func (s *Solver) settle(n *Node) {
	const steps, sweeps, idleRounds = 12, 3, 6
	for step := range steps {
		if step > 0 {
			n.lp.Advance(0.5)
		}
		for sweep := range sweeps {
			if !s.spend((n.lp.Sweep(sweep == 0) + len(s.costs)/sweeps) * arcsPerEvaluation / updatesPerEvaluation) {
				return
			}
		}
	}
	n.lp.Age(idleRounds)
}
