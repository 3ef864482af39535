package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/roster"
)

// Alike is how many of some interchangeable employees have a value on a day. A branch on one of them would only hand
// that row to another. This is orbital branching, as modified by Ostrowski, Anjos and Vannelli (2015).
type Alike struct{ IsOff bool }

// Splits returns those of each orbit of several employees, under its first.
func (r Alike) Splits(s *colgen.Solver, n *colgen.Node) (splits []Split) {
	for e := range n.Employees {
		orbit := n.Orbit(e)
		if len(orbit) == 1 || orbit[0] != e {
			continue
		}
		for cell, at := range headsIn(s, n, orbit) {
			if IsOpen(at) && r.IsOff == isOff(n, cell) {
				splits = append(splits, Split{Quantity: Quantity{r, e, cell}, At: at})
			}
		}
	}
	return splits
}

// headsIn returns how many of an orbit have each value in each cell. If all those numbers are whole, the ones that
// are made of parts of rows are given as half a head less: a split there parts the orbit.
func headsIn(s *colgen.Solver, n *colgen.Node, orbit []int) []float64 {
	heads, isMixed := make([]float64, n.Days*n.Width), make([]bool, n.Days*n.Width)
	for _, e := range orbit {
		for cell, weight := range s.WeighCells(n, e) {
			heads[cell] += weight
			isMixed[cell] = isMixed[cell] || IsOpen(weight)
		}
	}
	if slices.ContainsFunc(heads, IsOpen) {
		return heads
	}
	for cell := range heads {
		if isMixed[cell] {
			heads[cell] = math.Round(heads[cell]) - 0.5
		}
	}
	return heads
}

// Keep gives the value to the least number of them, or bans it for all but the most. It does not matter to whom,
// so it takes those whose mixes change least.
func (Alike) Keep(n *colgen.Node, q Quantity, r link.Range) {
	day, value, orbit := q.Index/n.Width, roster.Shift(q.Index%n.Width), n.Orbit(q.Employee)
	weight := func(e int) (total float64) {
		for _, share := range n.LP.Blocks[e] {
			if share.Shifts[day] == value {
				total += share.Weight
			}
		}
		return total
	}
	slices.SortStableFunc(orbit, func(a, b int) int { return cmp.Compare(weight(b), weight(a)) })
	for i, e := range orbit {
		if has := int64(i) < r.Least; has || int64(i) >= r.Most {
			n.KeepValues(e, day, func(v roster.Shift) bool { return (v == value) == has })
		}
	}
}
