package rowgraph

import (
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

// Total is a sum over a window's cells, which becomes a counter whose limits can change. No graph holds one.
type Total struct {
	// Units has what each value of each cell adds, in multiples of Unit. They come to at most Most.
	Units      []int64
	Unit, Most int64
	// Meter, unless it is nil, takes the place of Units. The total is then that of the whole row.
	Meter *engine.Meter
}

// MeterTotal is [NewTotal] for a meter.
func MeterTotal(m *engine.Meter) (t Total, isPriced bool) {
	own, _ := m.Counters()
	return Total{Unit: own.Unit, Most: own.Most, Meter: m}, own.Most <= maxCount
}

// NewTotal returns the total of what each value of each cell is worth, and reports whether counts so high can be priced.
func NewTotal(worth []int64, width int) (t Total, isPriced bool) {
	for _, w := range worth {
		t.Unit = cost.GCD(t.Unit, w)
	}
	t.Unit = max(t.Unit, 1)
	for _, w := range worth {
		t.Units = append(t.Units, w/t.Unit)
	}
	for day := range slices.Chunk(t.Units, width) {
		t.Most += slices.Max(day)
	}
	return t, t.Most <= maxCount
}

// isTotal is for a counter of a graph, in which only a total has no limits.
func (c *counter) isTotal() bool { return c.Limits == nil }

// packing is the counters that follow a row's own: the feeders of its totals, and then those.
type packing struct {
	counters []engine.Counter
	// sources has, for each, the counter of a meter that it repeats. Its mask is 0 for a sum of cells.
	sources []engine.Counter
	// feeds has, for each feeder, its total's place among the totals.
	feeds       []int
	words, used int
}

// packTotals gives each some bits after the words that are taken.
func packTotals(totals []Total, taken int) packing {
	p, owns := packing{words: taken, used: wordBits}, make([]engine.Counter, len(totals))
	for i, t := range totals {
		if t.Meter == nil {
			continue
		}
		var feeders []engine.Counter
		owns[i], feeders = t.Meter.Counters()
		for _, f := range feeders {
			p.add(f.Unit, f.Most, f)
			p.feeds = append(p.feeds, i)
		}
	}
	for i, t := range totals {
		p.add(t.Unit, t.Most, owns[i])
	}
	return p
}

func (p *packing) add(unit, most int64, source engine.Counter) {
	width := bits.Len64(uint64(most)) + 1
	if p.used+width > wordBits {
		p.words, p.used = p.words+1, 0
	}
	p.counters = append(p.counters, engine.Counter{Word: p.words - 1, Shift: uint(p.used), Mask: 1<<width - 1, Unit: unit, Most: most})
	p.sources, p.used = append(p.sources, source), p.used+width
}

func (u *unfolding) tallyTotals() {
	for i, c := range u.packed.counters[len(u.packed.feeds):] {
		for cell, units := range u.Totals[i].Units {
			u.tallies[cell*u.words+c.Word] += uint64(units) << c.Shift
		}
	}
}

// repeatMeters copies what some words count for meters into the counters that repeat those.
func (p *packing) repeatMeters(words []uint64) {
	for i, from := range p.sources {
		to := &p.counters[i]
		words[to.Word] += words[from.Word] >> from.Shift & from.Mask << to.Shift
	}
}

// Limit replaces the limits on one of the window's totals.
func (r *Row) Limit(total int, limits cost.Limits) {
	r.counters = slices.Clone(r.counters)
	i := len(r.counters) - r.totals + total
	c := new(*r.counters[i])
	r.counters[i] = c
	c.Limits, c.tariff = limits, tariff{}
	c.hard = c.allowed()
	c.tabulate(r.rules, c.reach(0))
}

// Limits returns those on one of the window's totals.
func (r *Row) Limits(total int) cost.Limits { return r.counters[len(r.counters)-r.totals+total].Limits }
