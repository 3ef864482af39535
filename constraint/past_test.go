package constraint_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func withPast(r *roster.Roster, today int, rules ...c.Rule) (*c.Objective, *roster.Roster) {
	date := r.Period().Date(today)
	p := must.Get(r.Period().WithPins(r.PinsBefore(date)...))
	return must.Get(c.New(p, append(rules, c.PastBefore(date))...)), must.Get(r.CopyTo(p))
}

func TestOnlyWhatIsOverIsForgiven(t *testing.T) {
	for _, test := range []struct {
		rule       c.Rule
		row        string
		hard, past int
	}{
		{c.MinCover(1), "D - D D D - D", 1, 1},
		{c.MinCover(1).During(6*time.Hour, 8*time.Hour), "D D D D D D D", 2, 4},
		{c.MinRest(11 * time.Hour), "N D - N D - -", 1, 1},
		{c.MaxConsecutive(2), "D D D D - D D", 0, 1},
		{c.MaxConsecutive(2), "- D D D D - -", 1, 1},
		{c.MinConsecutive(2), "- D - D - - -", 1, 1},
		{c.MinConsecutive(2), "- D - D D - -", 0, 1},
		{c.MaxShifts(2, "N"), "N N N - D D D", 0, 1},
		{c.MaxShifts(2, "N"), "N N N - N - -", 1, 1},
		{c.MaxHours(20).InTotal(), "D D - - - - -", 0, 1},
		{c.MinShifts(5), "- - - - D D D", 2, 0},
		{c.MinShifts(1).Rolling(2), "D - - D D D D", 0, 1},
		{c.ForbidPattern("N D"), "N D N D N D -", 1, 2},
		{c.PerRow("nights", func(r c.Row) { r.Charge(0, 3, 1); r.Charge(3, 4, 1) }), "- - - - - - -", 1, 1},
	} {
		obj, r := withPast(rowsOn(stretchOf(7, 7, "a"), test.row), 4, test.rule.Hard())
		if hard, past := must.Get(obj.Score(r)).Hard, must.Get(obj.PastViolations(r)); hard != int64(test.hard) || len(past) != test.past {
			t.Errorf("%s on %s: got %d and %v, want %d and %d", test.rule.Name(), test.row, hard, past, test.hard, test.past)
		}
	}
}

func TestThePastHidesNothingThatIsAhead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MaxDays: 16, Free: true}).Draw(t, "period")
		rules, r, today := constrainttest.Rules(p).Draw(t, "rules"), rostertest.Roster(p).Draw(t, "roster"), rapid.IntRange(0, p.NumDays()).Draw(t, "today")
		whole := must.Get(c.New(p, rules...))
		plain, reachesBack := must.Get(whole.Violations(r)), map[string]bool{}
		for rule, term := range whole.Terms() {
			runs, _ := term.(c.Runs)
			reachesBack[rule] = reachesBack[rule] || runs.Carry > 0
		}
		obj, r := withPast(r, today, rules...)
		score, violations := must.Get(obj.Score(r)), must.Get(obj.Violations(r))
		if compiled := must.Get(obj.NewState(r)).Score(); compiled != score || today == p.NumDays() && !score.Feasible() {
			t.Fatalf("got %v, and compiled %v: %v", score, compiled, violations)
		}
		for _, v := range plain {
			isKept := slices.ContainsFunc(violations, func(w c.Violation) bool {
				return w.Rule == v.Rule && w.Employee == v.Employee && w.Hard == v.Hard && w.Cost == v.Cost && w.Days.Last == v.Days.Last
			})
			if !isKept && (!v.Hard || v.Days.First >= today && !reachesBack[v.Rule]) {
				t.Fatalf("%v is gone", v)
			}
		}
	})
}

func TestThePastMustBePinned(t *testing.T) {
	p := stretchOf(0, 3, "a")
	if _, err := c.New(p, c.PastBefore(p.Date(1))); err == nil || !strings.Contains(err.Error(), `"a" is not pinned on 2027-03-22`) {
		t.Errorf("got %v", err)
	}
}
