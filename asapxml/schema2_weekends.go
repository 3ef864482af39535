package asapxml

import (
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// A weekend is named by its Saturday. The stub is the weekend of day -1, when the
// period starts on a Sunday.
const stub = -1

func (w *ward) hasStub() bool { return w.Weekday(0) == time.Sunday }

// saturdays lists the weekends whose Saturday is in the period, after the stub if
// there is one and it is asked for.
func (w *ward) saturdays(withStub bool) []int {
	if withStub && w.hasStub() {
		return append([]int{stub}, w.daysOn(time.Saturday)...)
	}
	return w.daysOn(time.Saturday)
}

// endedSaturdays leaves out a weekend whose Sunday is after the period.
func (w *ward) endedSaturdays(withStub bool) []int {
	return slices.DeleteFunc(w.saturdays(withStub), func(day int) bool { return day == w.NumDays()-1 })
}

func (w *ward) weekend(saturday int) roster.Span {
	return w.Span().Intersect(roster.Span{First: saturday, Last: saturday + 1})
}

// anyDay adds windows of which one matches if a weekend has a day of a kind.
func (w *ward) anyDay(windows *collector, saturday int, k kind) {
	days := w.weekend(saturday)
	if days.Len() > 0 {
		windows.Add(days.First, 1, k(days.First))
	}
	if days.Len() > 1 {
		windows.Add(days.First, 1, w.other(k(days.First)), k(days.Last))
	}
}

func (c clause) longWeekend() (friday, monday bool) {
	definition := c.terms.Child("WeekendDefinition").Choice(
		"SaturdaySunday", "FridaySaturdaySunday", "SaturdaySundayMonday", "FridaySaturdaySundayMonday")
	return definition&1 != 0, definition&2 != 0
}

// weekendDay returns the values for which a day near a weekend is worked, and for
// which it is free. Before the period, Friday is worked and the weekend is as the
// history says; after it, Monday is free.
func (c clause) weekendDay(day int) (worked, free roster.ShiftSet) {
	switch weekday := c.Weekday(day); {
	case c.Span().Has(day):
		return c.Working(), c.free(day)
	case day > 0 || weekday == time.Friday:
		return c.when(day < 0), c.when(day > 0)
	default:
		was := c.history.flags["Previous"+weekday.String()+"Worked"]
		return c.when(was), c.when(!was && !c.history.flags["Previous"+weekday.String()+"RequestedHoliday"])
	}
}

func (c clause) completeWeekends() {
	withFriday, withMonday := c.longWeekend()
	saturdays := c.endedSaturdays(true)
	if c.Weekday(0) == time.Monday {
		saturdays = append([]int{-2}, saturdays...)
	}
	var windows collector
	for _, day := range saturdays {
		friday, fridayFree := c.weekendDay(day - 1)
		saturday, saturdayFree := c.weekendDay(day)
		sunday, sundayFree := c.weekendDay(day + 1)
		_, mondayFree := c.weekendDay(day + 2)
		c.place(&windows, day, 1, saturday, sundayFree)
		c.place(&windows, day, 1, saturdayFree, sunday)
		if withFriday {
			c.place(&windows, day-1, 1, c.other(friday), saturday, sunday)
		} else {
			friday = friday.Union(fridayFree) // leave on Friday excuses Monday
		}
		if withMonday {
			c.place(&windows, day-1, 1, friday, saturday, sunday, mondayFree)
		}
	}
	c.forbid(&windows, "a split weekend")
}

func (c clause) identicalWeekends() {
	var windows collector
	for _, day := range c.endedSaturdays(c.history.known) {
		// on narrows a set for Saturday, which for the stub is the last value.
		on := func(set roster.ShiftSet) roster.ShiftSet {
			if day == stub {
				return c.when(set.Has(c.history.last) && c.history.lastDay != holidayDay)
			}
			return set
		}
		c.place(&windows, day, 1, on(c.Working()), c.free(day+1))
		c.place(&windows, day, 1, on(c.free(day)), c.Working())
		for s := range c.Working().All() {
			one := roster.SetOf(s)
			c.place(&windows, day, 2, on(one), c.Working().Without(one))
		}
	}
	c.forbid(&windows, "the weekend's days differ")
}

// nightOn returns the values that make a Thursday or Friday a night.
func (c clause) nightOn(day int) roster.ShiftSet {
	if day < 0 {
		return c.when(c.history.flags["NightShift"+c.Weekday(day).String()])
	}
	return c.nights
}

func (c clause) noNightBeforeFreeWeekend() {
	eve := 2 // days before Sunday
	if withFriday, _ := c.longWeekend(); withFriday {
		eve = 3
	}
	var windows collector
	for _, sunday := range c.daysOn(time.Sunday) {
		days := []roster.ShiftSet{c.nightOn(sunday - eve)}
		for day := sunday - eve + 1; day <= sunday; day++ {
			if day < 0 {
				days = append(days, c.when(!c.history.flags["Previous"+c.Weekday(day).String()+"Worked"]))
			} else {
				days = append(days, off)
			}
		}
		c.place(&windows, sunday-eve, 1, days...)
	}
	c.forbid(&windows, "a night before a free weekend")
}

func (c clause) workingWeekends() {
	var windows collector
	for _, day := range c.saturdays(true) {
		c.anyDay(&windows, day, c.busy)
	}
	c.count(windows.Patterns, 0, c.limit(c.node), "weekends worked")
}

func (c clause) weekendsOff() {
	var windows collector
	for _, day := range c.endedSaturdays(!c.history.flags["PreviousSaturdayWorked"]) {
		c.place(&windows, day-1, 1, c.other(c.nightOn(day-1)), c.idle(day), c.idle(day+1))
	}
	c.count(windows.Patterns, 0, c.limit(c.node), "weekends off")
}

// fixedWeekends uses the weekends of a 31-day month that starts on a Wednesday,
// and the shift with ID N on its last day, as the authors' evaluator does for any
// period.
func (c clause) fixedWeekends() {
	c.doubtFixedDays()
	var windows collector
	for day := 3; day <= 24; day += 7 {
		c.anyDay(&windows, day, c.worked)
	}
	if night, ok := c.ShiftByID("N"); ok && c.NumDays() > 30 {
		windows.Add(30, 1, roster.SetOf(night))
	}
	c.cost.Shape = constraint.Constant
	c.count(windows.Patterns, 0, c.limit(c.node), "weekends worked")
}

// weekendsInFourWeeks starts a window at each of three past weekends and at each
// listed one, so windows may be partly history, or cut short by the period's end.
func (c clause) weekendsInFourWeeks() {
	past := []string{"WeekendWorkedThreeWeeksAgo", "WeekendWorkedTwoWeeksAgo", "WeekendWorkedOneWeekAgo"}
	listed := c.saturdays(false)
	for first := -len(past); first < len(listed); first++ {
		var windows collector
		var carry int64
		for i := first; i < min(first+4, len(listed)); i++ {
			switch {
			case i >= 0:
				c.anyDay(&windows, listed[i], c.worked)
			case c.history.flags[past[len(past)+i]]:
				carry++
			case i == -1 && c.hasStub():
				c.anyDay(&windows, stub, c.worked)
			}
		}
		c.count(windows.Patterns, carry, c.limit(c.node), "weekends worked in four weeks")
	}
}

func (c clause) weekendRuns(withStub bool, set roster.ShiftSet, unit string) constraint.Runs {
	runs := constraint.Runs{
		Employee: c.index, Shifts: set,
		Limits: []constraint.Limit{c.limit(c.node)}, Unit: constraint.Unit{Name: unit + " in a row"},
	}
	for _, day := range c.saturdays(withStub) {
		runs.Steps = append(runs.Steps, c.weekend(day))
	}
	return runs
}

func (c clause) consecutiveWorkingWeekends() {
	carry := c.history.numbers["PreviousConsecutiveWorkingWeekends"]
	runs := c.weekendRuns(carry == 0, c.Working(), "weekends worked")
	runs.Carry, runs.AnyDay, runs.OpenEnd = carry, true, true
	c.add(c.rule, runs)
}

func (c clause) consecutiveFreeWeekends() {
	runs := c.weekendRuns(c.history.lastDay == nonWorkingDay, off, "free weekends")
	runs.Except = c.exceptions(c.free, off)
	if last := c.NumDays() - 1; c.Weekday(last) == time.Saturday {
		runs.Except[last] = roster.ShiftSet{} // without its Sunday a weekend is never free
	}
	c.add(c.rule, runs)
}
