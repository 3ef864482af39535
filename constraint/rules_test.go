package constraint_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

var monday = roster.Date(2027, time.March, 1)

func date(day int) time.Time { return monday.AddDate(0, 0, day) }

// grid makes a roster from Monday on, of rows a, b, … separated by commas. A letter
// is a day, and spaces are for the eye.
func grid(rows string) *roster.Roster {
	lines := strings.Split(strings.ReplaceAll(rows, " ", ""), ",")
	spec := roster.Spec{Start: monday, Days: len(lines[0]), Groups: map[string][]string{"day": {"E", "L"}}, Shifts: []roster.ShiftType{
		{ID: "E", Start: 7 * time.Hour, Length: 8 * time.Hour, Worth: 450 * time.Minute},
		{ID: "L", Start: 14 * time.Hour, Length: 8 * time.Hour, Skills: []string{"charge"}},
		{ID: "N", Start: 22 * time.Hour, Length: 10 * time.Hour, Skills: []string{"night"}},
	}}
	spec.Employees = []roster.Employee{{ID: "a", SecondarySkills: []string{"charge"}}, {ID: "b", Skills: []string{"night"}}, {ID: "c"}}[:len(lines)]
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	for e, line := range lines {
		must.Do(r.SetRow(e, strings.Join(strings.Split(line, ""), " ")))
	}
	return r
}

