package colgen

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A climb makes triesPerDay trials for each day, and at most mostTries, since each scores the whole row.
	triesPerDay, mostTries = 3, 150
	// A trial takes up to borrowedDays from one of the newest columns, which are the graph's own proposals,
	// or changes a run of up to changedDays.
	borrowedDays, newestColumns, changedDays = 14, 4, 4
)

// climb is heuristic pricing, for a row with rules that its graph does not see. It starts from the master's best column.
func (s *Solver) climb(n *node, employee int) {
	shares, rng := n.lp.Blocks[employee], s.w.Rand
	if len(shares) == 0 {
		return
	}
	best := slices.MinFunc(shares, func(a, b master.Share) int { return cmp.Compare(n.lp.Reduced(a), n.lp.Reduced(b)) })
	row, trial := slices.Clone(best.Shifts), slices.Clone(best.Shifts)
	cost := s.reduced(n, employee, row)
	for range min(triesPerDay*n.days, mostTries) {
		first := rng.IntN(n.days)
		copy(trial, row)
		if rng.IntN(2) == 0 {
			other := shares[len(shares)-1-rng.IntN(min(len(shares), newestColumns))].Shifts
			copy(trial[first:min(first+1+rng.IntN(borrowedDays), n.days)], other[first:])
		} else {
			value := roster.Shift(rng.IntN(n.width))
			for day, end := first, min(first+1+rng.IntN(changedDays), n.days); day < end && row[day] == row[first]; day++ {
				trial[day] = value
			}
		}
		if slices.Equal(trial, row) || !n.allows(employee, trial) {
			continue
		}
		if now := s.reduced(n, employee, trial); now <= cost {
			row, trial, cost = trial, row, now
		}
	}
	s.addColumn(n, employee, row)
}

// reduced returns a row's true cost with the latest prices of its links, or rowgraph.Banned.
func (s *Solver) reduced(n *node, employee int, row []roster.Shift) int64 {
	total := s.cost(n, employee, row)
	for day := 0; day < len(row) && total != rowgraph.Banned; day++ {
		cell := day*n.width + int(row[day])
		total += s.prices[cell] - n.cells[employee][cell]
	}
	return total
}
