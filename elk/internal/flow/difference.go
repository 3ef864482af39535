package flow

import "github.com/elkroster/elkroster/elk/internal/master"

// count adds a row's flow, or what is fixed in its place, to the links if sign is 1, and takes it out if -1. Its
// counters keep the flow's counts.
func (n *network) count(r *row, sign float64) {
	for day, value := range r.fixed {
		n.amounts = n.appendAmounts(n.amounts[:0], r, day*n.width+int(value))
		n.addAmounts(n.amounts, sign)
	}
	for i := 0; r.fixed == nil && i < len(r.all); i++ {
		n.addValue(r, &r.all[i], sign*r.all[i].flow)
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

// add puts so much of an edge into the difference.
func (n *network) add(r *row, e *edge, flow float64) {
	n.addKind(r, e, flow)
	n.addValue(r, e, flow)
}

func (n *network) addKind(r *row, e *edge, flow float64) {
	n.difference.Cost += flow * r.kinds[e.Kind].cost
	n.addAmounts(r.kinds[e.Kind].amounts, flow)
}

func (n *network) addValue(r *row, e *edge, flow float64) {
	n.difference.Cost += flow * e.own
	n.addAmounts(r.amounts[e.first:e.end], flow)
}

func (n *network) addAmounts(amounts []master.Amount, flow float64) {
	for _, a := range amounts {
		n.touched, n.change[a.Link] = append(n.touched, a.Link), n.change[a.Link]+flow*a.Heads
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
