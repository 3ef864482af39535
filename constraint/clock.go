package constraint

import (
	"fmt"
	"time"

	"github.com/elkroster/elkroster/roster"
)

const fullDay = 24 * time.Hour

// interval is a stretch of time: by the wall clock from a midnight, or real from the start of day 0.
type interval struct{ from, to time.Duration }

func (a interval) overlap(b interval) time.Duration {
	return max(0, min(a.to, b.to)-max(a.from, b.from))
}

// end returns a wall interval's end, which is after its start.
func (a interval) end() time.Duration {
	if a.to <= a.from {
		return a.to + fullDay
	}
	return a.to
}

func (a interval) String() string {
	clock := func(d time.Duration) string { return time.Time{}.Add(d).Format("15:04") }
	switch end := a.end(); {
	case end == fullDay:
		return clock(a.from) + "–24:00"
	case end > a.from+fullDay:
		return fmt.Sprintf("from %s for %s hours", clock(a.from), rounded((end - a.from).Hours()))
	}
	return clock(a.from) + "–" + clock(a.to)
}

// byClock reports whether the rule has [Rule.During].
func (s *scope) byClock() bool { return s.rule.given&during != 0 }

// checkClock refuses an interval that is longer than so many days.
func (s *scope) checkClock(days int) error {
	if err := s.checkOffice(); err != nil {
		return err
	}
	if c := s.rule.clock; s.byClock() && (c.from < 0 || c.from >= fullDay || c.to < 0 || c.end()-c.from > time.Duration(days)*fullDay) {
		return fmt.Errorf("During(%v, %v) does not start at a time of day, or lasts more than %d hours", c.from, c.to, 24*days)
	}
	return nil
}

// during returns the real time of the rule's interval on a day.
func (s *scope) during(day int) interval {
	return interval{s.Clock(day, s.rule.clock.from), s.Clock(day, s.rule.clock.end())}
}

// times returns the real time of a shift on a day. It is empty for what is not work.
func (s *scope) times(day int, shift roster.Shift) interval {
	if !s.Working().Has(shift) {
		return interval{}
	}
	t := s.ShiftType(shift)
	return interval{s.Clock(day, t.Start), s.Clock(day, t.Start+t.Length)}
}

// timeIn returns how much of an interval the parts of a shift on a day take.
func (s *scope) timeIn(within interval, day int, shift roster.Shift) (total time.Duration) {
	for _, part := range s.Parts(shift) {
		total += s.times(day, part).overlap(within)
	}
	return total
}

// longestShift returns the most midnights that a shift runs past.
func (s *scope) longestShift() (midnights int) {
	for shift := range s.Working().All() {
		t := s.ShiftType(shift)
		midnights = max(midnights, int((t.Start+t.Length-1)/fullDay))
	}
	return midnights
}

// intervalDays returns the midnights that the rule's interval runs past.
func (s *scope) intervalDays() int { return int((s.rule.clock.end() - 1) / fullDay) }

// touching returns the days whose shifts can overlap the intervals of some days.
func (s *scope) touching(days roster.Span) roster.Span {
	return roster.Span{First: days.First - s.longestShift(), Last: days.Last + s.intervalDays()}
}

// clockSpan returns the days of the rule's intervals, with the eve of the period if its interval ends inside.
func (s *scope) clockSpan() roster.Span {
	if s.byClock() && !s.wraps && s.intervalDays() > 0 && s.dates.Has(-1) {
		return roster.Span{First: -1, Last: s.span.Last}
	}
	return s.span
}

// held returns what an employee has on a day before the period, if that is known.
func (s *scope) held(employee, day int) (shift roster.Shift, known bool) {
	past := s.history[employee]
	if day >= 0 || day < -len(past) {
		return roster.Off, false
	}
	return past[len(past)+day], true
}
