package flow

import (
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

// priceWork is the work, in arcs, of a link's rate or a cell's price.
const priceWork = 4

// round gives each flow new arcs for its faint ones, and then balances the flows and moves the multipliers by turns.
func (n *network) round(faint float64) {
	for step := range dualSteps + 1 {
		for _, e := range n.w.Rand.Perm(len(n.rows)) {
			r := &n.rows[e]
			if r.fixed != nil {
				continue
			}
			if step == 0 {
				n.thin(r, faint)
				if _, found := n.relax(r); !found {
					return
				}
				n.grow(r)
			}
			n.balance(r)
			if !n.solver.Budget(n.work) {
				return
			}
			n.work = 0
		}
		if step < dualSteps {
			n.links.Advance()
		}
	}
}

// relax finds a row's cheapest ways at the present prices, which it leaves in the scratch.
func (n *network) relax(r *row) (bound int64, found bool) {
	n.rates, n.multipliers, n.prices = n.rates[:0], n.multipliers[:0], n.prices[:0]
	for i := range n.Links {
		n.rates = append(n.rates, n.RateOf(i, n.links.Price(i)))
	}
	for i, perUnit := range r.perUnit {
		n.multipliers = append(n.multipliers, perUnit*n.links.Price(r.first+i))
	}
	for cell, own := range r.cells {
		n.prices = append(n.prices, own+r.bias[cell])
	}
	n.AddPrices(r.employee, n.rates, n.prices)
	n.solver.Budget(priceWork * (len(n.rates) + len(n.prices)))
	return n.solver.Relax(&r.Row, n.prices, n.multipliers)
}

// bound returns a price that no feasible roster is below. No cell may have a bias.
func (n *network) bound() (total int64) {
	for e := range n.rows {
		bound, found := n.relax(&n.rows[e])
		if !found {
			return 0
		}
		total = link.AddBelow(total, min(bound, rowgraph.Banned))
	}
	for i, outline := range n.outlines {
		total = link.AddBelow(total, n.rates[i].Least(outline))
	}
	return total
}

// value returns what the flows cost without their bias, and the sum of the squares of the links' misses.
func (n *network) value() (value, miss float64) {
	value, miss = n.links.Value()
	for _, r := range n.rows {
		for day, edges := range r.edges {
			for _, e := range edges {
				value += e.flow * (r.kinds[e.Kind].cost + float64(r.cells[day*n.width+int(e.Value)]))
			}
			n.work += len(edges)
		}
	}
	return value, miss
}
