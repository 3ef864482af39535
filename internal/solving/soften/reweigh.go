package soften

import (
	"context"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Normalise returns the objective with its soft weights divided by their greatest common divisor, and
// its hard ones by theirs; and those divisors. A search on it cannot tell whether all weights were
// multiplied by a constant. It returns nil if ctx is done first.
func Normalise(ctx context.Context, obj *constraint.Objective) (*constraint.Objective, constraint.Score) {
	var unit constraint.Score
	eachCost(obj, func(_ constraint.Term, least constraint.Score) {
		unit = constraint.Score{Hard: cost.GCD(unit.Hard, least.Hard), Penalty: cost.GCD(unit.Penalty, least.Penalty)}
	})
	one := constraint.Score{Hard: 1, Penalty: 1}
	unit.Hard, unit.Penalty = max(unit.Hard, 1), max(unit.Penalty, 1)
	if unit == one {
		return obj, one
	}
	divided := reweigh(ctx, obj, func(c constraint.Cost) constraint.Cost {
		c.Weight = c.Of(1).Hard/unit.Hard + c.Of(1).Penalty/unit.Penalty
		return c
	})
	if divided == obj {
		return obj, one
	}
	return divided, unit
}

type costMap func(constraint.Cost) constraint.Cost

// reweigh is [Rewrite] with other costs.
func reweigh(ctx context.Context, obj *constraint.Objective, f costMap) *constraint.Objective {
	return Rewrite(ctx, obj, f.terms)
}

// Rewrite compiles an objective again with other terms in place of each. If they are out of range it returns
// obj, and if ctx is done first nil.
func Rewrite(ctx context.Context, obj *constraint.Objective, change func(constraint.Term) []constraint.Term) *constraint.Objective {
	var rules []constraint.Rule
	for rule, term := range obj.Terms() {
		if ctx.Err() != nil {
			return nil
		}
		if !isVacuous(obj.Period(), term) {
			rules = append(rules, constraint.FromTerms(rule, change(term)...))
		}
	}
	changed, err := constraint.NewContext(ctx, obj.Period(), rules...)
	if err != nil && ctx.Err() == nil {
		return obj
	}
	return changed
}

// eachCost passes on what the smallest breach of each limit, pattern or function costs.
func eachCost(obj *constraint.Objective, visit func(term constraint.Term, least constraint.Score)) {
	for _, term := range obj.Terms() {
		if !isVacuous(obj.Period(), term) {
			costMap(func(c constraint.Cost) constraint.Cost { visit(term, c.Of(1)); return c }).terms(term)
		}
	}
}

// isVacuous reports whether a hard term forbids only what no search puts in a cell, as those of
// [constraint.FixedCells] do.
func isVacuous(p *roster.Period, term constraint.Term) bool {
	t, ok := term.(constraint.Forbid)
	return ok && t.Cost.Hard && !slices.ContainsFunc(t.Patterns, func(pattern constraint.Pattern) bool {
		return slices.ContainsFunc(pattern.Starts, func(day int) bool { return !p.Allowed(t.Employee, day).Intersect(pattern.Days[0]).IsEmpty() })
	})
}

func (f costMap) terms(term constraint.Term) []constraint.Term {
	if t, isForbid := term.(constraint.Forbid); isForbid {
		return f.patterns(t)
	}
	return []constraint.Term{constraint.Repriced(term, f)}
}

// patterns makes a term of each, since a pattern's worth is a part of its weight.
func (f costMap) patterns(t constraint.Forbid) (terms []constraint.Term) {
	for _, p := range t.Patterns {
		price := t.Cost.Of(max(p.Worth, 1))
		p.Worth = 1
		terms = append(terms, constraint.Forbid{
			Employee: t.Employee, Patterns: []constraint.Pattern{p}, Cost: f(constraint.Cost{Weight: price.Hard + price.Penalty, Hard: t.Cost.Hard}),
		})
	}
	return terms
}
