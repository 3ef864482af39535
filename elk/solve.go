// Package elk finds good rosters.
//
// [Solve] is the default solver. [Config] is the Evolutionary Lin-Kernighan
// heuristic of Michael Rudolf's thesis (CTU Prague, 2014), which evolves chains
// of swaps and applies the best one, again and again; [Plus] improves on it.
//
// All take an objective from [constraint.New] and the same [Options], and return a
// [Result] however they are stopped. Package [search] has the classic methods to
// compare with, and package experiment makes the comparison.
package elk

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/auto"
	"github.com/elkroster/elkroster/swap/search"
)

// Options are a search's budget and starting point; see [search.Options].
type Options = search.Options

// Result is the outcome of a search; see [search.Result].
type Result = search.Result

// Solve returns the best roster that the default solver finds within the budget, and a
// lower bound on the penalty. It needs no tuning, uses every core unless told otherwise,
// and stops early when the roster meets the bound. With neither a time limit, an
// evaluation budget nor a deadline in ctx, it takes at most 10 seconds. If it proves that no
// roster is feasible, it stops early too, and the result says which rules collide.
//
// It is not ELK: it combines column generation, large neighbourhood search, a negotiation
// between whole rows and simulated annealing. The result says which found each roster.
func Solve(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return auto.Without(nil).Solve(ctx, obj, opts)
}
