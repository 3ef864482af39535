package diagram

import (
	"encoding/binary"
	"fmt"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const buildWork = 25 // arcs that could be priced in the time it takes to make one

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

// Window is the days of a row that are open, and what their cells may hold. The other days stay
// as they are in Row.
type Window struct {
	Row     []roster.Shift
	First   int
	Domains []roster.ShiftSet
}

// unfolding is a diagram in the making. The days before the window give its start, and those after
// it are a part of its last arcs.
type unfolding struct {
	engine.RowModel
	Window
	cells   []int64
	tallies []uint64 // by cell and word
	start   uint64
	// What the cells outside, and the tracks up to the window, cost and count.
	outside cost.Score
	counted []uint64
	endings map[uint64]ending
}

type ending struct {
	cost    cost.Score
	tallies []uint64
}

// New returns the diagram of a window, or nil if it is too large, and what each value of each of
// its cells costs besides.
func (m *Maker) New(model engine.RowModel, width int, w Window) (d *Diagram, cells []int64) {
	cells = make([]int64, len(w.Domains)*width)
	if len(model.Tracks) > engine.MaxTracks || !m.Budget((len(cells)+2*len(w.Row))*model.Words()*buildWork/2) {
		return nil, nil
	}
	u := unfolding{RowModel: model, Window: w, cells: cells, counted: make([]uint64, model.Words()), endings: map[uint64]ending{}}
	var key []byte
	for cell := range cells {
		day, value := cell/width, roster.Shift(cell%width)
		u.tallies = append(u.tallies, u.counted...)
		words := u.tallies[cell*model.Words():]
		if cells[cell] = Price(u.cell(w.First+day, value, words), m.Limit); cells[cell] == Banned || !w.Domains[day].Has(value) {
			cells[cell], key = Banned, append(key, 1)
		} else {
			cells[cell], key = cells[cell]*Unit, append(key, 0)
		}
		for _, word := range words {
			key = binary.AppendUvarint(key, word)
		}
	}
	r := &rules{days: len(w.Domains), width: width, limit: m.Limit, words: model.Words()}
	if len(w.Domains) < len(w.Row) {
		u.passOutside()
		return m.unfold(r, &u), cells
	}
	key = fmt.Append(key, model.Tracks, model.Lanes)
	d, known := m.made[string(key)]
	if !known {
		if d = m.unfold(r, &u); m.made == nil {
			m.made = map[string]*Diagram{}
		}
		m.made[string(key)] = d
	}
	return d, cells
}

func (u *unfolding) cell(day int, value roster.Shift, words []uint64) (total cost.Score) {
	for word := range u.Words() {
		c, tally := u.Cell(word, day, value)
		total, words[word] = total.Add(c), words[word]+tally
	}
	return total
}

func (u *unfolding) passOutside() {
	for day, value := range u.Row {
		if day < u.First {
			var c cost.Score
			u.start, c = u.Follow(day, u.start, value, u.counted)
			u.outside = u.outside.Add(c)
		}
		if day < u.First || day >= u.First+len(u.Domains) {
			u.outside = u.outside.Add(u.cell(day, value, u.counted))
		}
	}
}

// finish adds what the tracks cost and count after the window, from a state.
func (u *unfolding) finish(from uint64, words []uint64) cost.Score {
	e, known := u.endings[from]
	if !known {
		e.tallies = make([]uint64, len(words))
		for day, state := u.First+len(u.Domains), from; day < len(u.Row) && e.cost.Hard == 0; day++ {
			var c cost.Score
			state, c = u.Follow(day, state, u.Row[day], e.tallies)
			e.cost = e.cost.Add(c)
		}
		u.endings[from] = e
	}
	for word, tally := range e.tallies {
		words[word] += tally
	}
	return e.cost
}

// unfold multiplies the tracks out, day by day.
func (m *Maker) unfold(r *rules, u *unfolding) *Diagram {
	d := &Diagram{rules: r, layers: []int32{0, 1}, base: min(u.outside.Penalty, MaxCost)}
	states, kinds, words := []uint64{u.start}, kindTable{numbers: map[string]int32{}}, make([]uint64, r.words)
	if u.outside.Hard > 0 {
		states = nil
	}
	for day := range r.days {
		if len(d.arcs) > 4*m.MaxArcs || !m.Budget(len(states)*r.width*buildWork) {
			return nil
		}
		m.table.clear()
		for cell := range len(states) * r.width {
			from, value := cell/r.width, cell%r.width
			if cell = day*r.width + value; u.cells[cell] == Banned {
				continue
			}
			copy(words, u.tallies[cell*r.words:])
			next, total := u.Follow(u.First+day, states[from], roster.Shift(value), words)
			if day == r.days-1 && total.Hard == 0 {
				next, total = 0, total.Add(u.finish(next, words))
			}
			if c := Price(total, r.limit); c != Banned {
				to, _ := m.table.number(next)
				d.add(arc{d.layers[day] + int32(from), d.layers[day+1] + to, int32(cell), int32(c)}, kinds.number(r, words))
			}
		}
		states = append(states[:0], m.table.keys...)
		d.layers = append(d.layers, d.layers[day+1]+int32(len(states)))
	}
	d = m.reduce(d)
	for _, counter := range u.Lanes {
		if d != nil && counter.Most < 1<<30 && m.Budget(len(d.tallies)) {
			m.addLane(d, counter, int64(u.counted[counter.Word]>>counter.Shift&counter.Mask))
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
