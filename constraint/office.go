package constraint

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// opening is an office's times on some weekdays, or on all.
type opening struct {
	interval
	weekdays []time.Weekday
}

// Outside makes a rule count only the time outside an office's, which is from one time to another on these
// weekdays, or on all. Several calls add up, so times may differ by weekday. A rule on hours counts the real
// hours outside, and one on shifts each shift that has any. A shift belongs to the day on which it starts.
func (r Rule) Outside(from, to time.Duration, weekdays ...time.Weekday) Rule {
	r.given, r.office = r.given|outside, append(slices.Clip(r.office), opening{interval{from, to}, slices.Clone(weekdays)})
	return r
}

func (s *scope) checkOffice() error {
	if len(s.rule.office) > 0 && s.byClock() {
		return errors.New("it takes either During or Outside")
	}
	for _, o := range s.rule.office {
		if o.from < 0 || o.from >= fullDay || o.to < 0 || o.to > fullDay {
			return fmt.Errorf("Outside(%v, %v) does not have two times of day", o.from, o.to)
		}
		if slices.ContainsFunc(o.weekdays, func(day time.Weekday) bool { return day < time.Sunday || day > time.Saturday }) {
			return fmt.Errorf("there are no weekdays %d", o.weekdays)
		}
	}
	return nil
}

// timeOutside returns how much of a shift on a day no opening overlaps.
func (s *scope) timeOutside(day int, shift roster.Shift) (total time.Duration) {
	var open []interval
	t := s.ShiftType(shift)
	for other := day - 1; other <= day+int((t.Start+t.Length)/fullDay); other++ {
		for _, o := range s.rule.office {
			if len(o.weekdays) == 0 || slices.Contains(o.weekdays, s.Weekday(other)) {
				open = append(open, interval{s.Clock(other, o.from), s.Clock(other, o.end())})
			}
		}
	}
	slices.SortFunc(open, func(a, b interval) int { return cmp.Compare(a.from, b.from) })
	whole := s.times(day, shift)
	for _, o := range open {
		total += s.timeIn(interval{whole.from, o.from}, day, shift)
		whole.from = max(whole.from, o.to)
	}
	return total + s.timeIn(whole, day, shift)
}
