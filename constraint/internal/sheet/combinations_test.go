package sheet_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func TestPartsOnSeveralLinesMakeACombination(t *testing.T) {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 2, Shifts: []roster.ShiftType{{ID: "AM"}, {ID: "PM"}, {ID: "CALL"}},
		Employees: []roster.Employee{{ID: "X"}, {ID: "Y"}}, Combinations: [][]string{{"AM", "CALL"}, {"AM", "PM", "CALL"}},
	}))
	got, _, err := read("Date,AM,PM,CALL\n2027-03-01,X,Y,X\n2027-03-02,Y,Y,Y\n", p)
	if want := "X: AM+CALL -\nY: PM AM+PM+CALL\n"; err != nil || got.String() != want {
		t.Errorf("got %v, %v", got, err)
	}
	_, _, err = read("Date,AM,PM,CALL\n2027-03-01,X,X,Y\n2027-03-02,Y,X,Y\n", p)
	if want := `line 2: employee "X" on 2027-03-01: has "PM" beside "AM"`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}
