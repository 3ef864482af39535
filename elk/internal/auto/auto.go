// Package auto is the default solver: who does what, and when.
package auto

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/start"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/swap/search"
)

const (
	usualTime  = 10 * time.Second
	maxWorkers = 256
)

// Parts switches parts of the solver off, to measure what they give. The zero value is the whole.
type Parts struct {
	NoAnnealing, NoColumns, NoDives, NoNeighbourhoods bool
	// These two work only on long periods. Windows have columns and dives of their own.
	NoNegotiation, NoWindows bool
}

// Solve is a [search.Solver].
func (parts Parts) Solve(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
	if _, hasDeadline := ctx.Deadline(); !hasDeadline && opts.TimeLimit == 0 && opts.Evaluations == 0 {
		opts.TimeLimit = usualTime
	}
	run, err := search.Begin(ctx, obj, opts)
	if err != nil {
		return search.Result{}, err
	}
	plan := team.Plan{Cores: cmp.Or(opts.Workers, runtime.GOMAXPROCS(0)), Patience: team.Patience(obj.Period())}
	ctx, cancel := run.Context(ctx)
	defer cancel()
	if plan.Start.Roster = run.Start(); plan.Start.Roster == nil {
		plan.Start.Roster = start.Preferred(obj, run.Rand())
	}
	state, err := obj.NewState(plan.Start.Roster)
	if err != nil {
		return search.Result{}, err
	}
	plan.Start.Score = state.Score()
	run.Offer(state)
	if run.Affords(1) {
		shared := &board{Parts: parts, obj: obj, tiers: soften.NewTiers(obj)}
		shared.workers, shared.weights.Grain = min(max(plan.Cores, 2), maxWorkers), shared.tiers.Grain
		shared.weights.Lightest, _ = shared.tiers.Light(math.MaxInt64)
		for i := range shared.workers {
			plan.Searches = append(plan.Searches, func(w *team.Worker) { newSearcher(shared, w, i).search() })
		}
		plan.Run(ctx, run)
	}
	return run.Finish()
}
