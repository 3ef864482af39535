package constraint

import (
	"slices"
	"time"
)

// Named replaces the rule's name. Rules may share one.
func (r Rule) Named(name string) Rule {
	r.name, r.renamed = name, true
	return r
}

// Weight sets the cost of a breach of size 1. Each constructor says what the
// size of a breach is.
func (r Rule) Weight(weight int64) Rule {
	r.given, r.cost.Weight = r.given|priced, weight
	return r
}

// Hard makes the rule one that a feasible roster keeps. Its weight then only
// ranks rosters that break it.
func (r Rule) Hard() Rule {
	r.given, r.cost.Hard = r.given|priced, true
	return r
}

// Quadratic makes a breach cost the weight times the square of its size.
func (r Rule) Quadratic() Rule {
	r.given, r.cost.Shape = r.given|priced, Quadratic
	return r
}

// Constant makes a breach cost the weight, whatever its size.
func (r Rule) Constant() Rule {
	r.given, r.cost.Shape = r.given|priced, Constant
	return r
}

// For narrows the rule to the employees with these IDs. In a cover rule, only
// they count.
func (r Rule) For(employee string, more ...string) Rule {
	r.given, r.employees = r.given|forStaff, slices.Concat(r.employees, []string{employee}, more)
	return r
}

// Except takes the employees with these IDs out of the rule.
func (r Rule) Except(employee string, more ...string) Rule {
	r.given, r.excepted = r.given|forStaff, slices.Concat(r.excepted, []string{employee}, more)
	return r
}

// WithSkill narrows the rule to the employees who have one of these skills,
// secondary or not. In a cover rule, only they count; and on a shift that has one
// of the skills as a role, only while they work in such a role.
func (r Rule) WithSkill(skill string, more ...string) Rule {
	r.given, r.skills = r.given|forStaff, slices.Concat(r.skills, []string{skill}, more)
	return r
}

// Between narrows the rule to the dates from first to last, both included. It
// then treats those as it would the edges of the period. A second call replaces the
// first, with a warning; see [Rule.OnDates].
func (r Rule) Between(first, last time.Time) Rule {
	r.replaced |= r.given & between
	r.given, r.from, r.to = r.given|between, first, last
	return r
}

// On narrows a rule about counts, cover or single days to some weekdays. For
// [ForbidSequence] it gives the weekdays on which the sequence starts.
func (r Rule) On(weekday time.Weekday, more ...time.Weekday) Rule {
	r.given, r.weekdays = r.given|onWeekdays, slices.Concat(r.weekdays, []time.Weekday{weekday}, more)
	return r
}

// OnDates narrows a rule to some dates, wherever [Rule.On] applies. The lists of several
// calls add up, and dates outside the period do no harm. With On as well, a day must
// be in both.
func (r Rule) OnDates(dates ...time.Time) Rule {
	r.given, r.dates = r.given|onWeekdays, append(append([]time.Time{}, r.dates...), dates...)
	return r
}

// ExceptDates takes some dates out of a rule, wherever [Rule.On] applies.
func (r Rule) ExceptDates(dates ...time.Time) Rule {
	r.given, r.except = r.given|onWeekdays, slices.Concat(r.except, dates)
	return r
}

// Rolling applies a limit on shifts or hours, or [WeeklyRest], to every window of so many
// days in a row, from 1 to 366. Each window that ends in the period is charged. Known
// previous days count. In a window with unknown days a maximum holds and a minimum does not.
func (r Rule) Rolling(days int) Rule {
	r.given, r.replaced, r.window = r.given|rolling, r.replaced|r.given&rolling, days
	return r
}

// During makes a rule go by the clock, from one time after midnight to another on each
// of its days. If to is not after from, the interval ends on the next day. Every shift
// that overlaps it is seen, whichever day it starts on; leave overlaps nothing.
//
//   - Cover holds at every moment. Each stretch between two changes of shift is charged.
//   - A limit or fairness rule on hours counts the real hours inside, whatever the shifts' worth.
//   - One on shifts counts the shifts that overlap.
//   - A request is about the shifts that overlap, and may last up to a week.
func (r Rule) During(from, to time.Duration) Rule {
	r.given, r.replaced, r.clock = r.given|during, r.replaced|r.given&during, interval{from, to}
	return r
}

// PerWeek applies a limit on shifts or hours to each week, from [roster.Period.WeekStart].
// Known previous days count towards the first week. In a week that still has
// unknown days a maximum holds and a minimum does not.
func (r Rule) PerWeek() Rule {
	r.given |= perWeek
	return r
}

// PerMonth is [Rule.PerWeek] for each calendar month.
func (r Rule) PerMonth() Rule {
	r.given |= perMonth
	return r
}

// PerDays is [Rule.PerWeek] for stretches of so many days, from 1 to 366, such as pay periods. One of them
// begins on the date, which may lie anywhere.
func (r Rule) PerDays(days int, from time.Time) Rule {
	r.given, r.replaced, r.stretchDays, r.stretchStart = r.given|perDays, r.replaced|r.given&perDays, days, from
	return r
}

// ProRata multiplies the number of a limit by each employee's [roster.Employee.FTE]. A maximum of 7.5 shifts
// allows 7, and a minimum of 7.5 wants 8.
func (r Rule) ProRata() Rule {
	r.given |= proRata
	return r
}

// Carried gives these employees a total to start with: that of earlier periods, a credit for having joined late, or a
// balance of hours. It is for a fairness rule, a rule about penalties, or a limit on the whole period. Only a
// limit's may be negative.
func (r Rule) Carried(total float64, employee string, more ...string) Rule {
	r.given, r.carried = r.given|carried, withPersonal(r.carried, total, employee, more)
	return r
}

// InTotal applies a limit on shifts, hours or penalties to the sum over the rule's employees,
// and not to each of them.
func (r Rule) InTotal() Rule {
	r.given |= inTotal
	return r
}

// Weekend tells a weekend rule the first and the last day of a weekend, in place
// of Saturday and Sunday.
func (r Rule) Weekend(first, last time.Weekday) Rule {
	r.given, r.weekend = r.given|weekendDays, [2]time.Weekday{first, last}
	return r
}
