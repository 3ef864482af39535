package wardfile_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	_ "github.com/elkroster/elkroster/constraint/report/xlsx"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

const (
	sheetsHead = `version: 1
start: 2027-03-01
days: 4
shifts: [{id: D, name: Day, length: 8h}, {id: N, length: 8h}, {id: AL, worth: 8h, leave: true}]
contracts: {part: {maxShifts: 1}}
`
	sheetsStaff = "employees: [{id: a, name: Zoë, skills: [lead, iv]}, {id: '007', fte: 0.5, contract: part}]\n"
)

// inFolder reads a ward beside one other file.
func inFolder(t *testing.T, ward, name, content string) (*wardfile.Ward, error) {
	t.Helper()
	folder := t.TempDir()
	must.Do(os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	must.Do(os.WriteFile(filepath.Join(folder, "ward.yaml"), []byte(sheetsHead+ward), 0o600))
	return wardfile.ReadFile(filepath.Join(folder, "ward.yaml"))
}

func TestASheetSaysWhatEntriesDo(t *testing.T) {
	const requests = `requests:
  - {requestOff: a, dates: 2027-03-01, weight: 5}
  - {requestOn: a, dates: 2027-03-02, shifts: [D, N], weight: 5}
  - {requestOff: '007', dates: 2027-03-04, shifts: N, weight: 5}`
	const leave, named = "leave: {employee: a, dates: 2027-03-01..2027-03-02}", "requests: {sheet: s.csv, weight: 5}"
	for _, test := range [][3]string{
		{requests, named, "March\nName,1,2,3,4,Total\n,Mon,Tue,Wed,Thu\nZoë,off,\"Day, n\",,,2\n7,,,,not N,1\n"},
		{requests, named, "Name;1.3.;2.3.\r\nZo\xeb;x;D or N\r\n\r\nName;3.3.;4.3.\r\n007;;!N\r\n"},
		{requests, named, "Date\ta\t007\n2027-02-28\toff\t\n2027-03-01\t-\t\n2027-03-02\tD|N\t\n2027-03-04\t\tno N\n"},
		{requests, "requests: [{sheet: s.csv, weight: 1}]", "Employee,Date,Request,Shift,Weight,Note\na,1/3/2027,,,5,dentist\n\na,2/3/2027,on,D;N,5\n007,4/3/2027,off,N,5\n"},
		{leave, "leave: {sheet: s.csv}", "sep=;\nWho;From;To\nzoë;1 March;2 March\n"},
		{leave, "leave: {sheet: s.csv}", "ID,1 Mar,2 Mar,3 Mar,4 Mar\na,x,AL,,\n007,,,,\n"},
		{"pins: [{employee: a, dates: 2027-03-02, shift: off}, {employee: '007', dates: 2027-03-03, shift: N}]", "pins: {sheet: s.csv}", ",1,2,3,4\na,,-,,\n007,,,N,\n"},
		{"restrictions: {employee: a, dates: 2027-03-02, allowed: [off, D]}", "restrictions: {sheet: s.csv}", "employee,date,allowed\na,46448,\"off, D\"\n"},
	} {
		got, err := inFolder(t, sheetsStaff+test[1], "s.csv", test[2])
		if err != nil || got.Warnings != nil {
			t.Fatalf("got %v, %v from\n%s", got, err, test[2])
		}
		if diff := cmp.Diff(must.Get(written(must.Get(read(sheetsHead+sheetsStaff+test[0])))), must.Get(written(got))); diff != "" {
			t.Errorf("%s(-want +got):\n%s", test[2], diff)
		}
	}
}

func TestEmployeesComeFromAWorkbook(t *testing.T) {
	withFTE := func(fte string) (*wardfile.Ward, error) {
		book := excelize.NewFile()
		must.Do(book.SetCellStr("Sheet1", "A1", "Notes"))
		must.Get(book.NewSheet("Employees"))
		for at, row := range map[string][]string{"A2": {"ID", "Name", "Skills", "FTE", "Contract"}, "A3": {"a", "Zoë", "lead, iv"}, "A4": {"007", "", "", fte, "part"}} {
			must.Do(book.SetSheetRow("Employees", at, &row))
		}
		return inFolder(t, "employees: {sheet: s.xlsx}", "s.xlsx", must.Get(book.WriteToBuffer()).String())
	}
	got := must.Get(withFTE("0,5"))
	if diff := cmp.Diff(must.Get(written(must.Get(read(sheetsHead+sheetsStaff)))), must.Get(written(got))); diff != "" || len(got.Files) != 1 {
		t.Errorf("%q (-want +got):\n%s", got.Files, diff)
	}
	if _, err := withFTE("half"); err == nil || !strings.Contains(err.Error(), `ward.yaml:6: s.xlsx, sheet "Employees", cell D4: fte:`) {
		t.Errorf("got %v", err)
	}
}

func TestAFaultNamesTheSheetAndTheCell(t *testing.T) {
	for content, want := range map[string]string{
		",1,2,3,4\na,,,Q,\n":                               `s.csv, cell D2: shifts: there is no shift or group "Q"`,
		",1,2,3,4\na,,,,\nb,,off,,\n":                      `s.csv, cell A3: requests: there is no employee "b"`,
		",a\n2027-03-01,\n2027-03-02,Q\n":                  "s.csv, cell B3:",
		"employee,date\n\na,soon\n":                        `s.csv, cell B3: requests: "soon" is not a date`,
		"employee,date\na,5/6/2027\n":                      "may be 2027-05-06 or 2027-06-05",
		"employee,date,weight\n\"a\n\",1 Mar,1\na,2 Mar,z": "s.csv, cell C3: weight:",
		"employee,date\n,1 Mar\n":                          "s.csv, cell A2: requests: the row needs an employee",
		"employee,date\na,1 Mar\nTotal,1\n":                "s.csv, cell A3: requests: the row of totals is passed over",
		"hello\n":                                          "it is neither a list",
		"employee,date,wait\na,1 Mar,3\n":                  `s.csv, cell C1: requests: the column "wait" is passed over`,
		"employee,date\na,1 Mar\na,1 Mar\n":                "the request in s.csv, cell A2",
	} {
		ward, err := inFolder(t, sheetsStaff+"requests: {sheet: s.csv}", "s.csv", content)
		if err == nil && !strings.Contains(strings.Join(ward.Warnings, "\n"), want) || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, %v, want %s", ward, err, want)
		}
	}
}

