package guide

import (
	"math"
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
	lasting := make([]int64, len(costs)-1)
	for n, least := len(lasting)-1, int64(math.MaxInt64); n >= 0; n-- {
		least = min(least, costs[n+1]-costs[n])
		lasting[n] = least
	}
	var slope int64
	for n := range lasting {
		if lasting[n] > slope {
			limits, slope = append(limits, constraint.AtMost(int64(n), f.priced(lasting[n]-slope, constraint.Linear))), lasting[n]
		}
		if rise := costs[n+1] - costs[n]; rise > slope {
			limits = append(limits, constraint.AtMost(int64(n), f.priced(rise-slope, constraint.Constant)))
		}
	}
	return limits
}

func (f *function) link(t learn.Tally) constraint.Link {
	link := constraint.Link{Limits: f.limits(t.Costs)}
	for place, worth := range t.Worth {
		if worth != nil {
			link.Blocks = append(link.Blocks, constraint.Block{Employees: []int{place / f.Days.Len()}, Days: []int{f.Days.First + place%f.Days.Len()}, Worth: worth})
		}
	}
	return link
}

func (f *function) count(t learn.Tally) constraint.Count {
	count := constraint.Count{Employee: f.Employee, Limits: f.limits(t.Costs)}
	for place, worths := range t.Worth {
		for _, like := range patternsOf(worths, nil) {
			i := slices.IndexFunc(count.Patterns, func(p constraint.Pattern) bool { return p.Days[0] == like.Days[0] && p.Worth == like.Worth })
			if i < 0 {
				i, count.Patterns = len(count.Patterns), append(count.Patterns, like)
			}
			count.Patterns[i].Starts = append(count.Patterns[i].Starts, f.Days.First+place)
		}
	}
	return count
}

// patternsOf returns one for each worth that some values have.
func patternsOf(worths []int64, days []int) (patterns []constraint.Pattern) {
	for value, worth := range worths {
		if i := slices.IndexFunc(patterns, func(p constraint.Pattern) bool { return p.Worth == worth }); i >= 0 {
			patterns[i].Days[0] = patterns[i].Days[0].Union(roster.SetOf(roster.Shift(value)))
		} else if worth > 0 {
			patterns = append(patterns, constraint.Pattern{Starts: days, Days: []roster.ShiftSet{roster.SetOf(roster.Shift(value))}, Worth: worth})
		}
	}
	return patterns
}
