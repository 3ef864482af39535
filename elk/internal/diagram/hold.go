package diagram

import "slices"

// settled is the count of a path on which the counter's price can no longer change.
const settled = 1<<32 - 1

// hold returns the diagram multiplied by a counter, or nil if that is too large. An arc is
// charged as much of the counter's price as it makes certain.
func (m *Maker) hold(from *Diagram, which int) *Diagram {
	l := &from.lanes[which]
	least, most := from.remaining(l)
	certain := func(node, n int32) int64 { return l.least(n+least[node], n+most[node]) }
	if !m.Budget(5*len(from.arcs)) || from.productSize(l, least, most) > 3*m.MaxArcs {
		return nil
	}
	d := from.derived()
	d.held[which], d.base = true, d.base+certain(0, 0)
	states := []uint64{0}
	if certain(0, 0) >= Banned {
		states, d.base = nil, 0
	}
	for day := range d.days {
		if !m.Budget(len(states) * min(d.width, 6) * buildWork / 2) {
			return nil
		}
		m.table.clear()
		for i, state := range states {
			node, n := int32(state>>32), int32(state)
			for k, end := from.out(node); k < end; k++ {
				a, count := from.arcs[k], uint64(settled)
				if uint32(n) != settled {
					now := n + l.gains[from.kinds[k]]
					charge := certain(a.to, now)
					if charge >= Banned || int64(a.cost)+charge-certain(node, n) > d.limit {
						continue
					}
					if a.cost = int32(min(int64(a.cost)+charge-certain(node, n), MaxCost)); l.least(now+most[a.to], now+least[a.to]) != charge {
						count = uint64(now)
					}
				}
				to, _ := m.table.number(uint64(a.to)<<32 | count)
				d.add(arc{d.layers[day] + int32(i), d.layers[day+1] + to, a.cell, a.cost}, from.kinds[k])
			}
		}
		states = append(states[:0], m.table.keys...)
		d.layers = append(d.layers, d.layers[day+1]+int32(len(states)))
	}
	return m.reduce(d)
}

// productSize bounds the arcs that hold would make, from the range of counts at each node.
func (d *Diagram) productSize(l *lane, least, most []int32) (size int) {
	lowest, highest := int32(0), int32(len(l.over)-1) // of the final counts that are allowed
	for lowest < highest && l.under[lowest] == Banned {
		lowest++
	}
	for highest > lowest && l.over[highest] == Banned {
		highest--
	}
	low, high := slices.Repeat([]int32{maxCount}, d.nodes()), make([]int32, d.nodes())
	low[0] = 0
	for i, a := range d.arcs {
		from, to := max(low[a.from], lowest-most[a.from]), min(high[a.from], highest-least[a.from])
		if from <= to {
			gain := l.gains[d.kinds[i]]
			low[a.to], high[a.to], size = min(low[a.to], from+gain), max(high[a.to], to+gain), size+int(to-from+1)
		}
	}
	return size
}
