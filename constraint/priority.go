package constraint

import (
	"cmp"
	"maps"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const lastPriority = 100

// Priority puts a soft rule on a level, from 1 to 100. Solvers lower the penalty of level 1 first, and then that of
// each later one without a loss on any earlier. Rules without a priority come last. A score is still the plain sum.
func (r Rule) Priority(level int) Rule {
	r.priority = &level
	return r
}

func prioritise(terms []Term, level int) {
	for i, t := range terms {
		terms[i] = Repriced(t, func(c Cost) Cost {
			c.Priority = level
			return c
		})
	}
}

// Priorities returns the levels that have a soft rule, in order, with 0 for the rules without one. It is nil
// unless there are several.
func (o *Objective) Priorities() []int { return slices.Clone(o.priorities()) }

func (o *Objective) findPriorities() []int {
	levels := map[int]bool{}
	for _, t := range o.terms {
		for _, c := range costsOf(t.Term) {
			if !c.Hard && c.Weight > 0 {
				levels[c.Priority] = true
			}
		}
	}
	if len(levels) < 2 {
		return nil
	}
	return slices.SortedFunc(maps.Keys(levels), func(a, b int) int { return cmp.Or(a, lastPriority+1) - cmp.Or(b, lastPriority+1) })
}

// Penalties returns a roster's on each of the [Objective.Priorities]. It fails as [Objective.Score] does.
func (o *Objective) Penalties(r *roster.Roster) ([]int64, error) {
	if err := o.accepts(r); err != nil {
		return nil, err
	}
	var penalties []int64
	var out ledger
	for _, level := range o.priorities() {
		out.total = Score{}
		for _, t := range o.terms {
			if out.rule = t.rule; slices.ContainsFunc(costsOf(t.Term), func(c Cost) bool { return c.Priority == level }) {
				Repriced(t.Term, onLevel(level)).evaluate(r, &out)
			}
		}
		penalties = append(penalties, out.total.Penalty)
	}
	return penalties, out.err
}

// onLevel makes the soft costs of the other levels free.
func onLevel(level int) func(Cost) Cost {
	return func(c Cost) Cost {
		if !c.Hard && c.Priority != level {
			c.Weight = 0
		}
		return c
	}
}