func TestSheetsOfTooManyEntriesAreRefused(t *testing.T) {
	_, err := inFolder(t, "employees: {sheet: s.csv}", "s.csv", "id\n"+strings.Repeat("a\n", 100_001))
	if want := "cell A100002: employees: the ward's sheets pass the limit of 100000 entries"; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestAWardOpensNothingOutsideItsFolder(t *testing.T) {
	outside, folder := filepath.Join(t.TempDir(), "s.csv"), t.TempDir()
	must.Do(os.WriteFile(outside, []byte("id\na\n"), 0o600))
	relative := must.Get(filepath.Rel(folder, outside))
	names := []string{outside, relative, "."}
	if os.Symlink(relative, filepath.Join(folder, "link.csv")) == nil {
		names = append(names, "link.csv")
	}
	for _, name := range names {
		for _, text := range []string{"employees: {sheet: '" + name + "'}", sheetsStaff + "after: '" + name + "'"} {
			must.Do(os.WriteFile(filepath.Join(folder, "ward.yaml"), []byte(sheetsHead+text), 0o600))
			if _, err := wardfile.ReadFile(filepath.Join(folder, "ward.yaml")); err == nil || strings.Contains(err.Error(), "this is not a roster") {
				t.Errorf("%s: got %v", text, err)
			}
		}
	}
	t.Chdir(filepath.Dir(outside))
	if _, err := read(sheetsHead + "employees: {sheet: s.csv}"); err == nil || !strings.Contains(err.Error(), "read by its path") {
		t.Errorf("got %v", err)
	}
}

func TestAWardGoesOnFromAnEarlierRoster(t *testing.T) {
	got := must.Get(inFolder(t, sheetsStaff+"after: feb.csv\nrules: [{maxShifts: 2, balanced: true}, {fairShares: 0, shifts: N}]", "feb.csv", ",27 Feb,28 Feb\na,N,N\n007,,D\n"))
	want := must.Get(read(sheetsHead + sheetsStaff + `previousDays: {a: [N, N], '007': [off, D]}
rules: [{maxShifts: 2, carried: {a: 1}}, {fairShares: 0, shifts: N, carried: {a: 2}}]`))
	if diff := cmp.Diff(must.Get(written(want)), must.Get(written(got))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("Name,1,2,3,4\nZoë,off,\"Day, n\",,\n7,,,,not N\n")
	f.Add("Employee;From;To;Shift;Weight\na;27/2/2027;28/2/2027;D;5\n")
	f.Add(`<Roster><Employee ID="a"><Assign><Day>1</Day><Shift>D</Shift></Assign></Employee></Roster>`)
	f.Fuzz(func(t *testing.T, content string) {
		for _, text := range []string{"employees: {sheet: s}", sheetsStaff + "requests: {sheet: s}", sheetsStaff + "leave: {sheet: s}", sheetsStaff + "after: s"} {
			if ward, err := inFolder(t, text, "s", content); (ward == nil) != errors.As(err, new(*roster.ParseError)) {
				t.Errorf("got %v and %v", ward, err)
			}
		}
	})
}
