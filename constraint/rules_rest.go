package constraint

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// MinRest wants at least this long, up to four weeks, from the end of a shift to
// the start of the employee's next. Each shorter rest is a breach of size 1. It
// goes by the clock, so an overnight shift ends on the day after its own, and a
// long rest can be too short even across days off. Leave and standby are rest. It looks back
// into known previous days, and asks nothing of days after the period, or between the parts of one day.
func MinRest(rest time.Duration) Rule {
	return newRule(fmt.Sprintf("%s hours between shifts", rounded(rest.Hours())), usual, func(s *scope) error {
		return s.forbidShortRests(rest, roster.ShiftSet{})
	})
}

// RestAfter is [MinRest] after the last of a run of the given shifts.
func RestAfter(rest time.Duration, shifts ...string) Rule {
	shifts = slices.Clone(shifts)
	return newRule(fmt.Sprintf("%s hours after %s", rounded(rest.Hours()), nounFor(shifts)), usual, func(s *scope) error {
		set, err := s.named(shifts)
		if err != nil || set.IsEmpty() {
			return err
		}
		if !set.Without(s.Working()).IsEmpty() {
			return errors.New("it needs shifts that are worked")
		}
		return s.forbidShortRests(rest, set)
	})
}

// MinBreak wants at least this long between the parts of a combination, standby aside. Each day
// with a shorter break, or with parts that overlap, is a breach of size 1.
func MinBreak(length time.Duration) Rule {
	return newRule(fmt.Sprintf("%s hours between a day's shifts", rounded(length.Hours())), usual|onWeekdays, func(s *scope) error {
		if length < 0 || length > fullDay {
			return errors.New("its break is not between zero and a day")
		}
		var c collector
		for _, day := range s.days(s.span) {
			c.Add(day, 1, setWhere(s.Working(), func(shift roster.Shift) bool { return s.hasBreakBelow(length, day, shift) }))
		}
		for _, e := range s.employees {
			s.add(Forbid{Employee: e, Patterns: c.Patterns, Cost: s.cost})
		}
		return nil
	})
}

func (s *scope) hasBreakBelow(length time.Duration, day int, shift roster.Shift) bool {
	parts := s.tiring(shift)
	for i, part := range parts {
		for _, other := range parts[:i] {
			if a, b := s.times(day, part), s.times(day, other); max(a.from-b.to, b.from-a.to) < length {
				return true
			}
		}
	}
	return false
}

// tiring returns the parts of a value that are not rest.
func (s *scope) tiring(shift roster.Shift) []roster.Shift {
	return slices.DeleteFunc(slices.Clone(s.Parts(shift)), func(part roster.Shift) bool { return s.off.Has(part) || s.ShiftType(part).Standby })
}

// hull returns the wall times from the first start of some shifts to their last end.
func (s *scope) hull(shifts []roster.Shift) interval {
	hull := interval{from: fullDay}
	for _, shift := range shifts {
		t := s.ShiftType(shift)
		hull = interval{min(hull.from, t.Start), max(hull.to, t.Start+t.Length)}
	}
	return hull
}

// duties returns the values that break a rest, and by value the wall times at which they do.
func (s *scope) duties() (roster.ShiftSet, []interval) {
	times := make([]interval, s.NumShiftTypes()+1)
	return setWhere(s.Working(), func(shift roster.Shift) bool {
		times[shift] = s.hull(s.tiring(shift))
		return len(s.tiring(shift)) > 0
	}), times
}

// forbidShortRests wants the rest after a run of some shifts or, if they are none, after any.
func (s *scope) forbidShortRests(rest time.Duration, after roster.ShiftSet) error {
	if rest < 0 || rest > 28*fullDay {
		return errors.New("its rest is not between zero and four weeks")
	}
	reach := s.longestShift() + int(rest/fullDay) + 2
	isSteady := func(first int) bool {
		return !slices.ContainsFunc(roster.Span{First: first, Last: first + reach}.Days(), func(day int) bool {
			return s.Clock(day+1, 0)-s.Clock(day, 0) != fullDay
		})
	}
	s.forbid(isSteady, s.shortRests(rest, after, func(wall time.Duration) time.Duration { return wall })...)
	for first := s.span.First - reach; first <= s.span.Last; first++ {
		if !isSteady(first) && s.room.work(reach*s.NumShiftTypes()*s.NumShiftTypes()) {
			s.forbid(func(day int) bool { return day == first },
				s.shortRests(rest, after, func(wall time.Duration) time.Duration { return s.Clock(first, wall) })...)
		}
	}
	return nil
}

// shortRests lists the sequences with too little rest. clock gives the real time at a wall time since their first day began.
func (s *scope) shortRests(rest time.Duration, after roster.ShiftSet, clock func(wall time.Duration) time.Duration) (tooShort []Pattern) {
	duties, times := s.duties()
	resting := s.Everything().Without(duties).Without(after)
	for first := range cmp.Or(after, duties).All() {
		ready, back := clock(times[first].to)+rest, duties.Without(after)
		if !after.IsEmpty() {
			ready = clock(s.hull(s.partsIn(after, first)).to) + rest
		}
		for daysOff, midnight := 0, fullDay; clock(midnight) < ready; daysOff, midnight = daysOff+1, midnight+fullDay {
			early := setWhere(back, func(next roster.Shift) bool { return clock(midnight+times[next].from) < ready })
			tooShort, back = addFirstDay(tooShort, sandwich(roster.SetOf(first), resting, daysOff, early)), duties
		}
	}
	return tooShort
}

