package flow

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
)

// through is the flow at a node: what arrives, its heaviest edge's, and that of the edges that it keeps.
type through struct{ arriving, heaviest, kept float64 }

// thin moves the flow of a row's faint edges to the others of their nodes. The dearest way would go by those, and so
// carry little.
func (n *network) thin(r *row, faint float64) {
	here, next := n.throughs[0], n.throughs[1]
	here[0] = through{arriving: 1}
	isKept := func(e *edge) bool { return e.flow > 0 && e.flow >= min(faint, here[e.From].heaviest) }
	for _, edges := range r.edges {
		for _, e := range edges {
			here[e.From].heaviest, next[e.To] = max(here[e.From].heaviest, e.flow), through{}
		}
		for i := range edges {
			if e := &edges[i]; isKept(e) {
				here[e.From].kept += e.flow
			}
		}
		for i := range edges {
			e, flow := &edges[i], 0.0
			if isKept(e) {
				flow = e.flow * here[e.From].arriving / here[e.From].kept
			}
			if flow != e.flow {
				n.add(r, e, flow-e.flow)
			}
			e.flow, next[e.To].arriving = flow, next[e.To].arriving+flow
		}
		here, next, n.work = next, here, n.work+edgeWork*len(edges)
	}
	n.apply()
}

// grow drops a row's edges without flow, and adds the cheapest way onwards from each node that is left.
func (n *network) grow(r *row) {
	nodes, next, seen := append(n.nodes[:0], 0), n.next, n.seen
	grown, ends := n.grown[:0], n.ends[:0]
	for day, edges := range r.edges {
		first := len(grown)
		for _, e := range edges {
			if e.flow >= trace && slices.Contains(nodes, e.From) {
				grown = append(grown, e)
			}
		}
		for _, node := range nodes {
			if a := n.solver.Onward(r.Graph, day, node); !slices.ContainsFunc(grown[first:], func(e edge) bool { return e.Arc == a }) {
				grown = append(grown, edge{Arc: a})
			}
		}
		ends, next = append(ends, len(grown)), next[:0]
		for _, e := range grown[first:] {
			if !seen[e.To] {
				seen[e.To], next = true, append(next, e.To)
			}
		}
		for _, node := range next {
			seen[node] = false
		}
		n.work += len(nodes) * (len(grown) - first + n.width)
		nodes, next = next, nodes
	}
	n.nodes, n.next, n.grown, n.ends = nodes, next, grown, ends
	n.layOut(r)
}

// layOut gives a row the grown edges, in one piece with all that they read. The rows of a year do not fit a cache.
func (n *network) layOut(r *row) {
	r.all, r.amounts = append(r.all[:0], n.grown...), r.amounts[:0]
	first := 0
	for day, end := range n.ends {
		r.edges[day], first = r.all[first:end], end
		for i := range r.edges[day] {
			e := &r.edges[day][i]
			cell := day*n.width + int(e.Value)
			e.own, e.first = float64(r.cells[cell]+r.bias[cell]), int32(len(r.amounts))
			r.amounts = n.appendAmounts(r.amounts, r, cell)
			e.end = int32(len(r.amounts))
		}
	}
}

// appendAmounts appends what a cell's value adds to the links.
func (n *network) appendAmounts(amounts []master.Amount, r *row, cell int) []master.Amount {
	covers, counted := n.Cell(r.employee, cell)
	for _, i := range covers {
		amounts = append(amounts, master.Amount{Link: i, Heads: 1})
	}
	for _, entry := range counted {
		amounts = append(amounts, master.Amount{Link: entry.Link, Heads: n.Links[entry.Link].Heads(entry.Worth)})
	}
	return amounts
}
