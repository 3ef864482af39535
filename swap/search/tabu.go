package search

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
)

const tabuLength = 1000

// Tabu is tabu search, the thesis's algorithm 3.3: it samples a neighbour for each cell, and moves to
// the best that is not among the last 1000 rosters, even if that is worse. It is a [Solver].
func Tabu(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) {
		var queue [tabuLength]uint64
		tabu := map[uint64]bool{}
		sample := func(yield func(move) bool) {
			for range w.cells {
				if !yield(randomMove(w.state, w.Rand())) {
					return
				}
			}
		}
		for step := 0; w.pay(1); step++ {
			delete(tabu, queue[step%tabuLength])
			queue[step%tabuLength], tabu[w.print] = w.print, true
			w.takeBest(sample, tabu)
		}
	})
}
