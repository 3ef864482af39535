package automaton

import (
	"maps"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// Limits on one automaton. Past them its arcs no longer stay in the processor's
// cache, and two small automata are faster than their product.
const (
	MaxStates = 256
	maxArcs   = 1 << 17
)

// Machine is a rule as a step function over states of its own choosing.
type Machine struct {
	Start uint64
	Step  func(day int, state uint64, value int) (next uint64, c cost.Score, tally uint64)
	// DayKind, if not nil, gives the same number to days on which Step behaves
	// alike.
	DayKind func(day int) int
}

// Unfold returns the smallest automaton for m, or nil if it is too large.
func (f *Factory) Unfold(m Machine) *Automaton {
	type key struct {
		kind int
		from *states
	}
	known := map[key]advance{}
	unfolded := f.forward(m.Start, func(day int, from *states) advance {
		k := key{day, from}
		if m.DayKind != nil {
			k.kind = m.DayKind(day)
		}
		step, ok := known[k]
		if !ok {
			step = f.expand(from, func(state uint64, value int) (uint64, cost.Score, uint64) {
				return m.Step(day, state, value)
			})
			known[k] = step
		}
		return step
	})
	if unfolded == nil {
		return nil
	}
	return f.Minimise(unfolded)
}

type joinKey struct {
	a, b *Layer
	from *states
}

// Product returns an automaton that does the work of both, or nil if it is too
// large.
func (f *Factory) Product(a, b *Automaton) *Automaton {
	product, ok := f.products[[2]*Automaton{a, b}]
	if !ok {
		product = f.forward(0, func(day int, from *states) advance {
			return f.join(joinKey{a.Layers[day], b.Layers[day], from})
		})
		f.products[[2]*Automaton{a, b}] = product
	}
	return product
}

func (f *Factory) join(k joinKey) advance {
	step, ok := f.joined[k]
	if !ok {
		step = f.expand(k.from, func(pair uint64, value int) (uint64, cost.Score, uint64) {
			x := &k.a.Arcs[int(pair>>32)*f.width+value]
			y := &k.b.Arcs[int(uint32(pair))*f.width+value]
			return uint64(x.Next)<<32 | uint64(y.Next), x.Cost.Add(y.Cost), x.Tally + y.Tally
		})
		f.joined[k] = step
	}
	return step
}

// forward strings layers together from the start state, while they are small.
func (f *Factory) forward(start uint64, step func(day int, from *states) advance) *Automaton {
	layers := make([]*Layer, f.days)
	from := f.stateLists.intern([]uint64{start})
	seen, size := map[*Layer]bool{}, 0
	for day := range layers {
		next := step(day, from)
		if next.layer == nil {
			return nil
		}
		if !seen[next.layer] {
			seen[next.layer] = true
			size += len(next.layer.Arcs)
			if size > maxArcs {
				return nil
			}
		}
		layers[day], from = next.layer, next.states
	}
	return f.automata.intern(layers)
}

// expand makes the layer that leaves the given states, or nothing if it reaches
// too many. The states reached are sorted, so that a rule which repeats comes
// back to the same list.
func (f *Factory) expand(from *states, step func(state uint64, value int) (uint64, cost.Score, uint64)) advance {
	clear(f.numbers)
	arcs := make([]Arc, 0, len(from.of)*f.width)
	for _, state := range from.of {
		for value := range f.width {
			next, c, tally := step(state, value)
			number, ok := f.numbers[next]
			if !ok {
				number = int32(len(f.numbers))
				if number == MaxStates {
					return advance{}
				}
				f.numbers[next] = number
			}
			arcs = append(arcs, Arc{Cost: c, Tally: tally, Next: number})
		}
	}
	f.Made += len(arcs)
	reached := slices.Sorted(maps.Keys(f.numbers))
	var rank [MaxStates]int32
	for i, state := range reached {
		rank[f.numbers[state]] = int32(i)
	}
	for i := range arcs {
		arcs[i].Next = rank[arcs[i].Next]
	}
	return advance{f.arcs.intern(arcs), f.stateLists.intern(reached)}
}
