package search

import (
	"context"
	"math"

	"github.com/elkroster/elkroster/constraint"
)

// HillClimb is the thesis's algorithm 3.2: it draws a swap or a change, and makes it unless it
// worsens the roster. Moves that cost nothing carry it across plateaus. It is a [Solver].
func HillClimb(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) { w.climb(math.MaxInt64) })
}

// climb ends after so many moves in a row without a gain, and reports whether the search goes on.
func (w *walk) climb(patience int64) bool {
	for inVain := int64(0); inVain < patience; inVain++ {
		if !w.pay(1) {
			return false
		}
		m := randomMove(w.state, w.Rand())
		delta, changes := m.delta(w.state)
		if changes && !(constraint.Score{}).Less(delta) {
			w.take(m)
		}
		if delta.Less(constraint.Score{}) {
			inVain = 0
		}
	}
	return true
}
