package flow

import (
	"math"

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
	// Its cell adds the row's amounts from first to end, and has a price of its own, with its bias.
	first, end int32
	own, flow  float64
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
	grown       []edge
	ends        []int // by day

	throughs [2][]through

	charges []float64 // by kind
	reaches [2][]reach
	merges  []merge

	stretch    [][2]*edge
	amounts    []master.Amount
	change     []float64 // by link
	touched    []int32
	difference master.Difference
}

func unreached() reach { return reach{math.Inf(1), math.Inf(-1), none, none} }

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
			from, to, price := &here[e.From], &next[e.To], n.charges[e.Kind]+e.own+n.price(r.amounts[e.first:e.end])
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
	for _, pair := range n.stretch {
		cheap, dear := pair[0], pair[1]
		if cheap.Kind != dear.Kind {
			n.addKind(r, cheap, 1)
			n.addKind(r, dear, -1)
		}
		if cheap.Value != dear.Value {
			n.addValue(r, cheap, 1)
			n.addValue(r, dear, -1)
		}
	}
	n.collect()
	step, work := n.links.Descend(&n.difference, -back, forth)
	for _, pair := range n.stretch {
		pair[0].flow, pair[1].flow = pair[0].flow+step, pair[1].flow-step
	}
	n.work += updateWork*work + 2*stretchWork*len(n.stretch)
}
