package constraint

import (
	"errors"

	"github.com/elkroster/elkroster/roster"
)

var errNoFunction = errors.New("its function is nil")

// Row is what a [PerRow] function is given. It is valid until the function
// returns, and its slices must not be changed.
type Row struct {
	// Period is the roster's period.
	Period *roster.Period
	// Employee is whose row it is.
	Employee int
	// Shifts has a value for each day.
	Shifts []roster.Shift
	// Previous has the known days before day 0, oldest first.
	Previous []roster.Shift

	grid Grid
}

// Charge reports a breach on days first to last, as [Grid.Charge] does.
func (r Row) Charge(first, last int, size int64) { r.grid.Charge(r.Employee, first, last, size) }

// PerRow makes a rule of a function, or a type's method, that judges one
// employee's row. A search calls it only for the rows that a move changes. It
// must depend on its argument alone, and be safe to call from several
// goroutines at once. The default solver also calls it on rows of its own making, to
// learn what it charges for. The lower bound leaves it out; see [PerWindow].
func PerRow(name string, check func(Row)) Rule {
	return newRule(name, priced|forStaff, func(s *scope) error {
		if check == nil {
			return errNoFunction
		}
		for _, e := range s.employees {
			past := s.past(e)
			s.add(Check{e, s.span, func(g Grid) { check(Row{g.Roster.Period(), e, g.Roster.Row(e), past, g}) }, s.cost})
		}
		return nil
	})
}

// Column is what a [PerDay] function is given. It is valid until the function
// returns.
type Column struct {
	// Period is the roster's period.
	Period *roster.Period
	// Day is which column it is.
	Day int

	grid Grid
}

// At returns what an employee works on the day.
func (c Column) At(employee int) roster.Shift { return c.grid.Roster.At(employee, c.Day) }

// Charge reports a breach by an employee, or by [Nobody], as [Grid.Charge] does.
func (c Column) Charge(employee int, size int64) { c.grid.Charge(employee, c.Day, c.Day, size) }

// PerDay is like [PerRow] for a function that judges one day. A search calls it
// only for the days that a move spans.
func PerDay(name string, check func(Column)) Rule {
	return newRule(name, priced|between|onWeekdays, func(s *scope) error {
		if check == nil {
			return errNoFunction
		}
		for _, day := range s.days(s.span) {
			s.add(Check{Nobody, roster.Span{First: day, Last: day}, func(g Grid) { check(Column{g.Roster.Period(), day, g}) }, s.cost})
		}
		return nil
	})
}

// PerRoster is like [PerRow] for a function that judges the whole roster, as a
// fairness rule does. A search calls it for every move, so it should be quick.
func PerRoster(name string, check func(Grid)) Rule {
	return newRule(name, priced, func(s *scope) error {
		s.add(Check{Nobody, s.span, check, s.cost})
		return nil
	})
}
