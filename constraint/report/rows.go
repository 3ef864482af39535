package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// rowReader fills a roster with one row for each employee. Its shifts are the labels, by value, and then the
// IDs that leave a role open.
type rowReader struct {
	roster            *roster.Roster
	employees, shifts names
	lines             []int // where each row was found
}

func newRowReader(p *roster.Period) *rowReader {
	employees, shifts := make([]string, p.NumEmployees()), make([]string, p.NumShiftTypes()+1)
	for e := range employees {
		employees[e] = p.Employee(e).ID
	}
	for s := range allShifts(p) {
		shifts[s] = p.Label(s)
	}
	for _, s := range shiftTypes(p) {
		if p.Role(s) != "" {
			shifts = append(shifts, p.ShiftType(s).ID)
		}
	}
	r := &rowReader{roster.New(p), newNames("employee", employees), newNames("shift type", shifts), make([]int, len(employees))}
	for _, dash := range []string{roster.DayOff, "–", "—"} {
		if _, isID := r.shifts.exact[dash]; !isID {
			r.shifts.exact[dash] = int(roster.Off)
		}
	}
	return r
}

func (r *rowReader) readRow(employee int, byDay []string, line int) error {
	id := r.employees.ids[employee]
	if r.lines[employee] != 0 {
		return fmt.Errorf("employee %q already has a row, on line %d", id, r.lines[employee])
	}
	r.lines[employee] = line
	for day, cell := range byDay {
		s, err := r.shiftIn(cell, employee)
		if err != nil {
			return fmt.Errorf("employee %q on %s: %w", id, isoDate(r.roster.Period(), day), err)
		}
		r.roster.Set(employee, day, s)
	}
	return nil
}

// shiftIn takes a shift without its role if the employee has only one for it.
func (r *rowReader) shiftIn(cell string, employee int) (roster.Shift, error) {
	p := r.roster.Period()
	i, err := r.shifts.find(cell)
	if shift, role, hasRole := strings.Cut(cell, "/"); err != nil && hasRole {
		if tight, again := r.shifts.find(strings.TrimSpace(shift) + "/" + strings.TrimSpace(role)); again == nil {
			i, err = tight, nil
		}
	}
	switch {
	case err != nil && r.holdsSeveral(cell):
		return 0, fmt.Errorf("%s is more than one shift, and only one a day is supported", textfile.Quote(cell))
	case err != nil || i <= p.NumShiftTypes():
		return roster.Shift(i), err
	}
	set, _ := p.Shifts(r.shifts.ids[i])
	roles := slices.Collect(set.All())
	if own := slices.DeleteFunc(slices.Clone(roles), func(s roster.Shift) bool { return !p.Employee(employee).HasSkill(p.Role(s)) }); len(own) > 0 {
		roles = own
	}
	if len(roles) > 1 {
		return 0, fmt.Errorf("%s needs a role: it may be %q or %q", textfile.Quote(cell), p.Label(roles[0]), p.Label(roles[1]))
	}
	return roles[0], nil
}

func (r *rowReader) holdsSeveral(cell string) bool {
	parts := strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune(" +/,;|&\n", c) })
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool {
		_, err := r.shifts.find(part)
		return err != nil
	})
}

func (r *rowReader) finish(line int) (*roster.Roster, error) {
	if missing := slices.Index(r.lines, 0); missing >= 0 {
		return nil, textfile.Errorf(line, "the roster ends without a row for employee %q", r.employees.ids[missing])
	}
	return r.roster, nil
}
