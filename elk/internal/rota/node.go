package rota

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rota/internal/simplex"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// The heaviest weight is a price of at most weightBits, and no price is above mostPrice. With mostBranches and
	// mostCells, no sum overflows.
	weightBits, mostPrice, mostBranches, mostCells = 23, 1 << 33, 1 << 9, 1 << 14
	// The fine for a miss begins at firstFine times the heaviest weight, and grows while it is paid.
	firstFine, fineGrowth = 4, 8
	// Below exact a miss, or a rise in value, is 0.
	exact = 1e-6
	// A bound aims so far below the value, in lightest weights for all laps, which lets it ignore rounding.
	boundMargin = 0.02
	// A node keeps so many columns for each row, and gives up after so many pivots for each.
	columnsPerRow, pivotsPerRow = 3, 2000
	// entriesPerArc converts the work of a pivot.
	entriesPerArc = 3
)

func scaleFor(heaviest int64) rowgraph.Scale {
	return min(rowgraph.NewScale(heaviest), rowgraph.Scale(weightBits-bits.Len64(uint64(heaviest))))
}

// problem is a network and the links on its cells. Its linear program mixes cycles, with a first row for their laps.
type problem struct {
	*pricer
	links    *link.Model
	outlines [][]link.Point
	scale    rowgraph.Scale
	// unit is the price that the program counts as 1.
	unit float64
	rng  *rand.Rand
}

// branch keeps the flow on some arcs in a range.
type branch struct {
	// has is by layer and arc, and nil for a layer without any.
	has [][]bool
	link.Range
}

func (b branch) entry(c *cycle) (perLap float64) {
	for _, s := range c.steps {
		if b.has[s.layer] != nil && b.has[s.layer][s.arc] {
			perLap++
		}
	}
	return perLap / float64(c.laps)
}

// node is the rotas that some branches leave.
type node struct {
	program  *simplex.Program[*cycle]
	branches []branch
	// None costs less than bound, a price, or than value in the program.
	bound int64
	value float64
}

// standing is what a relaxation has shown.
type standing int

const (
	// open has a mix that keeps all the ranges.
	open standing = iota
	// closed has no more to give than its bound.
	closed
	empty
)

func (p *problem) root(heaviest int64) *node {
	program := &simplex.Program[*cycle]{Fine: firstFine * p.scale.Of(heaviest) / p.unit}
	program.AddRow([]simplex.Point{{Amount: float64(p.laps)}}, nil)
	for i, outline := range p.outlines {
		var points []simplex.Point
		for _, point := range outline {
			points = appendConvex(points, simplex.Point{Amount: p.links.Links[i].Heads(point.Amount), Cost: float64(point.Price) / p.unit})
		}
		program.AddRow(points, nil)
	}
	return &node{program: program}
}

// appendConvex drops the points that a later one leaves above the lower hull.
func appendConvex(points []simplex.Point, next simplex.Point) []simplex.Point {
	for n := len(points); n >= 2; n-- {
		a, b := points[n-2], points[n-1]
		if (b.Cost-a.Cost)*(next.Amount-b.Amount) < (next.Cost-b.Cost)*(b.Amount-a.Amount) {
			break
		}
		points = points[:n-1]
	}
	return append(points, next)
}

func (p *problem) child(n *node, b branch) *node {
	c := &node{n.program.Clone(), append(slices.Clip(n.branches), b), n.bound, n.value}
	points := slices.Compact([]simplex.Point{{Amount: float64(b.Least)}, {Amount: float64(b.Most)}})
	c.program.AddRow(points, b.entry)
	p.spend(2 * c.program.Size())
	return c
}

