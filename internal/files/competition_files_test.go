package files_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/asapxml/inrc"
	"github.com/elkroster/elkroster/asapxml/inrc2"
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

const (
	secondName                 = "n004w2_0_0-1"
	scenarioFile, historyFile  = "n004w2/Sc-n004w2.txt", "n004w2/H0-n004w2-0.txt"
	textWeekFile, jsonWeekFile = "n004w2/WD-n004w2-0.txt", "n004w2/WD-n004w2-1.json"
)

func withRows(p *roster.Period, rows ...string) *roster.Roster {
	r := roster.New(p)
	for e, row := range rows {
		must.Do(r.SetRow(e, row))
	}
	return r
}

func firstRoster(p *roster.Period) *roster.Roster {
	return withRows(p, "N D D D - - -", "- D - - - - -")
}

func secondRoster(p *roster.Period) *roster.Roster {
	return withRows(p, "Night/Aide - - - - - - Day/Lead Day/Aide - - - - Night/Lead")
}

func TestWhatNoPublishedInstanceUses(t *testing.T) {
	want := map[string]int64{
		"Cover": 2, "MaxNumAssignments": 2, "MaxConsecutiveWorkingDays": 1, "CompleteWeekends": 20, "TwoFreeDaysAfterNightShifts": 100,
		"AlternativeSkillCategory": 1000, "UnwantedPatterns": 110_000, "DayOff": 3, "DayOn": 4, "ShiftOn": 20,
	}
	for _, name := range []string{"first.txt", "first.xml"} {
		for _, text := range []string{fixture(name), "\uFEFF" + strings.ReplaceAll(fixture(name), "\n", " \r\n\r\n")} {
			inst, obj := compile(t, saved(t, text))
			got := map[string]int64{}
			for _, v := range must.Get(obj.Violations(firstRoster(inst.Period))) {
				got[v.Rule] += v.Cost
			}
			if diff := cmp.Diff(want, got); diff != "" || len(inst.Warnings) != 1 || !strings.Contains(inst.Warnings[0], "NoNightShiftBeforeFreeWeekend") {
				t.Errorf("%s has the warnings %q (-want +got):\n%s", name, inst.Warnings, diff)
			}
		}
	}
}

func TestSolutionsAreReadAsTheyWereWritten(t *testing.T) {
	for _, test := range []struct {
		instance, output string
		rows             func(*roster.Period) *roster.Roster
	}{{"first.txt", "s.xml", firstRoster}, {"first.xml", "s.txt", firstRoster}, {"n004w2/" + secondName, "weeks/", secondRoster}} {
		inst, obj := compile(t, "testdata/"+test.instance)
		path, want := t.TempDir()+"/"+test.output, test.rows(inst.Period)
		must.Do(inst.Write(path, must.Get(report.New(obj, want))))
		if got, err := inst.ReadRoster(path); !got.Equal(want) {
			t.Errorf("%s: got %v, %v", test.output, got, err)
		}
	}
}

// readChanged reads a fixture, or the instance of INRC-II that it is a part of, with one change.
func readChanged(t *testing.T, name, old, changed string) error {
	t.Helper()
	dir := t.TempDir()
	must.Do(os.CopyFS(dir, os.DirFS("testdata")))
	must.Do(os.WriteFile(filepath.Join(dir, name), []byte(strings.Replace(fixture(name), old, changed, 1)), 0o600))
	if strings.HasPrefix(name, "n004w2") {
		name = "n004w2/" + secondName
	}
	_, err := files.ReadInstance(filepath.Join(dir, name))
	return err
}

