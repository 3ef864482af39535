package automaton

import "github.com/elkroster/elkroster/internal/eval/cost"

// EachPenalty visits those of its arcs.
func (a *Automaton) EachPenalty(visit func(int64)) {
	isSeen := map[*Layer]bool{}
	for _, layer := range a.Layers {
		for i := 0; !isSeen[layer] && i < len(layer.Arcs); i++ {
			visit(layer.Arcs[i].Cost.Penalty)
		}
		isSeen[layer] = true
	}
}

// Tallied returns an automaton that charges nothing, and counts the penalties of another, in units, from a bit on.
func (f *Factory) Tallied(a *Automaton, unit int64, shift uint) *Automaton {
	tallied, layers := map[*Layer]*Layer{}, make([]*Layer, len(a.Layers))
	for day, layer := range a.Layers {
		if tallied[layer] == nil {
			arcs := make([]Arc, len(layer.Arcs))
			for i, arc := range layer.Arcs {
				arcs[i] = Arc{cost.Score{}, uint64(arc.Cost.Penalty/unit) << shift, arc.Next}
			}
			tallied[layer] = f.arcs.intern(arcs)
		}
		layers[day] = tallied[layer]
	}
	return f.automata.intern(layers)
}