func TestRules(t *testing.T) {
	const week = "------- "
	long := func(r c.Rule) c.Rule { return r.Weekend(time.Friday, time.Monday) }
	for _, test := range []struct {
		rule       c.Rule
		past, rows string
		want       int64
	}{
		{c.MaxShifts(2), "", "ELN-N", 2},
		{c.MaxShifts(1, "N").Weight(10), "NN", "NENN", 20},
		{c.MaxShifts(1, "day").Quadratic().Weight(2), "", "ELEE", 18},
		{c.MaxShifts(1).Constant().Weight(7), "", "EEEE", 7},
		{c.MaxShifts(1).For("b"), "", "EEE,EE-", 1},
		{c.MaxShifts(0).WithSkill("charge"), "", "EEE,EE-", 3},
		{c.MaxShifts(0).Between(date(1), date(99)), "", "EEE", 2},
		{c.MaxShifts(1).On(time.Tuesday), "", "EE----- EE", 1},
		{c.MaxShifts(2, "L").PerWeek(), "", "LLL---- LLLL", 3},
		{c.MinShifts(2).PerWeek(), "", "E------ --", 1},
		{c.MinShifts(3, "-"), "", "E-E", 2},
		{c.MaxHours(15), "", "EE", 0},
		{c.MaxHours(15), "", "EL", 1},
		{c.MaxHours(9).PerWeek(), "", "------N E", 1},
		{c.MinHours(20), "", "E-", 13},

		{c.MaxConsecutive(2), "", "ELN-EEEE", 3},
		{c.MaxConsecutive(2), "EEEE", "-E", 0},
		{c.MaxConsecutive(2), "EEEE", "E-", 1},
		{c.MaxConsecutive(3, "N"), "ENN", "NN-", 1},
		{c.MaxConsecutive(1, "-"), "", "---E", 2},
		{c.MinConsecutive(3), "", "E-E-E", 2},
		{c.MinConsecutive(3), "-E", "E--", 1},
		{c.MinConsecutive(3), "-E", "---", 2},
		{c.MinConsecutive(3), "E", "E--", 0},
		{c.MinConsecutive(2, "-"), "", "-E-E--E-", 1},
		{c.RunLengths("E", 2, 4), "", "E-EE-EEE-EEEE-EEEEEE-E", 2},
		{c.RunLengths("E", 2, 4), "-", "E-", 1},
		{c.RunLengths("E", 2), "", "EEE", 1},

		{c.ForbidSequence("L", "E"), "L", "ELELN", 2},
		{c.ForbidSequence("$", "$"), "", "ELN", 2},
		{c.ForbidSequence("-", "N", "-"), "", "N-N-N", 1},
		{c.ForbidSequence("N", "*", "E").On(time.Tuesday), "", "NNEE", 1},
		{c.DaysOffAfter(2, "N"), "", "NNE-N-E-N--E-N-", 3},
		{c.DaysOffAfter(2, "N"), "N-", "N", 1},
		{c.MinRest(11 * time.Hour), "", "LELLNNLE", 3},
		{c.MinRest(9 * time.Hour), "", "LE", 0},
		{c.MinRest(24 * time.Hour), "N", "-E-N-L", 1},

		{c.MaxWeekends(1), "EE", "----N-- -----EE ------E -----E", 2},
		{long(c.MaxWeekends(0)), "", "E---N-- ---", 2},
		{c.MaxWeekendsIn(1, 2), "", "-----E- ------E " + week + "-----EE", 1},
		{c.MaxWeekendsIn(2, 4), "E------E-", "-----E-", 1},
		{c.MaxWeekendsIn(1, 4), "", "-----E- -----E-", 1},
		{c.MaxConsecutiveWeekends(1), "", "-----E- ------E -----EE " + week + "-----E", 2},
		{c.MaxConsecutiveWeekends(1), "E-", "-----E-", 1},
		{c.MaxConsecutiveWeekends(1), "E--------", "-----E-", 0},
		{c.CompleteWeekends(), "", "-----E- ------E -----EN -----E", 2},
		{long(c.CompleteWeekends()), "", "E---EEE ----E-E -", 2},
		{long(c.CompleteWeekends()), "EEE", "--", 1},
		{c.SameShiftAllWeekend(), "", "----LEE L----EL -----E-", 1},
		{c.NoNightBeforeFreeWeekend(), "", "----N-- ----N-E ----L-- ----N-", 1},
		{long(c.NoNightBeforeFreeWeekend("L")), "L---", "---L--- -", 2},

		{c.RequestOff("a", date(1)).Weight(5), "", "-E", 5},
		{c.RequestOff("a", date(1)), "", "N-", 0},
		{c.RequestOff("a", date(0), "N"), "", "E", 0},
		{c.RequestOn("b", date(0)), "", "E,-", 1},
		{c.RequestOn("a", date(0), "day"), "", "N", 1},
		{c.SkilledShifts(), "", "ELN,ELN,ELN", 4},
		{c.AvoidSecondarySkills(), "", "LLN,LLN", 2},

		{c.MinCover(2, "E"), "", "EE-,E--", 3},
		{c.MaxCover(1), "", "EN,LN,E-", 3},
		{c.ExactCover(1, "N").On(time.Tuesday, time.Wednesday), "", "-N-,-N-", 2},
		{c.MinCover(1, "N").WithSkill("night"), "", "NN,N-", 1},
		{c.FairShares(1, "N"), "", "NNNN,N---,NN--", 2},
		{c.FairShares(0).For("a", "c").On(time.Monday), "", "EE,--,E-", 0},
		{c.FairHours(2), "", "N,E", 1},
		{c.FairShares(0, "N").Share(50, "b"), "", "NNNN,NN--", 0},
		{c.FairShares(0, "N").Share(50, "b"), "", "NNNN,NNN-", 2},
		{c.FairShares(1, "N").Carried(5, "b", "c"), "", "NNNN,----,N---", 1},
		{c.NearFairShare(0, "N"), "", "NN--,N---,N---", 0},
		{c.NearFairShare(0, "N"), "", "NNNN,----,----", 4},
		{c.NearFairShare(1, "N").Share(200, "a"), "", "----,NNNN,NNNN", 5},
		{c.NearFairHours(1).Carried(2.5, "b"), "", "NN,E-", 8},
		{c.MaxShifts(3, "N").InTotal(), "", "NNN,N-E,--N", 2},
		{c.MaxShifts(2).InTotal().PerWeek().For("a", "c"), "", "E------ E,EEE---- -,EEE---- E", 2},
		{c.MinHours(30).InTotal(), "", "N-,-E", 13},

		{c.Together("a", "b"), "", "EL-N-,EE--N", 3},
		{c.Together("b", "a", "c").On(time.Tuesday), "", "EL,NE,--", 2},
		{c.Apart("a", "b", "c"), "", "EE-N,EL-E,EE-L", 3},
		{c.Mentored("c", "a", "b"), "", "EL-N,-E--,EEN-", 1},

		{c.PerWindow("own", 2, func(w c.Window) int64 { return int64(w.At(0)) }), "NL", "E-N", 3},
		{c.PerWindow("own", 2, func(w c.Window) int64 { return int64(w.At(1)) }).On(time.Tuesday), "", "EENE", 3},
		{c.StateMachine("own", 0, func(n int, d c.Cell) (int, int64) { return n + int(d.Shift), int64(n) }), "N", "E-", 7},

		{c.PerRow("own", func(r c.Row) { r.Charge(0, 0, int64(len(r.Previous))) }).Quadratic(), "EEE", "-,-", 9},
		{c.PerDay("own", func(d c.Column) { d.Charge(1, int64(d.At(1))) }).On(time.Tuesday), "", "--,EN", 3},
		{c.PerRoster("own", func(g c.Grid) { g.Charge(c.Nobody, 0, 0, 2) }).Weight(4), "", "-", 8},
	} {
		r := grid(test.rows)
		if test.past == "" {
			constrainttest.CheckRoster(t, test.rule, r, test.want)
		}
		past := c.PreviousDays("a", strings.Split(test.past, "")...)
		soft := must.Get(c.New(r.Period(), test.rule, past))
		hard := must.Get(c.New(r.Period(), past, test.rule.Hard()))
		got := []c.Score{must.Get(soft.Score(r)), must.Get(soft.NewState(r)).Score(), must.Get(hard.NewState(r)).Score()}
		if diff := cmp.Diff([]c.Score{{Penalty: test.want}, {Penalty: test.want}, {Hard: test.want}}, got); diff != "" {
			t.Errorf("%s, on %q after %q: plain, compiled and hard (-want +got):\n%s", test.rule.Name(), test.rows, test.past, diff)
		}
	}
}

