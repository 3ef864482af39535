package guide

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/learn"
	"github.com/elkroster/elkroster/roster"
)

// terms states the function's model.
func (f *function) terms() (terms []constraint.Term) {
	switch m := f.model.(type) {
	case *learn.Table:
		days := f.Days
		terms = append(terms, constraint.Automaton{Employee: f.Employee, Cost: f.priced(1, constraint.Linear), Step: func(day, state int, s roster.Shift) (int, int64) {
			if !days.Has(day) {
				return 0, 0
			}
			return m.Step(day-days.First, state, s)
		}})
	case *learn.Sum:
		for _, tally := range m.Tallies {
			if f.Employee == constraint.Nobody {
				terms = append(terms, f.link(tally))
			} else {
				terms = append(terms, f.count(tally))
			}
		}
	}
	return terms
}

// priced returns so many times the function's weight.
func (f *function) priced(times int64, shape constraint.Shape) constraint.Cost {
	least := f.Cost.Of(1)
	return constraint.Cost{Weight: times * (least.Hard + least.Penalty), Hard: f.Cost.Hard, Shape: shape}
}

// limits has a slope for each rise in slope that lasts, and a jump for the rest.
func (f *function) limits(costs []int64) (limits []constraint.Limit) {
	rises := make([]int64, len(costs)-1)
	for n := range rises {
		rises[n] = costs[n+1] - costs[n]
	}
	var slope int64
	for n, rise := range rises {
		if lasting := slices.Min(rises[n:]); lasting > slope {
			limits, slope = append(limits, constraint.AtMost(int64(n), f.priced(lasting-slope, constraint.Linear))), lasting
		}
		if rise > slope {
			limits = append(limits, constraint.AtMost(int64(n), f.priced(rise-slope, constraint.Constant)))
		}
	}
	return limits
}

func (f *function) link(t learn.Tally) constraint.Link {
	link := constraint.Link{Limits: f.limits(t.Costs)}
	for place, set := range t.Sets {
		if set == nil {
			continue
		}
		b := constraint.Block{Employees: []int{place / f.Days.Len()}, Days: []int{f.Days.First + place%f.Days.Len()}, Worth: make([]int64, len(set))}
		for value := range valuesOf(set).All() {
			b.Worth[value] = 1
		}
		link.Blocks = append(link.Blocks, b)
	}
	return link
}

func (f *function) count(t learn.Tally) constraint.Count {
	count := constraint.Count{Employee: f.Employee, Limits: f.limits(t.Costs)}
	for place, set := range t.Sets {
		values := valuesOf(set)
		if values.IsEmpty() {
			continue
		}
		i := slices.IndexFunc(count.Patterns, func(p constraint.Pattern) bool { return p.Days[0] == values })
		if i < 0 {
			i, count.Patterns = len(count.Patterns), append(count.Patterns, constraint.Pattern{Days: []roster.ShiftSet{values}})
		}
		count.Patterns[i].Starts = append(count.Patterns[i].Starts, f.Days.First+place)
	}
	return count
}

func valuesOf(set []bool) roster.ShiftSet {
	var values []roster.Shift
	for value, counted := range set {
		if counted {
			values = append(values, roster.Shift(value))
		}
	}
	return roster.SetOf(values...)
}
