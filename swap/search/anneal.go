package search

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Anneal is simulated annealing: it makes a move that costs d with a chance of exp(-d/T), while the
// temperature T falls, and cools the best roster again in ever longer runs. It is the default
// solver's annealer on its own, so temperatures come from the weights, and hard and heavy rules get
// weights that adapt. It is a [Solver].
func Anneal(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) {
		ctx, cancel := w.Context(w.ctx)
		defer cancel()
		team.Plan{
			Objective: w.obj, Start: team.Found{Roster: w.state.Roster(), Score: w.state.Score()},
			Portfolio: func(worker *team.Worker) []team.Slot { return []team.Slot{{Subsolver: anneal.New(worker)}} },
			Workers:   1, Cores: 1, Evaluations: w.opts.Evaluations, Patience: w.patience,
		}.Run(ctx, w.Run)
	})
}
