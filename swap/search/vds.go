package search

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
)

const maxDepth = 200

// VariableDepth is variable depth search, the thesis's algorithm 3.4: it moves to the best of all
// neighbours that it has not visited, even if that is worse, and after 200 such steps without a
// new best roster it starts again from the best. It is a [Solver].
func VariableDepth(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) {
		visited := map[uint64]bool{}
		for depth := 1; w.pay(1); depth++ {
			record := w.Best()
			visited[w.print] = true
			switch moved := w.takeBest(allMoves(w.state, w.Rand()), visited); {
			case w.Best().Less(record):
				depth = 0
				clear(visited)
			case !moved || depth == maxDepth:
				depth = 0
				if w.jump(w.result.Roster); !moved || len(visited) > 1000*maxDepth {
					clear(visited)
				}
			}
		}
	})
}
