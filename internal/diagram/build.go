package diagram

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/internal/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	maxTracks = 8  // their states share one word
	buildWork = 25 // arcs that could be priced in the time it takes to make one
)

// Maker makes diagrams, and the same one for rows with the same rules. It is for one
// goroutine at a time.
type Maker struct {
	// Limit is the most that a row of interest can cost.
	Limit int64
	// MaxArcs bounds each diagram.
	MaxArcs int
	Budget  Budget

	made  map[string]*Diagram
	grown map[growth]*Diagram
	table table
}

type growth struct {
	*Diagram
	lane int
}

// Price turns a score into a cost: Banned if it is hard or above limit, and at most MaxCost.
func Price(s cost.Score, limit int64) int64 {
	if s.Hard > 0 || s.Penalty > limit {
		return Banned
	}
	return min(s.Penalty, MaxCost)
}

// New returns the diagram of a row, or nil if it is too large, and what each value of
// each cell costs besides. Cells may hold only the values of their domain.
func (m *Maker) New(model engine.RowModel, width int, domains []roster.ShiftSet) (d *Diagram, cells []int64) {
	cells = make([]int64, len(domains)*width)
	if len(model.Tracks) > maxTracks || !m.Budget(len(cells)*model.Words()*buildWork/2) {
		return nil, nil
	}
	tallies := make([]uint64, len(cells)*model.Words())
	key := fmt.Append(nil, model.Tracks, model.Lanes)
	for cell := range cells {
		day, value := cell/width, roster.Shift(cell%width)
		var total cost.Score
		for word := range model.Words() {
			c, tally := model.Cell(word, day, value)
			total, tallies[cell*model.Words()+word], key = total.Add(c), tally, binary.AppendUvarint(key, tally)
		}
		if cells[cell] = Price(total, m.Limit); cells[cell] == Banned || !domains[day].Has(value) {
			cells[cell], key = Banned, append(key, 1)
		} else {
			cells[cell], key = cells[cell]*Unit, append(key, 0)
		}
	}
	d, known := m.made[string(key)]
	if !known {
		r := &rules{days: len(domains), width: width, limit: m.Limit, words: model.Words()}
		if d = m.unfold(r, model, cells, tallies); m.made == nil {
			m.made = map[string]*Diagram{}
		}
		m.made[string(key)] = d
	}
	return d, cells
}

// unfold multiplies the tracks out, day by day.
func (m *Maker) unfold(r *rules, model engine.RowModel, cells []int64, cellTallies []uint64) *Diagram {
	d := &Diagram{rules: r, layers: []int32{0, 1}}
	states, kinds, words := []uint64{0}, kindTable{numbers: map[string]int32{}}, make([]uint64, r.words)
	for day := range r.days {
		if len(d.arcs) > 4*m.MaxArcs || !m.Budget(len(states)*r.width*buildWork) {
			return nil
		}
		m.table.clear()
		for i, state := range states {
			for cell := day * r.width; cell < (day+1)*r.width; cell++ {
				if cells[cell] == Banned {
					continue
				}
				copy(words, cellTallies[cell*r.words:])
				next, total := stepAll(model, day, state, roster.Shift(cell-day*r.width), words)
				if c := Price(total, r.limit); c != Banned {
					to, _ := m.table.number(next)
					d.add(arc{d.layers[day] + int32(i), d.layers[day+1] + to, int32(cell), int32(c)}, kinds.number(r, words))
				}
			}
		}
		states = append(states[:0], m.table.keys...)
		d.layers = append(d.layers, d.layers[day+1]+int32(len(states)))
	}
	d = m.reduce(d)
	for _, counter := range model.Lanes {
		if d != nil && counter.Most <= maxCount && m.Budget(2*len(d.arcs)+10*int(counter.Most)) {
			d.addLane(counter)
		}
	}
	return d
}

// kindTable numbers the different tallies that arcs have.
type kindTable struct {
	numbers map[string]int32
	key     []byte
}

func (t *kindTable) number(r *rules, words []uint64) int32 {
	t.key = t.key[:0]
	for _, word := range words {
		t.key = binary.AppendUvarint(t.key, word)
	}
	kind, known := t.numbers[string(t.key)]
	if !known {
		kind = int32(len(t.numbers))
		t.numbers[string(t.key)], r.tallies = kind, append(r.tallies, words...)
	}
	return kind
}

func stepAll(model engine.RowModel, day int, state uint64, value roster.Shift, words []uint64) (next uint64, total cost.Score) {
	for i, t := range model.Tracks {
		to, c, tally := model.Step(t, day, int(state>>(8*i)&255), value)
		next, total = next|uint64(to)<<(8*i), total.Add(c)
		words[t.Word] += tally
	}
	return next, total
}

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
