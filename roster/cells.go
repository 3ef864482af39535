package roster

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// Allowed returns the values that a cell may hold, by its pins and restrictions and the
// employee's roles. It is never empty, and for a cell that is pinned to a label it has
// one value.
func (p *Period) Allowed(employee, day int) ShiftSet {
	if row := p.allowed[employee]; row != nil {
		return row[day]
	}
	return p.qualified[employee]
}

// Movable returns the values that a search may put into a cell or take out of
// it: those allowed there that are not manual. It is empty if that leaves no
// choice.
func (p *Period) Movable(employee, day int) ShiftSet {
	set := p.Allowed(employee, day)
	if !p.manual.IsEmpty() {
		set = set.Without(p.manual)
	}
	if set.Len() < 2 {
		return ShiftSet{}
	}
	return set
}

// initial returns what a cell holds before any search: a day off if possible,
// and a manual shift only if it must.
func (p *Period) initial(employee, day int) Shift {
	allowed := p.Allowed(employee, day)
	if placed := allowed.Without(p.manual); !placed.IsEmpty() {
		return placed.first()
	}
	return allowed.first()
}

func (p *Period) restrictCells() error {
	p.allowed = make([][]ShiftSet, p.NumEmployees())
	for _, r := range p.spec.Restrictions {
		set, err := p.named(r.Allowed)
		if err == nil {
			err = p.restrict(r.Employee, r.Date, p.madeOf(set))
		}
		if err != nil {
			return fmt.Errorf("restriction of %q on %s: %w", r.Employee, r.Date.Format(time.DateOnly), err)
		}
	}
	for _, pin := range p.spec.Pins {
		if err := p.pin(pin); err != nil {
			return fmt.Errorf("pin of %q on %s: %w", pin.Employee, pin.Date.Format(time.DateOnly), err)
		}
	}
	return nil
}

func (p *Period) pin(pin Pin) error {
	set, err := p.labelled(pin.Shift)
	if err != nil {
		return err
	}
	return p.restrict(pin.Employee, pin.Date, set)
}

func (p *Period) restrict(id string, date time.Time, set ShiftSet) error {
	employee, ok := p.EmployeeByID(id)
	if !ok {
		return errors.New("there is no such employee")
	}
	day, inside := p.Day(date)
	if !inside {
		return errors.New("the date is outside the period")
	}
	if !set.IsEmpty() && set.Intersect(p.qualified[employee]).IsEmpty() {
		return errors.New("the employee lacks the skill for that role")
	}
	if p.allowed[employee] == nil {
		p.allowed[employee] = slices.Repeat([]ShiftSet{p.qualified[employee]}, p.NumDays())
	}
	cell := &p.allowed[employee][day]
	if *cell = cell.Intersect(set); cell.IsEmpty() {
		return errors.New("with the cell's other pins and restrictions, it leaves nothing that the cell may hold")
	}
	return nil
}

// WithPins returns the period with more pins. Each replaces the pins and restrictions
// that its cell had, and a later one replaces an earlier one. Rules made for p hold
// for the new period too.
func (p *Period) WithPins(pins ...Pin) (*Period, error) {
	type cell struct {
		employee string
		date     time.Time
	}
	at := func(employee string, date time.Time) cell { return cell{employee, Date(date.Date())} }
	spec, taken := p.Spec(), map[cell]bool{}
	var added []Pin
	for _, pin := range slices.Backward(pins) {
		if c := at(pin.Employee, pin.Date); !taken[c] {
			taken[c], added = true, append(added, pin)
		}
	}
	spec.Restrictions = slices.DeleteFunc(spec.Restrictions, func(r Restriction) bool { return taken[at(r.Employee, r.Date)] })
	spec.Pins = append(slices.DeleteFunc(spec.Pins, func(old Pin) bool { return taken[at(old.Employee, old.Date)] }), added...)
	return NewPeriod(spec)
}

// PinsBefore returns the pins that keep every cell before a date as it is.
func (r *Roster) PinsBefore(date time.Time) []Pin {
	p := r.period
	end, _ := p.Day(date)
	var pins []Pin
	for e := range p.NumEmployees() {
		for day := range min(end, r.days) {
			pins = append(pins, Pin{p.Employee(e).ID, p.Date(day), p.Label(r.At(e, day))})
		}
	}
	return pins
}
