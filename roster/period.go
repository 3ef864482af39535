package roster

import (
	"fmt"
	"time"
)

// Period is a checked, immutable [Spec].
type Period struct {
	spec       Spec
	employees  map[string]int
	values     []value             // by Shift
	shifts     map[string]ShiftSet // by ID and by label
	groups     map[string]ShiftSet
	working    ShiftSet
	combined   ShiftSet
	everything ShiftSet
	manual     ShiftSet
	qualified  []ShiftSet   // by employee: the values but for roles that they lack
	allowed    [][]ShiftSet // by employee and day; nil for an unrestricted employee

	changes      []clockChange
	movedAtStart time.Duration
}

// NewPeriod checks spec and returns its period. The error says which entry is
// wrong and why.
func NewPeriod(spec Spec) (*Period, error) {
	if err := spec.checkSize(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	p := &Period{spec: spec.clone()}
	p.spec.Start = Date(spec.Start.Date())
	p.findClockChanges()
	for _, step := range []func() error{p.indexShifts, p.indexGroups, p.combine, p.checkOffMarks, p.indexEmployees, p.restrictCells} {
		if err := step(); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	return p, nil
}

func (p *Period) indexEmployees() error {
	p.employees = map[string]int{}
	for i, e := range p.spec.Employees {
		if err := checkID(e.ID); err != nil {
			return fmt.Errorf("employee %q: %w", e.ID, err)
		}
		if e.FTE != 0 && !(e.FTE >= 0.01 && e.FTE <= 10) {
			return fmt.Errorf("employee %q: the FTE, %g, is not from 0.01 to 10", e.ID, e.FTE)
		}
		if _, twice := p.employees[e.ID]; twice {
			return fmt.Errorf("employee %q is listed twice", e.ID)
		}
		p.employees[e.ID], p.qualified = i, append(p.qualified, p.valuesFor(e))
	}
	return nil
}

// Spec returns a copy of the period's statement, from which a changed period
// can be made.
func (p *Period) Spec() Spec { return p.spec.clone() }

// NumDays returns the length of the period.
func (p *Period) NumDays() int { return p.spec.Days }

// NumEmployees returns the number of rows.
func (p *Period) NumEmployees() int { return len(p.spec.Employees) }

// Date returns the date of a day, which may lie outside the period.
func (p *Period) Date(day int) time.Time { return p.spec.Start.AddDate(0, 0, day) }

// Weekday returns the weekday of a day, which may lie outside the period.
func (p *Period) Weekday(day int) time.Weekday {
	return time.Weekday((int(p.spec.Start.Weekday()) + day%7 + 7) % 7)
}

// WeekStart returns the day on which weeks begin.
func (p *Period) WeekStart() time.Weekday {
	if p.spec.WeekStart == nil {
		return time.Monday
	}
	return *p.spec.WeekStart
}

// Day returns the number of a date, and whether it lies in the period.
func (p *Period) Day(date time.Time) (day int, inside bool) {
	day = int((Date(date.Date()).Unix() - p.spec.Start.Unix()) / (24 * 60 * 60))
	return day, day >= 0 && day < p.spec.Days
}

// Employee returns an employee. Its slices belong to the period and must not
// be changed.
func (p *Period) Employee(employee int) Employee { return p.spec.Employees[employee] }

// EmployeeByID returns the number of the employee with the given ID.
func (p *Period) EmployeeByID(id string) (employee int, ok bool) {
	employee, ok = p.employees[id]
	return employee, ok
}
