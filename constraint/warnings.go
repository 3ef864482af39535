package constraint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

// Warnings says, in words that may change, what is legal but surely not meant: a rule that
// applies to nobody or to no day, a weight of 0, cover that too few employees qualify for, and
// a shift's skills that no rule enforces.
func (o *Objective) Warnings() []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Concat(o.warnings, o.idleSkills()), func(warning string) bool {
		defer func() { seen[warning] = true }()
		return seen[warning]
	})
}

// doubt notes a warning about the rule.
func (s *scope) doubt(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(s.doubts, text) {
		s.doubts = append(s.doubts, text)
	}
}

const noDay = "it applies to no day"

func (s *scope) doubtSettings() {
	r := s.rule
	if r.given&priced != 0 && r.cost.Weight == 0 && !r.cost.Hard {
		s.doubt("its weight is 0, so it is never charged")
	}
	if r.replaced != 0 {
		s.doubt("%s was called twice, and only the last call counts", r.replaced.first())
	}
	if r.given&onWeekdays != 0 && len(s.days(s.span)) == 0 || r.takes&weekendDays != 0 && len(s.weekends(s.span)) == 0 {
		s.doubt(noDay)
	}
}

func qualifies(p *roster.Period, employee int, s roster.Shift) bool {
	lacks := func(skill string) bool { return skill != "" && !p.Employee(employee).HasSkill(skill) }
	return !lacksRole(p, employee, s) && !slices.ContainsFunc(p.ShiftType(s).Skills, lacks)
}

// doubtStaff warns if fewer than n of the rule's employees have the skills for any of the values.
func (s *scope) doubtStaff(n int, set roster.ShiftSet) {
	var able int
	values := slices.Collect(set.All())
	for _, e := range s.employees {
		if able < n && slices.ContainsFunc(values, func(v roster.Shift) bool { return qualifies(s.Period, e, v) }) {
			able++
		}
	}
	if able < n {
		s.doubt("it wants %d, but the employees who qualify number %d", n, able)
	}
}

// idleSkills names the shift types that an employee without their skills can work free of charge.
func (o *Objective) idleSkills() (warnings []string) {
	if o.enforcesSkills {
		return nil
	}
	p, banned := o.period, o.banned()
	for s := range p.Working().All() {
		for e := 0; len(p.Parts(s)) == 1 && len(p.ShiftType(s).Skills) > 0 && e < p.NumEmployees(); e++ {
			if !qualifies(p, e, s) && !banned[e].Has(s) && slices.ContainsFunc(p.Span().Days(), func(day int) bool { return p.Allowed(e, day).Has(s) }) {
				t := p.ShiftType(s)
				warnings = append(warnings, fmt.Sprintf("shift type %q needs %s, but no rule enforces that; see SkilledShifts", t.ID, strings.Join(t.Skills, " and ")))
				break
			}
		}
	}
	return warnings
}

// banned returns, by employee, the values that some rule charges for on every day.
func (o *Objective) banned() []roster.ShiftSet {
	banned := make([]roster.ShiftSet, o.period.NumEmployees())
	ban := func(employee int, patterns []Pattern) {
		for _, p := range patterns {
			if len(p.Starts) == o.period.NumDays() {
				banned[employee] = banned[employee].Union(p.Days[0])
			}
		}
	}
	for _, term := range o.terms {
		switch t := term.Term.(type) {
		case Forbid:
			ban(t.Employee, t.Patterns)
		case Count:
			if slices.ContainsFunc(t.Limits, func(l Limit) bool { return !l.Lower && l.Of(t.Carry+1) != Score{} }) {
				ban(t.Employee, t.Patterns)
			}
		}
	}
	return banned
}
