package colgen

import (
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

// divisor is a price of which every roster's within a node's cutoff is a multiple, as far as its rules have been seen.
// The lightest rules often cannot be broken by any such roster, and a bound may then be rounded up to the weights
// that are left.
type divisor struct{ price, unit int64 }

// newDivisor has seen the links and the cells.
func (s *Solver) newDivisor(n *Node) divisor {
	d := divisor{unit: n.Scale.Price(1)}
	if !n.isRoot || s.IsBlind() || d.unit == 0 {
		d.price = d.unit
		return d
	}
	d.see(n.Scale.Price(n.Divisor))
	for e := 0; e < n.Employees && d.isOfUse(); e++ {
		for _, price := range n.cells[e] {
			if price != rowgraph.Banned {
				d.see(price)
			}
		}
	}
	return d
}

func (d *divisor) isOfUse() bool { return d.price != d.unit }

func (d *divisor) see(price int64) {
	if price >= rowgraph.MaxPrice {
		price = d.unit // it may have been capped
	}
	d.price = cost.GCD(d.price, price)
}

// roundUp raises a node's bound to a multiple, once all its rows have been seen.
func (d *divisor) roundUp(n *Node) {
	if d.price > d.unit && n.Bound > 0 {
		n.Bound = min((n.Bound+d.price-1)/d.price*d.price, n.Scale.Price(n.Cutoff+1))
	}
}
