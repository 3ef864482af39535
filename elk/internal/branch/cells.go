package branch

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/roster"
)

// Cells is whether a cell has a value. Days off are a rule apart from shifts, since they part rosters far more evenly.
type Cells struct{ IsOff bool }

// OfCell returns the split of a value of a cell, which has a weight in the mix. cell counts values as well as days.
func OfCell(n *colgen.Node, employee, cell int, weight float64) Split {
	return Split{Quantity: Quantity{Cells{isOff(n, cell)}, employee, cell}, At: weight}
}

func isOff(n *colgen.Node, cell int) bool { return roster.Shift(cell%n.Width) == roster.Off }

// Splits returns the values that the mix has in part, of the employees whom [Alike] does not split.
func (c Cells) Splits(s *colgen.Solver, n *colgen.Node) (splits []Split) {
	for e := range n.Employees {
		if len(n.Orbit(e)) > 1 {
			continue
		}
		for cell, weight := range s.WeighCells(n, e) {
			if IsOpen(weight) && c.IsOff == isOff(n, cell) {
				splits = append(splits, OfCell(n, e, cell, weight))
			}
		}
	}
	return splits
}

// Keep bans the value, or all others.
func (Cells) Keep(n *colgen.Node, q Quantity, r link.Range) {
	n.KeepValues(q.Employee, q.Index/n.Width, func(value roster.Shift) bool { return (int(value) == q.Index%n.Width) == (r.Least > 0) })
}

// AnyCell parts a node whose mix is no guide, unless it has only one roster. Above the split the mix stays as it is.
func AnyCell(s *colgen.Solver, n *colgen.Node) []Split {
	lacksColumns := n.LacksColumns()
	for _, e := range s.W.Rand.Perm(n.Employees) {
		hasColumns := len(n.LP.Blocks[e]) > 0
		if lacksColumns && hasColumns {
			continue
		}
		for _, day := range s.W.Rand.Perm(n.Days) {
			values := n.Values(e, day)
			if len(values) < 2 {
				continue
			}
			if hasColumns {
				values[0] = n.Leader(e)[day]
			}
			return []Split{OfCell(n, e, day*n.Width+int(values[0]), 0.5)}
		}
	}
	return nil
}
