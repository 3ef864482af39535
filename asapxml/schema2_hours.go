package asapxml

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// hours adds up some days' shifts, in ticks times scale.
func (c clause) hours(days roster.Span, scale int64, limits ...constraint.Limit) constraint.Count {
	return constraint.Count{
		Employee: c.index, Limits: limits, Unit: constraint.Unit{Name: "hours", Per: ticksPerHour * scale},
		Patterns: c.worthPatterns(days, func(s roster.Shift) int64 { return int64(c.ShiftType(s).Worth/tick) * scale }),
	}
}

// wholeHours is a limit that charges for each full hour past it.
func (c clause) wholeHours(bound int64) constraint.Limit {
	return constraint.Limit{Bound: bound, Lower: c.isMinimum(), Step: ticksPerHour, Slack: ticksPerHour - 1, Cost: c.cost}
}

func (c clause) hoursWorked() {
	count := c.hours(c.Span(), 1, c.wholeHours(ticks(c.node)))
	// Past a threshold, the full hours within it are charged after all.
	threshold := ticks(c.node.Child("@threshold"))
	if within := threshold / ticksPerHour; within > 0 {
		first := count.Limits[0]
		first.Slack, first.Cost = threshold, constraint.Cost{Weight: within * c.cost.Weight, Shape: constraint.Constant}
		count.Limits[0].Slack += within * ticksPerHour
		count.Limits = append(count.Limits, first)
	}
	var leave collector
	worth := ticks(c.terms.Child("StandardPerformance"))
	for day := range c.NumDays() {
		if c.holiday[day] {
			leave.Add(day, worth, off)
		}
	}
	count.Patterns, count.Carry = append(count.Patterns, leave.Patterns...), c.history.overtime
	c.add(c.rule, count)
}

// hoursPerWeeks rounds down after weighting, so the weight goes into the hours.
func (c clause) hoursPerWeeks(n int) {
	weight, bound := c.cost.Weight, ticks(c.node)
	if float64(weight)*float64(bound) > 1e15 {
		c.node.Fail("its weight times its hours is too large")
		return
	}
	c.cost.Weight = 1
	weeks := c.weeks()
	for i, week := range weeks {
		week.Last = weeks[min(i+n, len(weeks))-1].Last
		c.add(c.rule, c.hours(week, weight, c.wholeHours(bound*weight)))
	}
}

// hoursBetweenDates rounds the hours down before comparing them, so a minimum
// charges for each started hour.
func (c clause) hoursBetweenDates() {
	for _, n := range c.node.All(c.rule[:3] + "HoursWorked") {
		limit := c.wholeHours(n.Need("Value").Int() * ticksPerHour)
		if limit.Lower {
			limit.Slack = 0
		}
		c.add(c.rule, c.hours(c.dateRange(n), 1, limit))
	}
}
