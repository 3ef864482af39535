package constraint

import (
	"fmt"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// MaxShifts allows each employee at most n of the given shifts; the breach is
// the excess. It counts the shifts that start in the period, and previous days
// only with [Rule.PerWeek] or [Rule.Rolling]. With [Rule.On] it limits work on some weekdays, and
// with [roster.DayOff] it counts days off.
func MaxShifts(n int, shifts ...string) Rule { return shiftTotal(n, false, shifts) }

// MinShifts wants at least n of the given shifts from each employee; the breach
// is the shortfall. It counts as [MaxShifts] does.
func MinShifts(n int, shifts ...string) Rule { return shiftTotal(n, true, shifts) }

// MaxHours limits the worth of each employee's shifts; the breach is the excess
// in started hours. A shift counts in full on the day it starts, even if it runs
// into the next week or past the period, unless the rule has [Rule.During]. Leave
// adds its worth. Previous days count only with [Rule.PerWeek] or [Rule.Rolling].
func MaxHours(hours float64) Rule { return hourTotal(hours, false) }

// MinHours wants a least worth of each employee's shifts; the breach is the
// shortfall in started hours. It counts as [MaxHours] does.
func MinHours(hours float64) Rule { return hourTotal(hours, true) }

func shiftTotal(n int, lower bool, shifts []string) Rule {
	return total(fmt.Sprintf("%s %d %s", limitWords(lower), n, nounFor(shifts)), lower, shiftMeasure(n, shifts))
}

func hourTotal(hours float64, lower bool) Rule {
	return total(fmt.Sprintf("%s %s hours", limitWords(lower), rounded(hours)), lower, hourMeasure(hours))
}

func total(name string, lower bool, resolve func(*scope) (measure, error)) Rule {
	return newRule(name, usual|onWeekdays|perWeek|rolling|during|inTotal, func(s *scope) error {
		m, err := resolve(s)
		if err = firstError(err, s.checkClock(1)); err != nil {
			return err
		}
		for _, stretch := range s.totalled() {
			if s.room.isSpent() {
				break
			}
			t := s.tally(m, stretch, s.rule.given&(perWeek|rolling) == 0)
			switch {
			case stretch.Last < 0 && len(t.inside) == 0:
			case s.rule.given&inTotal != 0:
				s.limitTeam(m, lower, t)
			default:
				s.limitEach(m, lower, t)
			}
		}
		if len(s.terms) == 0 {
			s.doubt(noDay)
		}
		return nil
	})
}

// totalled returns the stretches of days that each have a total.
func (s *scope) totalled() (stretches []roster.Span) {
	switch span := s.clockSpan(); {
	case s.rule.given&perWeek != 0:
		return s.weekly(time.Monday, 7, span)
	case s.rule.given&rolling == 0:
		return []roster.Span{span}
	default:
		for _, last := range span.Days() {
			stretches = append(stretches, roster.Span{First: last - s.rule.window + 1, Last: last})
		}
		return stretches
	}
}

func (s *scope) limitEach(m measure, lower bool, t tally) {
	patterns, limits := t.patterns(), m.limits(lower, s.cost)
	for _, e := range s.employees {
		if carry, complete := s.carry(t, e); complete || !lower {
			s.add(Count{Employee: e, Patterns: patterns, Carry: min(carry, m.bound), Limits: limits, Unit: m.unit})
		}
	}
}

func (s *scope) limitTeam(m measure, lower bool, t tally) {
	var sum int64
	for _, e := range s.employees {
		carry, complete := s.carry(t, e)
		if sum += carry; lower && !complete {
			return
		}
	}
	s.add(Link{t.inside, min(sum, m.bound), m.limits(lower, s.cost), m.unit})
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
