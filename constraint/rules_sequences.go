package constraint

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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
		if len(days) > s.span.Len() && s.span.First > 0 {
			s.doubt(noDay)
		}
		s.forbid(s.selects, Pattern{Days: days})
		return nil
	})
}

// DaysOffAfter wants n days off, at most 60, after the last of a run of the given
// shifts. Coming back sooner is a breach the size of the days missed. The day on
// which an overnight shift ends is the first day off, and leave counts as one. It
// looks back into known previous days, and asks nothing of days after the period.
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
		off := s.off.Without(set)
		back := s.Working().Without(set)
		for taken := range n {
			tooSoon = append(tooSoon, Pattern{Days: sandwich(set, off, taken, back), Worth: int64(n - taken)})
			back = s.Everything().Without(off)
		}
		s.forbid(s.selects, tooSoon...)
		return nil
	})
}
