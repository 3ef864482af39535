package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/diagram"
	"github.com/elkroster/elkroster/roster"
)

// BreaksHardRule reports whether a row of the worker's best roster does.
func (s *Solver) BreaksHardRule(employee int) bool {
	return s.state.RowScore(employee, 0, s.w.Best.Roster.Row(employee)).Hard > 0
}

// Reroute looks for a whole row that keeps an employee's hard rules and suits the present cover, and
// offers the roster with it. If narrow, it weighs only a few shifts on each day, which is much quicker.
func (s *Solver) Reroute(employee int, weights Weights, narrow bool) {
	if !s.pose(Part{[]int{employee}, s.w.Best.Roster.Period().Span()}, weights, math.MaxInt64) {
		return
	}
	// Noise breaks ties, without which a small change of a toll would swing all its shifts at once.
	prices, noise := make([]int64, s.days*s.width), 4*float64(weights.Lightest*unit)
	for cell, covers := range s.counting[0] {
		prices[cell] = int64(noise * s.w.Rand.Float64())
		for _, i := range covers {
			prices[cell] += min(max(s.costs[i][1]-s.costs[i][0], -diagram.MaxCost/64), diagram.MaxCost/64) * unit
		}
	}
	window := s.window(0)
	if narrow {
		s.narrow(employee, window, prices)
	}
	d, cells := s.pricer.New(s.state.Row(employee), s.width, window)
	if d == nil {
		return
	}
	for cell, c := range cells {
		prices[cell] += c
	}
	var best []roster.Shift
	row, tries := diagram.NewRow(d), 20
	if narrow {
		tries, s.pricer.MaxArcs = 3, 0
	}
	for ; best == nil && tries > 0 && s.running(); tries-- {
		s.pricer.Aim(&row, prices, 12)
		s.pricer.Best(&row, prices, diagram.Banned, func(shifts []roster.Shift) {
			if best == nil && s.rowScore(0, shifts).Hard == 0 {
				best = slices.Clone(shifts)
			}
		})
	}
	if best != nil {
		s.offer([][]roster.Shift{best})
	}
}

// narrow keeps, besides the day off, the few cheapest shifts of each day that the employee may work.
func (s *Solver) narrow(employee int, w diagram.Window, prices []int64) {
	const kept = 6
	model := s.state.Row(employee)
	for day, domain := range w.Domains {
		shifts := slices.DeleteFunc(slices.Collect(domain.All()), func(value roster.Shift) bool {
			c, _ := model.Cell(0, day, value)
			return value == roster.Off || c.Hard > 0
		})
		slices.SortFunc(shifts, func(a, b roster.Shift) int {
			return cmp.Compare(prices[day*s.width+int(a)], prices[day*s.width+int(b)])
		})
		if len(shifts) > kept {
			w.Domains[day] = domain.Without(roster.SetOf(shifts[kept:]...))
		}
	}
}
