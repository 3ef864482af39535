package constrainttest

import (
	"slices"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// Rules generates lists of valid rules for a period: built-in ones, raw terms of
// every kind, functions of each form, and previous days; hard and soft, in each shape.
func Rules(p *roster.Period) *rapid.Generator[[]constraint.Rule] {
	rule := rapid.OneOf(
		rapid.Custom(func(t *rapid.T) constraint.Rule { return drawer{t, p}.builtIn() }),
		rapid.Custom(func(t *rapid.T) constraint.Rule { return drawer{t, p}.rawTerm() }),
	)
	return rapid.Custom(func(t *rapid.T) []constraint.Rule {
		d, rules := drawer{t, p}, rapid.SliceOfN(rule, 0, 12).Draw(t, "rules")
		if d.flip("has functions") && d.flip("really") {
			rules = append(rules, d.priced(d.function()))
		}
		if d.flip("has previous days") {
			past := make([]string, d.number("days", 1, 9))
			for i := range past {
				past[i] = p.Label(rostertest.Shift(p).Draw(t, "shift"))
			}
			rules = append(rules, constraint.PreviousDays(p.Employee(d.employee()).ID, past...))
		}
		return rules
	})
}

// Objective generates objectives of a period from [Rules].
func Objective(p *roster.Period) *rapid.Generator[*constraint.Objective] {
	return rapid.Custom(func(t *rapid.T) *constraint.Objective {
		obj, err := constraint.New(p, Rules(p).Draw(t, "rules")...)
		if err != nil {
			t.Fatal(err)
		}
		return obj
	})
}

type drawer struct {
	t *rapid.T
	p *roster.Period
}

func (d drawer) number(label string, least, most int) int {
	return rapid.IntRange(least, most).Draw(d.t, label)
}
func (d drawer) flip(label string) bool { return rapid.Bool().Draw(d.t, label) }
func (d drawer) employee() int          { return d.number("employee", 0, d.p.NumEmployees()-1) }
func (d drawer) day() int               { return d.number("day", 0, d.p.NumDays()-1) }
func (d drawer) set() roster.ShiftSet   { return rostertest.ShiftSet(d.p).Draw(d.t, "shifts") }
func (d drawer) span() roster.Span      { return rostertest.Span(d.p).Draw(d.t, "days") }

func (d drawer) shiftID() string {
	return d.p.ShiftType(roster.Shift(d.number("shift", 1, d.p.NumShiftTypes()))).ID
}

func (d drawer) name() string {
	return rapid.SampledFrom([]string{d.shiftID(), roster.AnyShift, roster.DayOff}).Draw(d.t, "name")
}

func (d drawer) cost() constraint.Cost {
	return constraint.Cost{
		Weight: rapid.SampledFrom([]int64{1, 2, 5, 30, 1000, 0}).Draw(d.t, "weight"),
		Hard:   d.number("hardness", 0, 3) == 3,
		Shape:  constraint.Shape(d.number("shape", 0, 2)),
	}
}

func (d drawer) priced(r constraint.Rule) constraint.Rule {
	c := d.cost()
	if r = r.Weight(c.Weight); c.Hard {
		r = r.Hard()
	}
	return [...]constraint.Rule{r, r.Quadratic(), r.Constant()}[c.Shape]
}

func (d drawer) builtIn() constraint.Rule {
	n, who, date := d.number("n", 0, 5), d.p.Employee(d.employee()).ID, d.p.Date(d.day())
	weekday := time.Weekday(d.number("weekday", 0, 6))
	weekend := func(r constraint.Rule) constraint.Rule {
		if d.flip("long weekend") {
			return r.Weekend(time.Friday, time.Monday)
		}
		return r
	}
	makers := []func() constraint.Rule{
		func() constraint.Rule { return constraint.ExactCover(n%3, d.shiftID()) },
		func() constraint.Rule { return constraint.MinCover(n%3, d.name()).On(weekday) },
		func() constraint.Rule { return constraint.MaxCover(n%3, d.name()).For(who) },
		func() constraint.Rule { return constraint.MaxShifts(n, d.name()) },
		func() constraint.Rule { return constraint.MinShifts(n, d.name()).PerWeek() },
		func() constraint.Rule { return constraint.MaxHours(7.5 * float64(n)).PerWeek() },
		func() constraint.Rule { return constraint.MinHours(20 * float64(n)).For(who) },
		func() constraint.Rule { return constraint.MaxConsecutive(n, d.name()) },
		func() constraint.Rule { return constraint.MinConsecutive(n, d.name()) },
		func() constraint.Rule { return constraint.RunLengths(d.name(), n+1, d.number("length", 1, 4)) },
		func() constraint.Rule { return constraint.ForbidSequence(d.name(), d.name()) },
		func() constraint.Rule { return constraint.DaysOffAfter(n%4, d.shiftID()) },
		func() constraint.Rule { return constraint.MinRest(time.Duration(n) * 11 * time.Hour) },
		func() constraint.Rule { return weekend(constraint.MaxWeekends(n % 3)) },
		func() constraint.Rule { return weekend(constraint.MaxWeekendsIn(n%3, 4)) },
		func() constraint.Rule { return weekend(constraint.MaxConsecutiveWeekends(n % 3)) },
		func() constraint.Rule { return weekend(constraint.CompleteWeekends()) },
		func() constraint.Rule { return weekend(constraint.SameShiftAllWeekend()) },
		func() constraint.Rule { return weekend(constraint.NoNightBeforeFreeWeekend(d.shiftID())) },
		func() constraint.Rule { return constraint.RequestOff(who, date) },
		func() constraint.Rule { return constraint.RequestOn(who, date, d.shiftID()) },
		constraint.SkilledShifts,
		constraint.AvoidSecondarySkills,
		func() constraint.Rule { return constraint.FairShares(n%3, d.name()) },
		func() constraint.Rule { return constraint.FairHours(float64(n)) },
		func() constraint.Rule { return constraint.NearFairShare(n%2, d.name()).Share(50, who) },
		func() constraint.Rule { return constraint.NearFairHours(float64(n)).Carried(7.5, who) },
		func() constraint.Rule { return constraint.MaxHours(20 * float64(n)).PerWeek().InTotal() },
		func() constraint.Rule { return constraint.MinShifts(n, d.name()).InTotal() },
		func() constraint.Rule {
			return constraint.MaxShifts(n, d.name()).Rolling(d.number("days", 1, 7)).ExceptDates(date)
		},
		func() constraint.Rule { return constraint.MinHours(5 * float64(n)).Rolling(d.number("days", 1, 7)) },
		func() constraint.Rule {
			return constraint.WeeklyRest(time.Duration(n+1) * 8 * time.Hour).Rolling(d.number("days", 2, 7))
		},
		func() constraint.Rule { return d.during(constraint.ExactCover(n % 3).OnDates(date)) },
		func() constraint.Rule { return d.during(constraint.MaxHours(2 * float64(n)).Rolling(1)) },
		func() constraint.Rule { return d.during(constraint.FairHours(float64(n))) },
		func() constraint.Rule { return d.during(constraint.RequestOff(who, date)) },
		func() constraint.Rule { return d.during(constraint.RequestOn(who, date)) },
		d.window,
		d.machine,
	}
	for _, pair := range []func(string, string, ...string) constraint.Rule{constraint.Together, constraint.Apart, constraint.Mentored} {
		makers = append(makers, func() constraint.Rule {
			if other := d.p.Employee(d.employee()).ID; other != who {
				return pair(who, other)
			}
			return constraint.RequestOff(who, date)
		})
	}
	return d.priced(makers[d.number("rule", 0, len(makers)-1)]())
}

func (d drawer) during(r constraint.Rule) constraint.Rule {
	return r.During(time.Duration(d.number("from", 0, 23))*time.Hour, time.Duration(d.number("to", 0, 24))*time.Hour)
}

func (d drawer) window() constraint.Rule {
	name, topic := d.name(), d.number("topic", 0, 3)
	return constraint.PerWindow("window function", d.number("days", 1, 3), func(w constraint.Window) int64 {
		switch last := w.Len() - 1; {
		case !w.Is(last, name):
			return 0
		case topic == 0:
			return int64(w.At(0))
		case topic == 1:
			return int64(w.Weekday(0)) % 3
		case topic == 2 && w.Works(0):
			return int64(w.Day(last)+w.Employee()) % 2
		}
		return 1
	})
}

func (d drawer) machine() constraint.Rule {
	set := d.set()
	return constraint.StateMachine("state machine", [2]bool{}, func(was [2]bool, today constraint.Cell) ([2]bool, int64) {
		if was[0] && set.Has(today.Shift) {
			return [2]bool{}, int64(1 + today.Employee%2)
		}
		return [2]bool{was[1], today.Shift != roster.Off}, 0
	})
}

func (d drawer) function() constraint.Rule {
	set := d.set()
	switch d.number("scope", 0, 2) {
	case 0:
		return constraint.PerRow("row function", func(row constraint.Row) {
			if first := slices.IndexFunc(row.Shifts, set.Has); first >= 0 {
				row.Charge(first, first, int64(first%5))
			}
		})
	case 1:
		return constraint.PerDay("day function", func(day constraint.Column) {
			if set.Has(day.At(0)) && day.At(0) == day.At(day.Period.NumEmployees()-1) {
				day.Charge(0, 2)
			}
		})
	}
	return constraint.PerRoster("roster function", func(g constraint.Grid) {
		p := g.Roster.Period()
		if set.Has(g.Roster.At(0, 0)) != set.Has(g.Roster.At(p.NumEmployees()-1, p.NumDays()-1)) {
			g.Charge(constraint.Nobody, 0, p.NumDays()-1, 3)
		}
	})
}
