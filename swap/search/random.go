package search

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
)

// Random is random search, the thesis's algorithm 3.1: it draws one start after another, and
// keeps the best. Each counts as one evaluation for each cell. It is a [Solver].
func Random(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) {
		for going := true; going; {
			going = w.jump(w.sampler.Draw(w.Rand()))
		}
	})
}
