// Package rowgraph models an employee's rules as a layered graph, and finds cheap rows in it under any
// prices on the cells.
//
// The graph is a reduced decision diagram (Bergman, Cire, van Hoeve and Hooker, "Decision Diagrams for
// Optimization", 2016): the product of the row's automata, with a layer of arcs for each day, whose
// paths are rows. Totals are counters beside it, so a best row is a shortest path with resource
// constraints (Irnich and Desaulniers, 2005).
//
// A [Builder] makes the graph of a whole row or of a window. Both searches start from its shortest paths
// with Lagrange multipliers on the counters. [Solver.Best] proves a bound, by labelling and by multiplying
// counters into the graph. [Solver.Improve] proves nothing, but takes a year's row in little time.
package rowgraph

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// Budget is asked before each piece of work whether to go on. Work is measured in arcs: the time in
// which a shortest path passes one.
type Budget func(arcs int) bool

// Graph never changes once it is made. It has one first and one last node or, without rows, no arcs.
type Graph struct {
	*rules
	layers []*layer // by day; days that are alike share one
	starts []int32  // by day, and two more: how many nodes come before it
	kinds  []kind
	size   int
	base   int64  // what every row costs besides its arcs
	held   []bool // by counter: whether the arcs charge for it
}

// rules is what all the graphs of a row have in common.
type rules struct {
	scale        Scale
	ceiling      int64 // the price above which an arc is left out
	width, words int   // the values of a cell, and the words of packed counters
	counters     []*counter
	totals       int // how many of the last counters are the window's totals
	feeders      []int
	twins        [][]twin // by day
}

// layer is one day's arcs. Nodes are numbered within their day.
type layer struct {
	arcs  []arc   // by their first node
	first []int32 // by node, and one more: its first arc
	twins []twin  // of a layer that has just been expanded
}

type arc struct {
	from, to int32
	kind     uint16
	value    roster.Shift
}

// kind is what an arc costs and counts.
type kind struct {
	cost    int64
	tallies []uint64 // by word
	gains   []gain   // the same by counter, without zeros
	hash    uint64   // of the tallies, which adds up as they do
}

// gain is cut off only for a counter that is left out of bounds.
type gain struct{ counter, units int32 }

// Size returns the number of arcs, with a shared layer counted for each of its days.
func (g *Graph) Size() int { return g.size }

// Ballast returns the memory of its kinds and counters, in arcs. With a year of rolling limits that is most of it.
func (g *Graph) Ballast() int {
	const arcBytes, wordBytes, kindBytes, counterBytes = 12, 8, 64, 400
	bytes := counterBytes * len(g.counters)
	for _, k := range g.kinds {
		bytes += kindBytes + wordBytes*(len(k.tallies)+len(k.gains))
	}
	return bytes / arcBytes
}

// stored returns its memory, in arcs. Nil has none.
func (g *Graph) stored() int {
	if g == nil {
		return 0
	}
	arcs, isCounted := g.Ballast(), map[*layer]bool{}
	for _, l := range g.layers {
		if !isCounted[l] {
			arcs, isCounted[l] = arcs+len(l.arcs), true
		}
	}
	return arcs
}

func (g *Graph) nodes() int { return int(g.starts[len(g.starts)-1]) }

func (l *layer) nodes() int { return len(l.first) - 1 }

func (l *layer) out(node int32) []arc { return l.arcs[l.first[node]:l.first[node+1]] }

// endNode closes the node whose arcs have just been added.
func (l *layer) endNode() { l.first = append(l.first, int32(len(l.arcs))) }

func newLayer() *layer { return &layer{first: []int32{0}} }

// derive returns a graph of the same row with other arcs.
func (g *Graph) derive(layers []*layer, kinds []kind) *Graph {
	d := &Graph{rules: g.rules, layers: layers, kinds: kinds, base: g.base, held: slices.Clone(g.held), starts: make([]int32, len(layers)+2)}
	for day, l := range layers {
		d.starts[day+1], d.size = d.starts[day]+int32(l.nodes()), d.size+len(l.arcs)
	}
	d.starts[len(layers)+1] = d.starts[len(layers)] + 1
	return d
}

func filled[T int32 | int64 | uint64](scratch *[]T, n int, value T) []T {
	const byHand = 32 // after so many, copies are faster
	all := slices.Grow((*scratch)[:0], n)[:n]
	for i := range all[:min(n, byHand)] {
		all[i] = value
	}
	for done := byHand; done < n; done *= 2 {
		copy(all[done:], all[:done])
	}
	*scratch = all
	return all
}
