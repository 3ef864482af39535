package colgen

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

const (
	// integral is the weight in a mix from which a value counts as settled.
	integral = 0.97
	// noise is added to weights, so that no two dives take the same way.
	noise = 0.1
	// pace is the number of fractional values for which one is fixed at a node.
	pace = 30
)

// branch is a value for a cell, which a child takes or refuses.
type branch struct {
	employee, day int
	value         roster.Shift
	merit         float64
}

func (n *node) take(b branch, taken bool) {
	n.restrict(b.employee, func(day int, value roster.Shift) bool { return day != b.day || (value == b.value) == taken })
}

// fractional picks the likeliest of the values that the mix has not settled, for several employees if there are many.
func (s *Solver) fractional(n *node) (branches []branch) {
	open := 0
	for e, shares := range n.lp.Blocks {
		best := branch{merit: -1}
		for cell, weight := range s.weighCells(n, shares) {
			if !isOpen(weight) {
				continue
			}
			open++
			if merit := weight + noise*s.w.Rand.Float64(); merit > best.merit {
				best = branch{e, cell / n.width, roster.Shift(cell % n.width), merit}
			}
		}
		if best.merit >= 0 {
			branches = append(branches, best)
		}
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.merit, a.merit) })
	return branches[:min(len(branches), (open+pace-1)/pace)]
}

// anyOpenCell branches on a cell of some rows that could hold another value, if there is one.
func (s *Solver) anyOpenCell(n *node, rows [][]roster.Shift) []branch {
	start := s.w.Rand.IntN(n.employees * n.days)
	for i := range n.employees * n.days {
		e, day := (start+i)/n.days%n.employees, (start+i)%n.days
		for value, price := range n.cells[e][day*n.width:][:n.width] {
			if price != rowgraph.Banned && roster.Shift(value) != rows[e][day] {
				return []branch{{employee: e, day: day, value: rows[e][day]}}
			}
		}
	}
	return nil
}

// weighCells returns how much of a mix has each value in each cell, which lasts until the next call.
func (s *Solver) weighCells(n *node, shares []master.Share) []float64 {
	weights := append(s.weights[:0], make([]float64, n.days*n.width)...)
	for _, share := range shares {
		for day := 0; share.Weight > 0 && day < n.days; day++ {
			weights[day*n.width+int(share.Shifts[day])] += share.Weight
		}
	}
	s.spend(len(shares)*n.days + len(weights))
	s.weights = weights
	return weights
}

func isOpen(weight float64) bool { return 1-integral <= weight && weight <= integral }

func byWeight(a, b master.Share) int { return cmp.Compare(a.Weight, b.Weight) }
