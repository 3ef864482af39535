package rota

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/link"
)

// whole is how near to a whole number a flow counts as one.
const whole = 1e-5

// flow is what a mix sends along an arc.
type flow struct {
	step
	amount float64
}

// flows returns those above 0.
func (n *node) flows() (flows []flow) {
	n.program.Mix(func(s step, amount float64) { flows = append(flows, flow{s, amount}) })
	return flows
}

// class is equal for the arcs whose flows are added up. The zero class is none.
type class [3]int64

type classifier func(layer int32, a arc) class

// classes are the ways to add flows up, the coarsest first: a branch on many arcs leaves the mix fewer ways round it.
var classes = []classifier{
	func(_ int32, a arc) class { return class{a.cost} },
	func(_ int32, a arc) class { return class{1, int64(min(a.value, 1)), int64(min(a.before, 1))} },
	func(_ int32, a arc) class { return class{1, int64(a.value), int64(a.before)} },
	func(layer int32, a arc) class { return class{1, int64(layer), int64(a.value)} },
	func(layer int32, a arc) class {
		return class{1 + int64(layer), int64(min(a.value, 1)), int64(min(a.before, 1))}
	},
	func(layer int32, a arc) class { return class{1 + int64(layer), int64(a.value), int64(a.before)} },
	func(layer int32, a arc) class { return class{a.cost, int64(layer) * min(a.cost, 1)} },
	func(layer int32, a arc) class { return class{1 + int64(layer), int64(a.from), int64(a.value)} },
}

// Every other search begins at firstFineClass. Coarse branches prove more, but lead to corners where rotas are few.
const firstFineClass = 5

// split returns the two sides of a sum of flows that is not whole, the likelier first, or nil.
func (p *problem) split(flows []flow, classes []classifier) []branch {
	for _, classOf := range classes {
		sums, order := map[class]float64{}, []class(nil)
		for _, f := range flows {
			c := classOf(f.layer, p.layers[f.layer][f.arc])
			if _, known := sums[c]; !known && c != (class{}) {
				order = append(order, c)
			}
			sums[c] += f.amount
		}
		best, highest := class{}, 0.0
		for _, c := range order {
			part := sums[c] - math.Floor(sums[c])
			if merit := part + noise*p.rng.Float64(); part > whole && part < 1-whole && merit > highest {
				best, highest = c, merit
			}
		}
		if p.spend(20 * len(flows)); highest > 0 {
			has, below := p.arcsWhere(func(layer int32, a arc) bool { return classOf(layer, a) == best }), int64(sums[best])
			return []branch{keep(has, below+1, p.cells()), keep(has, 0, below)}
		}
	}
	return nil
}

// noise is the part of a unit of flow by which a choice is left to chance.
const noise = 0.2

func (n *network) cells() int64 { return int64(n.laps * len(n.layers)) }

func (p *problem) arcsWhere(holds func(layer int32, a arc) bool) [][]bool {
	has := make([][]bool, len(p.layers))
	for place, layer := range p.layers {
		for i, a := range layer {
			if !holds(int32(place), a) {
				continue
			}
			if has[place] == nil {
				has[place] = make([]bool, len(layer))
			}
			has[place][i] = true
		}
	}
	p.spend(3 * p.size())
	return has
}

// join returns the branches for whole flows that are several rings. A rota leaves one ring's nodes, or stays among
// them, or never comes there.
func (p *problem) join(ring []step) []branch {
	isInside := map[state]bool{}
	for _, s := range ring {
		isInside[p.from(s)] = true
	}
	begins := func(layer int32, a arc) bool { return isInside[state{layer, a.from}] }
	leaves := p.arcsWhere(func(layer int32, a arc) bool {
		return begins(layer, a) && !isInside[state{(layer + 1) % int32(len(p.layers)), a.to}]
	})
	inside := p.arcsWhere(begins)
	return []branch{keep(leaves, 1, p.cells()), keep(inside, 0, 0), keep(inside, p.cells(), p.cells())}
}

func keep(has [][]bool, least, most int64) branch {
	return branch{has: has, Range: link.Range{Least: least, Most: most}}
}
