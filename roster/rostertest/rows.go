package rostertest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/roster"
)

// FromRows returns a roster of a small ward, from rows as [roster.Roster.SetRow] takes them:
// "E E - - N". Day 0 is Monday 1 January 2024, and the employees are e0, e1, ….
//
// The ward has shift types of 8 hours: E from 7:00, D from 9:00, L from 14:00 and N from 22:00. Any
// other ID in the rows is one more like D.
func FromRows(t rapid.TB, rows ...string) *roster.Roster {
	t.Helper()
	shift := func(id string, hour time.Duration) roster.ShiftType {
		return roster.ShiftType{ID: id, Start: hour * time.Hour, Length: 8 * time.Hour}
	}
	spec := roster.Spec{Start: roster.Date(2024, time.January, 1), Shifts: []roster.ShiftType{shift("E", 7), shift("D", 9), shift("L", 14), shift("N", 22)}}
	for e, row := range rows {
		spec.Employees, spec.Days = append(spec.Employees, roster.Employee{ID: fmt.Sprint("e", e)}), len(strings.Fields(rows[0]))
		for id := range strings.FieldsSeq(row) {
			if id != roster.DayOff && !slices.ContainsFunc(spec.Shifts, func(s roster.ShiftType) bool { return s.ID == id }) {
				spec.Shifts = append(spec.Shifts, shift(id, 9))
			}
		}
	}
	p, err := roster.NewPeriod(spec)
	if err != nil {
		t.Fatal(err)
	}
	r := roster.New(p)
	for e, row := range rows {
		if err := r.SetRow(e, row); err != nil {
			t.Fatalf("row %d: %v", e, err)
		}
	}
	return r
}
