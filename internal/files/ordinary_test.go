package files_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

const (
	wardRoster = "Zoë: - N - - - - -\n007: - - - - - - N\n1E3: D - - - - - -\n"
	wardDates  = "2014-01-06,2014-01-07,2014-01-08,2014-01-09,2014-01-10,2014-01-11,2014-01-12"
	wardRows   = "Zoë,,N,,,,,\n007,,,,,,,N\n1E3,D,,,,,,\n"
	wardSheet  = "employee," + wardDates + "\n" + wardRows
	wardGrid   = "\tN\t\t\t\t\t\n\t\t\t\t\t\tN\nD\t\t\t\t\t\t\n"
)

// readSheet reads a roster of the ward of three, and returns it, its notices or its error as text.
func readSheet(t *testing.T, text string, renamings ...string) (got, notices string) {
	t.Helper()
	inst := must.Get(files.ReadInstance(saved(t, strings.NewReplacer(renamings...).Replace(fixture("faults/ward.txt")))))
	r, err := inst.ReadRoster(saved(t, text))
	if err != nil {
		return err.Error(), ""
	}
	return r.String(), strings.Join(inst.Warnings, "\n")
}

func TestSheetsAsPeopleKeepThem(t *testing.T) {
	dated := func(dates string) string { return "employee," + dates + "\n" + wardRows }
	beside := func(before, after string) string {
		return strings.TrimSuffix(before+strings.ReplaceAll(wardRows, "\n", after+"\n"+before), before)
	}
	for _, test := range [][2]string{
		{fixture("faults/cp1252.csv")}, {fixture("faults/dmmm.csv")}, {fixture("faults/libreoffice.csv")},
		{fixture("faults/weekdayrow.csv"), `:2: the row that starts with "Mon"`}, {fixture("faults/namecol.csv"), `column 2, "Name"`}, {fixture("faults/totrow.csv"), `"Total"`},

		{dated("1/6,1/7,1/8,1/9,1/10,1/11,1/12")}, {dated("6.1.,7.1.,8.1.,9.1.,10.1.,11.1.,12.1.")}, {dated("6,7,8,9,10,11,12")},
		{dated("Mo 6,Di 7,Mi 8,Do 9,Fr 10,Sa 11,So 12")}, {dated("lun. 6 janv.,mar. 7 janv.,08-janv.,09-ene,10. led,11 de enero,1月12日")},
		{dated("\"Mon\n6 Jan\",Jan 7,January 8th,9 Jan,10 Jan,11 Jan,12 Jan")},
		{",L,M,M,J,V,S,D\n" + wardSheet, ":1:"}, {wardRows + "employee," + wardDates + "\n"},
		{"No.,Team,ID," + wardDates + ",Shifts,Note\n" + beside("7,Blue,", ",1,\"two\nlines\""), `column 12, "Note"`},
		{"Name,employee," + wardDates + "\n" + beside("Some One,", "") + "Cover of D,,1,0,0,0,0,0,0\n,Zoë,1,0\n", "Cover of D"},
		{"Ward \"7\", January\nTeam blue\nLegend,D,N\n" + wardSheet + wardDates + "\n", "Legend"},
		{strings.Replace(wardSheet, "1E3", "1.00E+03", 1)}, {strings.Replace(wardSheet, "1E3", `"1,00E+03"`, 1)}, {strings.NewReplacer("1E3", `"1,000"`, "007", "7.0").Replace(wardSheet)},

		{wardGrid}, {wardGrid + "\n\n"}, {strings.TrimSuffix(wardGrid, "\n")}, {strings.ReplaceAll(wardGrid, "\t", ",")}, {"\tN\n\t\t\t\t\t\tN\nD\n", "2 lines stop early"},
	} {
		if got, notices := readSheet(t, test[0]); got != wardRoster || !strings.Contains(notices, test[1]) || test[1] == "" && notices != "" {
			t.Errorf("got\n%s\nwith the notices %q, want %q, from\n%s", got, notices, test[1], test[0])
		}
	}
}

func TestIDsTellTheCodePage(t *testing.T) {
	for id, page := range map[string]encoding.Encoding{"Říha": charmap.Windows1250, "Зоя": charmap.Windows1251, "Zoë": charmap.Macintosh, "表": japanese.ShiftJIS} {
		text := must.Get(page.NewEncoder().String(strings.Replace(wardSheet, "Zoë", id, 1)))
		if got, _ := readSheet(t, text, "Zoë", id); got != strings.Replace(wardRoster, "Zoë", id, 1) {
			t.Errorf("%s: got %s", id, got)
		}
	}
	text := strings.NewReplacer("Zoë", "Z", ",D,", ",\xe8,").Replace(wardSheet)
	if got, _ := readSheet(t, text, "Zoë", "Z", "N,480", "è,480,\nč,480,\nN,480"); !strings.Contains(got, "two code pages fit") {
		t.Errorf("got %s", got)
	}
}

