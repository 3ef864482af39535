package detour

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

const (
	// breach is the price of missing a hard limit; each unit missed adds a little.
	breach = diagram.MaxCost * unit
	// A count may stray from the present row's by this many days' gains, and at most by widest units.
	stray, widest = 5, 40
	// farthest is the most units by which one search mends a count.
	farthest = 200
)

type counter struct {
	engine.Lane
	low, high int64 // the counts that keep the hard limits
	largest   int64 // of the arcs' gains
	toll      diagram.Toll
}

func newCounter(lane engine.Lane) counter {
	c := counter{Lane: lane, high: lane.Most, largest: 1}
	for _, l := range lane.Limits {
		switch {
		case l.Weight.Hard == 0:
		case l.Lower:
			c.low = max(c.low, (l.Bound+c.Unit-1)/c.Unit)
		case l.Bound < 0:
			c.high = -1
		default:
			c.high = min(c.high, l.Bound/c.Unit)
		}
	}
	return c
}

func (c *counter) count(words []uint64) int64 { return int64(words[c.Word] >> (c.Shift & 63) & c.Mask) }

func (c *counter) price(n int64) int64 {
	if missed := max(0, c.low-n) + max(0, n-c.high); missed > 0 {
		return breach + min(missed, 1<<15)*breach/1024
	}
	return min(c.Limits.Price(n*c.Unit).Penalty, diagram.MaxCost) * unit
}

// correct moves the toll against a count, if one more or one fewer would be cheaper with it.
func (c *counter) correct(n int64) {
	switch here := c.price(n); {
	case n > 0 && c.price(n-1)+c.toll.PerUnit < here:
		c.toll.Move(1, unit, c.largest)
	case n < c.Most && c.price(n+1)-c.toll.PerUnit < here:
		c.toll.Move(-1, unit, c.largest)
	}
}

// gauge prices the counts near the present row's, less their tolls.
type gauge struct {
	word       int
	shift      uint
	mask, low  uint64
	due, hoped []int64 // if the count stays; if later detours may still mend it
}

// set tabulates a counter around n. reluctance is what mending one day's gain is expected to cost.
func (g *gauge) set(c *counter, n, reluctance int64) (work int) {
	reach := min(stray*c.largest, widest)
	goal := min(max(min(max(n, c.low), c.high), n-farthest), n+farthest)
	low, high := max(0, min(n, goal)-reach), min(max(n, goal)+reach, c.Most)
	g.word, g.shift, g.mask, g.low, g.due, g.hoped = c.Word, c.Shift, c.Mask, uint64(low), g.due[:0], g.hoped[:0]
	least := int64(math.MaxInt64)
	for m := low; m <= high; m++ {
		g.due = append(g.due, c.price(m)-c.toll.PerUnit*(m-n))
		least = min(least, g.due[m-low])
	}
	for i := range g.due {
		g.due[i] -= least
	}
	for i := range g.due {
		hoped := int64(math.MaxInt64)
		for j, due := range g.due {
			apart := int64(max(i-j, j-i))
			hoped = min(hoped, due+reluctance*apart*(apart+c.largest)/(2*c.largest*c.largest))
		}
		g.hoped = append(g.hoped, hoped)
	}
	return len(g.due) * (10 + 2*len(g.due))
}

// place returns where a count, with more units, is in the tables. It may be beyond them.
func (g *gauge) place(words []uint64, more int32) uint64 {
	return words[g.word]>>(g.shift&63)&g.mask + uint64(more) - g.low
}

// at is high beyond a table, yet several can be added up.
func at(table []int64, place uint64) int64 {
	if place < uint64(len(table)) {
		return table[place]
	}
	return banned / 64
}
