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
// of the period; with none given, it asks for the day off. Leave meets it, and an
// overnight shift from the day before does not count against it. Unmet, it is a breach
// of size 1. With [Rule.During], each shift that overlaps the interval is one.
func RequestOff(employee string, date time.Time, shifts ...string) Rule {
	return request("requests off", employee, date, false, shifts)
}

// RequestOn is an employee's wish to start one of the given shifts on a date of
// the period; with none given, any shift will do. Unmet, it is a breach of size 1.
// With [Rule.During], one that overlaps the interval meets it.
func RequestOn(employee string, date time.Time, shifts ...string) Rule {
	return request("requests on", employee, date, true, shifts)
}

func request(name, employee string, date time.Time, on bool, shifts []string) Rule {
	shifts = slices.Clone(shifts)
	r := newRule(name, priced|during, func(s *scope) error {
		day, inside := s.Day(date)
		if !inside {
			return fmt.Errorf("employee %q: %s is outside the period", employee, date.Format(time.DateOnly))
		}
		unwanted, err := s.named(shifts)
		if err = firstError(err, s.checkClock(7)); err != nil {
			return err
		}
		if s.byClock() {
			s.requestByClock(day, on, unwanted)
			return nil
		}
		reason, what := "asked not to work", strings.Join(shifts, " or ")
		if on {
			if unwanted.Has(roster.Off) {
				unwanted = unwanted.Union(s.off)
			}
			unwanted, reason = s.Everything().Without(unwanted), "asked to work"
		}
		s.add(Forbid{s.employees[0], []Pattern{{Starts: []int{day}, Days: repeat(unwanted, 1)}}, s.cost,
			strings.TrimSpace(reason + " " + what)})
		return nil
	})
	r.employees, r.isRequest = []string{employee}, true
	return r
}

func (s *scope) requestByClock(day int, on bool, set roster.ShiftSet) {
	e, t := s.employees[0], s.tally(measure{shifts: set}, roster.Span{First: day, Last: day}, true)
	if !on {
		s.add(Forbid{e, t.patterns(), s.cost, "asked not to work " + s.rule.clock.String() + " on " + s.Date(day).Format("2 Jan")})
		return
	}
	carry, _ := s.carry(t, e)
	s.add(Count{e, t.patterns(), carry, []Limit{AtLeast(1, s.cost)}, Unit{Name: "shifts " + s.rule.clock.String()}})
}

// SkilledShifts keeps employees off the shifts that need a skill they lack; see
// [roster.ShiftType.Skills]. Each such shift in the period is a breach of size 1.
func SkilledShifts() Rule {
	r := skillRule("skilled shifts", "lacks a skill that the shift needs", func(p *roster.Period, e int, s roster.Shift) bool {
		return slices.ContainsFunc(p.ShiftType(s).Skills, func(skill string) bool { return !p.Employee(e).HasSkill(skill) })
	})
	r.enforcesSkills = true
	return r
}

// AvoidSecondarySkills keeps employees off the shifts and roles that need one of their
// secondary skills. Each such shift in the period is a breach of size 1.
func AvoidSecondarySkills() Rule {
	return skillRule("avoid secondary skills", "the shift needs a secondary skill", func(p *roster.Period, e int, s roster.Shift) bool {
		return slices.ContainsFunc(p.Employee(e).SecondarySkills, func(skill string) bool {
			hasRole := slices.ContainsFunc(p.Parts(s), func(part roster.Shift) bool { return skill != "" && skill == p.Role(part) })
			return hasRole || slices.Contains(p.ShiftType(s).Skills, skill)
		})
	})
}

func skillRule(name, reason string, objects func(p *roster.Period, employee int, s roster.Shift) bool) Rule {
	return newRule(name, usual|onWeekdays, func(s *scope) error {
		days := s.days(s.span)
		for _, e := range s.employees {
			if unsuited := setWhere(s.Working(), func(shift roster.Shift) bool { return objects(s.Period, e, shift) }); !unsuited.IsEmpty() {
				s.add(Forbid{e, []Pattern{{Starts: days, Days: repeat(unsuited, 1)}}, s.cost, reason})
			}
		}
		if len(s.terms) == 0 && setWhere(s.Working(), func(shift roster.Shift) bool { return len(s.ShiftType(shift).Skills) > 0 }).IsEmpty() {
			s.doubt("it applies to nobody, since no shift type needs a skill")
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

func lacksRole(p *roster.Period, employee int, s roster.Shift) bool {
	return slices.ContainsFunc(p.Parts(s), func(part roster.Shift) bool {
		return p.Role(part) != "" && !p.Employee(employee).HasSkill(p.Role(part))
	})
}

func fixedCells() Rule {
	return newRule(FixedCells, 0, func(s *scope) error {
		for _, e := range s.employees {
			lacking := setWhere(s.Working(), func(shift roster.Shift) bool { return lacksRole(s.Period, e, shift) })
			if !lacking.IsEmpty() {
				s.add(Forbid{e, []Pattern{{Starts: s.span.Days(), Days: repeat(lacking, 1)}}, Cost{Hard: true}, "lacks the skill for the role"})
			}
			var c collector
			for day, qualified := 0, s.Everything().Without(lacking); day < s.NumDays(); day++ {
				if allowed := s.Allowed(e, day); allowed != qualified {
					c.Add(day, 1, qualified.Without(allowed))
				}
			}
			if len(c.Patterns) > 0 {
				s.add(Forbid{e, c.Patterns, Cost{Hard: true}, "the cell is pinned or restricted to something else"})
			}
		}
		return nil
	})
}
