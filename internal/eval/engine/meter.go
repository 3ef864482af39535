package engine

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// mostMetered bounds a reading.
const mostMetered = 1 << 40

// Meter is what some rules of a row would charge, as a number that a link can add up. What its cells and automata charge
// is counted in one of the row's counters. Its totals are further counters, whose prices feed it.
type Meter struct {
	Employee int
	// Link is the one that it adds to.
	Link int32
	// A reading is at most Most. Head is about the most that one day adds.
	Most, Head int64

	program *Program
	own     *counter
	feeders []feeder
}

type feeder struct {
	*counter
	limits cost.Limits
}

// Meter returns one of the soft rules that add gives a row, or nil if its readings could be too high. They are not
// charged, and nothing counts them until a spread or a cap has the meter.
func (b *Builder) Meter(employee int, add func()) *Meter {
	d := &b.drafts[employee]
	defer func(own draft) { *d = own }(*d)
	*d = draft{}
	add()
	b.roll(d)
	own := &counter{cells: d.cells, automata: d.automata, days: b.program.period.Span()}
	m := &Meter{Employee: employee, Most: d.worst.Penalty, program: b.program, own: own}
	see := func(penalty int64) { own.unit, m.Head = cost.GCD(own.unit, penalty), max(m.Head, penalty) }
	for _, rule := range d.cells {
		see(rule.cost.Penalty)
	}
	for _, a := range d.automata {
		a.EachPenalty(see)
	}
	for _, c := range d.counters {
		for _, l := range c.limits {
			see(l.Weight.Penalty)
		}
		m.feeders, c.limits = append(m.feeders, feeder{c, c.limits}), nil
	}
	own.unit = max(own.unit, 1)
	if own.most = m.Most / own.unit; m.Most > mostMetered {
		return nil
	}
	return m
}

func (b *Builder) attach(m *Meter, link int32) {
	d, r := &b.drafts[m.Employee], &b.program.rows[m.Employee]
	m.Link, r.meters, d.metered = link, append(r.meters, m), append(d.metered, m.own)
	for _, f := range m.feeders {
		d.metered = append(d.metered, f.counter)
	}
}

// Part is a limit on some blocks' total, whose penalty a cap adds up.
type Part struct {
	Blocks []Block
	Limit  cost.Limit
}

// Cap adds limits on the sum of some meters and of the penalties of some parts.
func (b *Builder) Cap(meters []*Meter, parts []Part, limits cost.Limits) {
	link := b.newLink(Link{Limits: limits, Role: Capping})
	for _, m := range meters {
		b.attach(m, link)
	}
	for _, part := range parts {
		b.enter(b.newLink(Link{Limits: cost.Limits{part.Limit}, Role: Feeding, Cap: link}), part.Blocks)
	}
}

// Meters returns a row's.
func (s *State) Meters(employee int) []*Meter { return s.rows[employee].meters }

// Counters returns the meter's own, and the feeders with the limits that price them.
func (m *Meter) Counters() (own Counter, feeders []Counter) {
	for _, f := range m.feeders {
		feeders = append(feeders, f.model(f.limits))
	}
	return m.own.model(nil), feeders
}

// read takes each of the row's words that it needs from wordOf.
func (m *Meter) read(wordOf func(group int) uint64) int64 {
	group, word := m.own.word, wordOf(m.own.word)
	total := m.own.in(word)
	for _, f := range m.feeders {
		if f.word != group {
			group, word = f.word, wordOf(f.word)
		}
		total += f.limits.Price(f.in(word)).Penalty
	}
	return total
}

// Of returns the reading for any whole row.
func (m *Meter) Of(shifts []roster.Shift) int64 {
	arcs := m.program.arcs
	return m.read(func(group int) (word uint64) {
		g := &m.program.rows[m.Employee].groups[group]
		for day, value := range shifts {
			word += arcs[int(g.cells[day])+int(value)].tally
		}
		for _, layers := range g.tracks {
			var state int
			for day, value := range shifts {
				a := &arcs[int(layers[day])+state+int(value)]
				word, state = word+a.tally, int(a.next/offsetOf(1))
			}
		}
		return word
	})
}

func (m *Meter) now(r *liveRow) int64 {
	return m.read(func(group int) uint64 { return r.live[group].word })
}

// after returns the reading if a row held block from day on.
func (m *Meter) after(r *liveRow, day int, block []roster.Shift) int64 {
	return m.read(func(group int) uint64 {
		g := &r.live[group]
		if len(g.walks) == 0 {
			return g.word + m.program.cellChange(&g.group, day, r.shifts[day:], block).tally
		}
		word := g.word
		for _, steps := range g.walks {
			word += walk(&m.program.arcs[0], steps[day:], block).tally
		}
		return word
	})
}
