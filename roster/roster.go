package roster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Roster is a grid of employees by days.
type Roster struct {
	period *Period
	days   int
	cells  []Shift
}

// New returns a roster with the pins in place and every other cell off, or,
// where a day off is not allowed, on the first shift that is.
func New(p *Period) *Roster {
	r := &Roster{period: p, days: p.NumDays(), cells: make([]Shift, p.NumEmployees()*p.NumDays())}
	r.Conform()
	return r
}

// Period returns the period that the roster fills.
func (r *Roster) Period() *Period { return r.period }

// At returns the value of a cell.
func (r *Roster) At(employee, day int) Shift { return r.Row(employee)[day] }

// Set changes a cell, whether or not it is pinned.
func (r *Roster) Set(employee, day int, s Shift) { r.Row(employee)[day] = s }

// Row returns an employee's cells by day. It is a view, not a copy.
func (r *Roster) Row(employee int) []Shift {
	first := employee * r.days
	return r.cells[first : first+r.days : first+r.days]
}

// Conform resets each cell that holds a value not allowed there, as [New]
// would fill it.
func (r *Roster) Conform() {
	p := r.period
	for e, allowed := range p.allowed {
		for day := 0; day < r.days && (allowed != nil || p.qualified[e] != p.everything); day++ {
			if !p.Allowed(e, day).Has(r.At(e, day)) {
				r.Set(e, day, p.initial(e, day))
			}
		}
	}
}

// Clone returns a copy that shares only the period.
func (r *Roster) Clone() *Roster {
	return &Roster{period: r.period, days: r.days, cells: slices.Clone(r.cells)}
}

// Equal reports whether two rosters have the same shape and cells.
func (r *Roster) Equal(other *Roster) bool {
	if r == nil || other == nil {
		return r == other
	}
	return r.days == other.days && slices.Equal(r.cells, other.cells)
}

// SetRow fills an employee's row from labels separated by spaces, with
// [DayOff] for no shift: "E E - - N/charge". On an error the row is unchanged.
func (r *Roster) SetRow(employee int, shifts string) error {
	ids := strings.Fields(shifts)
	if len(ids) != r.days {
		return fmt.Errorf("the row has %d days, but the period has %d", len(ids), r.days)
	}
	row := make([]Shift, r.days)
	for day, id := range ids {
		var ok bool
		if row[day], ok = r.period.ShiftByID(id); !ok {
			if _, err := r.period.labelled(id); err != nil {
				return fmt.Errorf("day %d: %w", day, err)
			}
			return fmt.Errorf("day %d: %q needs a role, as in %q", day, id, r.period.Label(r.period.shifts[id].first()))
		}
	}
	copy(r.Row(employee), row)
	return nil
}

// String returns a line per employee: the ID, a colon, and the row as
// [Roster.SetRow] takes it.
func (r *Roster) String() string {
	var b strings.Builder
	for e := range r.period.NumEmployees() {
		b.WriteString(r.period.Employee(e).ID + ":")
		for _, s := range r.Row(e) {
			id := DayOff
			if s != Off {
				id = r.period.Label(s)
			}
			b.WriteString(" " + id)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// CopyTo returns a roster of another period with the cells that the two have in
// common, matched by employee ID, date, shift ID and role. Where p lacks the role, it
// takes the first that the cell may hold. The rest are as [New] fills
// them. It fails if they have no cell in common, or if p lacks a shift type that
// one of those cells holds.
func (r *Roster) CopyTo(p *Period) (*Roster, error) {
	out, common := New(p), 0
	offset, _ := r.period.Day(p.Date(0))
	days := p.Span().Intersect(Span{-offset, r.days - 1 - offset})
	for e := range p.NumEmployees() {
		from, ok := r.period.EmployeeByID(p.Employee(e).ID)
		for day := days.First; ok && day <= days.Last; day++ {
			s := r.At(from, day+offset)
			if int(s) > r.period.NumShiftTypes() {
				return nil, fmt.Errorf("employee %q, day %d: there is no shift type number %d", p.Employee(e).ID, day+offset, s)
			}
			same, known := p.like(r.period.values[s], e, day)
			if !known {
				return nil, fmt.Errorf("the period has no shift type %q", r.period.ShiftType(s).ID)
			}
			out.Set(e, day, same)
			common++
		}
	}
	if common == 0 {
		return nil, errors.New("it has no employee and date in common with the period")
	}
	return out, nil
}

// like returns the value that stands in a cell for one of another period.
func (p *Period) like(v value, employee, day int) (s Shift, ok bool) {
	if s, ok = p.ShiftByID(v.label); ok {
		return s, true
	}
	roles, ok := p.shifts[v.ID]
	return cmp.Or(roles.Intersect(p.Allowed(employee, day)).first(), roles.first()), ok
}
