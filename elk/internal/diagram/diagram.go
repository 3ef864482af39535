// Package diagram finds an employee's best row under any prices on its cells.
//
// A diagram is a layered graph whose paths are rows. It starts as the product of the
// row's automata, without the arcs that break a hard rule or cost too much, and holds
// none of the row's counters. Costs are never negative, so its shortest path is a lower
// bound. The counters that such paths break then get tolls, and are followed by a beam
// search. Those that still keep the best row hidden are multiplied into the diagram.
package diagram

import "slices"

// Prices are integers, so that bounds are exact: a penalty of 1 is Unit.
const (
	Unit = 1 << 14
	// Banned is the price of a value that a cell must not take. No row costs as much.
	Banned = 1 << 49
	// MaxCost is the most that one arc or cell is charged. Charging less than the rules
	// do keeps bounds true.
	MaxCost = 1 << 22

	unreached = 1 << 61
)

// Budget is asked before each piece of work, measured in arcs, whether to go on.
type Budget func(arcs int) bool

// Diagram never changes once it is made. Its nodes are numbered day by day; the first
// is the start and the last the end. One without rows has no arcs.
type Diagram struct {
	*rules
	arcs   []arc   // by their first node
	kinds  []int32 // by arc: its place in rules.tallies
	first  []int32 // by node, and one more: its first arc
	layers []int32 // by day, and two more: its first node
	base   int64   // what every row costs besides its arcs
	held   []bool  // by lane
}

type arc struct {
	from, to int32
	cell     int32 // day × width + value
	cost     int32
}

// rules is what all the diagrams of a row have in common.
type rules struct {
	days, width int
	limit       int64 // no arc costs more
	words       int
	tallies     []uint64 // by kind of arc and word: what the arc adds to the counters
	lanes       []lane
}

// Size returns the number of arcs.
func (d *Diagram) Size() int { return len(d.arcs) }

func (d *Diagram) nodes() int { return len(d.first) - 1 }

func (d *Diagram) out(node int32) (first, end int32) { return d.first[node], d.first[node+1] }

// derived returns a diagram of the same row that has its start and no arc yet.
func (d *Diagram) derived() *Diagram {
	return &Diagram{rules: d.rules, base: d.base, held: slices.Clone(d.held), layers: []int32{0, 1}}
}

func (d *Diagram) add(a arc, kind int32) { d.arcs, d.kinds = append(d.arcs, a), append(d.kinds, kind) }

// index finds each node's arcs.
func (d *Diagram) index() {
	d.first = make([]int32, d.layers[len(d.layers)-1]+1)
	for _, a := range d.arcs {
		d.first[a.from+1]++
	}
	for node := range d.nodes() {
		d.first[node+1] += d.first[node]
	}
}

// table numbers keys in order of arrival. It is quick to clear.
type table struct {
	slots []slot
	keys  []uint64
	era   uint32
}

type slot struct {
	key    uint64
	era    uint32
	number int32
}

func (t *table) clear() { t.era, t.keys = t.era+1, t.keys[:0] }

func (t *table) number(key uint64) (number int32, isNew bool) {
	if 2*len(t.keys) >= len(t.slots) {
		t.grow()
	}
	mask := uint64(len(t.slots) - 1)
	for i := (key ^ key>>29) * 0x9e3779b97f4a7c15 >> 36; ; i++ {
		s := &t.slots[i&mask]
		if s.era != t.era {
			*s, t.keys = slot{key, t.era, int32(len(t.keys))}, append(t.keys, key)
			return s.number, true
		}
		if s.key == key {
			return s.number, false
		}
	}
}

func (t *table) grow() {
	keys := t.keys
	t.slots, t.keys, t.era = make([]slot, max(256, 2*len(t.slots))), nil, 1
	for _, key := range keys {
		t.number(key)
	}
}