// addFirstDay adds a sequence, to one that differs only on the first day if there
// is one.
func addFirstDay(patterns []Pattern, days []roster.ShiftSet) []Pattern {
	for _, p := range patterns {
		if slices.Equal(p.Days[1:], days[1:]) {
			p.Days[0] = p.Days[0].Union(days[0])
			return patterns
		}
	}
	return append(patterns, Pattern{Days: days})
}

// WeeklyRest wants an unbroken rest of at least this long within each week, from 00:00 of
// [roster.Period.WeekStart] on, or with [Rule.Rolling] within any so many days, at most 60. Each
// week or window without one is a breach of size 1. Leave and standby are rest, and a day's breaks are not. Only those that end in
// the period and lie on known days are judged.
func WeeklyRest(rest time.Duration) Rule {
	return newRule(fmt.Sprintf("weekly rest of %s hours", rounded(rest.Hours())), usual|rolling, func(s *scope) error {
		w := weeklyRest{scope: s, length: rest, days: 7}
		if s.rule.given&rolling != 0 {
			w.days = s.rule.window
		} else if err := s.checkRepeats(7); err != nil {
			return err
		}
		w.tiring, w.wallTimes = s.duties()
		if w.days > longestSequence || rest <= 0 || rest > time.Duration(w.days)*fullDay {
			return fmt.Errorf("it needs a rest above zero that fits into a window of at most %d days", longestSequence)
		}
		if !slices.ContainsFunc(s.span.Days(), func(day int) bool {
			return slices.ContainsFunc(s.employees, func(e int) bool { return w.judges(e, day) })
		}) {
			s.doubt(noDay)
		}
		w.listDeadlines()
		addMachines(s, rested{age: w.days}, w.step, Automaton{Window: w.days, Reason: fmt.Sprintf("no unbroken rest of %s hours", rounded(rest.Hours()))})
		return nil
	})
}

type weeklyRest struct {
	*scope
	length time.Duration
	days   int
	// The values that break a rest do so at these times.
	tiring    roster.ShiftSet
	wallTimes []interval
	// deadlines are, in order, the times by which work must end for a rest that lasts until some shift or midnight.
	deadlines []time.Duration
}

func (w *weeklyRest) listDeadlines() {
	days := w.NumDays()
	if w.wraps {
		days += w.days + w.longestShift() + 1
	}
	for day := range days {
		w.deadlines = append(w.deadlines, w.Clock(day+1, 0)-w.length)
		for s := range w.tiring.All() {
			w.deadlines = append(w.deadlines, w.Clock(day, w.wallTimes[s].from)-w.length)
		}
	}
	slices.Sort(w.deadlines)
}

// rested is how an employee stands at midnight.
type rested struct {
	// since is how long ago work ended, and is negative if it has not.
	since time.Duration
	// age is how many days ago the latest rest of just the length began.
	age int
}

// judges reports whether a week or window ends on a day.
func (w weeklyRest) judges(employee, day int) bool {
	return day-w.days+1 >= w.known(employee).First && (w.rule.given&rolling != 0 || w.Weekday(day+1) == w.WeekStart())
}

func (w weeklyRest) step(was rested, today Cell) (rested, int64) {
	day := today.Day
	free, began, midnight := w.Clock(day, 0)-was.since, day-was.age, w.Clock(day+1, 0)
	restUntil := func(end time.Duration) {
		for end-free >= w.length && w.Clock(began+1, 0) <= end-w.length {
			began++
		}
	}
	if w.tiring.Has(today.Shift) {
		restUntil(w.Clock(day, w.wallTimes[today.Shift].from))
		free = max(free, w.Clock(day, w.wallTimes[today.Shift].to))
	}
	restUntil(midnight)
	now := w.simplest(day, free, began)
	if began <= day-w.days && w.judges(today.Employee, day) {
		return now, 1
	}
	return now, 0
}

// simplest returns one state for all that the days after one cannot tell apart. With many shift types there would
// otherwise be too many to compile.
func (w weeklyRest) simplest(day int, free time.Duration, began int) rested {
	midnight := w.Clock(day+1, 0)
	if next, _ := slices.BinarySearch(w.deadlines, free); day >= -1 && next < len(w.deadlines) {
		free = w.deadlines[next]
	}
	now := rested{min(midnight-free, w.length), min(day+1-began, w.days)}
	if w.rule.given&rolling != 0 {
		return now
	}
	weekStart := w.weekOf(day + 1)
	if began < weekStart {
		// The week has had no rest yet, and none that began before it would count.
		return rested{min(now.since, midnight-w.Clock(weekStart, 0)), w.days}
	}
	now.age = day + 1 - weekStart
	if free <= w.Clock(weekStart+7, 0) {
		now.since = 0
	}
	return now
}
