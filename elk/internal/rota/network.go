package rota

import (
	"encoding/binary"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// The work, in arcs, of making one, and for each of its rings; and of comparing one.
const buildWork, ringWork, mergeWork = 60, 6, 15

// network is a ring of layers, one for each day of each line. A rota is a closed walk of so many laps.
type network struct {
	// layers has each one's arcs, by their first node. Nodes are numbered within their layer.
	layers [][]arc
	laps   int
	lines  []line
}

type arc struct {
	from, to int32
	// before is the lowest value that can come before its own.
	value, before roster.Shift
	cost          int64
}

func (n *network) size() (arcs int) {
	for _, layer := range n.layers {
		arcs += len(layer)
	}
	return arcs
}

func nodesOf(layer []arc) int {
	if len(layer) == 0 {
		return 0
	}
	return int(layer[len(layer)-1].from) + 1
}

// builder multiplies the rules out. A node is the state of the row's automata, its counts, and the state of each ring.
type builder struct {
	*rules
	network
	scale   rowgraph.Scale
	spend   rowgraph.Budget
	states  [][]string
	numbers []map[string]int32
	// done has, by layer, how many of its nodes have their arcs.
	done []int
}

// build returns nil if the network has more than so many nodes, or the search is over.
func (r *rules) build(lines []line, scale rowgraph.Scale, mostNodes int, spend rowgraph.Budget) *network {
	p := r.state.Roster().Period()
	layers := len(lines) * p.NumDays()
	b := &builder{rules: r, scale: scale, spend: spend, states: make([][]string, layers), numbers: make([]map[string]int32, layers), done: make([]int, layers)}
	b.network = network{make([][]arc, layers), p.NumEmployees() / len(lines), lines}
	b.number(0, pack(nil, make([]uint64, 1+len(r.seams))))
	for place := 0; b.done[place] < len(b.states[place]); place = (place + 1) % layers {
		for ; b.done[place] < len(b.states[place]); b.done[place]++ {
			if mostNodes--; mostNodes < 0 || !spend((buildWork+ringWork*len(r.seams))*(p.NumShiftTypes()+1)) {
				return nil
			}
			b.expand(place, b.done[place])
		}
	}
	b.trim()
	if !b.merge() {
		return nil
	}
	b.lookBack()
	return &b.network
}

func (n *network) lookBack() {
	for place, layer := range n.layers {
		lowest := slices.Repeat([]roster.Shift{roster.MaxShiftTypes}, nodesOf(layer))
		for _, a := range n.layers[(place+len(n.layers)-1)%len(n.layers)] {
			lowest[a.to] = min(lowest[a.to], a.value)
		}
		for i := range layer {
			layer[i].before = lowest[layer[i].from]
		}
	}
}

func pack(key []byte, numbers []uint64) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, n)
	}
	return key
}

func (b *builder) number(place int, key []byte) int32 {
	if b.numbers[place] == nil {
		b.numbers[place] = map[string]int32{}
	}
	n, known := b.numbers[place][string(key)]
	if !known {
		state := string(key)
		n, b.states[place] = int32(len(b.states[place])), append(b.states[place], state)
		b.numbers[place][state] = n
	}
	return n
}

// expand adds a node's arcs. One that breaks a hard rule of a ring is left out, but its end is not: the free laps may
// have to pass there.
func (b *builder) expand(place, node int) {
	days := len(b.lines[0].domains)
	l, day, next := &b.lines[place/days], place%days, (place+1)%len(b.layers)
	state := make([]uint64, 1+len(b.seams)+l.Words())
	for i, rest := 0, []byte(b.states[place][node]); len(rest) > 0; i++ {
		n, length := binary.Uvarint(rest)
		state[i], rest = n, rest[length:]
	}
	after := make([]uint64, len(state))
	var key []byte
	for value := range l.domains[day].All() {
		copy(after, state)
		words := after[1+len(b.seams):]
		tracks, total := l.Follow(day, state[0], value, words)
		if total = total.Add(l.cell(day, value, words)).Add(l.count(day, words)); total.Hard > 0 {
			continue
		}
		for i, row := range l.rings {
			a := row.Arc(day, int(state[1+i]), value)
			after[1+i], total = uint64(a.Next), total.Add(cost.Score(b.seams[i].cost.Of(a.Breach)))
		}
		if after[0], key = tracks, key[:0]; day == days-1 {
			key = pack(pack(key, []uint64{0}), after[1:1+len(b.seams)])
		} else {
			key = pack(key, after)
		}
		if to := b.number(next, key); total.Hard == 0 {
			b.layers[place] = append(b.layers[place], arc{from: int32(node), to: to, value: value, cost: min(b.scale.Price(total.Penalty), mostPrice)})
		}
	}
}

