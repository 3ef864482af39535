package elk

import (
	"context"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/swap/search"
)

// guessedWeight is how many times the heaviest soft limit of a cover it costs to miss a hard one that is only guessed.
const guessedWeight = 3

// SolveAhead plans the first days of a period for good, while it looks ahead over the rest, whose demand is only guessed.
// Runs, rest and totals then reach into the days to come, and the last firm days leave those workable.
//
// It is [Solve], but a guess cannot make the firm days infeasible: on the later days, hard cover costs three times
// the heaviest soft cover, or 3, for each person by whom it is missed. The result's score and bound are in those terms.
// Of its roster, keep the firm days, and give them to the next period as [constraint.PreviousRoster].
func SolveAhead(ctx context.Context, obj *constraint.Objective, firmDays int, opts Options) (Result, error) {
	if obj == nil || firmDays < 1 || firmDays > obj.Period().NumDays() {
		return Result{}, fmt.Errorf("%w: %d firm days are not a part of an objective's period", search.ErrInvalid, firmDays)
	}
	heaviest := int64(1)
	for _, term := range obj.Terms() {
		cover, _ := term.(constraint.Cover)
		for _, l := range cover.Limits {
			heaviest = max(heaviest, l.Cost.Of(1).Penalty)
		}
	}
	var rules []constraint.Rule
	for name, term := range obj.Terms() {
		if cover, ok := term.(constraint.Cover); ok && cover.Day >= firmDays {
			cover.Limits = slices.Clone(cover.Limits)
			for i, l := range cover.Limits {
				if l.Cost.Hard {
					cover.Limits[i].Cost = constraint.Cost{Weight: guessedWeight * heaviest}
				}
			}
			term = cover
		}
		if name != constraint.FixedCells {
			rules = append(rules, constraint.FromTerms(name, term))
		}
	}
	hedged, err := constraint.New(obj.Period(), rules...)
	if err != nil {
		return Result{}, err
	}
	return Solve(ctx, hedged, opts)
}
