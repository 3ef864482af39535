// Package view has what every form of a report shows alike: words, colours, cover and totals.
package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// ShiftTypes returns the first value of each shift type.
func ShiftTypes(p *roster.Period) []roster.Shift {
	return slices.CompactFunc(SingleShifts(p), func(a, b roster.Shift) bool { return p.ShiftType(a).ID == p.ShiftType(b).ID })
}

// SingleShifts leaves out the combinations, which come last.
func SingleShifts(p *roster.Period) []roster.Shift {
	return slices.DeleteFunc(slices.Collect(p.Everything().Without(roster.SetOf(roster.Off)).All()), func(s roster.Shift) bool { return len(p.Parts(s)) > 1 })
}

// FirstPart returns a combination's, or else the value.
func FirstPart(p *roster.Period, s roster.Shift) roster.Shift {
	if s == roster.Off {
		return s
	}
	return p.Parts(s)[0]
}

// Shift gives a shift's name and times.
func Shift(p *roster.Period, s roster.Shift) string {
	t := p.ShiftType(s)
	var words []string
	if t.Name != "" && t.Name != t.ID {
		words = append(words, t.Name)
	}
	if t.Leave {
		return strings.Join(append(words, fmt.Sprintf("(leave, %.3g h)", t.Worth.Hours())), " ")
	}
	clock := func(d time.Duration) string { return time.Time{}.Add(d).Format("15:04") }
	times := fmt.Sprintf("%.3g h", t.Length.Hours()) // where all start at midnight, no times were given
	for other := range p.Working().All() {
		if p.ShiftType(other).Start != 0 {
			times = clock(t.Start) + "–" + clock(t.Start+t.Length)
			break
		}
	}
	if t.Standby {
		times += " (standby)"
	}
	return strings.Join(append(words, times), " ")
}

// Days words some of a period.
func Days(p *roster.Period, days roster.Span) string {
	switch {
	case days.Len() == 1:
		return Day(p, days.First)
	case days == p.Span():
		return "whole period"
	}
	return Day(p, days.First) + " – " + Day(p, days.Last)
}

// Day has no date for the lines of a rotating rota.
func Day(p *roster.Period, day int) string {
	switch {
	case p.Cycle() != roster.Rotating:
		return p.Date(day).Format("Mon 2 Jan")
	case p.NumDays() <= 7:
		return p.Date(day).Format("Mon")
	}
	return fmt.Sprintf("%s (day %d)", p.Date(day).Format("Mon"), day+1)
}

// Who returns an employee's ID, or a word for nobody's.
func Who(p *roster.Period, employee int) string {
	if employee == constraint.Nobody {
		return "ward"
	}
	return p.Employee(employee).ID
}

// Counted words a number of things.
func Counted(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// IsWeekend reports whether a day is a Saturday or a Sunday.
func IsWeekend(p *roster.Period, day int) bool {
	return p.Weekday(day) == time.Saturday || p.Weekday(day) == time.Sunday
}

// Name returns an employee's ID and name.
func Name(e roster.Employee) string {
	if e.Name == "" || e.Name == e.ID {
		return e.ID
	}
	return e.ID + " " + e.Name
}

// WorstFirst returns violations, the dearest first and then by day.
func WorstFirst(violations []constraint.Violation) []constraint.Violation {
	return slices.SortedStableFunc(slices.Values(violations), func(a, b constraint.Violation) int {
		return cmp.Or(b.Score().Compare(a.Score()), a.Days.First-b.Days.First)
	})
}
