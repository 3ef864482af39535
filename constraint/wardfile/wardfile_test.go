package wardfile_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

const everyKey = "testdata/version1.yaml"

func load(path string) string { return string(must.Get(os.ReadFile(path))) }

func read(text string) (*wardfile.Ward, error) { return wardfile.Read(strings.NewReader(text)) }

func march(day int) time.Time { return roster.Date(2027, time.March, day) }

func everyKeyInGo() *c.Objective {
	const hour = time.Hour
	nurse := []string{"nurse", "nights"}
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: march(22), Days: 14, Location: must.Get(time.LoadLocation("Europe/Prague")), Groups: map[string][]string{"1e3": {"E/nurse", "N"}},
		Shifts: []roster.ShiftType{
			{ID: "E", Start: 7 * hour, Length: 8 * hour, Worth: 15 * hour / 2, Roles: []string{"lead", "nurse"}}, {ID: "N", Start: 22 * hour, Length: 8 * hour, Skills: []string{"nights"}},
			{ID: "no", Start: 9 * hour, Length: 6 * hour, Worth: roster.NoWorth, Manual: true}, {ID: "AL", Worth: 15 * hour / 2, Leave: true},
		},
		Employees: []roster.Employee{{ID: "007", Skills: []string{"lead", "nurse"}, SecondarySkills: []string{"nights"}}, {ID: "1e3", Skills: nurse}, {ID: "null", Skills: nurse}, {ID: "true"}},
		Pins: []roster.Pin{
			{Employee: "007", Date: march(26), Shift: "AL"}, {Employee: "007", Date: march(29), Shift: "AL"},
			{Employee: "007", Date: march(22), Shift: "no"}, {Employee: "1e3", Date: march(22), Shift: "no"},
		},
		Restrictions: []roster.Restriction{{Employee: "true", Date: march(23), Allowed: []string{"-", "no"}}},
	}))
	earlier := roster.New(must.Get(roster.NewPeriod(roster.Spec{Start: march(22), Days: 2, Shifts: p.Spec().Shifts, Employees: []roster.Employee{{ID: "null"}}})))
	must.Do(earlier.SetRow(0, "E/nurse -"))
	easter := []time.Time{march(26), march(29)}
	return must.Get(c.New(p,
		c.MinCover(1, "E/lead").ExceptDates(easter...).Weight(5), c.MinCover(1, "N").ExceptDates(easter...).Weight(7), c.MaxCover(1).OnDates(easter...).Quadratic(),
		c.ExactCover(1).During(5*hour, 8*hour).WithSkill("nurse"), c.MinShifts(20).InTotal().Constant().Named("enough"), c.MaxShifts(2, "1e3").Rolling(3),
		c.MinHours(40.5).Between(march(29), march(35)), c.MinConsecutive(2, "-"), c.MaxConsecutive(3).Hard(), c.RunLengths("N", 2, 3),
		c.ForbidSequence("N", "*", "E").On(time.Friday, time.Sunday, time.Monday), c.DaysOffAfter(2, "N"), c.MinRest(11*hour), c.WeeklyRest(35*hour),
		c.MaxWeekends(1).Weekend(time.Friday, time.Sunday), c.MaxWeekendsIn(1, 2), c.MaxConsecutiveWeekends(1), c.CompleteWeekends(), c.SameShiftAllWeekend(),
		c.NoNightBeforeFreeWeekend("N"), c.SkilledShifts(), c.AvoidSecondarySkills(), c.KeepCloseTo(earlier), c.FairShares(1, "N").Share(50, "007", "1e3"),
		c.NearFairShare(0).Carried(2, "true"), c.FairHours(8), c.NearFairHours(4), c.Together("007", "1e3"), c.Apart("null", "true"), c.Mentored("true", "007", "1e3"),
		c.MaxHours(37.5).PerWeek().Weight(2).For("007", "1e3", "null").Named("at most 37.5 hours per week (whole)"),
		c.RequestOff("007", march(24)).During(18*hour, 48*hour).Weight(3), c.RequestOff("1e3", march(24)).During(18*hour, 48*hour).Weight(3),
		c.RequestOn("null", march(25), "N"), c.PreviousDays("007", "E", "-", "N"), c.PreviousDays("1e3", "E", "-", "N"),
	))
}

