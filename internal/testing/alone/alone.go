// Package alone runs subsolvers outside the default solver, for their tests.
package alone

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// Run gives one worker some subsolvers with equal shares, a start and a budget.
func Run(obj *constraint.Objective, start *roster.Roster, evaluations int64, subsolvers func(*team.Worker) []team.Subsolver) search.Result {
	ctx := context.Background()
	run, state := must.Get(search.Begin(ctx, obj, search.Options{Evaluations: evaluations})), must.Get(obj.NewState(start))
	run.Offer(state)
	team.Plan{
		Objective: obj, Start: team.Found{Roster: start, Score: state.Score()}, Workers: 1, Cores: 1, Evaluations: evaluations, Patience: evaluations,
		Portfolio: func(w *team.Worker) (slots []team.Slot) {
			for _, s := range subsolvers(w) {
				slots = append(slots, team.Slot{Subsolver: s})
			}
			return slots
		},
	}.Run(ctx, run)
	return must.Get(run.Finish())
}

// Step is a subsolver that is always ready.
type Step func()

// Ready is true.
func (Step) Ready() bool { return true }

// Step calls the function.
func (s Step) Step() { s() }

// Once calls a function as one worker's only step.
func Once(obj *constraint.Objective, start *roster.Roster, evaluations int64, step func(*team.Worker)) search.Result {
	return Run(obj, start, evaluations, func(w *team.Worker) []team.Subsolver {
		return []team.Subsolver{Step(func() {
			step(w)
			w.Spend(evaluations)
		})}
	})
}
