// Package engine is the compiled evaluator.
//
// A [Builder] turns rules into a [Program]; a [State] holds one roster and
// scores moves on it. Each row's sequence rules become one or a few automata,
// and its totals become counters packed into 64-bit words. A move is scored by
// walking the changed days, and then on until the walk rejoins the row's old
// path, so its cost does not depend on the length of the period.
package engine

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Program is a compiled objective. It never changes.
type Program struct {
	period  *roster.Period
	packing packing
	rows    []row
	// arcs holds every distinct layer, and every distinct table of what a cell's
	// values cost and count. The first table is all zero, and so is also the layer
	// of an automaton that does nothing.
	arcs   []arc
	covers []Cover
	cover  coverTable

	links    []Link
	partners [][2]int
	spreads  []*Spread
	checks   []check
	// Checks that read more than one row, by the day they read or, if they read
	// several, in one list.
	dayChecks  [][]int
	wideChecks []int
}

// row is what concerns one employee.
type row struct {
	groups []group
	// movable is nil if every cell can take every value.
	movable     []roster.ShiftSet
	fixedBefore []uint16 // by day, with movable: how many earlier cells cannot
	coverClass  int
	// checked says that a change to the row matters to a check, and linked to that or to a link.
	checked, linked bool
	checks          []int
	// counted has, by day and value, the links of that one day. It and its days may be nil.
	counted  [][][]Entry
	measures []Measure
	meters   []*Meter
	pays     []int32 // the links that count in the employee's score
}

// effect is what one cell or one arc adds to a row.
type effect struct {
	cost  packed
	tally uint64
}

func (e effect) plus(f effect) effect  { return effect{e.cost + f.cost, e.tally + f.tally} }
func (e effect) minus(f effect) effect { return effect{e.cost - f.cost, e.tally - f.tally} }

type arc struct {
	effect
	// next is where the next state's arcs start within the next day's layer.
	next offset
}

// group is one word of counters and everything that adds to it. A row's first
// group also carries the costs that need no counter; in a large ward the second has some. Each counter is wide enough
// for any row, so words can be added and subtracted whole.
type group struct {
	days   roster.Span // outside these nothing concerns the group
	cells  []int32     // by day: where its table starts in Program.arcs
	steady bool        // all days have the table at usual, so that a move need not look in cells
	usual  int32
	tracks [][]int32 // for each automaton, by day: where its layer starts in Program.arcs
	// Between them these price every counter of the word.
	tables   *lookup
	formulas []formula
	fields   []bitField
}

// formula prices a counter that is too wide for a table.
type formula struct {
	mask   uint64 // after the shift
	shift  uint
	unit   int64
	limits cost.Limits
}

func (p *Program) priceFormulas(formulas []formula, word uint64) (total packed) {
	for i := range formulas {
		f := &formulas[i]
		total += p.packing.pack(f.limits.Price(int64(word>>f.shift&f.mask) * f.unit))
	}
	return total
}
