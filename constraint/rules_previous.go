package constraint

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// PreviousDays carries in the end of the previous period: an employee's shift
// IDs, with or without a role, or [roster.DayOff], oldest first and ending on the eve of day 0.
// It costs
// nothing itself. Wherever it stands among the rules, those on rest, sequences,
// runs, weekends and weeks look back into these days.
func PreviousDays(employee string, shifts ...string) Rule {
	shifts = slices.Clone(shifts)
	return memory("previous days", func(p *roster.Period, past [][]roster.Shift) error {
		e, ok := p.EmployeeByID(employee)
		if !ok {
			return fmt.Errorf("there is no employee %q", employee)
		}
		return recall(p, past, e, shifts)
	})
}

// PreviousRoster is [PreviousDays] for everyone who is also on an earlier roster.
// That roster must include the eve of day 0; its later days are ignored.
// Employees and shift types are matched by ID.
func PreviousRoster(earlier *roster.Roster) Rule {
	if earlier != nil {
		earlier = earlier.Clone()
	}
	return memory("previous roster", func(p *roster.Period, past [][]roster.Shift) error {
		if earlier == nil {
			return errors.New("the roster is nil")
		}
		was := earlier.Period()
		eve, inside := was.Day(p.Date(-1))
		if !inside {
			return fmt.Errorf("it does not include %s, the eve of the period", p.Date(-1).Format(time.DateOnly))
		}
		for e := range p.NumEmployees() {
			row, ok := was.EmployeeByID(p.Employee(e).ID)
			if !ok {
				continue
			}
			if err := recall(p, past, e, labelsIn(p, was, earlier.Row(row)[:eve+1])); err != nil {
				return err
			}
		}
		return nil
	})
}

// labelsIn returns those that p has for the values of another period, without any role that it lacks.
func labelsIn(p, was *roster.Period, shifts []roster.Shift) (ids []string) {
	for _, s := range shifts {
		id := was.Label(s)
		if _, ok := p.ShiftByID(id); !ok {
			id = was.ShiftType(s).ID
		}
		ids = append(ids, id)
	}
	return ids
}

var errRepeats = errors.New("a rota that repeats has none: its own last days come before its first")

func memory(name string, remember func(*roster.Period, [][]roster.Shift) error) Rule {
	r := newRule(name, 0, func(*scope) error { return nil })
	r.remember = remember
	return r
}

func recall(p *roster.Period, past [][]roster.Shift, employee int, ids []string) error {
	if past[employee] != nil {
		return fmt.Errorf("the previous days of %q are given twice", p.Employee(employee).ID)
	}
	for _, id := range ids {
		s, ok := p.ShiftByID(id)
		for value := range p.Working().All() {
			if !ok && p.ShiftType(value).ID == id {
				s, ok = value, true
			}
		}
		if !ok {
			return fmt.Errorf("employee %q: there is no shift type %q", p.Employee(employee).ID, id)
		}
		past[employee] = append(past[employee], s)
	}
	return nil
}

// pastDays returns each employee's known previous days.
func pastDays(p *roster.Period, rules []Rule) (past [][]roster.Shift, faulty int, err error) {
	past = make([][]roster.Shift, p.NumEmployees())
	for i, r := range rules {
		if r.remember == nil {
			continue
		}
		if p.Cycle() != roster.Once {
			return nil, i, &RuleError{r.Name(), errRepeats}
		}
		if err := r.remember(p, past); err != nil {
			return nil, i, &RuleError{r.Name(), err}
		}
	}
	return past, -1, nil
}
