package engine

import (
	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/roster"
)

// RowModel is the compiled rules of one row, for the methods that optimise it exactly.
// Its words of counters are numbered from 0.
type RowModel struct {
	program *Program
	banks   []bank
	Tracks  []Track
	Lanes   []Lane
}

// Track is an automaton whose states are below 256, and which starts in state 0.
type Track struct {
	Word   int
	Layers []int32
}

// Lane is a counter. Limits price its value times Unit.
type Lane struct {
	Word       int
	Shift      uint
	Mask       uint64
	Unit, Most int64
	Limits     cost.Limits
}

// Row returns the model of an employee's row.
func (s *State) Row(employee int) RowModel {
	m := RowModel{program: s.program, banks: s.rows[employee].banks}
	for word, b := range m.banks {
		for _, layers := range b.tracks {
			m.Tracks = append(m.Tracks, Track{word, layers})
		}
		for _, l := range b.lanes {
			m.Lanes = append(m.Lanes, Lane{word, l.shift, 1<<l.width - 1, l.unit, l.most, l.limits})
		}
	}
	return m
}

// Words returns the number of words.
func (m RowModel) Words() int { return len(m.banks) }

// Cell returns what a value costs in one word's rules, and adds to that word.
func (m RowModel) Cell(word, day int, value roster.Shift) (c cost.Score, tally uint64) {
	a := &m.program.arcs[int(m.banks[word].cells[day])+int(value)]
	return m.program.packing.unpack(a.cost), a.tally
}

// Step follows an arc of a track.
func (m RowModel) Step(t Track, day, state int, value roster.Shift) (next int, c cost.Score, tally uint64) {
	width := m.program.cover.width
	a := &m.program.arcs[int(t.Layers[day])+state*width+int(value)]
	return int(uint32(a.next) / uint32(offsetOf(width))), m.program.packing.unpack(a.cost), a.tally
}

// Covers returns the compiled covers.
func (s *State) Covers() []Cover { return s.program.covers }

// Heads returns how many employees one of the compiled covers counts.
func (s *State) Heads(c Cover) int64 { return s.heads[c.number].n }

// CoverClass is the same for employees whom every cover treats alike.
func (s *State) CoverClass(employee int) int { return s.rows[employee].coverClass }

// HasChecks reports whether a row has rules of its own that are not compiled.
func (s *State) HasChecks(employee int) bool { return len(s.rows[employee].checks) > 0 }

// MoveWork estimates how many times dearer a move is than on the simplest ward.
func (s *State) MoveWork() float64 {
	p, days := s.program, float64(s.program.period.NumDays())
	var rows float64
	for e := range s.rows {
		r := &s.rows[e]
		for _, b := range r.live {
			rows += 0.4 * (0.5 + float64(len(b.walks))) * float64(b.days.Len()) / days
		}
		if !r.free {
			rows += 0.3
		}
		rows += 0.4*float64(len(r.pairs)) + float64(len(r.checks))*days/20 + float64(len(r.spreads)*len(s.rows))/20
	}
	staff := float64(len(s.rows))
	return 0.4 + rows/staff + float64(len(p.dayChecks[0]))*staff/10 + float64(len(p.wideChecks))*staff*days/200
}
