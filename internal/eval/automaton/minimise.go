package automaton

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

type mergeKey struct {
	layer   *Layer
	classes *states // of the next layer's states; nil after the last day
}

// Minimise merges, from the last day backwards, the states that every future
// treats alike. Besides saving memory, this lets a changed row rejoin its old
// path as early as possible.
func (f *Factory) Minimise(a *Automaton) *Automaton {
	if known, ok := f.minimal[a]; ok {
		return known
	}
	layers := make([]*Layer, f.days)
	var classes *states
	for day := f.days - 1; day >= 0; day-- {
		k := mergeKey{a.Layers[day], classes}
		step, ok := f.merged[k]
		if !ok {
			step = f.merge(k)
			f.merged[k] = step
		}
		layers[day], classes = step.layer, step.states
	}
	f.minimal[a] = f.automata.intern(layers)
	return f.minimal[a]
}

// merge returns the layer with one state per class, and each old state's class.
func (f *Factory) merge(k mergeKey) advance {
	arcs := slices.Clone(k.layer.Arcs)
	for i := range arcs {
		if k.classes == nil {
			arcs[i].Next = 0
		} else {
			arcs[i].Next = int32(k.classes.of[arcs[i].Next])
		}
	}
	distinct := newPool(f.arcs.content)
	numbers := map[*Layer]uint64{}
	var kept []Arc
	var classes []uint64
	for out := range slices.Chunk(arcs, f.width) {
		behaviour := distinct.intern(out)
		class, ok := numbers[behaviour]
		if !ok {
			class = uint64(len(numbers))
			numbers[behaviour] = class
			kept = append(kept, out...)
		}
		classes = append(classes, class)
	}
	return advance{f.arcs.intern(kept), f.stateLists.intern(classes)}
}

// Worst bounds what a path through the automaton can cost.
func (a *Automaton) Worst() cost.Score {
	if a.worst == nil {
		a.worst = new(cost.Score)
		byLayer := map[*Layer]cost.Score{}
		for _, layer := range a.Layers {
			most, known := byLayer[layer]
			for i := 0; !known && i < len(layer.Arcs); i++ {
				most = most.Max(layer.Arcs[i].Cost)
			}
			byLayer[layer], *a.worst = most, a.worst.Add(most)
		}
	}
	return *a.worst
}