func TestEveryKeyMeansWhatItDoesInGo(t *testing.T) {
	want, text := everyKeyInGo(), load(everyKey)
	for _, text := range []string{text, string(asJSON(text)), "\uFEFF---\r\n" + strings.ReplaceAll(text, "\n", " \r\n") + "---\r\n"} {
		ward := must.Get(read(text))
		got := must.Get(c.New(ward.Period, ward.Rules...))
		if ward.Name != "Every key" || ward.Period.Employee(0).Name != "Zoë" || len(ward.Warnings) > 0 {
			t.Errorf("got %+v", ward)
		}
		rapid.Check(t, func(t *rapid.T) {
			r := rostertest.Roster(want.Period()).Draw(t, "roster")
			r.Set(3, 1, rostertest.Shift(want.Period()).Draw(t, "restricted cell"))
			if diff := cmp.Diff(must.Get(want.Violations(r)), must.Get(got.Violations(must.Get(r.CopyTo(ward.Period))))); diff != "" {
				t.Fatalf("(-Go +file):\n%s", diff)
			}
		})
	}
}

func TestJSONMayEscapeAnyCharacter(t *testing.T) {
	ward := must.Get(read(`{"version":1,"name":"\ud83c\udfe5 \\ud83c a\/b","start":"2027-03-01","days":1,"shifts":[{"id":"D"}],"employees":["a"]}`))
	if want := `🏥 \ud83c a/b`; ward.Name != want {
		t.Errorf("got %q, want %q", ward.Name, want)
	}
}

func TestASlipGetsItsLineCauseAndCure(t *testing.T) {
	for _, test := range []struct{ old, new, want string }{
		{"version: 1", "version: 2", "this release reads version 1"},
		{"days: 28", "dasy: 28", `there is no key "dasy"; the nearest is "days"`},
		{"days: 28", "start: 2027-03-02", `"start" is already given, on line 5`},
		{"days: 28", "days: 4000", "1 to 3700 are supported"},
		{"# location: Europe/London", "location: London", "not a time zone"},
		{"2027-03-01", "1.3.2027", "not a date such as"},
		{"start: 14:00", "start: 25:00", "not a time of day"},
		{"id: N,", "id: L,", `"L" is listed twice`},
		{"PT1, PT2", "PT1, RN2", `"RN2" is listed twice`},
		{"contract: part time", "contract: part-time", `the nearest is "part time"`},
		{"minRest: 11h", "minRest: 11", "such as 11h"},
		{"minRest: 11h", "minRest: 11h, shifts: N", `there is no key "shifts"`},
		{"minRest: 11h", "minRest: 11h, perWeek: true", "does not take PerWeek"},
		{"maxConsecutive: 6", "max_consecutive: 6", `the nearest is "maxConsecutive"`},
		{"maxConsecutive: 6", "maxConsecutive: 6, maxHours: 6", "a second rule"},
		{"weight: 40", "wieght: 40", `the nearest is "weight"`},
		{"weight: 40", "weight: 0.5", "not a whole number"},
		{"for: PT3", "for: pt3", `the nearest is "PT3"`},
		{"for: PT3", "for: []", "the list is empty"},
		{"shifts: off", "shifts: of", `the nearest is "off"`},
		{"withSkill: senior", "withSkill: seniors", `the nearest is "senior"`},
		{"[Sat, Sun]", "[Sat, Sundy]", `the nearest is "Sunday"`},
		{"maxHours: 90", "maxHours: 90, for: PT1", "those who have it"},
		{"2027-03-15..2027-03-21", "2027-03-21..2027-03-15", "ends before it starts"},
		{"# leave:", "leave: {employee: RN1, dates: 2027-03-01}", `no shift has "leave: true"`},
		{"RN2: [L, N, N]", "RN2: *nights", "unknown anchor"},
		{"RN2: [L, N, N]", "RN2: &a [*a]", "nested deeper"},
		{"RN2: [L, N, N]", "RN2: !x [L]", "tags"},
		{"  RN2: [L, N, N]", "\tRN2: [L]", "indent with spaces"},
		{"  - {requestOn: PT1", " - {requestOn: PT1", "indent it like its neighbours"},
		{"  - {maxWeekends: 2", "   - {maxWeekends: 2", "indent it like its neighbours"},
		{"  - {maxWeekends: 2", "  {maxWeekends: 2", "bad YAML"},
		{"weight: 40}", "weight: 40", "close each bracket"},
		{"[SN1, SN2, SN3, SN4, SN5]", "[SN1, SN2", "close each bracket"},
		{"name: Sample ward", `name: "Sample ward`, "close the quote"},
		{"days: 28", "days 28", "put a colon"},
		{"  part time:", " part time:", "indent it like its neighbours"},
		{"  RN2: [L, N, N]", "  RN2: [L, *, N]", `put "*"`},
		{"weight: 40", "weight: 1000000000000001", "larger than the limit of 1000000000000000"},
		{"2027-03-10", "2027-03-10 07:00", "not a date such as"},
		{"2027-03-10", "Mon 10 March 2027", "not a date such as"},
		{"start: 14:00", "start: 14:00 am", "not a time such as"},
		{"# location: Europe/London", "offMarks: [X, N]", `off mark "N": it is also a shift type`},
		{"maxConsecutive: 6", "forbidSequence: [N, null, E]", "a day is null"},
		{"maxConsecutive: 6", "maxConsecutive: null", "names no rule"},
		{"maxConsecutive: 6", "fairShares: 1, for: full time, share: {PT1: 50}", "does not apply to them"},
		{"maxConsecutive: 6", "maxShifts: 6, share: {part time: 50}", "does not take Share"},
		{"previousDays:", "---\npreviousDays:", "a second document"},
	} {
		before, _, _ := strings.Cut(sample.File, test.old)
		_, err := read(strings.Replace(sample.File, test.old, test.new, 1))
		if fault, ok := errors.AsType[*roster.ParseError](err); !ok || fault.Line != 1+strings.Count(before, "\n") || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q on line %d: got %v, want %q", test.new, 1+strings.Count(before, "\n"), err, test.want)
		}
	}
}

