package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// RowModel is the compiled rules of one row, for the methods that optimise it exactly.
// Its words of counters are numbered from 0.
type RowModel struct {
	program  *Program
	groups   []group
	Tracks   []Track
	Counters []Counter
	// IsFollowed says that the tracks' states fit the word of [RowModel.Follow].
	IsFollowed bool
}

// Track is an automaton whose states are below 256, and which starts in state 0.
type Track struct {
	Word   int
	Layers []int32
	// It can be in another state than 0 only at the start of the busy days, and is then a byte of a word, at shift.
	busy  roster.Span
	shift uint
}

// Place is equal on the days on which the track reads and writes the same byte.
func (t Track) Place(day int) uint64 {
	if t.busy.Has(day) {
		return uint64(t.shift) + wordBits
	}
	return uint64(t.shift)
}

// Counter is some bits of a word. Limits price its value times Unit.
type Counter struct {
	Word       int
	Shift      uint
	Mask       uint64
	Unit, Most int64
	Limits     cost.Limits
	// LastDay is the last on which it can gain.
	LastDay int
}

// Row returns the model of an employee's row.
func (s *State) Row(employee int) RowModel {
	m := RowModel{program: s.program, groups: s.rows[employee].groups}
	for word, b := range m.groups {
		for _, layers := range b.tracks {
			m.Tracks = append(m.Tracks, Track{word, layers, s.program.period.Span(), uint(stateBits * len(m.Tracks))})
		}
		for _, l := range b.fields {
			if l.limits != nil { // or it is a meter's
				m.Counters = append(m.Counters, l.model(l.limits))
			}
		}
	}
	m.IsFollowed = len(m.Tracks)*stateBits <= wordBits || m.shareBytes()
	return m
}

// shareBytes lets tracks that are never busy on the same day have the same byte, and reports whether one word then
// holds them all. A year has dozens of tracks, each for the counters of a few weeks.
func (m RowModel) shareBytes() bool {
	order := make([]*Track, len(m.Tracks))
	for i := range m.Tracks {
		m.Tracks[i].busy, order[i] = m.busyDays(m.Tracks[i]), &m.Tracks[i]
	}
	slices.SortStableFunc(order, func(a, b *Track) int { return a.busy.First - b.busy.First })
	var freeFrom [wordBits / stateBits]int
	for _, t := range order {
		free := slices.IndexFunc(freeFrom[:], func(day int) bool { return day <= t.busy.First })
		if free < 0 {
			return false
		}
		t.shift, freeFrom[free] = uint(stateBits*free), max(freeFrom[free], t.busy.Last+1)
	}
	return true
}

func (m RowModel) busyDays(t Track) roster.Span {
	width, states := m.program.cover.width, 1
	busy := roster.Span{First: len(t.Layers), Last: -1}
	for day, layer := range t.Layers {
		if states > 1 {
			busy = roster.Span{First: min(busy.First, day), Last: day}
		}
		arcs := m.program.arcs[layer:][:states*width]
		states = 1
		for i := range arcs {
			states = max(states, int(arcs[i].next/offsetOf(width))+1)
		}
	}
	return busy
}

// Words returns the number of words.
func (m RowModel) Words() int { return len(m.groups) }

// Cell returns what a value costs in one word's rules, and adds to that word.
func (m RowModel) Cell(word, day int, value roster.Shift) (c cost.Score, tally uint64) {
	a := &m.program.arcs[int(m.groups[word].cells[day])+int(value)]
	return m.program.packing.unpack(a.cost), a.tally
}

const stateBits, wordBits = 8, 64

// Follow takes a day's arc in every track, whose states are the bytes of state, and adds to the words.
func (m RowModel) Follow(day int, state uint64, value roster.Shift, words []uint64) (next uint64, total cost.Score) {
	width := m.program.cover.width
	for i := range m.Tracks {
		t, own := &m.Tracks[i], 0
		if t.busy.Has(day) {
			own = int(uint8(state >> t.shift))
		}
		a := &m.program.arcs[int(t.Layers[day])+own*width+int(value)]
		next, total = next|uint64(a.next/offsetOf(width))<<t.shift, total.Add(m.program.packing.unpack(a.cost))
		words[t.Word] += a.tally
	}
	return next, total
}

// Covers returns the compiled covers.
func (s *State) Covers() []Cover { return s.program.covers }

// Heads returns how many employees one of the compiled covers counts.
func (s *State) Heads(c Cover) int64 { return s.heads[c.number].n }

// CoverClass is the same for employees whom every cover treats alike.
func (s *State) CoverClass(employee int) int { return s.rows[employee].coverClass }

// HasChecks reports whether a row has rules of its own that are not compiled.
func (s *State) HasChecks(employee int) bool { return len(s.rows[employee].checks) > 0 }

// IsOpaque reports whether any rule is not compiled.
func (s *State) IsOpaque() bool { return len(s.program.checks) > 0 }

// Links returns the compiled links, which do not include covers.
func (s *State) Links() []Link { return s.program.links }

// Spreads returns the compiled spreads.
func (s *State) Spreads() []*Spread { return s.program.spreads }

// Totals returns those of the links, which the caller must not change.
func (s *State) Totals() []int64 { return s.totals }

// Counted returns what a value in a cell adds to the links of that one day.
func (s *State) Counted(employee, day int, value roster.Shift) []Entry {
	if r := &s.rows[employee]; r.counted != nil && r.counted[day] != nil {
		return r.counted[day][value]
	}
	return nil
}

// Measures returns what a row adds to the links of several days.
func (s *State) Measures(employee int) []Measure { return s.rows[employee].measures }

// IsLinked reports whether a row may count in any link.
func (s *State) IsLinked(employee int) bool {
	return s.rows[employee].counted != nil || s.rows[employee].measures != nil || s.rows[employee].meters != nil
}

// MoveWork estimates how many times dearer a move is than on the simplest ward: without links and checks, and
// then again with them.
func (s *State) MoveWork() (bare, links float64) {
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
		if r.linked {
			links += 3 + 0.1*float64(len(r.measures)) + float64(len(r.meters)) + float64(len(r.checks))*days/20
		}
	}
	staff := float64(len(s.rows))
	rows *= 1 + min(max(staff*days/20_000-0.25, 0), 1.5) // a large state is slow to reach in memory
	return 0.4 + rows/staff, links/staff + float64(min(len(p.spreads), 2))*staff/40 + float64(len(p.dayChecks[0]))*staff/10 + float64(len(p.wideChecks))*staff*days/30
}

// CompileWork estimates the evaluations that compiling the automata took.
func (s *State) CompileWork() int64 {
	const perArc = 20
	return perArc * int64(len(s.program.arcs))
}

// Domains returns the values that a search may put in some cells of a row. Each has at least the present one.
func Domains(r *roster.Roster, employee int, days roster.Span) (domains []roster.ShiftSet) {
	for day := days.First; day <= days.Last; day++ {
		domain := r.Period().Movable(employee, day)
		if !domain.Has(r.At(employee, day)) {
			domain = roster.SetOf(r.At(employee, day))
		}
		domains = append(domains, domain)
	}
	return domains
}