func TestFaultsInTheCompetitionsFiles(t *testing.T) {
	for _, test := range [][4]string{
		{"first.txt", "b, B, c", "b, B, d", `:16: ContractID: there is no contract "d"`},
		{"first.txt", "(1|2|3)", "(1|2)", ":10: Contract: \"(1|2)\" should have 3 values"},
		{"first.txt", "Friday, N, 1;\n", "", ":19: DATE_SPECIFIC_COVER begins a second time, or before DAY_OF_WEEK_COVER"},
		{"first.txt", "N, 20;\n", "N, 2", ":28: the line does not end in a semicolon"},
		{"first.txt", "a, 2027-03-06, N, 20;\n", "", "without all of SHIFT_ON_REQUESTS"},
		{"first.xml", "<Pattern>q", "<Pattern>r", `:29: <Pattern>: there is no pattern "r"`},
		{"first.xml", "<WeekendDefinition>", "<Lunch/><WeekendDefinition>", ":24: <Lunch>: we do not support it"},
		{scenarioFile, "C Whole 1 Aide", "C Whole 1 Cook", `:24: skills: there is no skill "Cook"`},
		{scenarioFile, "NURSES = 4", "NURSES = 5", ":25: the input ends before"},
		{scenarioFile, "NURSES = 4", "NURSES = 3", `:25: "D" follows the last`},
		{historyFile, "D 0 0 None 0 0 4\n", "", "it lacks D"},
		{historyFile, "n004w2", "n005w4", `:2: scenario: the file is of "n005w4"`},
		{textWeekFile, "(1,2)", "(1,-2)", `:6: optimal: "-2" is negative`},
		{textWeekFile, "Night Aide", "Day Aide", ":7: requirements: Day/Aide already has some, on line 6"},
		{jsonWeekFile, `"Tuesday"}`, `"Someday"}`, `:5: day: there is no day "Someday"`},
		{jsonWeekFile, `"Tuesday"}]}`, `"Tuesday"`, ":5: bad JSON"},
		{jsonWeekFile, `"shiftOffRequests"`, `"shiftOnRequests"`, ":5: shiftOnRequests: we do not support it"},
	} {
		err := readChanged(t, test[0], test[1], test[2])
		if fault, ok := errors.AsType[*roster.ParseError](err); !ok || !strings.HasSuffix(filepath.ToSlash(fault.File), test[0]) || !strings.Contains(err.Error(), test[3]) {
			t.Errorf("%s: got %v, want %q", test[0], err, test[3])
		}
	}
}

func FuzzFirstCompetition(f *testing.F) {
	fuzzReader(f, []string{"first.txt", "first.xml"}, inrc.Read, func(t *testing.T, inst *inrc.Instance) { checkInstance(t, inst.Period, inst.Rules) })
}

func FuzzFirstCompetitionsSolution(f *testing.F) {
	inst := must.Get(inrc.ReadFile("testdata/first.txt"))
	for _, write := range []func(io.Writer, *roster.Roster, int64) error{inst.WriteText, inst.WriteXML} {
		f.Add(written(func(w io.Writer) error { return write(w, firstRoster(inst.Period), 1) }))
	}
	obj := must.Get(constraint.New(inst.Period, inst.Rules...))
	fuzzReader(f, nil, inst.ReadSolution, func(t *testing.T, r *roster.Roster) {
		if _, err := obj.Score(r); err != nil {
			t.Error(err)
		}
	})
}

// FuzzSecondCompetition gives the input to each parser, in the place of one of a sound instance's files.
func FuzzSecondCompetition(f *testing.F) {
	sound := must.Get(inrc2.ReadInstance("testdata/n004w2/" + secondName))
	texts := [4]string{fixture(scenarioFile), fixture(historyFile), fixture(textWeekFile), written(func(w io.Writer) error { return sound.History.WriteSolution(w, secondRoster(sound.Period)) })}
	for place, text := range texts {
		f.Add(uint8(place), text)
	}
	f.Add(uint8(2), fixture(jsonWeekFile))
	f.Fuzz(func(t *testing.T, place uint8, text string) {
		changed := texts
		changed[place%4] = text
		if err := useSecond(t, changed); err != nil && !errors.As(err, new(*roster.ParseError)) {
			t.Errorf("not a parse error: %v", err)
		}
	})
}

func useSecond(t *testing.T, texts [4]string) error {
	s, err := inrc2.ReadScenario(strings.NewReader(texts[0]))
	if err != nil {
		return err
	}
	h, badHistory := s.ReadHistory(strings.NewReader(texts[1]))
	week, badWeek := s.ReadWeek(strings.NewReader(texts[2]))
	if err := errors.Join(badHistory, badWeek); err != nil || h.Week() == s.Weeks {
		return err
	}
	inst := must.Get(inrc2.Ahead(h, week))
	checkInstance(t, inst.Period, inst.Rules)
	_, err = inst.ReadSolution(strings.NewReader(texts[3]), roster.New(inst.Period))
	return err
}
