package constraint

import (
	"errors"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const forWeekends = usual | weekendDays

var weekendsWorked = Unit{Name: "weekends worked"}

func (s *scope) weekendLength() int { return int(s.rule.weekend[1]-s.rule.weekend[0]+7)%7 + 1 }

// weekends returns the whole of each weekend that overlaps a span. In a cycle, one that runs past the end is the next row's.
func (s *scope) weekends(within roster.Span) (weekends []roster.Span) {
	for day := within.First - s.weekendLength() + 1; day <= within.Last; day++ {
		weekend := roster.Span{First: day, Last: day + s.weekendLength() - 1}
		if s.Weekday(day) == s.rule.weekend[0] && (!s.wraps || weekend.Last <= s.span.Last) {
			weekends = append(weekends, weekend)
		}
	}
	return weekends
}

// dayOfWeekend counts from a weekend's first day, through the week.
func (s *scope) dayOfWeekend(day int) int { return int(s.Weekday(day)-s.rule.weekend[0]+7) % 7 }

func (s *scope) workedBefore(employee int, weekend roster.Span) bool {
	return slices.ContainsFunc(s.pastOn(employee, weekend), s.Working().Has)
}

// countWorked adds windows of which exactly one matches if a weekend is worked
// on the rule's days.
func (s *scope) countWorked(c *collector, weekend roster.Span) {
	if !s.wraps {
		weekend = weekend.Intersect(s.span)
	}
	for daysOff := range weekend.Len() {
		c.Add(weekend.First, 1, append(repeat(s.off, daysOff), s.Working())...)
	}
}

// MaxWeekends allows each employee at most n worked weekends; the breach is the
// excess. A weekend is worked if a shift starts on one of its days in the period,
// so Friday's night shift counts only if [Rule.Weekend] includes Friday.
func MaxWeekends(n int) Rule {
	return newRule(fmt.Sprintf("at most %d weekends", n), forWeekends|proRata|carried, func(s *scope) error {
		var c collector
		for _, weekend := range s.weekends(s.span) {
			s.countWorked(&c, weekend)
		}
		balances, err := s.balances(measure{}, false)
		for _, e := range s.employees {
			s.add(Count{e, c.Patterns, balances[e], []Limit{s.proRata(AtMost(int64(n), s.cost), e)}, weekendsWorked})
		}
		return firstError(err, notNegative(n))
	})
}

// MaxWeekendsIn allows at most n worked weekends in any so many weeks in a row.
// Each such stretch with more is a breach the size of its excess. Weekends are
// worked as for [MaxWeekends], and those in known previous days count too. If
// fewer weeks are known, they are one stretch.
func MaxWeekendsIn(n, weeks int) Rule {
	return newRule(fmt.Sprintf("at most %d weekends in %d weeks", n, weeks), forWeekends, func(s *scope) error {
		if weeks < 1 {
			return errors.New("it needs at least one week")
		}
		if s.wraps && weeks > longestWindow/7 {
			return fmt.Errorf("in a cycle it takes at most %d weeks", longestWindow/7)
		}
		for _, e := range s.employees {
			known := s.weekends(s.known(e))
			for end := max(1, min(weeks, len(known))); end <= len(known); end++ {
				if known[end-1].Last >= 0 {
					s.limitWeekends(e, known[max(0, end-weeks):end], int64(n))
				}
			}
		}
		return notNegative(n)
	})
}

func (s *scope) limitWeekends(employee int, weekends []roster.Span, n int64) {
	var c collector
	var carry int64
	for _, weekend := range weekends {
		if s.workedBefore(employee, weekend) {
			carry++
		} else {
			s.countWorked(&c, weekend)
		}
	}
	s.add(Count{employee, c.Patterns, min(carry, n), []Limit{AtMost(n, s.cost)}, weekendsWorked})
}

// MaxConsecutiveWeekends allows at most n worked weekends in a row. Each longer
// run is a breach the size of its excess. Weekends are worked as for
// [MaxWeekends], and a run goes on from known previous days.
func MaxConsecutiveWeekends(n int) Rule {
	return newRule(fmt.Sprintf("at most %d weekends in a row", n), forWeekends, func(s *scope) error {
		if s.wraps {
			s.limitWeekendRuns(n)
			return notNegative(n)
		}
		for _, e := range s.employees {
			runs := Runs{
				Employee: e, Shifts: s.Working(), AnyDay: true,
				Limits: []Limit{AtMost(int64(n), s.cost)}, Unit: Unit{Name: "weekends worked in a row"},
			}
			for _, weekend := range s.weekends(s.known(e)) {
				switch {
				case s.workedBefore(e, weekend):
					runs.Carry = min(runs.Carry+1, int64(n))
				case weekend.Last < 0:
					runs.Carry = 0
				default:
					runs.Steps = append(runs.Steps, weekend.Intersect(s.span))
				}
			}
			s.add(runs)
		}
		return notNegative(n)
	})
}

// weekendRun is the weekends worked in a row, and whether the present one is among them.
type weekendRun struct {
	length   int
	isWorked bool
}

// limitWeekendRuns is for a cycle.
func (s *scope) limitWeekendRuns(n int) {
	g := s.growth(n, s.ringDays()/7)
	shown := Automaton{Window: s.weekendLength(), Reason: fmt.Sprintf("more than %d weekends in a row", n)}
	addMachines(s, weekendRun{}, func(run weekendRun, today Cell) (weekendRun, int64) {
		var breach int64
		day := s.dayOfWeekend(today.Day)
		if day < s.weekendLength() && !run.isWorked && s.Working().Has(today.Shift) {
			run.isWorked = true
			run.length, breach = g.grow(run.length)
		}
		if day == s.weekendLength()-1 && !run.isWorked {
			run.length = 0
		}
		run.isWorked = run.isWorked && day < s.weekendLength()-1
		return run, breach
	}, shown)
}

// CompleteWeekends wants each weekend worked on all its days or on none. A split
// weekend is a breach of size 1. One that an edge of the period cuts is judged
// on its known days. Only the day on which a shift starts is worked.
func CompleteWeekends() Rule {
	return newRule("complete weekends", forWeekends, func(s *scope) error {
		for _, e := range s.employees {
			var c collector
			for _, weekend := range s.weekends(s.span) {
				known := weekend.Intersect(s.known(e))
				for alike := 1; alike < known.Len(); alike++ {
					s.place(&c, e, known.First, 1, append(repeat(s.off, alike), s.Working())...)
					s.place(&c, e, known.First, 1, append(repeat(s.Working(), alike), s.off)...)
				}
			}
			s.add(Forbid{Employee: e, Patterns: c.Patterns, Cost: s.cost})
		}
		return nil
	})
}

// SameShiftAllWeekend wants one shift type through a weekend. Two known days in
// a row of one weekend with different shifts are a breach of size 1; days off are
// left to [CompleteWeekends].
func SameShiftAllWeekend() Rule {
	return newRule("same shift all weekend", forWeekends, func(s *scope) error {
		var changes []Pattern
		for _, one := range s.kinds() {
			changes = append(changes, Pattern{Days: []roster.ShiftSet{one, s.Working().Without(one)}})
		}
		s.forbid(func(day int) bool { return s.dayOfWeekend(day) < s.weekendLength()-1 }, changes...)
		return nil
	})
}

// NoNightBeforeFreeWeekend forbids a night shift on the eve of a weekend off; each
// is a breach of size 1. Nights are the given shifts or, if none is given, the
// overnight ones. The eve and the whole weekend must be known days.
func NoNightBeforeFreeWeekend(nights ...string) Rule {
	nights = slices.Clone(nights)
	return newRule("no night before a free weekend", forWeekends, func(s *scope) error {
		set, err := s.Shifts(nights...)
		for shift := range s.Working().All() {
			if len(nights) == 0 && s.ShiftType(shift).Overnight() {
				set = set.Union(roster.SetOf(shift))
			}
		}
		if err == nil && set.IsEmpty() {
			err = errors.New("no shift type is overnight; name the night shifts")
		}
		s.forbid(func(day int) bool { return s.Weekday(day+1) == s.rule.weekend[0] },
			Pattern{Days: append(repeat(set, 1), repeat(s.off, s.weekendLength())...)})
		return err
	})
}
