package colgen

import (
	"maps"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/roster"
)

// Node is some of a problem's rosters, and a point in its master.
type Node struct {
	*Problem
	*link.Model
	LP *master.LP
	// Outlines has each link's, as branches have narrowed it. Nodes share the slice.
	Outlines [][]link.Point
	// Bias is what a heuristic adds to the price of each employee's values, or nil. With one, the node proves nothing.
	Bias   [][]int64
	Cutoff int64
	// Bound is a price that none of the node's rosters is below, and Empty says that it has none.
	Bound int64
	Empty bool
	// Value is what the mix cost after the latest of its Rounds, which count from the latest branch.
	Value  float64
	Rounds int
	// MaxArcs bounds a graph that holds counters.
	MaxArcs int
	// IsThorough says that a bound is worth a long search for each row.
	IsThorough bool
	// IsInexact says that the latest bound lacked more for those searches than for its prices.
	IsInexact bool

	// effort is how many times such a search may widen its beam.
	effort int
	isHeld bool
	rows   []rowgraph.Row
	// products lets alike rows grow alike at the cost of one. A clone has none, since its rows soon differ.
	products map[rowgraph.Product]*rowgraph.Graph
	// cells has the price of each employee's values, or rowgraph.Banned. Nodes share its slices.
	cells [][]int64
}

// Clone returns a copy for another worker or branch.
func (n *Node) Clone() *Node {
	c := *n
	c.LP, c.cells, c.rows, c.products = n.LP.Clone(), slices.Clone(n.cells), slices.Clone(n.rows), nil
	for e, row := range c.rows {
		c.rows[e] = row.Clone()
	}
	return &c
}

// Proven returns a penalty that no roster with the node's cells is below.
func (n *Node) Proven() int64 {
	if n.Empty {
		return min(n.Cutoff, n.Ceiling) + 1
	}
	return min(n.Scale.Penalty(n.Bound), n.Cutoff+1, n.Ceiling+1)
}

// Fathomed reports whether the node has no roster within its cutoff.
func (n *Node) Fathomed() bool { return n.Empty || n.Scale.Penalty(n.Bound) > n.Cutoff }

// Room returns by how much the mix is cheaper than the cutoff.
func (n *Node) Room() float64 { return float64(n.Scale.Price(n.Cutoff)) - n.Value }

// KeepValues bans the values of a cell for which allowed is false.
func (n *Node) KeepValues(employee, day int, allowed func(roster.Shift) bool) {
	cells := slices.Clone(n.cells[employee])
	for value := range n.Width {
		if !allowed(roster.Shift(value)) {
			cells[day*n.Width+value] = rowgraph.Banned
		}
	}
	n.cells[employee] = cells
	n.LP.Remove(employee, func(c *master.Column) bool { return !allowed(c.Shifts[day]) })
}

// KeepRow bans all of an employee's values but a row's.
func (n *Node) KeepRow(employee int, shifts []roster.Shift) {
	for day, kept := range shifts {
		n.KeepValues(employee, day, func(value roster.Shift) bool { return value == kept })
	}
}

// Values returns those that a cell may have.
func (n *Node) Values(employee, day int) (values []roster.Shift) {
	for value, price := range n.cells[employee][day*n.Width:][:n.Width] {
		if price != rowgraph.Banned {
			values = append(values, roster.Shift(value))
		}
	}
	return values
}

func (n *Node) allows(employee int, shifts []roster.Shift) bool {
	for day, value := range shifts {
		if n.cells[employee][day*n.Width+int(value)] == rowgraph.Banned {
			return false
		}
	}
	return true
}

// Graphs returns the arcs of each distinct graph.
func (n *Node) Graphs() map[*rowgraph.Graph]int {
	arcs := map[*rowgraph.Graph]int{}
	for _, row := range n.rows {
		arcs[row.Graph] = row.Size()
	}
	return arcs
}

// Memory returns about the bytes that a node keeps alive, were it to share nothing.
func (n *Node) Memory() int {
	const arcBytes, linkBytes, columnBytes, dayBytes = 16, 80, 150, 8
	bytes := linkBytes * len(n.Links)
	for e, shares := range n.LP.Blocks {
		bytes += arcBytes*n.rows[e].Size() + len(shares)*(columnBytes+dayBytes*n.Days)
	}
	return bytes
}

// LacksColumns reports whether some employee has none.
func (n *Node) LacksColumns() bool {
	return slices.ContainsFunc(n.LP.Blocks, func(shares []master.Share) bool { return len(shares) == 0 })
}

// AllowLargerGraphs lets the rows hold more counters, and reports whether memory allows that. It forgets the
// products that no row has.
func (s *Solver) AllowLargerGraphs(n *Node) bool {
	maps.DeleteFunc(n.products, func(_ rowgraph.Product, g *rowgraph.Graph) bool {
		return !slices.ContainsFunc(n.rows, func(r rowgraph.Row) bool { return r.Graph == g })
	})
	if arcsGrowth*n.MaxArcs*n.Employees > s.W.Afford(mostArcs) {
		return false
	}
	n.MaxArcs *= arcsGrowth
	for e := range n.rows {
		n.rows[e].Retry()
	}
	return true
}
