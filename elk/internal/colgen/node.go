package colgen

import (
	"maps"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// node is a problem with some values banned from some cells, and a point in its master.
type node struct {
	*problem
	lp   *master.LP
	rows []rowgraph.Row
	// products lets alike rows grow alike at the cost of one. A clone has none, since its rows soon differ.
	products map[rowgraph.Product]*rowgraph.Graph
	// cells has the price of each employee's values, or rowgraph.Banned. Nodes share its slices.
	cells [][]int64
	// bias is what a settling adds to those, or nil.
	bias   [][]int64
	cutoff int64
	// bound is a price that none of the node's rosters is below, and empty says that it has none.
	bound int64
	empty bool
	// value is what the mix cost when it was last solved.
	value float64
	// isResting says that the value has stopped changing.
	isResting bool
	// maxArcs bounds a graph that holds counters.
	maxArcs int
	// bytes is its memory as an open node, and depth the splits above it.
	bytes, depth int
}

// clone returns a copy for another worker or branch.
func (n *node) clone() *node {
	c := *n
	c.lp, c.cells, c.rows, c.products = n.lp.Clone(), slices.Clone(n.cells), slices.Clone(n.rows), nil
	for e, row := range c.rows {
		c.rows[e] = row.Clone()
	}
	return &c
}

// proven returns a penalty that no roster with the node's cells is below.
func (n *node) proven() int64 {
	if n.empty {
		return min(n.cutoff, n.ceiling) + 1
	}
	return min(n.scale.Penalty(n.bound), n.cutoff+1, n.ceiling+1)
}

// fathomed reports whether the node has no roster within its cutoff.
func (n *node) fathomed() bool { return n.empty || n.scale.Penalty(n.bound) > n.cutoff }

// restrict bans the values of a cell for which allowed is false.
func (n *node) restrict(employee int, allowed func(day int, value roster.Shift) bool) {
	cells := slices.Clone(n.cells[employee])
	for cell := range cells {
		if !allowed(cell/n.width, roster.Shift(cell%n.width)) {
			cells[cell] = rowgraph.Banned
		}
	}
	n.cells[employee] = cells
	n.lp.Remove(employee, func(c *master.Column) bool { return !n.allows(employee, c.Shifts) })
}

func (n *node) allows(employee int, shifts []roster.Shift) bool {
	for day, value := range shifts {
		if n.cells[employee][day*n.width+int(value)] == rowgraph.Banned {
			return false
		}
	}
	return true
}

// sum adds up what a row's cells have.
func (n *node) sum(byCell []int64, shifts []roster.Shift) (total int64) {
	for day, value := range shifts {
		total += byCell[day*n.width+int(value)]
	}
	return total
}

func (n *node) arcs() (arcs int) {
	for _, row := range n.rows {
		arcs += row.Size()
	}
	return arcs
}

// memory returns about the bytes that a node keeps alive, were it to share nothing.
func (n *node) memory() int {
	const arcBytes, linkBytes, columnBytes, dayBytes = 16, 80, 150, 8
	bytes := arcBytes*n.arcs() + linkBytes*len(n.Links)
	for _, shares := range n.lp.Blocks {
		bytes += len(shares) * (columnBytes + dayBytes*n.days)
	}
	return bytes
}

func (n *node) lacksColumns() bool {
	return slices.ContainsFunc(n.lp.Blocks, func(shares []master.Share) bool { return len(shares) == 0 })
}

// allowLargerGraphs lets the rows hold more counters, and reports whether memory allows that. It forgets the
// products that no row has.
func (n *node) allowLargerGraphs(mostArcs int) bool {
	maps.DeleteFunc(n.products, func(_ rowgraph.Product, g *rowgraph.Graph) bool {
		return !slices.ContainsFunc(n.rows, func(r rowgraph.Row) bool { return r.Graph == g })
	})
	if arcsGrowth*n.maxArcs*n.employees > mostArcs {
		return false
	}
	n.maxArcs *= arcsGrowth
	for e := range n.rows {
		n.rows[e].Retry()
	}
	return true
}
