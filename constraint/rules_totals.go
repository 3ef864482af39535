package constraint

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

const secondsPerHour = 3600

// MaxShifts allows each employee at most n of the given shifts; the breach is
// the excess. It counts the shifts that start in the period, and previous days
// only with [Rule.PerWeek]. With [Rule.On] it limits work on some weekdays, and
// with [roster.DayOff] it counts days off.
func MaxShifts(n int, shifts ...string) Rule { return shiftTotal(n, false, shifts) }

// MinShifts wants at least n of the given shifts from each employee; the breach
// is the shortfall. It counts as [MaxShifts] does.
func MinShifts(n int, shifts ...string) Rule { return shiftTotal(n, true, shifts) }

// MaxHours limits the worth of each employee's shifts; the breach is the excess
// in started hours. A shift counts in full on the day it starts, even if it runs
// into the next week or past the period. Previous days count only with
// [Rule.PerWeek].
func MaxHours(hours float64) Rule { return hourTotal(hours, false) }

// MinHours wants a least worth of each employee's shifts; the breach is the
// shortfall in started hours. It counts as [MaxHours] does.
func MinHours(hours float64) Rule { return hourTotal(hours, true) }

// measure is a bound on something that each shift adds to.
type measure struct {
	worth []int64 // by value
	bound int64
	unit  Unit
}

func shiftMeasure(n int, shifts []string) func(*scope) (measure, error) {
	shifts = slices.Clone(shifts)
	return func(s *scope) (measure, error) {
		set, err := s.named(shifts)
		return measure{worthOf(s.Period, set, 1), int64(n), Unit{Name: nounFor(shifts)}}, firstError(err, notNegative(n))
	}
}

func hourMeasure(hours float64) func(*scope) (measure, error) {
	return func(s *scope) (measure, error) {
		if math.IsNaN(hours) || hours < 0 || hours > 1e9 {
			return measure{}, errors.New("its hours are not between 0 and 1e9")
		}
		m := measure{make([]int64, s.NumShiftTypes()+1), int64(math.Round(hours * secondsPerHour)), Unit{"hours", secondsPerHour}}
		for shift := range s.Working().All() {
			m.worth[shift] = int64(s.ShiftType(shift).Worth.Round(time.Second) / time.Second)
		}
		return m, nil
	}
}

func (m measure) limits(lower bool, c Cost) []Limit {
	return []Limit{{Bound: m.bound, Lower: lower, Step: m.unit.Per, Cost: c}}
}

// patterns has one pattern for each worth.
func (m measure) patterns(days []int) []Pattern {
	var patterns []Pattern
	for value, worth := range m.worth {
		if worth == 0 {
			continue
		}
		i := slices.IndexFunc(patterns, func(p Pattern) bool { return p.Worth == worth })
		if i < 0 {
			i, patterns = len(patterns), append(patterns, Pattern{days, make([]roster.ShiftSet, 1), worth})
		}
		patterns[i].Days[0] = patterns[i].Days[0].Union(roster.SetOf(roster.Shift(value)))
	}
	return patterns
}

func shiftTotal(n int, lower bool, shifts []string) Rule {
	return total(fmt.Sprintf("%s %d %s", limitWords(lower), n, nounFor(shifts)), lower, shiftMeasure(n, shifts))
}

func hourTotal(hours float64, lower bool) Rule {
	return total(fmt.Sprintf("%s %g hours", limitWords(lower), hours), lower, hourMeasure(hours))
}

func total(name string, lower bool, resolve func(*scope) (measure, error)) Rule {
	return newRule(name, usual|onWeekdays|perWeek|inTotal, func(s *scope) error {
		m, err := resolve(s)
		if err != nil {
			return err
		}
		stretches := []roster.Span{s.span}
		if s.rule.given&perWeek != 0 {
			stretches = s.weekly(time.Monday, 7, s.span)
		}
		for _, stretch := range stretches {
			if s.rule.given&inTotal != 0 {
				s.limitTeam(m, lower, stretch)
			} else {
				s.limitTotal(m, lower, stretch)
			}
		}
		return nil
	})
}

func (s *scope) limitTotal(m measure, lower bool, stretch roster.Span) {
	patterns, limits := m.patterns(s.days(stretch)), m.limits(lower, s.cost)
	for _, e := range s.employees {
		if lower && stretch.Intersect(s.known(e)) != stretch {
			continue
		}
		s.add(Count{Employee: e, Patterns: patterns, Carry: min(s.carry(m, e, stretch), m.bound), Limits: limits, Unit: m.unit})
	}
}

func (s *scope) limitTeam(m measure, lower bool, stretch roster.Span) {
	var carry int64
	for _, e := range s.employees {
		if lower && stretch.Intersect(s.known(e)) != stretch {
			return
		}
		carry += s.carry(m, e, stretch)
	}
	s.add(Link{[]Block{{s.employees, s.days(stretch), m.worth}}, min(carry, m.bound), m.limits(lower, s.cost), m.unit})
}

// carry returns what an employee's known previous days add to a stretch.
func (s *scope) carry(m measure, employee int, stretch roster.Span) (total int64) {
	past := s.pastOn(employee, stretch)
	for i, shift := range past {
		if s.selects(i - len(past)) {
			total += m.worth[shift]
		}
	}
	return total
}

// weekly returns the whole of each stretch that starts on a weekday, has the
// given length and overlaps a span.
func (s *scope) weekly(first time.Weekday, length int, within roster.Span) []roster.Span {
	var stretches []roster.Span
	for day := within.First - length + 1; day <= within.Last; day++ {
		if s.Weekday(day) == first {
			stretches = append(stretches, roster.Span{First: day, Last: day + length - 1})
		}
	}
	return stretches
}
