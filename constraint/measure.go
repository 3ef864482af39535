package constraint

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

const secondsPerHour = 3600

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
		return measure{set, false, int64(n), Unit{Name: nounFor(shifts)}}, firstError(err, notNegative(n))
	}
}

func hourMeasure(hours float64) func(*scope) (measure, error) {
	return func(s *scope) (measure, error) {
		if math.IsNaN(hours) || hours < 0 || hours > 1e9 {
			return measure{}, errors.New("its hours are not between 0 and 1e9")
		}
		return measure{s.Everything(), true, int64(math.Round(hours * secondsPerHour)), Unit{"hours", secondsPerHour}}, nil
	}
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
		switch {
		case s.byClock():
			worth[shift] = m.of(s.timeInside(t, day, shift))
		case !s.selects(day):
		case m.hours:
			worth[shift] = m.of(s.Worth(day, shift))
		default:
			worth[shift] = 1
		}
	}
	return worth
}

// timeInside returns how much of a shift lies in the rule's intervals on a tally's days.
func (s *scope) timeInside(t tally, day int, shift roster.Shift) (total time.Duration) {
	worked, days := s.times(day, shift), t.stretch.Intersect(s.dates)
	if t.whole && day < 0 {
		days.First = max(days.First, 0) // the previous period has counted the rest
	}
	for i := max(days.First, day-s.intervalDays()); i <= days.Last && s.Clock(i, 0) < worked.to; i++ {
		if s.selects(i) {
			total += worked.overlap(s.during(i))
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
