package view

import "github.com/elkroster/elkroster/roster"

// Was returns what an earlier roster, which may be nil, has in a cell of another period, and whether it has the cell.
func Was(earlier *roster.Roster, p *roster.Period, employee, day int) (s roster.Shift, ok bool) {
	if earlier == nil {
		return roster.Off, false
	}
	row, hasRow := earlier.Period().EmployeeByID(p.Employee(employee).ID)
	column, hasColumn := earlier.Period().Day(p.Date(day))
	if !hasRow || !hasColumn {
		return roster.Off, false
	}
	return earlier.At(row, column), true
}

// Changed returns the label that an earlier roster has in a cell, or a word for a day off, if the present one differs.
func Changed(earlier, r *roster.Roster, employee, day int) (was string, isChanged bool) {
	s, ok := Was(earlier, r.Period(), employee, day)
	if !ok || earlier.Period().Label(s) == r.Period().Label(r.At(employee, day)) {
		return "", false
	}
	return Value(earlier.Period(), s), true
}

// Value returns a label, or a word for a day off.
func Value(p *roster.Period, s roster.Shift) string {
	if s == roster.Off {
		return "off"
	}
	return p.Label(s)
}
