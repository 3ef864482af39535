// Package auto is the default solver: a portfolio of subsolvers on a team of workers.
package auto

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/start"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/swap/search"
)

const (
	// usualTime ends a search that has no budget.
	usualTime = 10 * time.Second
	// More than mostWorkers would only take memory.
	mostWorkers = 256
	// A worker needs about workPerCell evaluations for each cell to find anything, so a small budget has fewer.
	workPerCell = 1_000
)

// Without names the subsolvers to leave out, to measure what they give. Nil is the whole solver.
type Without []string

// Solve is a [search.Solver].
func (without Without) Solve(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
	return without.SolveWith(ctx, obj, opts, nil)
}

// Guest is a part from outside the portfolio, which every worker has.
type Guest struct {
	Name  string
	Share float64
	New   func(*team.Worker) team.Subsolver
}

// SolveWith is [Without.Solve] with more parts.
func (without Without) SolveWith(ctx context.Context, obj *constraint.Objective, opts search.Options, guests []Guest) (search.Result, error) {
	_, hasDeadline := ctx.Deadline()
	hasBudget := hasDeadline || opts.TimeLimit != 0 || opts.Evaluations != 0
	if !hasBudget {
		opts.TimeLimit = usualTime
	}
	return search.Solver(func(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
		return without.solveOnce(ctx, obj, opts, guests, hasBudget)
	}).InOrder(ctx, obj, opts)
}

func (without Without) solveOnce(ctx context.Context, obj *constraint.Objective, opts search.Options, guests []Guest, hasBudget bool) (search.Result, error) {
	run, err := search.Begin(ctx, obj, opts)
	if err != nil {
		return search.Result{}, err
	}
	ctx, cancel := run.Context(ctx)
	defer cancel()
	first := run.Start()
	if first == nil {
		first = start.Preferred(obj, run.Rand())
	}
	state, err := obj.NewState(first)
	if err != nil {
		return search.Result{}, err
	}
	var outcome team.Outcome
	run.Credit("start")
	if run.Offer(state) && run.Affords(1) {
		p := obj.Period()
		cores := cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
		workers := int64(min(cores, mostWorkers))
		if opts.Evaluations > 0 {
			workers = min(workers, opts.Evaluations/workPerCell/int64(p.NumEmployees()*p.NumDays()))
		}
		outcome = team.Plan{
			Objective: obj, Start: team.Found{Roster: first, Score: state.Score()},
			Portfolio: without.portfolio(obj, engine.Of(state).CompileWork(), guests),
			Workers:   int(max(workers, team.Core)), Cores: cores, Memory: opts.Memory, Evaluations: opts.Evaluations, Patience: team.Patience(p),
			// The tree ends with a proof, unless there are rules that it does not see.
			IsTireless: hasBudget || len(obj.LeftOut()) == 0, HasBudget: hasBudget,
		}.Run(ctx, run)
	}
	result, err := run.Finish()
	result.LeftOut, result.NoBound, result.Stats = outcome.LeftOut, outcome.NoBound, outcome.Stats
	if outcome.Conflict != nil && err == nil {
		result.Stop, result.Conflict = search.Infeasible, outcome.Conflict
	}
	return result, err
}
