package main

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
)

func fileText(path string) string { return string(must.Get(os.ReadFile(path))) }

func TestThePlannersGuide(t *testing.T) {
	if testing.Short() {
		t.Skip("it solves two months")
	}
	guide, folder := fileText("../../docs/planning.md"), t.TempDir()
	must.Do(os.CopyFS(folder, os.DirFS("../../examples/month")))
	t.Chdir(folder)
	var said strings.Builder
	for _, line := range regexp.MustCompile(`(?m)^elk .*`).FindAllString(guide, -1) {
		args := strings.Fields(strings.ReplaceAll(line, `"`, ""))[1:]
		if args[0] == "solve" || args[0] == "why" {
			args = append(args, "-evals", "6000000")
		}
		out, _ := elkCommand(t, exitDone, args...)
		said.WriteString(out)
	}
	for _, want := range []string{"Cells apart", "Who can take R1's D on Wed 10 Mar", "Thu 18 Mar D → N", "Allowed:", "R4 can have Thu 18 Mar off"} {
		if !strings.Contains(said.String(), want) {
			t.Errorf("%q is missing:\n%s", want, &said)
		}
	}
	for path, want := range map[string]string{
		"calendars/R1.ics": "SUMMARY:Sickness", "calendars/R1-april.ics": "DTSTART:202704", "staff.html": "away<del>D</del>", "march.alt2.html": "changed from",
	} {
		if !strings.Contains(fileText(path), want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
	if _, errs := elkCommand(t, exitError, "check", "march.yaml", "final.xlsx", "-o", "staff.csv"); !strings.Contains(errs, "would replace the input") {
		t.Error(errs)
	}
	if _, errs := elkCommand(t, exitError, "solve", "march.yaml", "-after", "april.xlsx"); !strings.Contains(errs, "comes after the period") {
		t.Error(errs)
	}
}

// inTinyWard has a roster whose first day ran short.
func inTinyWard(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range map[string]string{
		"w.yaml": `{version: 1, start: 2027-03-01, days: 3, shifts: {id: D}, employees: [a, "../b"],
			rules: [{exactCover: 1, hard: true}, {maxShifts: 0, for: "../b", weight: 7}]}`,
		"short.csv": ",1,2,3\na,,D,D\n../b,,,\n", "full.csv": ",1,2,3\na,D,D,D\n../b,,,\n",
	} {
		must.Do(os.WriteFile(path, []byte(strings.ReplaceAll(text, "\t", " ")), 0o600))
	}
}

func TestABreachInThePastIsListedApart(t *testing.T) {
	inTinyWard(t)
	elkCommand(t, exitInfeasible, "check", "w.yaml", "short.csv")
	if out, _ := elkCommand(t, exitDone, "check", "w.yaml", "short.csv", "-pin-before", "2027-03-02"); !strings.Contains(out, "In the past") {
		t.Error(out)
	}
	out, _ := elkCommand(t, exitDone, "solve", "w.yaml", "-from", "short.csv", "-pin-before", "2027-03-02", "-json", "-evals", "100000")
	if !strings.Contains(out, `"violations":[],"past":[{"rule":"exactly 1`) {
		t.Error(out)
	}
}

func TestQuestionsAnswerInJSON(t *testing.T) {
	inTinyWard(t)
	const change = `"penalty":7,"hard":0,"cells":[{"employee":"a","date":"2027-03-02","from":"D","to":""},{"employee":"../b","date":"2027-03-02","from":"","to":"D"}],"violations":[{`
	for _, test := range [][2]string{
		{"standins w.yaml full.csv a:2027-03-02 -o new.csv", `{"candidates":[{"employee":"../b",` + change},
		{"diff w.yaml full.csv new.csv", "{" + change},
		{"why w.yaml full.csv a:2027-03-02=- -evals 500000", `{"verdict":"costly","proven":true,` + change},
		{"solve w.yaml -alternatives 1 -apart 4 -evals 500000", `"alternatives":[{"penalty":14,"gap":14,"distance":4,"roster":[{"employee":"a","shifts":[`},
	} {
		if out, _ := elkCommand(t, exitDone, strings.Fields(test[0]+" -json")...); !strings.Contains(out, test[1]) || !json.Valid([]byte(out)) {
			t.Errorf("%s: got %s", test[0], out)
		}
	}
	for command, status := range map[string]int{
		"diff w.yaml full.csv short.csv": exitInfeasible, "diff w.yaml short.csv full.csv": exitDone, "diff w.yaml full.csv": exitUsage,
		"why w.yaml full.csv a:2027-03-02": exitUsage, "why w.yaml full.csv c:2027-03-02=-": exitError, "why w.yaml full.csv a:2027-03-09=-": exitError,
		"standins w.yaml short.csv a:2027-03-01": exitError, "check w.yaml full.csv -o {employee}.csv": exitUsage,
	} {
		elkCommand(t, status, strings.Fields(command)...)
	}
}

func TestACalendarStaysInItsFolder(t *testing.T) {
	inTinyWard(t)
	elkCommand(t, exitDone, "check", "w.yaml", "full.csv", "-o", "out/{employee}.ics")
	var names []string
	for _, entry := range must.Get(os.ReadDir("out")) {
		names = append(names, entry.Name())
	}
	if !slices.Equal(names, []string{"%2E.%2Fb.ics", "a.ics"}) {
		t.Errorf("got %q", names)
	}
}
