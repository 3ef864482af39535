package elk

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/swap/search"
)

// guessedWeight is how many times the heaviest soft limit of a cover it costs to miss a hard one that is only guessed.
const guessedWeight = 3

// SolveAhead plans the first days of a period for good, while it looks ahead over the rest, whose demand is only guessed.
// Runs, rest and totals then reach into the days to come, and the last firm days leave those workable.
//
// It is [Solve], but a guess cannot make the firm days infeasible: on the later days, hard cover costs three times
// the heaviest soft cover, or 3, for each person by whom it is missed. Cover by the clock is a guess if a
// shift of a later day can serve it. The result's score and bound are in those terms.
// Of its roster, keep the firm days, and give them to the next period as [constraint.PreviousRoster].
func SolveAhead(ctx context.Context, obj *constraint.Objective, firmDays int, opts Options) (Result, error) {
	if obj == nil || firmDays < 1 || firmDays > obj.Period().NumDays() {
		return Result{}, fmt.Errorf("%w: %d firm days are not a part of an objective's period", search.ErrInvalid, firmDays)
	}
	heaviest := int64(1)
	for _, term := range obj.Terms() {
		limits, _ := asCover(term)
		for _, l := range limits {
			heaviest = max(heaviest, l.Cost.Of(1).Penalty)
		}
	}
	var rules []constraint.Rule
	for name, term := range obj.Terms() {
		if limits, lastDay := asCover(term); lastDay >= firmDays {
			term = withLimits(term, softened(limits, min(guessedWeight*heaviest, cost.MaxNumber)))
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

// asCover returns a cover's limits, and the last day whose shifts serve it. Another term has neither.
func asCover(term constraint.Term) (limits []constraint.Limit, lastDay int) {
	if cover, ok := term.(constraint.Cover); ok {
		return cover.Limits, cover.Day
	}
	link, ok := term.(constraint.Link)
	if !ok || !strings.HasPrefix(link.Unit.Name, cost.CoverOf) {
		return nil, -1
	}
	for _, b := range link.Blocks {
		lastDay = slices.Max(append([]int{lastDay}, b.Days...))
	}
	return link.Limits, lastDay
}

func withLimits(cover constraint.Term, limits []constraint.Limit) constraint.Term {
	if link, ok := cover.(constraint.Link); ok {
		link.Limits = limits
		return link
	}
	plain := cover.(constraint.Cover)
	plain.Limits = limits
	return plain
}

func softened(limits []constraint.Limit, weight int64) []constraint.Limit {
	limits = slices.Clone(limits)
	for i, l := range limits {
		if l.Cost.Hard {
			limits[i].Cost = constraint.Cost{Weight: weight}
		}
	}
	return limits
}
