package sheet_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func fixture(name string) string { return string(must.Get(os.ReadFile("testdata/" + name + ".csv"))) }

// twoNurses is the roster in all the fixtures.
func twoNurses(offMarks ...string) *roster.Roster {
	r := roster.New(must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 6, OffMarks: offMarks,
		Shifts:    []roster.ShiftType{{ID: "D", Name: "Day"}, {ID: "N", Name: "Night"}},
		Employees: []roster.Employee{{ID: "A", Name: "Nurse One"}, {ID: "B", Name: "Nurse Two"}},
	})))
	must.Do(errors.Join(r.SetRow(0, "D D D D - -"), r.SetRow(1, "N N - N N -")))
	return r
}

func changed(name string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(fixture(name))
}

func TestSheetsAsPeopleLayThemOut(t *testing.T) {
	want := twoNurses("X")
	obj := must.Get(constraint.New(want.Period(), constraint.MaxConsecutive(2), constraint.MinConsecutive(2, "-").Weight(10)))
	for text, wantNotices := range map[string][]string{
		fixture("plain"): nil, fixture("dates-down"): nil, fixture("by-shift"): nil, fixture("stacked"): nil,
		fixture("names"): nil, fixture("off-word"): nil, fixture("off-mark"): nil,
		fixture("last-month"): {`line 1: "27" and 1 more are outside the period`},

		changed("off-word", "off", "."): nil, changed("off-mark", "X", "x"): nil, changed("plain", "D", "Day", "N", "night"): nil,
		changed("by-shift", "D,N", "Day,Night", ",A", ",Nurse One", ",,", ",-,"):                               nil,
		changed("stacked", "Mon 01/03,Tue 02/03,Wed 03/03", "1,2,3", "Thu 04/03,Fri 05/03,Sat 06/03", "4,5,6"): nil,
		changed("stacked", "Mon ", "Thu "):                           {`"Thu 01/03" is taken for 2027-03-01, but that is a Monday`},
		"1 March 2027\n" + fixture("dates-down"):                     nil,
		"Legend,N,D,off\n\n" + fixture("by-shift") + "# 7-Mar,A,B\n": {`line 1: the row that starts with "Legend"`},
		changed("plain", "employee", "Feb-28"):                       nil,

		"employee,1,2,3,4,5,6\nA,D,D,D,D,,\n\nemployee,1,2,3,4,5,6\nB,N,N,,N,N,\n":                         nil,
		"employee,6 Mar,5 Mar,4 Mar\nB,,N,N\nA,,,D\nemployee,1 Mar,2 Mar,3 Mar\nA,D,D,D\nB,N,N,\n":         nil,
		"employee,,,27,28\nA,,,N,N\nLeft,,,D,D\nemployee,1,2,3,4,5,6\nA,D,D,D,D,,\nB,N,N,,N,N,\n":          {"outside the period", `"Left"`},
		"ID,1,2,3,4,5,6\nNurse One,,,,,,\nA,D,D,D,D,,\nB,N,N,,N,N,\nD,1,1,1,1,0,0\nKey,Day,Night,off,,,\n": {"line 2:", "line 5:", "line 6:"},
		"Shift,1,2,3,4,5,6\nD,A,A,,,,\n,,,A,A,,\nN,B,,,B,,\n,,B,,,B,\nOff,,,B,,A,A & B\n":                  nil,
		"Shift,1,2,3,4,5,6\nD,A,A,A,A,,\nN,B,B,,B,B,\n\nD,7 to 3\nN,Night\n":                               {"line 5: the row that starts with \"D\" names no employee", "line 6:"},
		"Ward,7,north,wing\n" + changed("by-shift", "N\n", "N,# sick\n", "A,\n", "A,,B\n"):                 {`"Ward"`},
		"Date,D,N\n1-Mar,A,\n,,B\n2-Mar,A,\n2-Mar,,B\n3-Mar,A,\n4-Mar,A,B\n5-Mar,,B\n6-Mar,,\n":            nil,
		"A,1/3,D\nA,2/3,D\nA,3/3,D\nA,4/3,D\nB,1/3,N\nB,2/3,N\nB,4/3,N\nB,5/3,N\nB,13/3,N\n":               {`"13/3" is outside`, "nobody is listed on 2027-03-06"},
	} {
		got, notices, err := read(text, want.Period())
		if !got.Equal(want) || !slices.EqualFunc(notices, wantNotices, strings.Contains) {
			t.Errorf("got %v\n%v%q, want %q, from\n%s", err, got, notices, wantNotices, text)
		} else if penalty := must.Get(obj.Score(got)).Penalty; penalty != 12 {
			t.Errorf("the penalty is %d", penalty)
		}
	}
}

func TestWhatASheetByShiftLeavesOutIsNoticed(t *testing.T) {
	_, notices, err := read(changed("by-shift", ",N", "", ",B", "", ",\n", "\n"), twoNurses().Period())
	if want := []string{`shift type "N" has no column`, `employee "B" is never named`}; !slices.EqualFunc(notices, want, strings.Contains) {
		t.Errorf("got %v %q", err, notices)
	}
}

