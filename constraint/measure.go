package constraint

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

const secondsPerHour = 3600

// always has every day that a rule can ask about.
var always = roster.Span{First: -2 * roster.MaxDays, Last: 2 * roster.MaxDays}

// measure is a bound on the number of some shifts, or on their hours.
type measure struct {
	shifts roster.ShiftSet
	hours  bool
	bound  int64
	unit   Unit
}

func shiftMeasure(n int, shifts []string) func(*scope) (measure, error) {
	shifts = slices.Clone(shifts)
	return func(s *scope) (measure, error) {
		set, err := s.named(shifts)
		unit := Unit{Name: nounFor(shifts)}
		if s.rule.given&withPoints != 0 {
			unit.Name = "points"
		}
		return measure{set, false, int64(n), unit}, firstError(err, notNegative(n))
	}
}

func hourMeasure(hours float64) func(*scope) (measure, error) {
	return func(s *scope) (measure, error) {
		if math.IsNaN(hours) || hours < 0 || hours > 1e9 {
			return measure{}, errors.New("its hours are not between 0 and 1e9")
		}
		m := measure{s.Everything(), true, int64(math.Round(hours * secondsPerHour)), Unit{"hours", secondsPerHour}}
		var err error
		if s.rule.shifts != nil {
			m.shifts, err = s.named(s.rule.shifts)
		}
		return m, err
	}
}

// Shifts narrows a rule on hours or pay to these shifts. With [roster.AnyShift] it counts the hours that are
// really worked, and no leave.
func (r Rule) Shifts(shift string, more ...string) Rule {
	r.given, r.shifts = r.given|ofShifts, slices.Concat(r.shifts, []string{shift}, more)
	return r
}

func (m measure) limits(lower bool, c Cost) []Limit {
	return []Limit{{Bound: m.bound, Lower: lower, Step: m.unit.Per, Cost: c}}
}

// of converts the time that a value counts for. It is at least a nanosecond for one that is counted.
func (m measure) of(d time.Duration) int64 {
	if m.hours {
		return int64(d.Round(time.Second) / time.Second)
	}
	return int64(min(d, 1))
}

// tally is what a measure adds up over a stretch of days.
type tally struct {
	stretch roster.Span
	// whole says that the stretch is all of the rule's, so that a minimum holds whatever is unknown.
	whole bool
	// inside has the days that the rule sees in the period, and outside the rest.
	inside, outside []Block
}

func (s *scope) tally(m measure, stretch roster.Span, whole bool) tally {
	t, days, seen := tally{stretch: stretch, whole: whole}, stretch, s.span
	if s.byClock() {
		days, seen = s.touching(stretch), s.Span()
	}
	if s.wraps {
		seen = days
	}
	return s.tallyDays(m, t, days, seen)
}

// wholeTally is that of all the rule's days. In a cycle it has a row's own shifts, in the intervals of any day.
func (s *scope) wholeTally(m measure) tally {
	if s.wraps {
		return s.tallyDays(m, tally{stretch: always, whole: true}, s.span, s.span)
	}
	return s.tally(m, s.clockSpan(), true)
}

func (s *scope) tallyDays(m measure, t tally, days, seen roster.Span) tally {
	for _, day := range days.Days() {
		switch worth := s.worths(m, t, day); {
		case slices.Max(worth) == 0:
		case seen.Has(day):
			t.inside = addDay(t.inside, s.employees, day, worth)
		default:
			t.outside = addDay(t.outside, s.employees, day, worth)
		}
	}
	return t
}

// worths returns what each value on a day adds to a tally.
func (s *scope) worths(m measure, t tally, day int) []int64 {
	worth := make([]int64, s.NumShiftTypes()+1)
	for shift := range m.shifts.All() {
		for _, part := range s.partsIn(m.shifts, shift) {
			worth[shift] += s.worthOfPart(m, t, day, part) * s.pointsOf(day, part)
		}
	}
	return worth
}

func (s *scope) worthOfPart(m measure, t tally, day int, part roster.Shift) int64 {
	switch {
	case s.byClock():
		return m.of(s.timeInside(t, day, part))
	case !s.selects(day):
		return 0
	case s.rule.office != nil:
		return m.of(s.timeOutside(day, part))
	case m.hours:
		return m.of(s.Worth(day, part))
	}
	return 1
}

// timeInside returns how much of a shift lies in the rule's intervals on a tally's days.
func (s *scope) timeInside(t tally, day int, shift roster.Shift) (total time.Duration) {
	worked, days := s.times(day, shift), t.stretch
	if !s.wraps {
		days = days.Intersect(s.dates)
	}
	if t.whole && day < 0 && !s.wraps {
		days.First = max(days.First, 0) // the previous period has counted the rest
	}
	for i := max(days.First, day-s.intervalDays()); i <= days.Last && s.Clock(i, 0) < worked.to; i++ {
		if s.selects(i) {
			total += s.timeIn(s.during(i), day, shift)
		}
	}
	return total
}

// carry returns what an employee's known previous days add to a tally, and whether it has no unknown day.
func (s *scope) carry(t tally, employee int) (total int64, complete bool) {
	complete = t.stretch.Intersect(s.known(employee)) == t.stretch
	for _, b := range t.outside {
		for _, day := range b.Days {
			shift, known := s.held(employee, day)
			if known = known && (s.span.First == 0 || s.byClock()); known {
				total += b.Worth[shift]
			}
			complete = complete && known
		}
	}
	return total, complete || t.whole
}

// patterns has one pattern for each block and worth.
func (t tally) patterns() (all []Pattern) {
	for _, b := range t.inside {
		var patterns []Pattern
		for value, worth := range b.Worth {
			if worth == 0 {
				continue
			}
			i := slices.IndexFunc(patterns, func(p Pattern) bool { return p.Worth == worth })
			if i < 0 {
				i, patterns = len(patterns), append(patterns, Pattern{b.Days, make([]roster.ShiftSet, 1), worth})
			}
			patterns[i].Days[0] = patterns[i].Days[0].Union(roster.SetOf(roster.Shift(value)))
		}
		all = append(all, patterns...)
	}
	return all
}
