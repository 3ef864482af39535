package constraint_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// stretchOf has the clocks change on day 6.
func stretchOf(first, days int, staff ...string) *roster.Period {
	spec := roster.Spec{
		Start: roster.Date(2027, time.March, 22+first), Days: days, Location: must.Get(time.LoadLocation("Europe/London")),
		Shifts: []roster.ShiftType{
			{ID: "D", Start: 7 * time.Hour, Length: 12 * time.Hour}, {ID: "N", Start: 20 * time.Hour, Length: 11 * time.Hour},
			{ID: "AL", Worth: 8 * time.Hour, Leave: true},
		},
	}
	for _, id := range staff {
		spec.Employees = append(spec.Employees, roster.Employee{ID: id, FTE: map[string]float64{"half": 0.5}[id]})
	}
	return must.Get(roster.NewPeriod(spec))
}

func partOf(r *roster.Roster, first, days int) *roster.Roster {
	return must.Get(r.CopyTo(stretchOf(first, days, "a", "b", "half")))
}

func penaltyOf(r *roster.Roster, rules ...c.Rule) int64 {
	return must.Get(must.Get(c.New(r.Period(), rules...)).Score(r)).Penalty
}

func TestPeriodsInTurnAreChargedForRunsAndRestAsOneIs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 4).Draw(t, "n")
		rule := rapid.SampledFrom([]c.Rule{
			c.MaxConsecutive(n), c.MaxConsecutive(n, "N").Ignoring("AL"), c.MinConsecutive(n), c.MinConsecutive(n, "-"), c.ForbidSequence("N", "-", "D"),
			c.DaysOffAfter(n, "N"), c.MinRest(time.Duration(n) * 12 * time.Hour), c.RestAfter(46*time.Hour, "N"), c.ForbidPattern("N -{0,2} other"),
			c.WeeklyRest(time.Duration(n) * 12 * time.Hour), c.WeeklyRest(30 * time.Hour).Rolling(n + 2),
		}).Draw(t, "rule")
		lengths := rapid.SliceOfN(rapid.IntRange(1, 9), 2, 3).Draw(t, "lengths")
		var days int
		for _, length := range lengths {
			days += length
		}
		long := rostertest.Roster(stretchOf(0, days, "a", "b", "half")).Draw(t, "roster")
		var earlier []*roster.Roster
		var first int
		var sum int64
		for _, length := range lengths {
			part := partOf(long, first, length)
			sum += penaltyOf(part, rule, c.After(earlier...))
			earlier, first = append([]*roster.Roster{part}, earlier...), first+length
		}
		if want := penaltyOf(long, rule); sum != want {
			t.Fatalf("%s: got %d, want %d\n%v", rule.Name(), sum, want, long)
		}
	})
}

func TestTotalsGoOnAsInOneLongPeriod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		long := rostertest.Roster(stretchOf(0, 14, "a", "b", "half")).Draw(t, "roster")
		same := func(r c.Rule) [2]c.Rule { return [2]c.Rule{r, r} }
		rules := rapid.SampledFrom([][2]c.Rule{
			same(c.FairShares(0, "N")), same(c.NearFairHours(0).Carried(5, "a")), same(c.NearFairShare(0).On(time.Sunday).Points(3, "N")),
			same(c.FairWeekends(0)), same(c.FairHours(0).During(22*time.Hour, 6*time.Hour)), same(c.FairHours(0).Outside(9*time.Hour, 17*time.Hour)),
			{c.MaxHours(80).ProRata(), c.MaxHours(40).ProRata().Balanced()}, {c.MinShifts(10), c.MinShifts(5).Balanced()},
			{c.MaxShifts(6, "N").InTotal(), c.MaxShifts(3, "N").InTotal().Balanced()},
		}).Draw(t, "rules")
		if got, want := penaltyOf(partOf(long, 7, 7), rules[1], c.After(partOf(long, 0, 7))), penaltyOf(long, rules[0]); got != want {
			t.Fatalf("%s: got %d, want %d\n%v", rules[0].Name(), got, want, long)
		}
	})
}

func rowsOn(p *roster.Period, rows ...string) *roster.Roster {
	r := roster.New(p)
	for e, row := range rows {
		must.Do(r.SetRow(e, row))
	}
	return r
}

func TestWhoJoinsStartsFairAndWhoLeftIsPassedOver(t *testing.T) {
	earlier := rowsOn(stretchOf(0, 5, "gone", "a", "b"), "N N N N N", "N N N N N", "N N N - -")
	now := rowsOn(stretchOf(5, 2, "a", "b", "half"), "D D", "N -", "- -")
	obj := must.Get(c.New(now.Period(), c.After(earlier), c.NearFairShare(0, "N").Named("nights"), c.PreviousDays("a", "D"),
		c.MinHours(20).ProRata().Balanced(), c.MaxHours(22).For("b"), c.RequestOff("a", now.Period().Date(0)), c.RequestOn("a", now.Period().Date(1))))
	want := []c.Account{
		{Hours: 24, Least: new(20.0), Balance: 9, Shares: []c.FairShare{{"nights", 5, 4.4}}, Requests: 2, Granted: 1},
		{Hours: 10, Least: new(20.0), Most: new(22.0), Balance: -27, Shares: []c.FairShare{{"nights", 4, 4.4}}},
		{Least: new(10.0), Balance: -10, Shares: []c.FairShare{{"nights", 2, 2.2}}},
	}
	if diff := cmp.Diff(want, must.Get(obj.Accounts(now))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	warnings := []string{`the previous days of "a" differ from the earlier roster, which replaces them`, `rule "earlier periods": "gone" has left, and is passed over`}
	if diff := cmp.Diff(warnings, obj.Warnings()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAShareShrinksWithEarlierLeave(t *testing.T) {
	earlier, now := rowsOn(stretchOf(0, 2, "a", "b"), "AL AL", "N N"), rowsOn(stretchOf(2, 2, "a", "b"), "N N", "N N")
	if got := penaltyOf(now, c.After(earlier), c.FairShares(0, "N").LessLeave()); got != 0 {
		t.Errorf("got %d", got)
	}
}

func TestAGapOrAnOverlapIsAnError(t *testing.T) {
	for want, spans := range map[string][][2]int{
		"gap between the roster of 2027-03-22 to 2027-03-26 and the period: no roster has 2027-03-27 to 2027-03-28": {{0, 5}},
		"overlap: the roster of 2027-03-22 to 2027-03-29 and the period both have 2027-03-29":                       {{0, 8}},
		"no roster has 2027-03-24":           {{3, 4}, {0, 2}},
		"both have 2027-03-25 to 2027-03-28": {{0, 7}, {3, 4}},
		"comes after the period":             {{20, 7}},
	} {
		var rules []c.Rule
		for _, span := range spans {
			rules = append(rules, c.After(roster.New(stretchOf(span[0], span[1], "a"))))
		}
		if _, err := c.New(stretchOf(7, 7, "a"), rules...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
