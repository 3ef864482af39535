package constraint

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// ForbidSequence forbids a succession of shifts on consecutive days, such as "L",
// "E". Each occurrence is a breach of size 1, overlapping ones too. An
// occurrence lies wholly on known days and ends in the period.
func ForbidSequence(shifts ...string) Rule {
	shifts = slices.Clone(shifts)
	return newRule("no "+strings.Join(shifts, " then "), usual|onWeekdays, func(s *scope) error {
		if len(shifts) == 0 {
			return errors.New("its sequence is empty")
		}
		days := make([]roster.ShiftSet, len(shifts))
		for i, name := range shifts {
			var err error
			if days[i], err = s.Shifts(name); err != nil {
				return err
			}
		}
		s.forbid(s.selects, Pattern{Days: days})
		return nil
	})
}

// DaysOffAfter wants n days off, at most 60, after the last of a run of the given
// shifts. Coming back sooner is a breach the size of the days missed. The day on
// which an overnight shift ends is the first day off. It looks back into known
// previous days, and asks nothing of days after the period.
func DaysOffAfter(n int, shifts ...string) Rule {
	shifts = slices.Clone(shifts)
	return newRule(fmt.Sprintf("%d days off after %s", n, nounFor(shifts)), usual, func(s *scope) error {
		set, err := s.named(shifts)
		if err != nil {
			return err
		}
		if n < 0 || n > longestSequence || set.Has(roster.Off) {
			return fmt.Errorf("it needs 0 to %d days, after shifts that are worked", longestSequence)
		}
		var tooSoon []Pattern
		back := s.Working().Without(set)
		for taken := range n {
			tooSoon = append(tooSoon, Pattern{Days: sandwich(set, off, taken, back), Worth: int64(n - taken)})
			back = s.Working()
		}
		s.forbid(s.selects, tooSoon...)
		return nil
	})
}

// MinRest wants at least this long, up to four weeks, from the end of a shift to
// the start of the employee's next. Each shorter rest is a breach of size 1. It
// goes by the clock, so an overnight shift ends on the day after its own, and a
// long rest can be too short even across days off. It looks back into known
// previous days, and asks nothing of days after the period.
func MinRest(rest time.Duration) Rule {
	const day = 24 * time.Hour
	return newRule(fmt.Sprintf("%g hours between shifts", rest.Hours()), usual, func(s *scope) error {
		if rest < 0 || rest > 28*day {
			return errors.New("its rest is not between zero and four weeks")
		}
		var tooShort []Pattern
		for first := range s.Working().All() {
			t := s.ShiftType(first)
			for daysOff, ready := 0, t.Start+t.Length+rest-day; ready > 0; daysOff, ready = daysOff+1, ready-day {
				tooShort = addFirstDay(tooShort, sandwich(roster.SetOf(first), off, daysOff, startingBefore(s.Period, ready)))
			}
		}
		s.forbid(s.selects, tooShort...)
		return nil
	})
}

func startingBefore(p *roster.Period, clock time.Duration) roster.ShiftSet {
	var early []roster.Shift
	for s := range p.Working().All() {
		if p.ShiftType(s).Start < clock {
			early = append(early, s)
		}
	}
	return roster.SetOf(early...)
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
