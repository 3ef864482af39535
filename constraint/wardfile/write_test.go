package wardfile_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func written(ward *wardfile.Ward) (string, error) {
	var text strings.Builder
	err := wardfile.Write(&text, ward)
	return text.String(), err
}

func isFunction(p *roster.Period, rule constraint.Rule) bool {
	for _, term := range must.Get(constraint.New(p, rule)).Terms() {
		if _, is := term.(constraint.Check); is {
			return true
		}
	}
	return false
}

func TestAWrittenWardHasTheSameViolations(t *testing.T) {
	resolved := must.Get(schema().Resolve(nil))
	inAnyOrder := cmpopts.SortSlices(func(a, b constraint.Violation) bool {
		return string(must.Get(json.Marshal(a))) < string(must.Get(json.Marshal(b)))
	})
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{}).Draw(t, "period")
		rules := slices.DeleteFunc(constrainttest.Rules(p).Draw(t, "rules"), func(r constraint.Rule) bool { return isFunction(p, r) })
		text, err := written(&wardfile.Ward{Period: p, Rules: rules})
		if err != nil {
			t.Fatal(err)
		}
		again := must.Get(read(text))
		before, after := must.Get(constraint.New(p, rules...)), must.Get(constraint.New(again.Period, again.Rules...))
		for range 3 {
			r := rostertest.Roster(p).Draw(t, "roster")
			r.Set(0, 0, roster.Shift(rapid.IntRange(0, p.NumShiftTypes()).Draw(t, "even in a pinned cell")))
			if diff := cmp.Diff(must.Get(before.Violations(r)), must.Get(after.Violations(must.Get(r.CopyTo(again.Period)))), inAnyOrder); diff != "" {
				t.Fatalf("(-before +after):\n%s\n%s", diff, text)
			}
		}
		if diff := cmp.Diff(before.PreviousDays(0), after.PreviousDays(0), cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("previous days (-before +after):\n%s", diff)
		}
		var document any
		must.Do(json.Unmarshal(asJSON(text), &document))
		if err := resolved.Validate(document); err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
	})
}

func TestAWrittenPeriodKeepsAwkwardNames(t *testing.T) {
	names := []string{"off", "null", "~", "007", "a, b", "x: y", "<<", "#", "yes", "Zoë", "*a", `"`, "[", "2027-03-01"}
	spec := roster.Spec{Start: roster.Date(2027, 3, 1), Days: 2, Location: must.Get(time.LoadLocation("Europe/Prague")), OffMarks: []string{"X"}}
	var rules []constraint.Rule
	for i, name := range names {
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: name, Name: name + "\n2", Start: time.Duration(i) * 90 * time.Second, Length: time.Duration(i) * 10 * time.Minute})
		spec.Employees = append(spec.Employees, roster.Employee{ID: name, Skills: []string{name}})
		spec.Pins = append(spec.Pins, roster.Pin{Employee: name, Date: spec.Start, Shift: name})
		rules = append(rules, constraint.MaxShifts(0, name).For(name).Named(name), constraint.FairShares(0, name).Share(50, name), constraint.PreviousDays(name, name))
	}
	spec.Shifts[1].Worth, spec.Groups = roster.NoWorth, map[string][]string{"true": names[:3]}
	p := must.Get(roster.NewPeriod(spec))
	again := must.Get(read(must.Get(written(&wardfile.Ward{Name: "a: b", Period: p, Rules: rules}))))
	sameZone := cmp.Comparer(func(a, b *time.Location) bool { return a.String() == b.String() })
	if diff := cmp.Diff(p.Spec(), again.Period.Spec(), sameZone); diff != "" || again.Name != "a: b" {
		t.Errorf("%q (-before +after):\n%s", again.Name, diff)
	}
	want := must.Get(must.Get(constraint.New(p, rules...)).Score(roster.New(p)))
	if got := must.Get(must.Get(constraint.New(again.Period, again.Rules...)).Score(roster.New(again.Period))); got != want || want.Penalty == 0 {
		t.Errorf("the score is %v, want %v", got, want)
	}
}

