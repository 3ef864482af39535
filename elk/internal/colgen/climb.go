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
func (s *Solver) climb(n *Node, employee int) {
	shares, rng := n.LP.Blocks[employee], s.W.Rand
	if len(shares) == 0 {
		return
	}
	best := slices.MinFunc(shares, func(a, b master.Share) int { return cmp.Compare(n.LP.Reduced(a), n.LP.Reduced(b)) })
	row, trial := slices.Clone(best.Shifts), slices.Clone(best.Shifts)
	cost := s.reduced(n, employee, row)
	for range min(triesPerDay*n.Days, mostTries) {
		first := rng.IntN(n.Days)
		copy(trial, row)
		if rng.IntN(2) == 0 {
			other := shares[len(shares)-1-rng.IntN(min(len(shares), newestColumns))].Shifts
			copy(trial[first:min(first+1+rng.IntN(borrowedDays), n.Days)], other[first:])
		} else {
			value := roster.Shift(rng.IntN(n.Width))
			for day, end := first, min(first+1+rng.IntN(changedDays), n.Days); day < end && row[day] == row[first]; day++ {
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
	s.AddColumn(n, employee, row)
}

// reduced returns a row's true cost with the latest prices of its links, or rowgraph.Banned.
func (s *Solver) reduced(n *Node, employee int, row []roster.Shift) int64 {
	total := s.cost(n, employee, row)
	for day := 0; day < len(row) && total != rowgraph.Banned; day++ {
		cell := day*n.Width + int(row[day])
		total += s.prices[cell] - n.cells[employee][cell]
	}
	return total
}
