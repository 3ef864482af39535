package soften

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
)

func harden(obj *constraint.Objective, heavy int64) *constraint.Objective {
	var rules []constraint.Rule
	for rule, term := range obj.Terms() {
		rules = append(rules, constraint.FromTerms(rule, hardener(heavy).terms(term)...))
	}
	hardened, err := constraint.New(obj.Period(), rules...)
	if err != nil {
		return obj // which is as true, only stiffer
	}
	return hardened
}

// hardener is the lightest weight that becomes hard.
type hardener int64

func (h hardener) cost(c constraint.Cost) constraint.Cost {
	if c.Of(1).Penalty >= int64(h) {
		return constraint.Cost{Hard: true, Shape: c.Shape}
	}
	return c
}

func (h hardener) limits(limits []constraint.Limit) []constraint.Limit {
	limits = slices.Clone(limits)
	for i := range limits {
		limits[i].Cost = h.cost(limits[i].Cost)
	}
	return limits
}

func (h hardener) terms(term constraint.Term) []constraint.Term {
	switch t := term.(type) {
	case constraint.Forbid:
		light, heavy := t, t
		light.Patterns, heavy.Patterns, heavy.Cost = nil, nil, constraint.Cost{Hard: true}
		for _, p := range t.Patterns {
			if t.Cost.Of(max(p.Worth, 1)).Penalty < int64(h) {
				light.Patterns = append(light.Patterns, p)
			} else {
				heavy.Patterns = append(heavy.Patterns, constraint.Pattern{Starts: p.Starts, Days: p.Days})
			}
		}
		return []constraint.Term{light, heavy}
	case constraint.Count:
		t.Limits = h.limits(t.Limits)
		term = t
	case constraint.Runs:
		t.Limits = h.limits(t.Limits)
		term = t
	case constraint.Cover:
		t.Limits = h.limits(t.Limits)
		term = t
	case constraint.Spread:
		t.Limits = h.limits(t.Limits)
		term = t
	case constraint.Automaton:
		t.Cost = h.cost(t.Cost)
		term = t
	case constraint.Pair:
		t.Cost = h.cost(t.Cost)
		term = t
	case constraint.Check:
		t.Cost = h.cost(t.Cost)
		term = t
	}
	return []constraint.Term{term}
}
