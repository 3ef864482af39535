package constraint

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// MinRest wants at least this long, up to four weeks, from the end of a shift to
// the start of the employee's next. Each shorter rest is a breach of size 1. It
// goes by the clock, so an overnight shift ends on the day after its own, and a
// long rest can be too short even across days off. Leave is rest. It looks back
// into known previous days, and asks nothing of days after the period.
func MinRest(rest time.Duration) Rule {
	return newRule(fmt.Sprintf("%s hours between shifts", rounded(rest.Hours())), usual, func(s *scope) error {
		if rest < 0 || rest > 28*fullDay {
			return errors.New("its rest is not between zero and four weeks")
		}
		reach := s.longestShift() + int(rest/fullDay) + 2
		isSteady := func(first int) bool {
			return !slices.ContainsFunc(roster.Span{First: first, Last: first + reach}.Days(), func(day int) bool {
				return s.Clock(day+1, 0)-s.Clock(day, 0) != fullDay
			})
		}
		s.forbid(isSteady, s.shortRests(rest, func(wall time.Duration) time.Duration { return wall })...)
		for first := s.span.First - reach; first <= s.span.Last; first++ {
			if !isSteady(first) && s.room.work(reach*s.NumShiftTypes()*s.NumShiftTypes()) {
				s.forbid(func(day int) bool { return day == first },
					s.shortRests(rest, func(wall time.Duration) time.Duration { return s.Clock(first, wall) })...)
			}
		}
		return nil
	})
}

// shortRests lists the sequences with too little rest. clock gives the real time at a wall time since their first day began.
func (s *scope) shortRests(rest time.Duration, clock func(wall time.Duration) time.Duration) (tooShort []Pattern) {
	for first := range s.Working().All() {
		t := s.ShiftType(first)
		ready := clock(t.Start+t.Length) + rest
		for daysOff, midnight := 0, fullDay; clock(midnight) < ready; daysOff, midnight = daysOff+1, midnight+fullDay {
			early := setWhere(s.Working(), func(next roster.Shift) bool { return clock(midnight+s.ShiftType(next).Start) < ready })
			tooShort = addFirstDay(tooShort, sandwich(roster.SetOf(first), s.off, daysOff, early))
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

// WeeklyRest wants an unbroken rest of at least this long within each week, from Monday
// 00:00 to Sunday 24:00, or with [Rule.Rolling] within any so many days, at most 60. Each
// week or window without one is a breach of size 1. Leave is rest. Only those that end in
// the period and lie on known days are judged.
func WeeklyRest(rest time.Duration) Rule {
	return newRule(fmt.Sprintf("weekly rest of %s hours", rounded(rest.Hours())), usual|rolling, func(s *scope) error {
		w := weeklyRest{scope: s, length: rest, days: 7}
		if s.rule.given&rolling != 0 {
			w.days = s.rule.window
		}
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
	// deadlines are, in order, the times by which work must end for a rest that lasts until some shift or midnight.
	deadlines []time.Duration
}

func (w *weeklyRest) listDeadlines() {
	for day := range w.NumDays() {
		w.deadlines = append(w.deadlines, w.Clock(day+1, 0)-w.length)
		for s := range w.Working().All() {
			w.deadlines = append(w.deadlines, w.times(day, s).from-w.length)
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
	return day-w.days+1 >= w.known(employee).First && (w.rule.given&rolling != 0 || w.Weekday(day) == time.Sunday)
}

func (w weeklyRest) step(was rested, today Cell) (rested, int64) {
	day := today.Day
	free, began, midnight := w.Clock(day, 0)-was.since, day-was.age, w.Clock(day+1, 0)
	restUntil := func(end time.Duration) {
		for end-free >= w.length && w.Clock(began+1, 0) <= end-w.length {
			began++
		}
	}
	if w.Working().Has(today.Shift) {
		shift := w.times(day, today.Shift)
		restUntil(shift.from)
		free = max(free, shift.to)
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
	monday := day + 1 - (int(w.Weekday(day+1))+6)%7
	if began < monday {
		// The week has had no rest yet, and none that began before it would count.
		return rested{min(now.since, midnight-w.Clock(monday, 0)), w.days}
	}
	now.age = day + 1 - monday
	if free <= w.Clock(monday+7, 0) {
		now.since = 0
	}
	return now
}