func TestWhatIsStatedInVainIsWarnedOf(t *testing.T) {
	text := strings.NewReplacer("2027-03-10", "2027-04-10", "..2027-03-21", "..2027-03-30", "contract: part time", "contract: full time").Replace(sample.File)
	got := strings.Join(must.Get(read(text)).Warnings, "\n")
	for _, want := range []string{"dates: 2 of them are outside", `nobody has the contract "part time"`, "requestOff: it applies to nobody or to no day"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestLimitsAreKept(t *testing.T) {
	aliases := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := range 8 {
		aliases += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
	}
	for text, want := range map[string]string{
		aliases: "limit of 5000000 items", strings.Repeat("[", 30) + strings.Repeat("]", 30): "nested deeper", strings.Repeat("# more\n", 1<<20): "4 MiB",
		wardOf(2000, 3700) + "pins: {employee: all, dates: 2027-03-01..2036-03-01, shift: off}": "limit of 5000000 items",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// wardOf has the sample's rules, and a request for each employee.
func wardOf(employees, days int) string {
	head, rest, _ := strings.Cut(strings.Replace(sample.File, "days: 28", fmt.Sprint("days: ", days), 1), "employees:")
	rules, _, _ := strings.Cut(rest[strings.Index(rest, "rules:"):], "contracts:")
	var staff, requests strings.Builder
	for e := range employees {
		fmt.Fprintf(&staff, "  - {id: PT%d, skills: senior, contract: all}\n", e)
		fmt.Fprintf(&requests, "  - {requestOff: PT%d, dates: %s}\n", e, march(1+e*11%days).Format(time.DateOnly))
	}
	return head + "employees:\n" + staff.String() + rules + "contracts: {all: {maxHours: 150}}\nrequests:\n" + requests.String()
}

func BenchmarkGrowth(b *testing.B) {
	for _, size := range [][2]int{{40, 28}, {400, 28}, {40, 280}} {
		text := wardOf(size[0], size[1])
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			for b.ReportAllocs(); b.Loop(); {
				ward := must.Get(read(text))
				must.Get(c.New(ward.Period, ward.Rules...))
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{sample.File, load(everyKey), string(asJSON(load(everyKey)))} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ward, err := read(text)
		if err != nil {
			if !errors.As(err, new(*roster.ParseError)) {
				t.Errorf("not a parse error: %v", err)
			}
			return
		}
		obj, r := must.Get(c.New(ward.Period, ward.Rules...)), roster.New(ward.Period)
		if plain, compiled := must.Get(obj.Score(r)), must.Get(obj.NewState(r)).Score(); plain != compiled {
			t.Errorf("plain %v, compiled %v", plain, compiled)
		}
	})
}
