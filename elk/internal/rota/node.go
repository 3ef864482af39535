package rota

import (
	"maps"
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
	// An arc is up to nudge lightest weights dearer in the program, so that pivots do not tie.
	nudge = 2e-4
	// A bound aims so far below the value, in lightest weights for all laps, which lets it ignore rounding.
	boundMargin = 0.02
	// A node gives up with more than mostRows, or after so many pivots for each.
	mostRows, pivotsPerRow = 3000, 200
	// A root begins anew from its flows when it has this many more rows than twice what it began with.
	spareRows = 200
	// entriesPerArc converts the work of a pivot.
	entriesPerArc = 3
)

func scaleFor(heaviest int64) rowgraph.Scale {
	return min(rowgraph.NewScale(heaviest), rowgraph.Scale(weightBits-bits.Len64(uint64(heaviest))))
}

// problem is a network and the links on its cells. Its linear program has a row for the laps, and one for each link.
// Its columns are the arcs of the cycles that have been found, and each of their nodes has a row.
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
	row int
}

func (b branch) counts(s step) bool { return b.has[s.layer] != nil && b.has[s.layer][s.arc] }

// node is the rotas that some branches leave.
type node struct {
	program  *simplex.Program[step]
	branches []branch
	// rows has those of the network's nodes, and isColumn the arcs, that the program has. Children share them until they add one.
	rows     map[state]int
	isColumn map[step]bool
	isShared bool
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

func (p *problem) root(fine float64) *node {
	program := &simplex.Program[step]{Fine: fine}
	program.AddRow([]simplex.Point{{Amount: float64(p.laps)}})
	for i, outline := range p.outlines {
		var points []simplex.Point
		for _, point := range outline {
			points = appendConvex(points, simplex.Point{Amount: p.links.Links[i].Heads(point.Amount), Cost: float64(point.Price) / p.unit})
		}
		program.AddRow(points)
	}
	return &node{program: program, rows: map[state]int{}, isColumn: map[step]bool{}}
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
	c := *n
	c.program, c.isShared, n.isShared = n.program.Clone(), true, true
	b.row = c.program.AddCut(float64(b.Least), float64(b.Most), b.counts)
	c.branches = append(slices.Clip(n.branches), b)
	p.spend(4 * c.program.PivotSize())
	return &c
}

// thin begins a root anew, with only the arcs that have flow.
func (p *problem) thin(n *node) {
	fresh := p.root(n.program.Fine)
	n.program.Mix(func(s step, _ float64) { p.addArc(fresh, s) })
	n.program, n.rows, n.isColumn = fresh.program, fresh.rows, fresh.isColumn
}

// relax generates columns until the node's mix is its cheapest, or its bound passes a penalty.
func (p *problem) relax(n *node, cutoff int64) standing {
	pivots, thinned := 0, n.program.Rows()
	goesOn := func() bool {
		pivots++
		return pivots < pivotsPerRow*n.program.Rows() && p.spend(n.program.PivotSize()/entriesPerArc)
	}
	for p.scale.Penalty(n.bound) <= cutoff && n.program.Rows() < mostRows && n.program.Solve(p.rng, goesOn) {
		value, miss := n.program.Value()
		if miss < exact && value < n.value+exact {
			return open
		}
		if n.branches == nil && n.program.Rows() > 2*thinned+spareRows {
			p.thin(n)
			thinned = max(n.program.Rows(), thinned+spareRows/4)
			continue
		}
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
			for _, s := range c.steps {
				hasGained = p.addArc(n, s) || hasGained
			}
			perLap = min(perLap, p.price(c)/int64(c.laps)-1)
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
	for _, b := range n.branches {
		price := int64(priceOf(b.row))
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

// addArc reports whether the program lacked it.
func (p *problem) addArc(n *node, s step) bool {
	if n.isColumn[s] {
		return false
	}
	if n.isShared {
		n.rows, n.isColumn, n.isShared = maps.Clone(n.rows), maps.Clone(n.isColumn), false
	}
	a := p.layers[s.layer][s.arc]
	entries := []simplex.Entry{{Row: n.rowOf(p.from(s)), Amount: -1}, {Row: n.rowOf(p.to(s)), Amount: 1}}
	if s.layer == 0 {
		entries = append(entries, simplex.Entry{Amount: 1})
	}
	for _, e := range p.entries(int(s.layer), int(a.value)) {
		entries = append(entries, simplex.Entry{Row: 1 + int(e.Link), Amount: p.links.Links[e.Link].Heads(e.Worth)})
	}
	for _, b := range n.branches {
		if b.counts(s) {
			entries = append(entries, simplex.Entry{Row: b.row, Amount: 1})
		}
	}
	n.isColumn[s] = true
	n.program.AddColumn(s, float64(a.cost)/p.unit, nudge*p.rng.Float64(), entries)
	p.spend(n.program.Rows())
	return true
}

func (n *node) rowOf(at state) int {
	if _, known := n.rows[at]; !known {
		n.rows[at] = n.program.AddRow([]simplex.Point{{}})
	}
	return n.rows[at]
}
