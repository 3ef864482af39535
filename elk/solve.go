// Package elk finds good rosters.
//
// [Solve] is the default solver. [Config] is the Evolutionary Lin-Kernighan
// heuristic of Michael Rudolf's thesis (CTU Prague, 2014), which evolves chains
// of swaps and applies the best one, again and again.
package elk

import (
	"context"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/swap/search"
)

// Options are a search's budget and starting point; see [search.Options].
type Options = search.Options

// Result is the outcome of a search; see [search.Result].
type Result = search.Result

// Solve returns the best roster that the default solver finds within the budget.
// It runs ELK with the zero [Config].
func Solve(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return Config{}.Solve(ctx, obj, opts)
}
