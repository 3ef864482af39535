package files_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/asapxml"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

const clinicRoster = `A: D D D - - D D D D - - N N -
B: - - D D D - - - D D D - D D
C: N N - - D N N - - D D D - -
D: D - N N N - - N N - - D - N
É: - D - D - - - D - N N - - -
`

var (
	instances = []string{"clinic-2.4.ros", "clinic-3.0.ros", "clinic.txt"}
	// The files in version1 are as the first release writes them. They must never be changed.
	rosters = []string{"version1/clinic.csv", "version1/clinic.json", "version1/schedule.roster", "version1/roster.roster"}
)

func fixture(name string) string {
	return string(must.Get(os.ReadFile(filepath.Join("testdata", name))))
}

func saved(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	must.Do(os.WriteFile(path, []byte(text), 0o600))
	return path
}

func clinic() *files.Instance { return must.Get(files.ReadInstance("testdata/clinic-2.4.ros")) }

// meaning is the roster in a file or, for an instance, what it finds in clinicRoster.
func meaning(name, path string) (string, error) {
	if slices.Contains(rosters, name) {
		r, err := clinic().ReadRoster(path)
		if err != nil {
			return "", err
		}
		return r.String(), nil
	}
	inst, err := files.ReadInstance(path)
	if err != nil {
		return "", err
	}
	r := roster.New(inst.Period)
	for e, line := range strings.Split(strings.TrimSpace(clinicRoster), "\n") {
		must.Do(r.SetRow(e, strings.SplitN(line, ":", 2)[1]))
	}
	var out strings.Builder
	if slices.ContainsFunc(inst.Warnings, func(w string) bool { return strings.Contains(w, "may be cut short") }) {
		return "", errors.New("it may be cut short")
	}
	err = must.Get(report.New(must.Get(constraint.New(inst.Period, inst.Rules...)), r)).WriteJSON(&out)
	return out.String(), err
}

func TestStoredRostersOpen(t *testing.T) {
	for _, name := range rosters {
		if diff := cmp.Diff(clinicRoster, must.Get(meaning(name, "testdata/"+name))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string { return must.Get(unicode.UTF16(order, mark).NewEncoder().String(text)) }
	}
	for variant, change := range map[string]func(string) string{
		"byte-order mark":  func(text string) string { return "\uFEFF" + text },
		"UTF-16":           utf16(unicode.LittleEndian, unicode.UseBOM),
		"unmarked UTF-16":  utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows lines":    strings.NewReplacer("\n", "\r\n").Replace,
		"old Mac lines":    strings.NewReplacer("\n", "\r").Replace,
		"spaces and blank": func(text string) string { return "\n" + strings.ReplaceAll(text, "\n", " \n\n ") },
		"declared Latin-1": func(text string) string {
			if !strings.Contains(text, "UTF-8") {
				return text
			}
			return must.Get(charmap.ISO8859_1.NewEncoder().String(strings.Replace(text, "UTF-8", "iso-8859-1", 1)))
		},
	} {
		for _, name := range slices.Concat(instances, rosters) {
			got, err := meaning(name, saved(t, change(fixture(name))))
			if diff := cmp.Diff(must.Get(meaning(name, "testdata/"+name)), got); err != nil || diff != "" {
				t.Errorf("%s, %s: %v\n%s", name, variant, err, diff)
			}
		}
	}
}

func TestCSVFromASpreadsheet(t *testing.T) {
	clean := fixture("version1/clinic.csv")
	lines := strings.SplitAfter(clean, "\n")
	dates := func(layout string) string {
		text := clean
		for day := range 14 {
			date := roster.Date(2027, time.March, 1+day)
			text = strings.Replace(text, date.Format(time.DateOnly), `"`+date.Format(layout)+`"`, 1)
		}
		return text
	}
	for _, text := range []string{
		"sep=;\n" + strings.ReplaceAll(clean, ",", ";"),
		strings.ReplaceAll(clean, ",", "\t"),
		"Roster,1 March 2027\n,,\n" + clean + ",,,\n# checked\n",
		"," + strings.ReplaceAll(clean, "\n", ",,\n,"),
		strings.TrimPrefix(clean, "employee"),
		strings.ReplaceAll(clean, ",", ",,"),
		lines[0] + lines[5] + lines[2] + lines[1] + lines[4] + lines[3],
		strings.ToLower(strings.ReplaceAll(clean, ",,", ",-,")),
		strings.ReplaceAll(clean, "É", "E\u0301"),
		dates("1/2/2006"), dates("02/01/06"), dates("2.1.2006"), dates("Mon, Jan 2, 2006"), dates("02-Jan-06"), dates("2006-01-02 15:04:05"),
	} {
		if got, err := meaning(rosters[0], saved(t, text)); err != nil || got != clinicRoster {
			t.Errorf("%v, reading\n%s", err, text)
		}
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	const text, csv, json, xml = "clinic.txt", "version1/clinic.csv", "version1/clinic.json", "version1/roster.roster"
	for _, test := range []struct{ name, old, new, want string }{
		{text, "14\n", "99999\n", ":3: there are 99999 days"},
		{text, "N,540,D", "N,540,X", `:7: there is no shift type "X"`},
		{text, "B,D=14", "A,D=14", `:11: the ID "A" is`},
		{text, "C,1,N,2", "C,1,N,-2", `:20: the weight: "-2" is negative`},
		{text, "C,1,N,2", "C,1,N,2.5", "not a whole number"},
		{text, "C,1,N,2", "C,1,N", ":20: the line has 3 fields"},
		{text, "SECTION_DAYS_OFF", "SECTION_HOLIDAYS", ":16: we do not support the section"},
		{text, "13,N", "13,D", `:53: shift type "D" already has cover`},
		{text, "É,D", "\xc9,D", ":14: the text is not UTF-8"},
		{csv, "B,", "A,", `:3: employee "A" already has a row`},
		{csv, "B,", "Z,", `:3: there is no employee "Z"`},
		{csv, "B,,", "B,D+N,", `:3: employee "B" on 2027-03-01: "D+N" is more than one shift`},
		{csv, "B,,", "B,", ":3: the row has 13 days"},
		{csv, "B,,", `B,",`, ":3: extraneous or missing"},
		{csv, "03-14", "03-15", `:1: "2027-03-15" is outside`},
		{csv, "03-14", "03-13", ":1: 2027-03-13 has two columns"},
		{csv, "É,,D,,D,,,,D,,N,N,,,\n", "", `:5: the roster ends without a row for employee "É"`},
		{json, `"version":1`, "\n\"version\":2", `:2: the format's version is "2"`},
		{json, `"start":"2027-03-01"`, `"start":"2027-03-08"`, "but the period on 2027-03-01"},
		{json, `{"employee":"B","shifts":["",`, "\n\n" + `{"employee":"B","shifts":["Q",`, `:3: employee "B" on 2027-03-01: there is no shift type "Q"`},
		{json, `"roster":`, "\n\"roster\"", ":2: bad JSON"},
		{xml, "<Day>1</Day>\n   <Shift>D", "<Day>0</Day>\n   <Shift>N", `:10: <Assign>: employee "A" already has shift "D"`},
		{xml, "<Day>1<", "<Day>14<", `:11: <Day>: "14" is outside`},
		{xml, `ID="B"`, `ID="Z"`, `there is no employee "Z"`},
	} {
		path := saved(t, strings.Replace(fixture(test.name), test.old, test.new, 1))
		_, err := meaning(test.name, path)
		if fault, ok := errors.AsType[*roster.ParseError](err); !ok || fault.File != path || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
	}
}

func TestATruncatedFileIsNoticedOrWhole(t *testing.T) {
	path := saved(t, "")
	for _, name := range slices.Concat(instances, rosters) {
		text, want := fixture(name), must.Get(meaning(name, "testdata/"+name))
		for cut := 0; cut < len(text); cut += 1 + (len(text)-cut)/40 {
			must.Do(os.WriteFile(path, []byte(text[:cut]), 0o600))
			if got, err := meaning(name, path); err == nil && got != want {
				t.Errorf("%s was misread when cut to %d bytes", name, cut)
			}
		}
	}
}

func TestAnOversizedFileIsRefusedUnread(t *testing.T) {
	path := saved(t, "")
	must.Do(os.Truncate(path, 65<<20))
	if _, err := files.ReadInstance(path); err == nil || !strings.Contains(err.Error(), "larger than the limit") {
		t.Errorf("got %v", err)
	}
}

// awkwardPeriod has IDs that mean something to XML, CSV or a spreadsheet, or that differ little.
func awkwardPeriod(t *rapid.T) *roster.Period {
	ids := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{
		"a", "A", "'a", "''a", "=1+1", "'=1+1", "+", "@x", "-1", "<script>", `"q"`, "a,b", "a;b", "a b", "#1", "001", "1", "é", "–", "employee", "2024-01-01", "{", "&amp;",
	}), 5, 5, rapid.ID)
	spec := rostertest.Period(rostertest.Shape{Free: true, MaxDays: 40}).Draw(t, "period").Spec()
	for i, id := range ids.Draw(t, "employees")[:len(spec.Employees)] {
		spec.Employees[i].ID = id
	}
	for i, id := range ids.Draw(t, "shifts")[:len(spec.Shifts)] {
		spec.Shifts[i].ID = id
	}
	return must.Get(roster.NewPeriod(spec))
}