// count charges the counters that end on a day, or are past a hard maximum. It clears all but those that go on.
func (l *line) count(day int, words []uint64) (total cost.Score) {
	for word, all := range words {
		words[word] = 0
		for _, c := range l.Counters {
			if c.Word != word || day > max(c.LastDay, 0) {
				continue
			}
			n := all >> c.Shift & c.Mask
			if day >= c.LastDay {
				total = total.Add(c.Limits.Price(int64(n) * c.Unit))
				continue
			}
			words[word] |= n << c.Shift
			for _, limit := range c.Limits {
				if !limit.Lower && limit.Radix == 0 {
					total.Hard += limit.Price(int64(n) * c.Unit).Hard
				}
			}
		}
	}
	return total
}

// trim drops the arcs that no closed walk can come to, or go on from.
func (b *builder) trim() {
	for before := -1; before != b.size(); {
		before = b.size()
		for place := range b.layers {
			b.keepJoined(place, true)
		}
		for place := range slices.Backward(b.layers) {
			b.keepJoined(place, false)
		}
		b.spend(4 * before)
	}
}

// keepJoined keeps the arcs of a layer that one of the layer before leads to, or that lead to one of the next.
func (b *builder) keepJoined(place int, isForwards bool) {
	if isForwards {
		isReached := make([]bool, len(b.states[place]))
		for _, a := range b.layers[(place+len(b.layers)-1)%len(b.layers)] {
			isReached[a.to] = true
		}
		b.layers[place] = slices.DeleteFunc(b.layers[place], func(a arc) bool { return !isReached[a.from] })
		return
	}
	next := (place + 1) % len(b.layers)
	goesOn := make([]bool, len(b.states[next]))
	for _, a := range b.layers[next] {
		goesOn[a.from] = true
	}
	b.layers[place] = slices.DeleteFunc(b.layers[place], func(a arc) bool { return !goesOn[a.to] })
}

// merge makes one node of those that every future treats alike, by Moore's refinement. It reports whether the search goes on.
func (b *builder) merge() bool {
	classes, merged := make([][]int32, len(b.layers)), make([][]arc, len(b.layers))
	for place := range classes {
		classes[place] = make([]int32, len(b.states[place]))
	}
	for isStable := false; !isStable; {
		before := slices.Clone(classes[0])
		for place := range slices.Backward(b.layers) {
			classes[place], merged[place] = classify(b.layers[place], len(b.states[place]), classes[(place+1)%len(classes)])
		}
		if isStable = slices.Equal(before, classes[0]); !b.spend(mergeWork * b.size()) {
			return false
		}
	}
	b.layers = merged
	return true
}

// classify returns the class of each node of a layer, and the arcs of each class.
func classify(layer []arc, nodes int, next []int32) (classes []int32, merged []arc) {
	classes = make([]int32, nodes)
	numbers := map[string]int32{}
	var key []byte
	for len(layer) > 0 {
		from, out := layer[0].from, 0
		for key = key[:0]; out < len(layer) && layer[out].from == from; out++ {
			key = pack(key, []uint64{uint64(layer[out].value), uint64(next[layer[out].to]), uint64(layer[out].cost)})
		}
		class, known := numbers[string(key)]
		if !known {
			class = int32(len(numbers))
			numbers[string(key)] = class
			for _, a := range layer[:out] {
				merged = append(merged, arc{from: class, to: next[a.to], value: a.value, cost: a.cost})
			}
		}
		classes[from], layer = class, layer[out:]
	}
	return classes, merged
}