func TestAFunctionIsRefusedByName(t *testing.T) {
	ward := must.Get(read(load("testdata/terms.yaml")))
	ward.Rules = append(ward.Rules, constraint.PerRow("mine", func(constraint.Row) {}))
	text, err := written(ward)
	if fault, ok := errors.AsType[*constraint.RuleError](err); !ok || fault.Rule != "mine" || !strings.Contains(err.Error(), "function") || text != "" {
		t.Errorf("%v, with %d bytes written", err, len(text))
	}
}

func TestTermsMeanWhatTheySay(t *testing.T) {
	ward := must.Get(read(load("testdata/terms.yaml")))
	r, got := roster.New(ward.Period), map[string]int64{}
	copy(r.Row(0), []roster.Shift{1, 1, 1, 2, 2, 1, 0, 0, 0, 0, 0, 0, 0, 1})
	for _, v := range must.Get(must.Get(constraint.New(ward.Period, ward.Rules...)).Violations(r)) {
		got[v.Rule] += v.Cost
	}
	// The rest: seven days without cover, three day shifts too many, a gap of two nights, and a second night.
	if diff := cmp.Diff(map[string]int64{"no day after a night": 30, "weekends": 30, "the rest": 700 + 3 + 1 + 10}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestASlipInATermNamesItsLine(t *testing.T) {
	for want, slip := range map[string][2]string{
		"line 13: starts: 5..19/7 is not within the days 0..13":                  {"[$], starts: 5..12/7", "[$], starts: 5..19/7"},
		`line 17: days: "4..0" is not a day's number`:                            {"0..4", "4..0"},
		`line 17: days: "0..4/0" is not a day's number`:                          {"0..4", "0..4/0"},
		"line 16: terms: the entry needs one of":                                 {"runs: N, ", ""},
		"line 16: limits: it needs either":                                       {"{min: 2}", "{min: 2, max: 3}"},
		"line 18: pair: it needs two":                                            {"pair: [a, b]", "pair: a"},
		"line 18: terms: there is no key":                                        {"otherShifts: N", "otherShifts: N, each: true"},
		"line 19: D: \"0.5\" is not a whole":                                     {"{D: 1}", "{D: 0.5}"},
		"line 21: automaton: an earlier entry":                                   {"from: 1", "from: 0"},
		"line 7: rules: rule \"no day after a night\": its weight of 10, scaled": {"scaled: 3", "scaled: 0.25"},
	} {
		if _, err := read(strings.Replace(load("testdata/terms.yaml"), slip[0], slip[1], 1)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestAnUnusualWardIsWrittenToo(t *testing.T) {
	resolved := must.Get(schema().Resolve(nil))
	contracts := must.Get(wardfile.ReadFile("testdata/contracts.yaml"))
	rapid.Check(t, func(t *rapid.T) {
		p, rules := wards.Unusual(t)
		if rapid.IntRange(0, 19).Draw(t, "from the file") == 19 {
			p, rules = contracts.Period, contracts.Rules
		}
		text := must.Get(written(&wardfile.Ward{Period: p, Rules: rules}))
		again, r := must.Get(read(text)), rostertest.Roster(p).Draw(t, "roster")
		before, after := must.Get(constraint.New(p, rules...)), must.Get(constraint.New(again.Period, again.Rules...))
		if want, got := must.Get(before.Score(r)), must.Get(after.Score(must.Get(r.CopyTo(again.Period)))); got != want || !slices.Equal(before.Priorities(), after.Priorities()) {
			t.Fatalf("the score is %v, want %v:\n%s", got, want, text)
		}
		var document any
		must.Do(json.Unmarshal(asJSON(text), &document))
		if err := resolved.Validate(document); err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
	})
}