func TestWriteThenReadGivesTheSameRoster(t *testing.T) {
	dir := t.TempDir()
	periods := rapid.OneOf(rostertest.Period(rostertest.Shape{}), rostertest.Period(rostertest.Shape{Clinical: true}), rapid.Custom(awkwardPeriod))
	rapid.Check(t, func(t *rapid.T) {
		inst := &files.Instance{Period: periods.Draw(t, "period")}
		want := rostertest.Roster(inst.Period).Draw(t, "roster")
		rep := must.Get(report.New(must.Get(constraint.New(inst.Period, constraint.MaxShifts(0))), want))
		for _, name := range []string{"r.csv", "r.json", "r.roster", "r.tsv"} {
			must.Do(inst.Write(filepath.Join(dir, name), rep))
		}
		must.Do(files.WriteAtomically(filepath.Join(dir, "schedule"), func(w io.Writer) error {
			return asapxml.WriteRoster(w, want, asapxml.Header{Schema: asapxml.Schema24})
		}))
		for _, name := range []string{"r.csv", "r.json", "r.roster", "r.tsv", "schedule"} {
			if got, err := inst.ReadRoster(filepath.Join(dir, name)); !got.Equal(want) {
				t.Fatalf("%s: %v\n%s", name, err, must.Get(os.ReadFile(filepath.Join(dir, name))))
			}
		}
	})
}

func TestTheRosterFormMatchesTheSchema(t *testing.T) {
	for name, want := range map[string]string{"clinic-2.4.ros": "<SchedulingPeriodID>Clinic<", "clinic-3.0.ros": "clinic-3.0.ros</SchedulingPeriodFile>"} {
		inst, obj := compile(t, "testdata/"+name)
		path := filepath.Join(t.TempDir(), "out.roster")
		must.Do(inst.Write(path, must.Get(report.New(obj, roster.New(inst.Period)))))
		if got := string(must.Get(os.ReadFile(path))); !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}
