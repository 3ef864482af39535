package report_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func TestAnEarlierRosterHasItsOwnDatesAndStaff(t *testing.T) {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 7, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "N"}}, Employees: []roster.Employee{{ID: "New"}, {ID: "A"}, {ID: "B"}},
	}))
	assign := func(id, date, shift string) string {
		return "<Assignment><Date>2027-02-" + date + "</Date><EmployeeID>" + id + "</EmployeeID><ShiftID>" + shift + "</ShiftID></Assignment>"
	}
	for _, text := range []string{
		"employee,2027-02-26,2027-02-27,2027-02-28\nA,D,,N\nGone,N,N,D\nB,,D,\n",
		"Printed 2 March 2027\nName;26.2.;27.2.;28.2.\nB;off;D;off\nA;D;-;N\nGone;N;N;D\n",
		"February\nemployee,26,27,28\nA,D,,N\nGone,N,N,D\nB,,D,\n",
		"Date,D,N\n2/26/2027,A,Gone\n2/27/2027,B,Gone\n2/28/2027,,\"Gone, A\"\n",
		"A,2027-02-26,D\nGone,2027-02-26,N\nB,2027-02-27,D\nA,2027-02-28,N\n",
		`{"format": "elkroster-roster", "version": 1, "start": "2027-02-26", "roster": [{"employee": "A", "shifts": ["D", "", "N"]},
			{"employee": "Gone", "shifts": ["N", "N", "D"]}, {"employee": "B", "shifts": ["", "D", ""]}]}`,
		"<Schedule>" + assign("A", "28", "N") + assign("A", "26", "D") + assign("B", "27", "D") + assign("Gone", "27", "N") + "</Schedule>",
		`<Roster><Employee ID="A"><Assign><Day>0</Day><Shift>D</Shift></Assign><Assign><Day>2</Day><Shift>N</Shift></Assign></Employee>
			<Employee ID="Gone"><Assign><Day>0</Day><Shift>N</Shift></Assign></Employee><Employee ID="B"><Assign><Day>1</Day><Shift>D</Shift></Assign></Employee></Roster>`,
	} {
		got, notices, err := report.ReadEarlier(strings.NewReader(text), p, p.Date(0))
		if err != nil || got.String() != "A: D - N\nB: - D -\n" || !got.Period().Date(0).Equal(p.Date(-3)) {
			t.Errorf("got %v, %v from\n%s", got, err, text)
		}
		if all := strings.Join(notices, "\n"); !strings.Contains(all, `"Gone" has left`) || !strings.Contains(all, `"New" is not on it`) {
			t.Errorf("got %q from\n%s", notices, text)
		}
	}
	for text, want := range map[string]string{
		"employee,2027-02-27,2027-02-28\nA,D,Q\n": `line 2: employee "A" on 2027-02-28: there is no shift type "Q"`,
		"employee,2027-02-27,2027-02-28\nX,D,N\n": "employee",
		"employee,29,30,31\nA,D,N,N\n":            "2027-02-26",
		`{"format": "other"}`:                     "not a roster",
		"<Roster/>":                               "not a roster",
	} {
		if _, _, err := report.ReadEarlier(strings.NewReader(text), p, p.Date(0)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v from\n%s", err, text)
		}
	}
}
