// Package detour improves a long row under prices on its cells, in little memory.
//
// A row's automata are multiplied into a graph whose days share their layers. Its counters get
// tolls. A beam search then follows the present row through the whole period, and keeps the
// detours from it that together pay: so a weekend given up in May can be worked in October.
// It proves nothing; package diagram does that, for shorter rows.
package detour

import (
	"encoding/binary"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	unit, banned = diagram.Unit, diagram.Banned
	// maxLayer and maxArcs bound one day, and the distinct layers of a row together.
	maxLayer, maxArcs = 40_000, 400_000
	buildWork         = 25 // arcs that could be priced in the time it takes to make one
)

// Row is an employee's graph, and the tolls that have been learnt for its counters.
type Row struct {
	width, words int
	layers       []*layer // by day
	// cells has what each day's values cost, or banned.
	cells    []int32
	kinds    []kind
	counters []counter
}

// layer is one day's arcs, by their first node.
type layer struct {
	arcs  []arc
	first []int32  // by node, and one more
	next  []uint64 // the tracks' states at each node of the next day
}

type arc struct {
	to, value uint16
	kind      int32
}

// kind is what an arc costs and counts.
type kind struct {
	cost    int64
	tallies []uint64 // by word
	gains   []gain
}

type gain struct{ counter, units int32 }

const bannedCell = -1

type builder struct {
	*Row
	model  engine.RowModel
	usable []bool // by value: whether any day can hold it
	known  map[string]*layer
	kindOf map[string]int32
	arcs   int
}

// New returns the graph of a whole row, or nil if it is too large or the budget ends.
func New(model engine.RowModel, width int, domains []roster.ShiftSet, budget diagram.Budget) *Row {
	if len(model.Tracks) > engine.MaxTracks || !budget(len(domains)*width*model.Words()*buildWork/4) {
		return nil
	}
	b := builder{
		Row: &Row{width: width, words: model.Words()}, model: model,
		usable: make([]bool, width), known: map[string]*layer{}, kindOf: map[string]int32{},
	}
	for _, l := range model.Lanes {
		b.counters = append(b.counters, newCounter(l))
	}
	for day, domain := range domains {
		for value := range roster.Shift(width) {
			c := diagram.Price(b.cell(day, value, make([]uint64, b.words)), banned)
			if c == banned || !domain.Has(value) {
				c = bannedCell
			}
			b.cells, b.usable[value] = append(b.cells, int32(c)), b.usable[value] || c != bannedCell
		}
	}
	states := []uint64{0}
	for day := range domains {
		key := b.key(day, states)
		if b.known[key] == nil {
			if len(states)*width > maxLayer || b.arcs > maxArcs || !budget(len(states)*width*buildWork) {
				return nil
			}
			b.known[key] = b.newLayer(day, states)
		}
		b.layers, states = append(b.layers, b.known[key]), b.known[key].next
	}
	return b.Row
}

func (b *builder) cell(day int, value roster.Shift, words []uint64) (total cost.Score) {
	for word := range words {
		c, tally := b.model.Cell(word, day, value)
		total, words[word] = total.Add(c), tally
	}
	return total
}

// key is the same for days that can share a layer.
func (b *builder) key(day int, states []uint64) string {
	var key []byte
	for _, t := range b.model.Tracks {
		key = binary.AppendVarint(key, int64(t.Layers[day]))
	}
	words := make([]uint64, b.words)
	for value := range roster.Shift(b.width) {
		b.cell(day, value, words)
		key = appendWords(key, words)
	}
	return string(appendWords(key, states))
}

func appendWords(key []byte, words []uint64) []byte {
	for _, word := range words {
		key = binary.AppendUvarint(key, word)
	}
	return key
}

func (b *builder) newLayer(day int, states []uint64) *layer {
	l, words := &layer{first: []int32{0}}, make([]uint64, b.words)
	var ends []uint64
	for _, state := range states {
		for value := range roster.Shift(b.width) {
			b.cell(day, value, words)
			if next, c := b.model.Follow(day, state, value, words); b.usable[value] && c.Hard == 0 {
				l.arcs, ends = append(l.arcs, arc{value: uint16(value), kind: b.kind(min(c.Penalty, diagram.MaxCost)*unit, words)}), append(ends, next)
			}
		}
		l.first = append(l.first, int32(len(l.arcs)))
	}
	l.next = slices.Clone(slices.Compact(slices.Sorted(slices.Values(ends))))
	for i, end := range ends {
		to, _ := slices.BinarySearch(l.next, end)
		l.arcs[i].to = uint16(to)
	}
	b.arcs += len(l.arcs)
	return l
}

func (b *builder) kind(price int64, words []uint64) int32 {
	key := string(binary.AppendVarint(appendWords(nil, words), price))
	number, known := b.kindOf[key]
	if known {
		return number
	}
	k := kind{cost: price, tallies: slices.Clone(words)}
	for i := range b.counters {
		if c := &b.counters[i]; c.count(words) > 0 {
			k.gains, c.largest = append(k.gains, gain{int32(i), int32(c.count(words))}), max(c.largest, c.count(words))
		}
	}
	b.kindOf[key], b.kinds = int32(len(b.kinds)), append(b.kinds, k)
	return b.kindOf[key]
}
