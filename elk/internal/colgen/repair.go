package colgen

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/roster"
)

// repair looks for a better column of a row with rules that its diagram does not see. It climbs
// from the master's best column, taking over stretches of the others or changing a few days.
func (s *Solver) repair(n *Node, employee int, prices []int64) {
	shares, rng := n.lp.Blocks[employee], s.w.Rand
	if len(shares) == 0 {
		return
	}
	best := slices.MinFunc(shares, func(a, b master.Share) int { return cmp.Compare(n.lp.Reduced(a.Column), n.lp.Reduced(b.Column)) })
	row, trial := slices.Clone(best.Shifts), slices.Clone(best.Shifts)
	cost := s.reduced(employee, row, prices)
	for range 3 * min(s.days, 50) {
		first := rng.IntN(s.days)
		copy(trial, row)
		if rng.IntN(2) == 0 {
			// The newest columns are the diagram's own proposals.
			other := shares[len(shares)-1-rng.IntN(min(len(shares), 4))].Shifts
			copy(trial[first:min(first+1+rng.IntN(14), s.days)], other[first:])
		} else {
			value := roster.Shift(rng.IntN(s.width))
			for day, end := first, min(first+1+rng.IntN(4), s.days); day < end && row[day] == row[first]; day++ {
				trial[day] = value
			}
		}
		if slices.Equal(trial, row) {
			continue
		}
		if now := s.reduced(employee, trial, prices); now <= cost {
			row, trial, cost = trial, row, now
		}
	}
	s.addColumn(n, employee, row)
}

// reduced returns a row's true cost with the prices of its covers, or diagram.Banned.
func (s *Solver) reduced(employee int, row []roster.Shift, prices []int64) int64 {
	var total int64
	for day, value := range row {
		cell := day*s.width + int(value)
		if prices[cell] >= diagram.Banned/2 {
			return diagram.Banned
		}
		for _, i := range s.counting[employee][cell] {
			total += s.coverPrices[i]
		}
	}
	score := s.rowScore(employee, row)
	if score.Hard > 0 {
		return diagram.Banned
	}
	return total + min(score.Penalty, diagram.MaxCost)*unit
}
