package tree

import "github.com/elkroster/elkroster/elk/internal/branch"

const (
	// whoever stands for every employee, or every index.
	whoever = -1
	// A rise is mostly noise if the distance is below leastDistance.
	leastDistance = 0.2
	// leastGrowth, a penalty, lets one child's rise count where the other has none.
	leastGrowth = 0.003
)

// record is by how much splits have raised each child's value, for each unit of distance.
type record struct {
	total [2]float64
	count float64
}

// pseudoCosts has the records of quantities (Achterberg, Koch and Martin, "Branching rules revisited", 2005), and of
// their families.
type pseudoCosts map[branch.Quantity]record

// families returns those of a quantity's rule: all, the same cell of anyone, and any cell of the same employee.
func families(q branch.Quantity) (all, ofCell, ofEmployee branch.Quantity) {
	all, ofCell, ofEmployee = q, q, q
	all.Employee, all.Index, ofCell.Employee, ofEmployee.Index = whoever, whoever, whoever, whoever
	return all, ofCell, ofEmployee
}

func (p pseudoCosts) note(c branch.Split, rises [2]float64) {
	all, ofCell, ofEmployee := families(c.Quantity)
	for _, q := range []branch.Quantity{c.Quantity, all, ofCell, ofEmployee} {
		r := p[q]
		for side, rise := range rises {
			r.total[side] += rise / max(c.Distance(branch.Side(side)), leastDistance)
		}
		r.count++
		p[q] = r
	}
}

// mean counts a guess as one more split.
func (r record) mean(side int, guess float64) float64 { return (r.total[side] + guess) / (r.count + 1) }

// expected returns the rises that a split should give. Until it has been tried, its families speak for it.
func (p pseudoCosts) expected(c branch.Split) (rises [2]float64) {
	all, ofCell, ofEmployee := families(c.Quantity)
	own, kind, cell, employee := p[c.Quantity], p[all], p[ofCell], p[ofEmployee]
	for side := range rises {
		distance := c.Distance(branch.Side(side))
		rises[side] = distance * own.total[side] / own.count
		if own.count == 0 {
			usual := kind.mean(side, 1)
			rises[side] = distance * (cell.mean(side, usual) + employee.mean(side, usual)) / 2
		}
	}
	return rises
}

func merit(rises [2]float64) float64 { return max(rises[0], leastGrowth) * max(rises[1], leastGrowth) }