func TestRulesOfEachKindOfTermPassTheKit(t *testing.T) {
	for _, rule := range []c.Rule{
		c.MinRest(11 * time.Hour), c.MaxHours(20).PerWeek(), c.MinConsecutive(3), c.ExactCover(1), c.FairShares(1).Quadratic(),
		c.PerRow("row", func(r c.Row) { r.Charge(0, 0, int64(r.Shifts[len(r.Shifts)/2])) }),
		c.PerDay("day", func(d c.Column) { d.Charge(0, int64(d.At(0))) }).Hard(),
		c.NearFairHours(3), c.MaxShifts(4).PerWeek().InTotal(), c.PerWindow("window", 3, func(w c.Window) int64 { return int64(w.At(0) * w.At(2)) }),
		c.StateMachine("machine", roster.Off, func(last roster.Shift, d c.Cell) (roster.Shift, int64) { return d.Shift, int64(last * d.Shift) }),
	} {
		constrainttest.CheckRule(t, nil, func(*roster.Period) c.Rule { return rule })
	}
}

func TestPreviousRosterCarriesTheWeekIn(t *testing.T) {
	earlier := grid("EEEEN,-----")
	spec := earlier.Period().Spec()
	spec.Start, spec.Days = date(3), 4 // from Thursday; the earlier roster's last two days are replanned
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	must.Do(r.SetRow(0, "E E - -"))
	obj := must.Get(c.New(r.Period(), c.PreviousRoster(earlier), c.MaxShifts(4).PerWeek().Weight(10), c.MinShifts(1).PerWeek()))
	if got := must.Get(obj.Score(r)); got.Penalty != 11 {
		t.Errorf("got %v, want 10 for a's fifth shift and 1 for b's empty week", got)
	}
}