func TestShiftsThatBecameDatesAndTimes(t *testing.T) {
	for id, shown := range map[string]string{"7-3": "03-Jul", "7:30": "07:30:00 AM", "123456789012": "1.23457E+11"} {
		got, _ := readSheet(t, strings.Replace(wardSheet, ",D,", ","+shown+",", 1), "D,", id+",", "D=", id+"=", ",D\n", ","+id+"\n")
		if got != strings.Replace(wardRoster, "D", id, 1) {
			t.Errorf("%s shown as %s: got %s", id, shown, got)
		}
	}
}

func TestShiftsAreNeverPassedOver(t *testing.T) {
	for _, test := range [][2]string{
		{wardSheet + "Agency,,,D,,,,\n", `:5: there is no employee "Agency", yet the row holds shifts`},
		{"Agency,,,D,,,,\n" + wardSheet, `:1: there is no employee "Agency"`},
		{wardSheet + ",,,D,,,,\n", `:5: there is no employee ""`},
		{strings.Replace(wardSheet, ",N\n", ",N,D\n", 1), `:3: "D" stands in column 9, which holds shifts`},
		{strings.Replace(wardSheet, "2014-01-08", "Wednesday", 1), ":1: 2014-01-08 has no column"},
		{wardGrid + "D\n", "a line for each of the 3 employees, but has 4"},
		{strings.Replace(wardGrid, "\tN\nD", "\tN\tN\nD", 1), ":2: without a header of dates a line needs just the 7 days"},
		{strings.TrimRight(wardGrid, "\t\n"), ":3:"},
	} {
		if got, _ := readSheet(t, test[0]); !strings.Contains(got, test[1]) {
			t.Errorf("got %s, want %s", got, test[1])
		}
	}
	if got, _ := readSheet(t, strings.Replace(fixture("faults/libreoffice.csv"), "Zoë", "07", 1), "Zoë", "07"); !strings.Contains(got, `"7" may be employee "07" or "007"; write`) {
		t.Errorf("got %s", got)
	}
}

func TestOrdinaryInstances(t *testing.T) {
	// The penalties are those of a roster in which the first employee works the first shift on the first day, and of an empty one.
	for name, want := range map[string]struct {
		worked, empty int64
		warning       string
	}{
		"weight-java.xml": {0, 10_000_000, ""}, "skills-undeclared.xml": {0, 10, ""}, "inroster-true.xml": {0, 10, ""}, "path-has-2.4.xml": {0, 10, ""},
		"req-outside.xml":       {0, 10, "req-outside.xml:7: <DayOff>: it is outside the period"},
		"monfri.txt":            {400, 500, "monfri.txt:12: the cover stops before"},
		"minnumassignments.xml": {0, 10, ":5: <MinNumAssignments>: the authors' evaluator never charges it"},
		"shift-24h-2.4.xml":     {30, 40, ":4: <Shift>: it starts and ends at the same time, and so counts as 0 hours"},
	} {
		inst, obj := compile(t, "testdata/faults/"+name)
		r := roster.New(inst.Period)
		empty := must.Get(obj.Score(r)).Penalty
		r.Set(0, 0, 1)
		warnings := strings.Join(inst.Warnings, "\n")
		if worked := must.Get(obj.Score(r)).Penalty; worked != want.worked || empty != want.empty || !strings.Contains(warnings, want.warning) || want.warning == "" && warnings != "" {
			t.Errorf("%s: penalties %d and %d with the warnings %q, want %+v", name, worked, empty, warnings, want)
		}
	}
	if _, err := files.ReadInstance("testdata/faults/cover-24h.xml"); err == nil || !strings.Contains(err.Error(), ":7: <TimePeriod>: it lasts 24 hours") {
		t.Error(err)
	}
}

func TestARosterNamesTheXMLEdition(t *testing.T) {
	dir := t.TempDir()
	must.Do(errors.Join(os.WriteFile(filepath.Join(dir, "ward.txt"), []byte(fixture("faults/ward.txt")), 0o600), os.WriteFile(filepath.Join(dir, "ward.xml"), nil, 0o600)))
	for path, want := range map[string]string{filepath.Join(dir, "ward.txt"): ">ward.xml<", "testdata/clinic.txt": "/clinic.ros<"} {
		inst, obj := compile(t, path)
		must.Do(inst.Write(filepath.Join(dir, "out.roster"), must.Get(report.New(obj, roster.New(inst.Period)))))
		if got := string(must.Get(os.ReadFile(filepath.Join(dir, "out.roster")))); !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}

func TestWhatWouldNotFitIsRefusedUncompiled(t *testing.T) {
	inst := clinic()
	inst.Rules = append(inst.Rules, constraint.MaxHours(48).Rolling(7))
	for most, want := range map[int64]string{10_000: "5 employees, 14 days", 100_000: "the rules up to this one"} {
		if _, err := inst.Compile(most); !errors.Is(err, constraint.ErrTooLarge) || !strings.Contains(err.Error(), want) {
			t.Errorf("within %d bytes: got %v, want %q", most, err, want)
		}
	}
	must.Get(inst.Compile(10 << 20))
}
