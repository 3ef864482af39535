package constraint

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// RequestOff is an employee's wish not to start any of the given shifts on a date
// of the period; with none given, it asks for the day off. An overnight shift
// from the day before does not count against it. Unmet, it is a breach of size 1.
func RequestOff(employee string, date time.Time, shifts ...string) Rule {
	return request("requests off", employee, date, false, shifts)
}

// RequestOn is an employee's wish to start one of the given shifts on a date of
// the period; with none given, any shift will do. Unmet, it is a breach of size 1.
func RequestOn(employee string, date time.Time, shifts ...string) Rule {
	return request("requests on", employee, date, true, shifts)
}

func request(name, employee string, date time.Time, on bool, shifts []string) Rule {
	shifts = slices.Clone(shifts)
	r := newRule(name, priced, func(s *scope) error {
		day, inside := s.Day(date)
		if !inside {
			return fmt.Errorf("employee %q: %s is outside the period", employee, date.Format(time.DateOnly))
		}
		unwanted, err := s.named(shifts)
		reason, what := "asked not to work", strings.Join(shifts, " or ")
		if on {
			unwanted, reason = s.Everything().Without(unwanted), "asked to work"
		}
		s.add(Forbid{s.employees[0], []Pattern{{Starts: []int{day}, Days: repeat(unwanted, 1)}}, s.cost,
			strings.TrimSpace(reason + " " + what)})
		return err
	})
	r.employees = []string{employee}
	return r
}

// SkilledShifts keeps employees off the shifts that need a skill they lack; see
// [roster.ShiftType.Skills]. Each such shift in the period is a breach of size 1.
func SkilledShifts() Rule {
	return skillRule("skilled shifts", "lacks a skill that the shift needs",
		func(e roster.Employee, skill string) bool { return !e.HasSkill(skill) })
}

// AvoidSecondarySkills keeps employees off the shifts that need one of their
// secondary skills. Each such shift in the period is a breach of size 1.
func AvoidSecondarySkills() Rule {
	return skillRule("avoid secondary skills", "the shift needs a secondary skill",
		func(e roster.Employee, skill string) bool { return slices.Contains(e.SecondarySkills, skill) })
}

func skillRule(name, reason string, objects func(e roster.Employee, skill string) bool) Rule {
	return newRule(name, usual|onWeekdays, func(s *scope) error {
		days := s.days(s.span)
		for _, e := range s.employees {
			var unsuited []roster.Shift
			for shift := range s.Working().All() {
				if slices.ContainsFunc(s.ShiftType(shift).Skills, func(skill string) bool { return objects(s.Employee(e), skill) }) {
					unsuited = append(unsuited, shift)
				}
			}
			if len(unsuited) > 0 {
				s.add(Forbid{e, []Pattern{{Starts: days, Days: repeat(roster.SetOf(unsuited...), 1)}}, s.cost, reason})
			}
		}
		return nil
	})
}

// KeepCloseTo makes each cell that differs from an earlier roster a breach of size 1, so
// that replanning changes little. Cells are matched by employee ID and date, and those
// that the earlier roster lacks are free.
func KeepCloseTo(earlier *roster.Roster) Rule {
	if earlier != nil {
		earlier = earlier.Clone()
	}
	return newRule("changes", usual|onWeekdays, func(s *scope) error {
		if earlier == nil {
			return errors.New("the roster is nil")
		}
		before, err := earlier.CopyTo(s.Period)
		if err != nil {
			return err
		}
		first, _ := s.Day(earlier.Period().Date(0))
		days := s.days(roster.Span{First: first, Last: first + earlier.Period().NumDays() - 1})
		for _, e := range s.employees {
			if _, ok := earlier.Period().EmployeeByID(s.Employee(e).ID); ok {
				s.keepRow(e, before.Row(e), days)
			}
		}
		return nil
	})
}

func (s *scope) keepRow(employee int, row []roster.Shift, days []int) {
	byValue := make([][]int, s.NumShiftTypes()+1)
	for _, day := range days {
		byValue[row[day]] = append(byValue[row[day]], day)
	}
	for value, starts := range byValue {
		if was := roster.Shift(value); len(starts) > 0 {
			changed := Pattern{Starts: starts, Days: repeat(s.Everything().Without(roster.SetOf(was)), 1)}
			s.add(Forbid{employee, []Pattern{changed}, s.cost, "was " + shiftName(s.Period, was)})
		}
	}
}

func fixedCells() Rule {
	return newRule(FixedCells, 0, func(s *scope) error {
		for _, e := range s.employees {
			var c collector
			for day := range s.NumDays() {
				if allowed := s.Allowed(e, day); allowed != s.Everything() {
					c.Add(day, 1, s.Everything().Without(allowed))
				}
			}
			if len(c.Patterns) > 0 {
				s.add(Forbid{e, c.Patterns, Cost{Hard: true}, "the cell is pinned or restricted to something else"})
			}
		}
		return nil
	})
}
