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

// packTotals gives each some bits after the words that are taken, and returns how many words there are then.
func packTotals(totals []Total, taken int) (counters []engine.Counter, words int) {
	words, used := taken, wordBits
	for _, t := range totals {
		width := bits.Len64(uint64(t.Most)) + 1
		if used+width > wordBits {
			words, used = words+1, 0
		}
		counters = append(counters, engine.Counter{Word: words - 1, Shift: uint(used), Mask: 1<<width - 1, Unit: t.Unit, Most: t.Most})
		used += width
	}
	return counters, words
}

func (u *unfolding) tallyTotals() {
	for i, c := range u.totals {
		for cell, units := range u.Totals[i].Units {
			u.tallies[cell*u.words+c.Word] += uint64(units) << c.Shift
		}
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
