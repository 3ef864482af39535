package wardfile_test

import (
	"errors"
	"fmt"
	"go/build"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func fault(name string) string { return load("testdata/faults/" + name) }

// small returns a ward of three days that ends with some more lines, the first of which is line 5.
func small(lines ...string) string {
	return "version: 1\nstart: 2027-03-01\ndays: 3\nshifts: [{id: D, start: 07:00, end: 15:00}, {id: N, start: 22:00, end: 06:00}]\n" + strings.Join(lines, "\n") + "\n"
}

// meaning is all that a ward states.
func meaning(t *testing.T, text string) []string {
	t.Helper()
	ward, err := read(text)
	if err != nil {
		t.Fatalf("%v, reading\n%s", err, text)
	}
	all := []string{ward.Name, fmt.Sprintf("%+v", ward.Period.Spec()), fmt.Sprint(len(ward.Warnings), " warnings")}
	for rule, term := range must.Get(c.New(ward.Period, ward.Rules...)).Terms() {
		all = append(all, fmt.Sprintf("%s: %+v", rule, term))
	}
	return all
}

func TestOtherSpellingsMeanTheSame(t *testing.T) {
	staff := "employees: [{id: [A, B], contract: pt, skills: iv}, {id: [C, E], skills: iv}, {id: F, contract: pt}]\ncontracts: {pt: }"
	for _, test := range []struct{ text, old, new string }{
		{fault("null-section.yaml"), "pins: null", ""},
		{fault("null-skills.yaml"), ", skills: null", ""},
		{fault("null-switch.json"), `, "hard": null`, ""},
		{fault("tab-blank-line.yaml"), "\t", ""},
		{fault("yaml-1.2.yaml"), "%YAML 1.2\n---", ""},
		{fault("anchor-accent.yaml"), "&fériés", ""},
		{fault("seconds.json"), "07:00:00", "07:00"},
		{fault("float-hours.json"), "133.33333333333334", `"133h20m"`},
		{small("employees: [A]", "\t# a note", "rules:", "\u00a0\u00a0- {maxShifts: 1}"), "\t# a note\nrules:\n\u00a0\u00a0", "rules:\n  "},
		{small(`name: "R&é *é."`, "employees: &všichni [A]", "teams: {all: *všichni}"), "&všichni [A]\nteams: {all: *všichni}", "[A]"},
		{small("employees: [A]", "end: ~", "location: NULL", "name: ~", "groups: {g: null}", "teams: ~"), "end: ~\nlocation: NULL\nname: ~\ngroups: {g: null}\nteams: ~", ""},
		{small("employees: [{id: A, skills: ~, contract: null, name: null}]"), ", skills: ~, contract: null, name: null", ""},
		{small("employees: [A]", "rules: [{maxShifts: 1, for: ~, shifts: null, onDates: null, maxHours: null, weeks: ~}, null]"), ", for: ~, shifts: null, onDates: null, maxHours: null, weeks: ~}, null", "}"},
		{small("employees: [A, null]", "pins: null", "rules: {maxShifts: 1, for: null, shifts: null}"), "for: null, shifts: null", `for: "null"`},
		{small("employees: [A]", "previousDays: {A: [N, ~, OFF, -]}", "rules: {minRest: 100h}"), "~, OFF, -", "off, off, off"},
		{small(staff, "rules: {nearFairShare: 0, for: [A, C, E], share: {pt: 50}, carried: {pt: 2}}"), "{pt: 50}, carried: {pt: 2}", "{A: 50}, carried: {A: 2}"},
		{small(staff, "rules: {fairHours: 8, withSkill: iv, share: {B: 60, pt: 50}}"), "pt: 50", "A: 50"},
		{small(staff, "teams: {t: [A, C]}", "rules: {fairShares: 0, share: {pt: 50, t: 50}}"), "t: 50}", "C: 50}"},
		{small("employees: [{id: [A, B], contract: ft}, C]", "teams: {t: [B, C]}", "contracts: {ft: {fairShares: 0, share: {t: 50}}}"), "{t: 50}", "{B: 50}"},
	} {
		if diff := cmp.Diff(meaning(t, strings.Replace(test.text, test.old, test.new, 1)), meaning(t, test.text)); diff != "" || !strings.Contains(test.text, test.old) {
			t.Errorf("%q (-plain +spelled):\n%s", test.old, diff)
		}
	}
}

func TestAWardAsPeopleSaveIt(t *testing.T) {
	dates := func(layout string) []string {
		var pairs []string
		for day := 1; day <= 31; day++ {
			pairs = append(pairs, march(day).Format(time.DateOnly), march(day).Format(layout))
		}
		return pairs
	}
	want := meaning(t, sample.File)
	for _, changes := range [][]string{
		{"\n", "\r\n"}, {"\n", "\r"}, {"\n", "\t\n"}, {"\n\n", "\n \t\n"}, {", ", ",\t"}, {"\nname: ", "\n// a note\nname:\u00a0", "  - ", "\u00a0 -\u00a0"}, {"..", " .. "},
		{"version: 1", "# Ward 7\n%YAML 1.2\n---\n\n---\nversion: 1"},
		{"true", "TRUE", "Mon..Fri", "MON..friday", ": off", ": Off", "11h", "11H", "7h30m", "7 hours 30 min"},
		{"07:00", "7:00 AM", "15:00", "3:00pm", "22:00", "22:00:00", "9h30m", "9:30", "maxHours: 48", "maxHours: 48:00"},
		{"weight: 40", "weight: 4e1", "weight: 30", "weight: 30.000000000000004"},
		dates("2006-01-02 15:04:05"), dates("2006-01-02T15:04:05+01:00"), dates("2006/1/2"), dates("2 January 2006"), dates("Mon 2-Jan-2006"), dates("20060102"),
	} {
		if diff := cmp.Diff(want, meaning(t, strings.NewReplacer(changes...).Replace(sample.File))); diff != "" {
			t.Errorf("%q (-plain +saved):\n%s", changes[:2], diff)
		}
	}
}

func TestAnyWeightIsTaken(t *testing.T) {
	ward := must.Get(read(strings.Replace(fault("big-weight.yaml"), "1000000000000", "999999999999999", 1)))
	obj, r := must.Get(c.New(ward.Period, ward.Rules...)), roster.New(ward.Period)
	nobody := must.Get(obj.Score(r)).Penalty
	r.Set(0, 0, 1)
	if first := must.Get(obj.Score(r)).Penalty; nobody != 999_999_999_999_999 || first != 11_000_000_000 {
		t.Errorf("got %d and %d", nobody, first)
	}
}

func TestTrapsAreWarnedOf(t *testing.T) {
	skills := func(held string) string {
		return small("employees:", "- {id: A, skills: [senior, intensive care, RN, band 5, iv]}", "- id: B", "  skills: "+held, "rules: {minCover: 1, withSkill: [senior, intensive care, RN, band 5]}")
	}
	shift := func(keys, rule string) string {
		return strings.Replace(small("employees: A", "rules: {"+rule+"}"), "start: 22:00, end: 06:00", keys, 1)
	}
	requests := func(entries ...string) string {
		return small("employees: [A, B]", "pins: {employee: B, dates: 2027-03-01, shift: N}", "requests:", "- {"+strings.Join(entries, "}\n- {")+"}")
	}
	for text, want := range map[string][]string{
		fault("comma-skills.yaml"):           {`line 10: skills: "senior, iv" is one name`},
		fault("skill-case.yaml"):             {`line 8: skills: nothing uses the skill "Nurse", but "nurse"`, `line 8: id: "B" can work nothing`},
		fault("folded-item.yaml"):            {`line 8: id: "Bob - Cy" is one name`},
		fault("third-document.yaml"):         {"line 11: from here on nothing is read"},
		fault("no-length.yaml"):              {`line 5: shifts: "N" has no length, so it adds no hours for maxHours on line 9`},
		fault("start-2400.yaml"):             {"line 7: start: 24:00 is taken for 00:00"},
		fault("contradicting-requests.yaml"): {"line 12: requestOff: for \"A\" on 2027-03-02 it collides with the request on line 11", "line 13: requestOff: for \"A\" on 2027-03-02 it repeats"},
		fault("request-on-leave.yaml"):       {"line 13: requestOn: for \"A\" on 2027-03-02 it cannot be met"},
		sample.File:                          nil,

		small("employees: A", "---", "---", "a: b: c"): {"line 8: from here on"},
		small("employees: A", "---", "---", "---"):     nil,

		small("employees: Ann, Bob"): {`"Ann, Bob" is one name`}, small("employees: [Ann; Bob, Cy]"): {`"Ann; Bob" is one name`},
		small("employees: [Ann", " Bob]"): {"joined from several lines"}, small("employees: [A, ~]"): {"~ is taken for an ID"},
		small("employees: A", "offMarks: X, D/O"):     {`"X, D/O" is one name`},
		small(`employees: ["Lee, Ann", Bank - East]`): nil, small("employees:", "- Lee, Ann", "- Wu, Bo", "- Bank"): nil,

		skills("senior; iv"): {"is one name"}, skills("senior/iv"): {"is one name"}, skills("senior iv"): {"is one name"}, skills(`"a, b"`): {"is one name"},
		skills("sénior"): {`"senior" is in use`}, skills("seniors"): {`"senior" is in use`}, skills("Intensiv-Car"): {`"intensive care" is in use`}, skills("rn"): {`"RN" is in use`},
		skills("[junior, EN, band 6, senior nurse]"): nil,

		shift("skills: nights", "maxShifts: 2"): {`line 4: skills: no employee has the skill "nights"`},
		small("employees: [A]", "restrictions: {employee: A, dates: 2027-03-01..2027-03-03, allowed: off}"): {`"A" can work nothing`},
		small("employees: [A]", "pins: {employee: A, dates: 2027-03-01..2027-03-03, shift: off}"):           nil,

		shift("start: 22:00, worth: 8h", "minRest: 11h"): {"takes no time for minRest"}, shift("worth: 8h", "maxHours: 9, during: 22:00..06:00"): {"takes no time for maxHours"},
		shift("length: 8h", "weeklyRest: 35h"): {"begins at midnight"}, shift("leave: true", "fairHours: 8"): {"adds no hours for fairHours"},
		shift("worth: 0", "maxHours: 9"): nil, shift("leave: true", "minRest: 11h"): nil, shift("name: Night", "maxShifts: 2"): nil,

		requests("requestOn: A, dates: 2027-03-02, shifts: D", "requestOn: A, dates: 2027-03-01..2027-03-03, shifts: N"):   {"line 9: requestOn: for \"A\" on 2027-03-02 it collides"},
		requests("requestOn: A, dates: 2027-03-01, shifts: N", "requestOff: A, dates: 2027-03-02, during: 00:00..12:00"):   {"collides with the request on line 8"},
		requests("requestOff: [A, B], dates: 2027-03-02..2027-03-03", "requestOff: [B, A], dates: 2027-03-02..2027-03-03"): {"repeats"},
		requests("requestOff: B, dates: 2027-03-01"): {"cannot be met"}, requests("requestOff: B, dates: 2027-03-02, during: 05:00..09:00"): {"cannot be met"},
		requests("requestOn: A, dates: 2027-03-02", "requestOff: A, dates: 2027-03-02, shifts: N", "requestOff: B, dates: 2027-03-01, shifts: D"): nil,
	} {
		ward, err := read(text)
		if err != nil {
			t.Errorf("%v, reading\n%s", err, text)
		} else if !slices.EqualFunc(ward.Warnings, want, strings.Contains) {
			t.Errorf("got %q, want %q, from\n%s", ward.Warnings, want, text)
		}
	}
}

func TestALineOutOfPlaceIsNamed(t *testing.T) {
	lines := strings.SplitAfter(sample.File, "\n")
	var laterItems []int
	for i := 1; i < len(lines); i++ {
		if strings.HasPrefix(lines[i], "  - {") && strings.HasPrefix(lines[i-1], "  - {") {
			laterItems = append(laterItems, i)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		i, changed := rapid.SampledFrom(laterItems).Draw(t, "line"), slices.Clone(lines)
		slip := rapid.SampledFrom([][2]string{{"  -", " -"}, {"  -", "-"}, {"  -", "    -"}, {"  -", "\t-"}, {"}", ""}, {"}", "}}"}, {"{", `{"`}, {"- {", "{"}}).Draw(t, "slip")
		changed[i] = strings.Replace(lines[i], slip[0], slip[1], 1)
		_, err := read(strings.Join(changed, ""))
		if fault, ok := errors.AsType[*roster.ParseError](err); !ok || fault.Line != i+1 {
			t.Fatalf("line %d, %q: got %v", i+1, changed[i], err)
		}
	})
}

func TestZonesNeedNoFiles(t *testing.T) {
	if !slices.Contains(must.Get(build.ImportDir(".", 0)).Imports, "time/tzdata") {
		t.Error("the package does not carry the time zones")
	}
}
