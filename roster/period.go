package roster

import (
	"fmt"
	"maps"
	"slices"
	"time"
)

// Period is a checked, immutable [Spec].
type Period struct {
	spec       Spec
	employees  map[string]int
	shifts     map[string]Shift
	groups     map[string]ShiftSet
	working    ShiftSet
	everything ShiftSet
	manual     ShiftSet
	allowed    [][]ShiftSet // by employee and day; nil for an unrestricted employee
}

// NewPeriod checks spec and returns its period. The error says which entry is
// wrong and why.
func NewPeriod(spec Spec) (*Period, error) {
	if err := spec.checkSize(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	p := &Period{spec: spec.clone()}
	p.spec.Start = Date(spec.Start.Date())
	for _, step := range []func() error{p.indexShifts, p.indexGroups, p.indexEmployees, p.restrictCells} {
		if err := step(); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	return p, nil
}

func (p *Period) indexShifts() error {
	p.shifts = map[string]Shift{}
	for i, t := range p.spec.Shifts {
		if err := t.check(); err != nil {
			return fmt.Errorf("shift type %q: %w", t.ID, err)
		}
		if _, twice := p.shifts[t.ID]; twice {
			return fmt.Errorf("shift type %q is listed twice", t.ID)
		}
		s := Shift(i + 1)
		p.shifts[t.ID] = s
		p.working = p.working.Union(SetOf(s))
		if t.Manual {
			p.manual = p.manual.Union(SetOf(s))
		}
	}
	p.everything = p.working.Union(SetOf(Off))
	return nil
}

func (p *Period) indexGroups() error {
	p.groups = map[string]ShiftSet{}
	for _, name := range slices.Sorted(maps.Keys(p.spec.Groups)) {
		if err := checkShiftName(name); err != nil {
			return fmt.Errorf("group %q: %w", name, err)
		}
		var members []Shift
		for _, id := range p.spec.Groups[name] {
			s, ok := p.shifts[id]
			if !ok {
				return fmt.Errorf("group %q: there is no shift type %q", name, id)
			}
			members = append(members, s)
		}
		p.groups[name] = SetOf(members...)
	}
	return nil
}

func (p *Period) indexEmployees() error {
	p.employees = map[string]int{}
	for i, e := range p.spec.Employees {
		if err := checkID(e.ID); err != nil {
			return fmt.Errorf("employee %q: %w", e.ID, err)
		}
		if _, twice := p.employees[e.ID]; twice {
			return fmt.Errorf("employee %q is listed twice", e.ID)
		}
		p.employees[e.ID] = i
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

// NumShiftTypes returns the number of shift types, which is also the largest [Shift].
func (p *Period) NumShiftTypes() int { return len(p.spec.Shifts) }

// Date returns the date of a day, which may lie outside the period.
func (p *Period) Date(day int) time.Time { return p.spec.Start.AddDate(0, 0, day) }

// Weekday returns the weekday of a day, which may lie outside the period.
func (p *Period) Weekday(day int) time.Weekday {
	return time.Weekday((int(p.spec.Start.Weekday()) + day%7 + 7) % 7)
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

// ShiftType describes s, with the default of Worth filled in. For [Off] it
// returns the zero value. Its slices belong to the period and must not be
// changed.
func (p *Period) ShiftType(s Shift) ShiftType {
	if s == Off {
		return ShiftType{}
	}
	t := p.spec.Shifts[s-1]
	switch t.Worth {
	case 0:
		t.Worth = t.Length
	case NoWorth:
		t.Worth = 0
	}
	return t
}

// ShiftByID returns the shift type with the given ID, or [Off] for [DayOff]
// and the empty string.
func (p *Period) ShiftByID(id string) (s Shift, ok bool) {
	s, ok = p.shifts[id]
	return s, ok || id == "" || id == DayOff
}

// Working returns the set of all shift types.
func (p *Period) Working() ShiftSet { return p.working }

// Everything returns the set of all shift types and [Off].
func (p *Period) Everything() ShiftSet { return p.everything }

// Shifts returns the values that any of the names stands for. A name is the ID
// of a shift type, a group, [DayOff], [AnyShift] or [Anything].
func (p *Period) Shifts(names ...string) (ShiftSet, error) {
	var set ShiftSet
	for _, name := range names {
		named, ok := p.groups[name]
		if s, isShift := p.ShiftByID(name); isShift {
			named, ok = SetOf(s), true
		}
		switch {
		case name == AnyShift:
			named = p.working
		case name == Anything:
			named = p.everything
		case !ok:
			return ShiftSet{}, fmt.Errorf("there is no shift type or group %q", name)
		}
		set = set.Union(named)
	}
	return set, nil
}