func TestAllFaultsAreListedWithAdviceThatHelps(t *testing.T) {
	for text, want := range map[string][]string{
		changed("plain", "A,D,D", "A,Q,D", "B,N,N", "B,N,D+N"): {
			`line 2: employee "A" on 2027-03-01: there is no shift type "Q"; if it is a day off, list it under "offMarks" in the ward file`,
			`line 3: employee "B" on 2027-03-02: "D+N" is more than one shift, and the ward has no such combination`,
		},
		changed("dates-down", "2027-03-03,D,\n", "", "05,,N", "05,N"): {"line 2: 2027-03-03 has no row", "line 5: the row has 2 cells, but the header has 3"},
		changed("dates-down", "A,B", "A,Bo"): {
			`line 1: there is no employee "Bo", yet the column holds shifts; correct that, or begin the column with # to have it passed over`, `line 1: employee "B" has no column`,
		},
		changed("dates-down", "2027-03-0", "2027-04-0"): {`line 2: "2027-04-01" and 5 more are outside the period, 2027-03-01 to 2027-03-06, but 2027-03-01..2027-03-06 has no row`},
		changed("by-shift", "2-Mar,A,B", "2-Mar,A,A", "4-Mar,A,B", `4-Mar,"A, Cy Wu",B`): {
			`line 3: employee "A" on 2027-03-02: has "N", but on line 3 "D", and the ward has no such combination`, `line 5: "D" on 2027-03-04: there is no employee "Cy Wu"`,
		},
		changed("by-shift", "D,N", "D,Nite"):                 {`line 1: there is no shift type "Nite", yet the column holds names; correct that, or begin the column with # to have it passed over`},
		changed("by-shift", "D,N", "D,"):                     {`line 1: there is no shift type "", yet the column holds names; correct that, or begin the column with # to have it passed over`},
		changed("by-shift", "6-Mar,,", "6-Mar,,\nSunday,A,"): {`line 8: "A" stands in the row that starts with "Sunday", which holds names but has no date; give it one, or delete it`},
		changed("stacked", "A,D,,\n", ""):                    {`line 6: employee "A" has no row for 2027-03-04..2027-03-06`},
		changed("last-month", "3,4", "4,3"):                  {"line 1: 2027-03-04 has no column; days of the month alone must be in calendar order"},
	} {
		_, _, err := read(text, twoNurses().Period())
		if !errors.As(err, new(*roster.ParseError)) || err.Error() != strings.Join(want, "\n  ") {
			t.Errorf("got\n%v\nfrom\n%s", err, text)
		}
	}
}

func TestOneCommonFaultHidesNoOther(t *testing.T) {
	r, s := rotation(10, 28), plainStyle("employee")
	s.DayOff = "X"
	text := s.write(r)
	_, _, err := read(strings.Replace(text, "RN109,", "RN19,", 1), r.Period())
	last := fmt.Sprintf("and %d more; at most 20 are listed", strings.Count(text[:strings.Index(text, "RN109")], "X")+2-20)
	if lines := strings.Split(fmt.Sprint(err), "\n  "); len(lines) != 21 || lines[20] != last || !strings.Contains(lines[18], `no employee "RN19"`) {
		t.Errorf("got %v", err)
	}
}

func TestTwoReadingsGetAMessage(t *testing.T) {
	period := func(start time.Time, days int, employees ...roster.Employee) *roster.Period {
		return must.Get(roster.NewPeriod(roster.Spec{Start: start, Days: days, Shifts: []roster.ShiftType{{ID: "A"}, {ID: "B"}}, Employees: employees}))
	}
	august := roster.Date(2027, time.August, 1)
	alike := period(august, 2, roster.Employee{ID: "A"}, roster.Employee{ID: "B"})
	crossed := period(august, 2, roster.Employee{ID: "x", Name: "y"}, roster.Employee{ID: "y", Name: "x"})
	var month string
	for day := range 33 {
		month += fmt.Sprint(",", day%31+1)
	}
	month += "\nx" + strings.Repeat(",A", 33) + "\n"
	for _, test := range []struct {
		p          *roster.Period
		text, want string
	}{
		{alike, ",1,2\nA,B,\nB,,B\n", "can be read with a row for each employee (named in column 1) or with a row for each shift"},
		{alike, "Employee,1,2\nA,B,\nB,,B\n", "A: B -\nB: - B\n"},
		{alike, "Shift,1,2\nA,B,\nB,,B\n", "A: - -\nB: A B\n"},
		{crossed, ",1,2\nx,A,\ny,,\n", "with employees by name"},
		{period(august, 2, roster.Employee{ID: "x"}, roster.Employee{ID: "y"}, roster.Employee{ID: "x y"}), ",1,2\nA,x y,\n", "may name different employees"},
		{period(august, 2, roster.Employee{ID: "x", Name: "Al"}, roster.Employee{ID: "y", Name: "Al"}), ",1,2\nAl,A,\ny,,\n", `"Al" may be employee "x" or "y"`},
		{period(august, 2, roster.Employee{ID: "x"}), month, "the period may begin at this"},
		{period(roster.Date(2027, time.March, 1), 1, roster.Employee{ID: "x"}), ",2/1,3/1,4/1\nx,A,A,A\n", "2027-03-01 has no column"},
	} {
		r, _, err := read(test.text, test.p)
		if got := fmt.Sprint(r, err); !strings.Contains(got, test.want) {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}
