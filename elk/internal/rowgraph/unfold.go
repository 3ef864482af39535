package rowgraph

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// The work, in arcs, of making an arc, and of reading a cell's word or merging an arc.
	buildWork, readWork = 25, 8
	// rawSurplus is how many times larger than its limit a graph may be before it is reduced.
	rawSurplus = 4
	// A graph has at most maxKinds, and each of its days at most maxNodes.
	maxKinds, maxNodes = math.MaxUint16 + 1, math.MaxUint16 + 1
)

// Builder makes graphs, and the same one for whole rows with the same rules. It is for one goroutine at a time.
type Builder struct {
	Scale Scale
	// Ceiling is the penalty above which an arc, a cell or a count is left out.
	Ceiling int64
	// MaxArcs bounds the memory of each graph. AllArcs, unless it is 0, bounds that of all whole rows' together.
	MaxArcs, AllArcs int
	Budget           Budget

	stored       int // arcs, in the graphs that were made
	made         map[string]*Graph
	tariffs      map[tariffKey]tariff
	dayNumbers   map[string]int
	nodes, known table // of a day's nodes, and of kinds
	kinds        []kind
	arcs         []arc
}

// Window is the days of a row that are open, and what their cells may hold. The other days stay as they are in Row.
type Window struct {
	Row     []roster.Shift
	First   int
	Domains []roster.ShiftSet
	// Periodic leaves it to the cells' prices to ban a value on some days only. The graph has more paths,
	// but far more days and employees share their layers.
	Periodic bool
	// Totals are counted too, for [Row.Limit].
	Totals []Total
}

// unfolding is a graph in the making. The days before the window give its start, and those after
// it are a part of its last arcs.
type unfolding struct {
	engine.RowModel
	Window
	*rules
	open    []bool   // by cell: whether it has arcs
	tallies []uint64 // by cell and word
	days    []int    // a number for each, which is the same for days that are alike
	start   uint64
	// What the cells outside, and the tracks up to the window, cost and count.
	outside cost.Score
	counted []uint64
	endings map[uint64]ending
	packed  packing
}

type ending struct {
	cost    cost.Score
	tallies []uint64
}

// New returns the graph of a window, or nil if it is too large or the budget ends, and the price of each
// value of each of its cells besides.
func (b *Builder) New(model engine.RowModel, width int, w Window) (g *Graph, cells []int64) {
	packed := packTotals(w.Totals, model.Words())
	words := packed.words
	cells = make([]int64, len(w.Domains)*width)
	if !model.IsFollowed || len(model.Counters)+len(packed.counters) > maxCounters || !b.Budget((len(cells)+2*len(w.Row))*words*readWork) {
		return nil, nil
	}
	u := &unfolding{
		RowModel: model, Window: w, rules: &rules{scale: b.Scale, ceiling: b.Scale.Price(b.Ceiling), width: width, words: words},
		open: make([]bool, len(cells)), tallies: make([]uint64, len(cells)*words), counted: make([]uint64, words), endings: map[uint64]ending{},
		packed: packed,
	}
	u.tallyTotals()
	used := make([]bool, width)
	for cell := range cells {
		day, value := cell/width, roster.Shift(cell%width)
		cells[cell] = b.Scale.charge(u.cell(w.First+day, value, u.tallies[cell*words:]), u.ceiling)
		if !w.Domains[day].Has(value) {
			cells[cell] = Banned
		}
		used[value] = used[value] || cells[cell] != Banned
	}
	for cell := range cells {
		u.open[cell] = cells[cell] != Banned || w.Periodic && used[cell%width]
	}
	b.numberDays(u)
	if len(w.Domains) < len(w.Row) {
		u.passOutside()
		return b.unfold(u), cells
	}
	key := fmt.Sprint(u.days, model.Counters, packed)
	g, known := b.made[key]
	if !known && (b.AllArcs == 0 || b.stored < b.AllArcs) {
		g = b.unfold(u)
		b.made[key] = g
		b.stored += g.stored()
	}
	return g, cells
}

func (b *Builder) numberDays(u *unfolding) {
	if b.made == nil {
		b.made, b.dayNumbers, b.tariffs = map[string]*Graph{}, map[string]int{}, map[tariffKey]tariff{}
	}
	var key []byte
	for day := range u.Domains {
		key = binary.AppendUvarint(binary.AppendUvarint(key[:0], uint64(u.words)), uint64(len(u.Tracks)))
		for _, t := range u.Tracks {
			key = binary.AppendUvarint(key, pair(t.Layers[u.First+day], int32(t.Word)))
			key = binary.AppendUvarint(key, t.Place(u.First+day))
		}
		for cell := day * u.width; cell < (day+1)*u.width; cell++ {
			for word := 0; u.open[cell] && word < u.words; word++ {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(cell%u.width)), u.tallies[cell*u.words+word])
			}
		}
		if b.dayNumbers[string(key)] == 0 {
			b.dayNumbers[string(key)] = len(b.dayNumbers) + 1
		}
		u.days = append(u.days, b.dayNumbers[string(key)])
	}
}

