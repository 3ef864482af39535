package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/roster"
)

// Node is the problem with some values banned from some cells, and a point in its master.
type Node struct {
	*problem
	lp   *master.LP
	rows []diagram.Row
	// cells has what each employee's values cost, or diagram.Banned. Nodes share its slices.
	cells [][]int64
	// bound holds for the node's rosters that cost at most limit, in units.
	bound int64
	limit int64
	// pruned is the limit for which the root was last tightened.
	pruned int64
	// value is what the mix cost when it was last solved.
	value   float64
	maxArcs int
}

const impossible = diagram.Banned

// Clone returns a copy for another worker or branch.
func (n *Node) Clone() *Node {
	c := *n
	c.lp, c.cells, c.rows = n.lp.Clone(), slices.Clone(n.cells), slices.Clone(n.rows)
	for e, row := range c.rows {
		c.rows[e] = row.With(row.Diagram)
	}
	return &c
}

// penaltyBound rounds the node's bound up to a penalty that a roster can have.
func (n *Node) penaltyBound() int64 {
	if n.bound >= impossible/2 {
		return math.MaxInt64
	}
	return (n.bound + n.grain*unit - 1) / (n.grain * unit) * n.grain
}

// Hopeless reports whether the node has no roster within its limit.
func (n *Node) Hopeless() bool { return n.bound >= impossible/2 || n.penaltyBound() > n.limit }

// restrict bans the values of a cell for which allowed is false.
func (n *Node) restrict(employee int, allowed func(day int, value roster.Shift) bool) {
	cells := slices.Clone(n.cells[employee])
	for cell := range cells {
		if !allowed(cell/n.width, roster.Shift(cell%n.width)) {
			cells[cell] = diagram.Banned
		}
	}
	n.cells[employee] = cells
	n.lp.Remove(employee, func(c *master.Column) bool { return !n.allows(employee, c.Shifts) })
}

func (n *Node) allows(employee int, shifts []roster.Shift) bool {
	for day, value := range shifts {
		if n.cells[employee][day*n.width+int(value)] == diagram.Banned {
			return false
		}
	}
	return true
}

func (n *Node) lacksColumns() bool {
	return slices.ContainsFunc(n.lp.Blocks, func(shares []master.Share) bool { return len(shares) == 0 })
}
