package roster

import (
	"errors"
	"fmt"
)

// Cycle says what follows a row's last day.
type Cycle uint8

// The kinds of cycle.
const (
	Once      Cycle = iota // days that are not known
	Repeating              // its own first day
	Rotating               // the next employee's first day, and after the last employee's the first's
)

// Cycle returns that of the period's [Spec].
func (p *Period) Cycle() Cycle { return p.spec.Cycle }

// Wrap returns the cell that an employee works on any day of a cycle, also before the period or after it.
func (p *Period) Wrap(employee, day int) (row, column int) {
	days, rows := p.NumDays(), p.NumEmployees()
	column = (day%days + days) % days
	if p.spec.Cycle != Rotating {
		return employee, column
	}
	return ((employee+(day-column)/days)%rows + rows) % rows, column
}

// LaidOut returns what each employee works in so many days of a cycle, from its first date on. The new
// period does not repeat, and has no pins.
func (r *Roster) LaidOut(days int) (*Roster, error) {
	spec := r.period.Spec()
	if spec.Cycle == Once {
		return nil, errors.New("the roster is no cycle, and so cannot be laid out")
	}
	spec.Days, spec.Cycle, spec.Pins, spec.Restrictions = days, Once, nil, nil
	p, err := NewPeriod(spec)
	if err != nil {
		return nil, fmt.Errorf("the roster cannot be laid out: %w", err)
	}
	out := New(p)
	for e := range p.NumEmployees() {
		for day := range days {
			out.Set(e, day, r.At(r.period.Wrap(e, day)))
		}
	}
	return out, nil
}
