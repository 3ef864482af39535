// Package wards makes wards for tests and benchmarks.
package wards

import (
	"fmt"
	"slices"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// Period has so many employees and days, an 8-hour shift D and a 12-hour shift L.
func Period(employees, days int) *roster.Period {
	spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: days, Shifts: []roster.ShiftType{{ID: "D", Length: 8 * time.Hour}, {ID: "L", Length: 12 * time.Hour}}}
	for e := range employees {
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint(e)})
	}
	return must.Get(roster.NewPeriod(spec))
}

// Rotating is a ward whose weeks are alike but for their requests, and which is short of staff at weekends.
// Its limits on hours and weekends span the whole period.
func Rotating(employees, weeks int) *constraint.Objective {
	p := Period(employees, 7*weeks)
	rules := []constraint.Rule{
		constraint.MinHours(float64(36*weeks - 8)).Hard(), constraint.MaxHours(float64(36*weeks + 8)).Hard(),
		constraint.MaxConsecutive(5).Hard(), constraint.MinConsecutive(2).Hard(), constraint.MinConsecutive(2, "-").Hard(),
		constraint.ForbidSequence("L", "D").Hard(),
		constraint.MinCover(employees*2/5, "D").Weight(100), constraint.MinCover(employees/6, "L").Weight(100), constraint.MaxCover(employees * 3 / 5),
	}
	for e := range employees {
		rules = append(rules, constraint.MaxWeekends((weeks+e%2)/2).For(p.Employee(e).ID).Hard())
		for week := range weeks {
			id, day := p.Employee(e).ID, func(salt int) time.Time { return p.Date(7*week + (e*salt+week*week+e*week)%7) }
			rules = append(rules, constraint.RequestOff(id, day(3)).Weight(3), constraint.RequestOn(id, day(5), "L").Weight(2))
		}
	}
	return must.Get(constraint.New(p, rules...))
}

// Weights generates weights of every size from 1 to 1e15, the most that a rule can have.
func Weights() *rapid.Generator[int64] {
	return rapid.Custom(func(t *rapid.T) int64 {
		most := int64(1)
		for range rapid.SampledFrom([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 15}).Draw(t, "digits") {
			most *= 10
		}
		return most - rapid.Int64Range(0, most*9/10).Draw(t, "less")
	})
}

// Reweighed returns the objective with each weight changed. A hard rule's weight is at least 1. It
// shares no code with package soften, whose reweighing it is there to test.
func Reweighed(obj *constraint.Objective, change func(constraint.Cost) int64) (*constraint.Objective, error) {
	cost := func(c constraint.Cost) constraint.Cost {
		c.Weight = c.Of(1).Hard + c.Of(1).Penalty
		c.Weight = change(c)
		return c
	}
	limits := func(ls []constraint.Limit) []constraint.Limit {
		ls = slices.Clone(ls)
		for i := range ls {
			ls[i].Cost = cost(ls[i].Cost)
		}
		return ls
	}
	var rules []constraint.Rule
	for name, term := range obj.Terms() {
		if name == constraint.FixedCells {
			continue
		}
		switch t := term.(type) {
		case constraint.Forbid:
			t.Cost = cost(t.Cost)
			term = t
		case constraint.Automaton:
			t.Cost = cost(t.Cost)
			term = t
		case constraint.Pair:
			t.Cost = cost(t.Cost)
			term = t
		case constraint.Check:
			t.Cost = cost(t.Cost)
			term = t
		case constraint.Count:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Ratio:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Runs:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Cover:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Link:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Spread:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Burden:
			t.Limits = limits(t.Limits)
			term = t
		case constraint.Ring:
			t.Rows = slices.Clone(t.Rows)
			for i := range t.Rows {
				t.Rows[i].Cost = cost(t.Rows[i].Cost)
			}
			term = t
		}
		rules = append(rules, constraint.FromTerms(name, term))
	}
	return constraint.New(obj.Period(), rules...)
}

// Heavy generates objectives like obj, in which some weights are from [Weights]. They are
// halved until [constraint.New] takes them. A function's charges must stay below 1e13, so its weight is kept.
func Heavy(obj *constraint.Objective) *rapid.Generator[*constraint.Objective] {
	return rapid.Custom(func(t *rapid.T) *constraint.Objective {
		var compiled, functions []constraint.Rule
		for name, term := range obj.Terms() {
			switch term.(type) {
			case constraint.Check, constraint.Automaton:
				functions = append(functions, constraint.FromTerms(name, term))
			default:
				compiled = append(compiled, constraint.FromTerms(name, term))
			}
		}
		light, drawn := must.Get(constraint.New(obj.Period(), compiled...)), map[constraint.Cost]int64{}
		for halvings := 0; ; halvings++ {
			heavy, err := Reweighed(light, func(c constraint.Cost) int64 {
				if _, known := drawn[c]; !known {
					drawn[c] = rapid.OneOf(rapid.Just(c.Weight), Weights()).Draw(t, "weight")
				}
				return max(drawn[c]>>halvings, 1)
			})
			if err != nil {
				continue
			}
			rules := slices.Clone(functions)
			for name, term := range heavy.Terms() {
				rules = append(rules, constraint.FromTerms(name, term))
			}
			if heavy, err = constraint.New(obj.Period(), rules...); err == nil {
				return heavy
			}
		}
	})
}