func TestViolationsAreLocatedAndExplained(t *testing.T) {
	spec := grid("-----,-----").Period().Spec()
	spec.Pins = []roster.Pin{{Employee: "b", Date: date(4), Shift: "E"}}
	r := must.Get(grid("-NNN-,---L-").CopyTo(must.Get(roster.NewPeriod(spec))))
	obj := must.Get(c.New(r.Period(), c.MaxConsecutive(2, "N").Weight(5), c.MaxHours(29.5).Named("hours"), c.MinCover(1).On(time.Monday)))
	want := []c.Violation{
		{Rule: c.FixedCells, Employee: 1, Days: roster.Span{First: 4, Last: 4}, Hard: true, Cost: 1,
			Detail: "the cell is pinned or restricted to something else (has off)"},
		{Rule: "at most 2 N shifts in a row", Employee: 0, Days: roster.Span{First: 1, Last: 3}, Cost: 5,
			Detail: "N shifts in a row: 3, but at most 2 allowed"},
		{Rule: "hours", Employee: 0, Days: roster.Span{Last: 4}, Cost: 1,
			Detail: "hours: 30, but at most 29.5 allowed"},
		{Rule: "at least 1 on any shift on Monday", Employee: c.Nobody, Days: roster.Span{}, Cost: 1,
			Detail: "cover of any shift: 0, but at least 1 wanted"},
	}
	if diff := cmp.Diff(want, must.Get(obj.Violations(r))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFaultyRulesAreNamed(t *testing.T) {
	r := grid("ELN,ELN")
	one := []roster.ShiftSet{roster.SetOf(1)}
	negative := func(int, int, roster.Shift) (int, int64) { return 0, -1 }
	for want, rule := range map[string]c.Rule{
		"not made by a constructor":  {},
		`no shift type or group "X"`: c.MaxShifts(1, "X"),
		`no employee "z"`:            c.MaxShifts(1).For("z"),
		`has the skill "x"`:          c.MinCover(1).WithSkill("x"),
		"number is negative":         c.MaxConsecutive(-1),
		"the weight, -1":             c.CompleteWeekends().Weight(-1),
		"could overflow":             c.MinShifts(1e9).Quadratic().Weight(1e9),
		"hours are not between":      c.MaxHours(math.NaN()),
		"does not take PerWeek":      c.MaxWeekends(1).PerWeek(),
		"does not take Rolling":      c.MinCover(1).Rolling(7),
		"either Rolling or PerWeek":  c.MaxHours(1).Rolling(7).PerWeek(),
		"is not from 1 to 366":       c.MaxHours(1).Rolling(0),
		"lasts more than 24 hours":   c.MinCover(1).During(0, 25*time.Hour),
		"fits into a window":         c.WeeklyRest(49 * time.Hour).Rolling(2),
		"does not take a weight":     c.FromTerms("raw").Hard(),
		"no weekday 9":               c.MaxShifts(1).On(9),
		"no day of the period lies":  c.MaxShifts(1).Between(date(2), date(1)),
		"2027-03-04 is outside":      c.RequestOff("a", date(3)),
		"needs lengths":              c.RunLengths("E"),
		`no shift type "Q"`:          c.PreviousDays("a", "Q"),
		"the eve of the period":      c.PreviousRoster(r),
		"function is nil":            c.PerRow("own", nil),
		"a term is nil":              c.FromTerms("raw", nil),
		"start 3 is out of range":    c.FromTerms("raw", c.Forbid{Patterns: []c.Pattern{{Starts: []int{3}, Days: one}}}),
		"no shift type number 9":     c.FromTerms("raw", c.Cover{Shifts: roster.SetOf(9)}),
		`it names "a" twice`:         c.Together("a", "b", "a"),
		`no employee "y"`:            c.Mentored("a", "y"),
		"does not take Share":        c.MaxShifts(1).Share(50, "a"),
		"is not from 1 to 1000":      c.FairShares(1).Share(0, "a"),
		"is given twice":             c.FairShares(1).Share(50, "a").Share(80, "a"),
		"does not apply to them":     c.FairShares(1).For("a").Carried(1, "b"),
		"is not a number of shifts":  c.FairShares(1).Carried(1.5, "b"),
		"1 worths for 4 values":      c.FromTerms("raw", c.Link{Blocks: []c.Block{{Worth: []int64{1}}}}),
		"window is not from 1":       c.PerWindow("own", 0, func(c.Window) int64 { return 0 }),
		`no shift type or group "Y"`: c.PerWindow("own", 1, func(w c.Window) int64 { w.Is(0, "Y"); return 0 }),
		"it charged -3":              c.PerWindow("own", 2, func(c.Window) int64 { return -3 }),
		"it charged -4":              c.StateMachine("own", 0, func(int, c.Cell) (int, int64) { return 0, -4 }),
		"it charged -2":              c.PerRow("own", func(r c.Row) { r.Charge(0, 0, -2) }),
		"it charged -1":              c.FromTerms("raw", c.Automaton{Step: negative}),
		"it charged more than":       c.PerRow("own", func(r c.Row) { r.Charge(0, 0, math.MaxInt64) }),
		"days 0 to 7 are not":        c.PerRow("own", func(r c.Row) { r.Charge(0, 7, 1) }),
	} {
		obj, err := c.New(r.Period(), rule)
		if err == nil {
			_, plainErr := obj.Score(r)
			if _, err = obj.NewState(r); plainErr == nil {
				t.Errorf("%q: the plain evaluator found no fault", want)
			}
		}
		if fault, ok := errors.AsType[*c.RuleError](err); !ok || fault.Rule != rule.Name() || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q with %q", err, rule.Name(), want)
		}
	}
}

func TestForeignRostersAreRefused(t *testing.T) {
	r := grid("E")
	obj := must.Get(c.New(r.Period()))
	r.Set(0, 0, 99)
	for _, bad := range []*roster.Roster{nil, grid("E"), r} {
		if _, err := obj.NewState(bad); err == nil || errors.Is(err, c.ErrOtherPeriod) != (bad != r) {
			t.Error("a roster that is not of the period was taken")
		}
	}
}
