package flow

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// trace is a flow that is rounding error.
	trace = 1e-9
	// The work, in arcs, of labelling an edge, of following one back, and of an update of a link.
	edgeWork, stretchWork, updateWork = 12, 12, 3
	none                              = -1
)

// edge is an arc that has flow, or may get some.
type edge struct {
	rowgraph.Arc
	// cheap and dear are the edges of the day before that end the cheapest way here, and the dearest that has flow.
	cheap, dear int32
	flow        float64
}

// reach is the ways to a node.
type reach struct {
	least, most float64
	cheap, dear int32
}

// merge is a node at which two ways end, by their last edges.
type merge struct{ day, cheap, dear int32 }

// scratch is reused from row to row.
type scratch struct {
	// work, in arcs, has yet to be paid for.
	work int

	rates       []link.Rate
	prices      []int64
	multipliers []float64

	nodes, next []int32
	seen        []bool // by node

	charges []float64 // by kind
	reaches [2][]reach
	merges  []merge

	stretch    [][2]*edge
	change     []float64 // by link
	touched    []int32
	difference master.Difference
}

func unreached() reach { return reach{math.Inf(1), math.Inf(-1), none, none} }

// grow drops a row's edges without flow, and adds the cheapest way onwards from each node that is left.
func (n *network) grow(r *row) {
	nodes, next, seen := append(n.nodes[:0], 0), n.next, n.seen
	for day, edges := range r.edges {
		edges = slices.DeleteFunc(edges, func(e edge) bool { return e.flow < trace || !slices.Contains(nodes, e.From) })
		for _, node := range nodes {
			if a := n.solver.Onward(r.Graph, day, node); !slices.ContainsFunc(edges, func(e edge) bool { return e.Arc == a }) {
				edges = append(edges, edge{Arc: a})
			}
		}
		r.edges[day], next = edges, next[:0]
		for _, e := range edges {
			if !seen[e.To] {
				seen[e.To], next = true, append(next, e.To)
			}
		}
		for _, node := range next {
			seen[node] = false
		}
		n.work += len(nodes) * (len(edges) + n.width)
		nodes, next = next, nodes
	}
	n.nodes, n.next = nodes, next
}

// label finds the cheapest and the dearest way to each node, and the nodes at which they meet.
func (n *network) label(r *row) {
	n.charges, n.merges = n.charges[:0], n.merges[:0]
	for _, k := range r.kinds {
		n.charges = append(n.charges, k.cost+n.price(k.amounts))
	}
	here, next := n.reaches[0], n.reaches[1]
	here[0] = reach{cheap: none, dear: none}
	for day, edges := range r.edges {
		for _, e := range edges {
			next[e.To] = unreached()
		}
		for i := range edges {
			e := &edges[i]
			from, to, price := &here[e.From], &next[e.To], n.charges[e.Kind]+n.cellPrice(r, day*n.width+int(e.Value))
			e.cheap, e.dear = from.cheap, from.dear
			if from.least+price < to.least {
				to.least, to.cheap = from.least+price, int32(i)
			}
			if e.flow >= trace && from.most+price > to.most {
				to.most, to.dear = from.most+price, int32(i)
			}
		}
		for i, e := range edges {
			if to := next[e.To]; to.dear == int32(i) && to.cheap != to.dear {
				n.merges = append(n.merges, merge{int32(day), to.cheap, to.dear})
			}
		}
		here, next, n.work = next, here, n.work+edgeWork*len(edges)
	}
}

// balance moves flow from dear stretches of a row to cheap ones with the same ends.
func (n *network) balance(r *row) {
	n.label(r)
	for _, i := range n.w.Rand.Perm(len(n.merges)) {
		n.trade(r, n.merges[i])
	}
}

func (n *network) trade(r *row, m merge) {
	n.stretch = n.stretch[:0]
	back, forth := math.Inf(1), math.Inf(1)
	for day, parted := m.day, true; parted; day-- {
		cheap, dear := &r.edges[day][m.cheap], &r.edges[day][m.dear]
		back, forth = min(back, cheap.flow), min(forth, dear.flow)
		if forth < trace {
			return
		}
		n.stretch, n.work = append(n.stretch, [2]*edge{cheap, dear}), n.work+2
		m.cheap, m.dear, parted = cheap.cheap, dear.dear, cheap.From != dear.From
	}
	n.difference.Cost = 0
	for i, pair := range n.stretch {
		n.add(r, int(m.day)-i, pair[0], 1)
		n.add(r, int(m.day)-i, pair[1], -1)
	}
	n.collect()
	step, work := n.links.Descend(&n.difference, -back, forth)
	for _, pair := range n.stretch {
		pair[0].flow, pair[1].flow = pair[0].flow+step, pair[1].flow-step
	}
	n.work += updateWork*work + 2*stretchWork*len(n.stretch)
}

// count adds a row's flow, or what is fixed in its place, to the links if sign is 1, and takes it out if -1. Its
// counters keep the flow's counts.
func (n *network) count(r *row, sign float64) {
	for day, edges := range r.edges {
		if r.fixed != nil {
			n.addCell(r, day*n.width+int(r.fixed[day]), sign)
			continue
		}
		for _, e := range edges {
			n.addCell(r, day*n.width+int(e.Value), sign*e.flow)
		}
	}
	n.apply()
}

// apply moves the links by what has been added.
func (n *network) apply() {
	n.collect()
	for _, a := range n.difference.Amounts {
		n.links.Move(int(a.Link), a.Heads)
	}
}

// add puts an edge into the difference.
func (n *network) add(r *row, day int, e *edge, sign float64) {
	cell, k := day*n.width+int(e.Value), &r.kinds[e.Kind]
	n.difference.Cost += sign * (k.cost + float64(r.cells[cell]+r.bias[cell]))
	for _, a := range k.amounts {
		n.touched, n.change[a.Link] = append(n.touched, a.Link), n.change[a.Link]+sign*a.Heads
	}
	n.addCell(r, cell, sign)
}

func (n *network) addCell(r *row, cell int, sign float64) {
	covers, counted := n.Cell(r.employee, cell)
	for _, i := range covers {
		n.touched, n.change[i] = append(n.touched, i), n.change[i]+sign
	}
	for _, entry := range counted {
		n.touched, n.change[entry.Link] = append(n.touched, entry.Link), n.change[entry.Link]+sign*n.Links[entry.Link].Heads(entry.Worth)
	}
}

// collect makes the difference's amounts from what has been added.
func (n *network) collect() {
	amounts := n.difference.Amounts[:0]
	for _, i := range n.touched {
		if n.change[i] != 0 {
			amounts, n.change[i] = append(amounts, master.Amount{Link: i, Heads: n.change[i]}), 0
		}
	}
	n.difference.Amounts, n.touched = amounts, n.touched[:0]
}

func (n *network) price(amounts []master.Amount) (total float64) {
	for _, a := range amounts {
		total += a.Heads * n.links.Price(int(a.Link))
	}
	return total
}

func (n *network) cellPrice(r *row, cell int) float64 {
	covers, counted := n.Cell(r.employee, cell)
	total := float64(r.cells[cell] + r.bias[cell])
	for _, i := range covers {
		total += n.links.Price(int(i))
	}
	for _, entry := range counted {
		total += n.Links[entry.Link].Heads(entry.Worth) * n.links.Price(int(entry.Link))
	}
	return total
}
