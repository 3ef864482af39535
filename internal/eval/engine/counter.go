package engine

import (
	"math/bits"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// MaxCount is the most units of a counter that a bound takes in.
const MaxCount = 1 << 16

// counter totals the worth of pattern matches, in multiples of unit.
type counter struct {
	patterns []Pattern
	limits   cost.Limits
	unit     int64
	most     int64 // no row reaches more units
	days     roster.Span
	// A meter's own counter has no patterns, and counts what these would charge.
	cells    []cellRule
	automata []*automaton.Automaton
	// Once it is laid out, it is some bits of a group's word.
	word  int
	shift uint
}

func (c *counter) width() int { return bits.Len64(uint64(max(c.most, 1))) }

// in returns its total in its word.
func (c *counter) in(word uint64) int64 { return int64(word>>c.shift&(1<<c.width()-1)) * c.unit }

func (c *counter) model(limits cost.Limits) Counter {
	return Counter{c.word, c.shift, 1<<c.width() - 1, c.unit, c.most, limits, c.days.Last}
}

// Counter applies limits to the total worth of the patterns' matches. Limits
// on the same patterns share one counter. It returns the most units that this may have to count.
func (b *Builder) Counter(employee int, patterns []Pattern, limits cost.Limits) (most int64, ok bool) {
	k := key{}
	for _, p := range patterns {
		if !b.canMatch(p) {
			return 0, false
		}
		k = b.patternKey(k, p).ints(p.Worth)
	}
	d := &b.drafts[employee]
	c, known := d.counterFor[string(k)]
	if !known {
		c = newCounter(patterns)
		if d.counterFor == nil {
			d.counterFor = map[string]*counter{}
		}
		d.counterFor[string(k)] = c
	}
	if !b.reserve(&d.worst, worstOf(limits, c.most*c.unit)) {
		return 0, false
	}
	for _, l := range limits {
		switch {
		case l.Lower && l.Bound <= 0, !l.Lower && l.Radix == 0 && l.Bound >= c.most*c.unit:
			// No row can break it.
		case !l.Lower && l.Radix == 0 && l.Bound == 0 && l.Step == 1 && l.Shape == cost.Linear:
			for _, p := range patterns {
				b.charge(d, p, l.Weight.Times(p.Worth))
			}
		default:
			if len(c.limits) == 0 {
				d.counters = append(d.counters, c)
			}
			c.limits = append(c.limits, l)
		}
	}
	if len(c.limits) == 0 {
		return 0, true
	}
	return c.most, true
}

func newCounter(patterns []Pattern) *counter {
	c := &counter{patterns: patterns, days: roster.Span{First: roster.MaxDays, Last: -1}}
	for _, p := range patterns {
		if len(p.Starts) > 0 {
			c.unit = cost.GCD(c.unit, p.Worth)
			c.days = hull(c.days, roster.Span{First: p.Starts[0], Last: p.Starts[len(p.Starts)-1] + len(p.Days) - 1})
		}
	}
	c.unit = max(c.unit, 1)

	// Patterns whose first days exclude each other cannot match at one start.
	type start struct {
		values roster.ShiftSet
		most   int64
	}
	starts := make([]start, c.days.Len())
	for _, p := range patterns {
		var before, after roster.ShiftSet
		var exclusive bool
		for i, day := range p.Starts {
			s := &starts[day-c.days.First]
			if i == 0 || s.values != before {
				before, after = s.values, s.values.Union(p.Days[0])
				exclusive = before.Intersect(p.Days[0]).IsEmpty()
			}
			s.values = after
			if exclusive {
				s.most = max(s.most, p.Worth/c.unit)
			} else {
				s.most += p.Worth / c.unit
			}
		}
	}
	for _, s := range starts {
		c.most += s.most
	}
	return c
}

func hull(a, b roster.Span) roster.Span {
	return roster.Span{First: min(a.First, b.First), Last: max(a.Last, b.Last)}
}
