package soften

import (
	"math"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

// mostGrowth bounds a weight, as a multiple of its start, so that it soon falls back.
const mostGrowth = 1e4

// Weights are the prices of hard violation in a state: one for each row, and the last for
// the rest of the ward. Each rises while its rules are broken and falls while they are kept.
type Weights struct {
	state       *engine.State
	weights     []float64
	rounded     []int64
	least, most float64
}

// NewWeights starts every weight of a state at first. None falls below least.
func NewWeights(state *engine.State, least, first float64) *Weights {
	n := state.Roster().Period().NumEmployees() + 1
	w := &Weights{state: state, weights: make([]float64, n), rounded: make([]int64, n), least: least, most: mostGrowth * first}
	for i := range w.weights {
		w.weights[i] = first
	}
	w.apply()
	return w
}

// Adapt changes each weight by a factor of at most 1+rate, towards where so many of them
// have a broken rule at any one time.
func (w *Weights) Adapt(rate, broken float64) {
	share := broken / max(float64(len(w.weights)), 2*broken)
	rest := w.state.Exact().Hard
	for i := range w.weights {
		hard := rest
		if i < len(w.weights)-1 {
			hard = w.state.RowHard(i)
		}
		rest -= hard
		if hard > 0 {
			w.weights[i] = min(w.weights[i]*(1+rate*(1-share)), w.most)
		} else {
			w.weights[i] = max(w.weights[i]*(1-rate*share), w.least)
		}
	}
	w.apply()
}

func (w *Weights) apply() {
	for i, weight := range w.weights {
		w.rounded[i] = int64(math.Ceil(min(weight, cost.MaxNumber)))
	}
	w.state.Weigh(w.rounded[:len(w.rounded)-1], w.rounded[len(w.rounded)-1])
}
