// Package engine is the compiled evaluator.
//
// A [Builder] turns rules into a [Program]; a [State] holds one roster and
// scores moves on it. Each row's sequence rules become one or a few automata,
// and its totals become counters packed into 64-bit words. A move is scored by
// walking the changed days, and then on until the walk rejoins the row's old
// path, so its cost does not depend on the length of the period.
package engine

import (
	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/roster"
)

// Program is a compiled objective. It never changes.
type Program struct {
	period *roster.Period
	rows   []row
	// arcs holds every distinct layer. The first arc belongs to none: it leads
	// into day 0.
	arcs []arc
	// effects holds every distinct table of what a cell's values cost and count.
	effects []effect

	coverDays   [][]coverGroup
	coverPrices []pricer

	pairs   []Pair
	spreads []Spread
	checks  []check
	// Checks that read more than one row, by the day they read or, if they read
	// several, in one list.
	dayChecks  [][]int
	wideChecks []int
}

// row is what concerns one employee.
type row struct {
	banks []bank
	// movable is nil if every cell can take every value.
	movable    []roster.ShiftSet
	coverClass int
	// linked says that a change to the row matters to a pair, spread or check.
	linked                 bool
	pairs, spreads, checks []int
}

// effect is what one cell or one arc adds to a row.
type effect struct {
	cost  cost.Score
	tally uint64
}

type arc struct {
	effect
	// next is the offset of the next state's arcs within the next day's layer.
	next int32
}

// bank is one word of counters and everything that adds to it. A row's first
// bank also carries the costs that need no counter.
type bank struct {
	days   roster.Span // outside these nothing concerns the bank
	cells  []int32     // by day: where its table starts in Program.effects
	tracks [][]int32   // for each automaton, by day: where its layer starts in Program.arcs
	lanes  []lane
	laneAt [64]uint8 // by bit of the word
}

// lane is a counter's place in its word. It is wide enough for any row, so
// words can be added and subtracted whole.
type lane struct {
	mask  uint64
	shift uint8
	price pricer
}

func (l *lane) cost(word uint64) cost.Score {
	return l.price.of(int64(word & l.mask >> (l.shift & 63)))
}

// pricer prices a count of units, from a table where that is small enough.
type pricer struct {
	table  []cost.Score
	limits cost.Limits
	unit   int64
}

func (p *pricer) of(n int64) cost.Score {
	if uint64(n) < uint64(len(p.table)) {
		return p.table[n]
	}
	return p.limits.Price(n * p.unit)
}