// relax generates columns until the node's mix is its cheapest, or its bound passes a penalty.
func (p *problem) relax(n *node, cutoff int64) standing {
	pivots := pivotsPerRow * n.program.Rows()
	goesOn := func() bool { pivots--; return pivots > 0 && p.spend(n.program.Size()/entriesPerArc) }
	for p.scale.Penalty(n.bound) <= cutoff && n.program.Solve(p.rng, goesOn) {
		value, miss := n.program.Value()
		if miss < exact && value < n.value+exact {
			return open
		}
		n.program.DropColumns(columnsPerRow * n.program.Rows())
		switch hasGained, isSure := p.generate(n); {
		case hasGained:
		case !isSure:
			return closed
		case miss < exact:
			n.value = value
		case p.refutes(n):
			return empty
		case n.program.Fine*p.unit > mostPrice:
			return closed
		default:
			n.program.Fine *= fineGrowth
		}
	}
	return closed
}

// generate adds columns or, if there are none, raises the bound.
func (p *problem) generate(n *node) (hasGained, isSure bool) {
	constant := p.setPrices(n, true)
	perLap := int64(math.Floor((-n.program.Price(0) - boundMargin/float64(p.laps)) * p.unit))
	for {
		cycles, isSure := p.below(perLap)
		if isSure {
			n.bound = max(n.bound, constant+int64(p.laps)*perLap)
		}
		for _, c := range cycles {
			hasGained, perLap = p.addColumn(n, c) || hasGained, min(perLap, p.price(c)/int64(c.laps)-1)
		}
		if hasGained || cycles == nil {
			return hasGained, isSure
		}
	}
}

// refutes reports whether the prices alone show that no mix keeps the ranges, as in Farkas's lemma.
func (p *problem) refutes(n *node) bool {
	constant := p.setPrices(n, false)
	_, isSure := p.below(-constant/int64(p.laps) + 1)
	return isSure
}

// setPrices rounds the program's, and gives them to the arcs. It returns the least that the links and the branches
// add to a rota's price on those.
func (p *problem) setPrices(n *node, withCosts bool) (constant int64) {
	priceOf := func(row int) float64 { return min(max(n.program.Price(row)*p.unit, -mostPrice), mostPrice) }
	rates := make([]link.Rate, len(p.outlines))
	for i, outline := range p.outlines {
		if rates[i] = p.links.RateOf(i, priceOf(1+i)); !withCosts {
			outline = []link.Point{{Amount: link.Span(outline).Least}, {Amount: link.Span(outline).Most}}
		}
		constant = link.AddBelow(constant, rates[i].Least(outline))
	}
	p.priceCells(rates, withCosts)
	for i, b := range n.branches {
		price := int64(priceOf(1 + len(rates) + i))
		constant += min(-price*b.Least, -price*b.Most)
		for place := 0; price != 0 && place < len(b.has); place++ {
			for a, has := range b.has[place] {
				if has {
					p.prices[place][a] += price
				}
			}
			p.spend(len(b.has[place]) / 2)
		}
	}
	return constant
}

func (p *problem) priceCells(rates []link.Rate, withCosts bool) {
	cells := make([]int64, len(p.lines[0].entries)/len(p.lines[0].domains))
	for place, layer := range p.layers {
		for value := range cells {
			cells[value] = 0
			for _, e := range p.entries(place, value) {
				cells[value] += rates[e.Link].Times(e.Worth)
			}
		}
		for i, a := range layer {
			if p.prices[place][i] = cells[a.value]; withCosts {
				p.prices[place][i] += a.cost
			}
		}
	}
	p.spend(2 * p.size())
}

func (n *network) entries(place, value int) []link.Entry {
	days := len(n.lines[0].domains)
	l := &n.lines[place/days]
	return l.entries[place%days*(len(l.entries)/days)+value]
}

func (p *problem) addColumn(n *node, c *cycle) bool {
	entries, laps := make([]float64, n.program.Rows()), float64(c.laps)
	var cost int64
	entries[0] = 1
	for _, s := range c.steps {
		a := p.layers[s.layer][s.arc]
		cost += a.cost
		for _, e := range p.entries(int(s.layer), int(a.value)) {
			entries[1+e.Link] += p.links.Links[e.Link].Heads(e.Worth) / laps
		}
	}
	for i, b := range n.branches {
		entries[1+len(p.outlines)+i] = b.entry(c)
	}
	p.spend(len(c.steps) * (4 + len(n.branches)))
	return n.program.AddColumn(c, float64(cost)/laps/p.unit, entries)
}