func (u *unfolding) cell(day int, value roster.Shift, words []uint64) (total cost.Score) {
	for word := range u.Words() {
		c, tally := u.Cell(word, day, value)
		total, words[word] = total.Add(c), words[word]+tally
	}
	return total
}

func (u *unfolding) passOutside() {
	for day, value := range u.Row {
		if day < u.First {
			var c cost.Score
			u.start, c = u.Follow(day, u.start, value, u.counted)
			u.outside = u.outside.Add(c)
		}
		if day < u.First || day >= u.First+len(u.Domains) {
			u.outside = u.outside.Add(u.cell(day, value, u.counted))
		}
	}
}

// finish adds what the tracks cost and count after the window, from a state.
func (u *unfolding) finish(from uint64, words []uint64) cost.Score {
	e, known := u.endings[from]
	if !known {
		e.tallies = make([]uint64, len(words))
		for day, state := u.First+len(u.Domains), from; day < len(u.Row) && e.cost.Hard == 0; day++ {
			var c cost.Score
			state, c = u.Follow(day, state, u.Row[day], e.tallies)
			e.cost = e.cost.Add(c)
		}
		u.endings[from] = e
	}
	for word, tally := range e.tallies {
		words[word] += tally
	}
	return e.cost
}

// unfold multiplies the tracks out, day by day.
func (b *Builder) unfold(u *unfolding) *Graph {
	states, layers, stored := []uint64{u.start}, make([]*layer, len(u.days)), 0
	if u.outside.Hard > 0 {
		states = nil
	}
	b.kinds = nil
	b.known.clear()
	seen := memo[int, uint64]{}
	u.days[len(u.days)-1] = 0 // the last is like no other
	for day := range layers {
		next, known := seen.find(u.days[day], states)
		if !known {
			if stored > rawSurplus*b.MaxArcs || !b.Budget(len(states)*u.width*buildWork) {
				return nil
			}
			next = b.expand(u, day, states)
			seen[u.days[day]], stored = append(seen[u.days[day]], next), stored+len(next.arcs)
		}
		layers[day], states, u.twins = next.layer, next.after, append(u.twins, next.twins)
	}
	g := b.reduce(&Graph{rules: u.rules, base: min(u.scale.Price(u.outside.Penalty), MaxPrice)}, layers)
	if g != nil {
		u.packed.repeatMeters(u.counted)
		b.addCounters(g, slices.Concat(u.Counters, u.packed.counters), u.counted)
		g.totals = len(u.Totals)
		g.connect(u.packed)
	}
	return g
}

// expand makes the layer that leaves some states of the tracks.
func (b *Builder) expand(u *unfolding, day int, states []uint64) step[uint64] {
	l, words := newLayer(), make([]uint64, u.words)
	b.nodes.clear()
	for from, state := range states {
		for value := range roster.Shift(u.width) {
			cell := day*u.width + int(value)
			if !u.open[cell] {
				continue
			}
			copy(words, u.tallies[cell*u.words:])
			next, total := u.Follow(u.First+day, state, value, words)
			if day == len(u.days)-1 && total.Hard == 0 {
				next, total = 0, total.Add(u.finish(next, words))
			}
			if price := u.scale.charge(total, u.ceiling); price != Banned {
				to, _ := b.nodes.number(next)
				u.packed.repeatMeters(words)
				l.arcs = append(l.arcs, arc{int32(from), to, b.kind(kind{cost: price, tallies: words}), value})
			}
		}
		l.endNode()
	}
	// In order, so that rules which repeat come back to the same list.
	after, ranks := slices.Sorted(slices.Values(b.nodes.keys)), make([]int32, len(b.nodes.keys))
	for rank, state := range after {
		number, _ := b.nodes.number(state)
		ranks[number] = int32(rank)
	}
	for i := range l.arcs {
		l.arcs[i].to = ranks[l.arcs[i].to]
	}
	l.mergeTwins(u.width)
	return step[uint64]{l, states, after}
}

// kind returns a number that means nothing once there are more than maxKinds.
func (b *Builder) kind(k kind) uint16 {
	var hash uint64
	for _, tally := range k.tallies {
		hash = (hash + tally) * golden
	}
	number, isNew := b.known.intern(mix(hash, uint64(k.cost)), func(i int32) bool { return b.kinds[i].cost == k.cost && slices.Equal(b.kinds[i].tallies, k.tallies) })
	if isNew {
		if k.hash == 0 {
			k.tallies = slices.Clone(k.tallies) // unlike those of another graph's kind, they are scratch
		}
		b.kinds = append(b.kinds, kind{k.cost, k.tallies, k.gains, hash})
	}
	return uint16(number)
}
