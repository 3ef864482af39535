package asapxml

import (
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// weeks returns the format's weeks: they start on day 0, whatever its weekday.
func (w *ward) weeks() []roster.Span {
	var weeks []roster.Span
	for first := 0; first < w.NumDays(); first += 7 {
		weeks = append(weeks, w.Span().Intersect(roster.Span{First: first, Last: first + 6}))
	}
	return weeks
}

func (c clause) shiftsPerDay() {
	if c.node.Int() == 0 {
		c.node.Fail("we do not support a maximum of 0")
	}
}

func (c clause) assignments() { c.count(each(c.worked, c.Span().Days()), 0, c.limit(c.node), "shifts") }

func (c clause) daysOff() { c.count(each(c.idle, c.Span().Days()), 0, c.limit(c.node), "days off") }

func (c clause) shiftTypes() {
	for _, e := range c.entries(c.item(), "Value") {
		e.count(each(always(e.set), c.Span().Days()), 0, c.limit(e.value), e.id+" shifts")
	}
}

func (c clause) shiftTypesPerWeek() {
	type bound struct {
		shift roster.Shift
		week  int64
		limit constraint.Limit
	}
	var bounds lastWins[[2]int64, bound]
	for _, n := range c.node.All("MaxShiftTypePerWeek") {
		b := bound{c.shift(n.Need("ShiftType")), n.Need("Week").Int(), c.limit(n.Need("Value"))}
		if b.week == 0 {
			n.Fail("weeks are numbered from 1")
			return
		}
		if b.week > int64(len(c.weeks())) {
			n.Warn(outside)
		}
		bounds.put(n, [2]int64{int64(b.shift), b.week}, b)
	}
	weeks := c.weeks()
	for _, b := range bounds.values {
		if b.week <= int64(len(weeks)) {
			c.count(each(always(roster.SetOf(b.shift)), weeks[b.week-1].Days()), 0, b.limit, c.ShiftType(b.shift).ID+" shifts in the week")
		}
	}
}

func (c clause) assignmentsOnWeekdays() {
	var limits [7]*node
	for _, n := range c.node.All("MaxAssignments") {
		weekday, value := n.Need("Day").Weekday(), n.Need("Value")
		value.Int()
		limits[weekday].Warn(replaced)
		limits[weekday] = value
	}
	for i, value := range limits {
		if weekday := time.Weekday(i); value != nil {
			c.count(each(c.worked, c.daysOn(weekday)), 0, c.limit(value), weekday.String()+"s worked")
		}
	}
}

func (c clause) secondarySkills() {
	if e := c.Employee(c.index); len(e.SecondarySkills) > 0 {
		c.whole = append(c.whole, constraint.AvoidSecondarySkills().Named(c.rule).Weight(c.cost.Weight).For(e.ID))
	}
}

func (c clause) weekendDays() {
	days := append(c.daysOn(time.Saturday), c.daysOn(time.Sunday)...)
	slices.Sort(days)
	c.count(each(c.worked, days), 0, c.limit(c.node), "weekend days worked")
}

func (c clause) workedBankHolidays() {
	if limit := c.limit(c.node); len(c.bankHolidays) > 0 {
		c.count(each(c.worked, c.bankHolidays), c.history.numbers["PreviousWorkingBankHolidays"], limit, "bank holidays worked")
	} else {
		c.node.Warn("the period has no bank holiday, so it is never charged")
	}
}

func (c clause) busyDaysPerWeek() {
	for _, week := range c.weeks() {
		c.count(each(c.busy, week.Days()), 0, c.limit(c.node), "working days in the week")
	}
}

func (c clause) shiftsPerWeek() {
	c.cost.Shape = constraint.Quadratic
	for _, week := range c.weeks() {
		c.count(each(c.worked, week.Days()), 0, c.limit(c.node), "shifts in the week")
	}
}

// shiftsPerFixedWeek uses the weeks of a 31-day month that starts on a Wednesday,
// as the authors' evaluator does for any period.
func (c clause) shiftsPerFixedWeek() {
	c.doubtFixedDays()
	c.cost.Shape = constraint.Quadratic
	for first := -2; first <= 26; first += 7 {
		week := c.Span().Intersect(roster.Span{First: first, Last: min(first+6, 30)})
		limits := []constraint.Limit{c.limit(c.node)}
		if first == 26 && limits[0].Lower {
			// A shortfall of x + 2 costs in full, but only if x > 0: x² + 4x + 4.
			limits[0].Slack = 2
			for _, shape := range []constraint.Shape{constraint.Linear, constraint.Constant} {
				more := limits[0]
				more.Cost = constraint.Cost{Weight: 4 * c.cost.Weight, Shape: shape}
				limits = append(limits, more)
			}
		}
		if week.Len() > 0 {
			c.add(c.rule, constraint.Count{
				Employee: c.index, Patterns: each(c.worked, week.Days()), Limits: limits,
				Unit: constraint.Unit{Name: "shifts in the week"},
			})
		}
	}
}

func (c clause) doubtFixedDays() {
	if c.Weekday(0) != time.Wednesday || c.NumDays() > 31 {
		c.node.Warn("it goes by the days of a 31-day month that starts on a Wednesday, whatever the period")
	}
}

func (c clause) ratios() {
	for _, e := range c.entries(c.item(), "Ratio") {
		if limit := c.limit(e.value); limit.Lower && limit.Bound > 0 || !limit.Lower && limit.Bound < 100 {
			c.add(e.rule, constraint.Ratio{Employee: c.index, Shifts: e.set, Limits: []constraint.Limit{limit}})
		}
	}
}
