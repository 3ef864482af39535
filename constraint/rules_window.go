package constraint

import (
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// Window is what a [PerWindow] function is given: some days in a row of one
// employee, numbered from 0. It is valid until the function returns.
//
// It notes what it is asked, and the function is tried only on the cases that
// those questions tell apart. So [Window.Works] and [Window.Is] let far longer
// windows compile than [Window.At] does.
type Window struct {
	// Period is the roster's period.
	Period *roster.Period

	shifts          []roster.Shift
	employee, first int
	// asked is nil, except while the function is tabulated.
	asked *questions
}

// Len returns the number of days.
func (w Window) Len() int { return len(w.shifts) }

// Works reports whether the i-th day has any shift but leave.
func (w Window) Works(i int) bool { return w.Period.Working().Has(w.shifts[i]) }

// Is reports whether the i-th day has a shift of that ID or group; see
// [roster.Period.Shifts]. An unknown name makes the rule fail.
func (w Window) Is(i int, shift string) bool {
	if w.asked != nil {
		return w.asked.named(w.Period, shift).Has(w.shifts[i])
	}
	set, err := w.Period.Shifts(shift)
	if err != nil {
		panic(err)
	}
	return set.Has(w.shifts[i])
}

// At returns the value of the i-th day.
func (w Window) At(i int) roster.Shift {
	w.asked.note(everyValue)
	return w.shifts[i]
}

// Weekday returns that of the i-th day.
func (w Window) Weekday(i int) time.Weekday {
	w.asked.note(whichWeekday)
	return w.Period.Weekday(w.first + i)
}

// Day returns the period's number for the i-th day, which is negative for a previous day. In a cycle
// it counts on past the last day.
func (w Window) Day(i int) int {
	w.asked.note(whichDay)
	return w.first + i
}

// Employee returns whose days they are.
func (w Window) Employee() int {
	w.asked.note(whichEmployee)
	return w.employee
}

// PerWindow makes a rule of a function that judges so many days in a row, at most
// 60, and returns the size of the breach. Each window that lies on known days and
// ends in the period is judged; [Rule.On] gives the weekdays on which it starts.
// The function must depend on its argument alone, and be safe to call from several
// goroutines at once.
//
// [New] calls it on every case and compiles the answers, so the rule is as fast as a
// built-in one, in the bound and in the export. With more than about 30 million
// cases, or more than 256 ways in which the days so far can matter, it works as
// [PerRow] does.
func PerWindow(name string, days int, breach func(Window) int64) Rule {
	return newRule(name, usual|onWeekdays, func(s *scope) error {
		if breach == nil {
			return errNoFunction
		}
		if days < 1 || days > longestSequence {
			return fmt.Errorf("its window is not from 1 to %d days", longestSequence)
		}
		table, err := tabulate(s, days, breach)
		if s.wraps {
			s.addWindowRings(table, days, breach)
			return err
		}
		for _, e := range s.employees {
			if a, ok := table.automaton(e); ok {
				s.add(a)
			} else {
				s.add(s.windowCheck(e, days, breach))
			}
		}
		return err
	})
}

// windowStarts lists the first days of an employee's windows.
func (s *scope) windowStarts(employee, days int) []int {
	all := roster.Span{First: max(s.known(employee).First, 1-days), Last: s.span.Last - days + 1}
	if s.wraps {
		all = s.span
	}
	return slices.DeleteFunc(all.Days(), func(day int) bool { return !s.selects(day) })
}

func (s *scope) windowCheck(employee, days int, breach func(Window) int64) Check {
	past, starts := s.past(employee), s.windowStarts(employee, days)
	return Check{employee, s.span, func(g Grid) {
		row := g.Roster.Row(employee)
		for _, first := range starts {
			shifts := row[max(first, 0) : first+days]
			if first < 0 {
				shifts = slices.Concat(past[len(past)+first:], shifts)
			}
			g.Charge(employee, max(first, 0), first+days-1, breach(Window{g.Roster.Period(), shifts, employee, first, nil}))
		}
	}, s.cost}
}

// addWindowRings opens a window on each of the rule's days, in each of its employees' rows.
func (s *scope) addWindowRings(t *windowTable, days int, breach func(Window) int64) {
	if t != nil {
		rings := ringOf[int]{scope: s, employees: s.employees, step: t.step, like: Automaton{Cost: s.cost, Window: days}}
		if s.Cycle() == roster.Rotating {
			rings.employees = s.everyone() // a window is charged where it ends
		}
		if rings.addTables() {
			return
		}
	}
	for _, e := range s.employees {
		starts := s.windowStarts(e, days)
		s.keep(Check{onlyOne(s.rings([]int{e})[0]), s.span, func(g Grid) {
			shifts := make([]roster.Shift, days)
			for _, first := range starts {
				for i := range shifts {
					shifts[i] = g.Roster.At(s.Wrap(e, first+i))
				}
				g.Charge(e, first, min(first+days-1, s.span.Last), breach(Window{g.Roster.Period(), shifts, e, first, nil}))
			}
		}, s.cost})
	}
}
