package wards

import (
	"fmt"
	"time"

	"pgregory.net/rapid"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// Unusual draws a ward that brute force can solve, with a cycle, combinations, patterns or rules about penalties.
func Unusual(t *rapid.T) (*roster.Period, []c.Rule) {
	p := unusualPeriod(t)
	rules := []c.Rule{priced(t, c.ExactCover(1, "D")), c.MinCover(1).Weight(rapid.Int64Range(1, 9).Draw(t, "cover")).Named("cover")}
	for i := range rapid.IntRange(1, 4).Draw(t, "rules") {
		rule := priced(t, rowRule(t, p)).Named(fmt.Sprint("rule ", i))
		if _, err := c.New(p, rule); err == nil { // weeks need a cycle of whole weeks
			rules = append(rules, rule)
		}
	}
	carry := float64(rapid.IntRange(0, 5).Draw(t, "carry"))
	n := rapid.Int64Range(0, 9).Draw(t, "penalty")
	for _, rule := range rapid.SliceOfN(rapid.SampledFrom([]c.Rule{
		c.WorstPenalty(n/3).Carried(carry, "0"), c.MaxPenalty(n/3).Carried(carry, "0"), c.MaxPenalty(3 * n).InTotal(), c.MaxPenalty(n, "cover").InTotal(),
	}), 0, 2).Draw(t, "about penalties") {
		rules = append(rules, priced(t, rule))
	}
	return p, rules
}

func unusualPeriod(t *rapid.T) *roster.Period {
	size := rapid.SampledFrom([][3]int{{2, 7, 1}, {2, 4, 2}, {3, 3, 2}, {4, 2, 2}, {2, 3, 3}, {1, 7, 3}, {4, 3, 1}}).Draw(t, "employees, days, values")
	spec := roster.Spec{
		Start: roster.Date(2027, 3, rapid.IntRange(1, 7).Draw(t, "start")), Days: size[1], Cycle: rapid.SampledFrom([]roster.Cycle{roster.Rotating, roster.Once, roster.Repeating}).Draw(t, "cycle"),
		Shifts: []roster.ShiftType{{ID: "D", Start: 7 * time.Hour, Length: 8 * time.Hour}, {ID: "N", Start: 20 * time.Hour, Length: 12 * time.Hour}}[:min(size[2], 2)],
	}
	if size[2] == 3 {
		spec.Combinations = [][]string{{"D", "N"}}
	}
	for e := range size[0] {
		spec.Employees = append(spec.Employees, roster.Employee{ID: fmt.Sprint(e)})
	}
	if rapid.IntRange(0, 3).Draw(t, "pin") == 3 {
		spec.Pins = []roster.Pin{{Employee: "0", Date: spec.Start, Shift: "D"}}
	}
	return must.Get(roster.NewPeriod(spec))
}

func rowRule(t *rapid.T, p *roster.Period) c.Rule {
	n, hours := rapid.IntRange(1, 3).Draw(t, "n"), rapid.SampledFrom([]time.Duration{12, 20, 44}).Draw(t, "hours")*time.Hour
	return rapid.SampledFrom([]c.Rule{
		c.MaxConsecutive(n), c.MinConsecutive(n + 1), c.MinConsecutive(2, "-"), c.MinRest(hours), c.RunLengths("D", n), c.DaysOffAfter(n, "D"),
		c.MinHours(hours.Hours()), c.MaxHours(hours.Hours()), c.MaxHours(hours.Hours()).Rolling(n + 1), c.MinShifts(n).PerWeek(), c.MaxShifts(n - 1),
		c.RequestOff("0", p.Date(n%p.NumDays())), c.RequestOn("0", p.Date(0)), c.MinCover(1).During(6*time.Hour, 8*time.Hour), c.Pay(0.25),
		c.WeeklyRest(hours), c.CompleteWeekends(), c.MaxConsecutiveWeekends(0), c.MaxWeekendsIn(1, 2), c.FairWeekends(0), c.NearFairWeekends(0).Carried(2, "0"),
		c.ForbidPattern("D -{1,2} D"), c.MinMatches(n, "off{2,}"), c.MaxMatches(n-1, "$ $"), c.FairShares(0),
		c.StateMachine("every other shift", false, func(isOdd bool, today c.Cell) (bool, int64) {
			if today.Shift != roster.Off && isOdd {
				return false, 1
			}
			return isOdd || today.Shift != roster.Off, 0
		}),
	}).Draw(t, "rule")
}

func priced(t *rapid.T, rule c.Rule) c.Rule {
	rule = rule.Weight(rapid.Int64Range(1, 7).Draw(t, "weight"))
	return rapid.SampledFrom([]c.Rule{rule, rule, rule.Hard(), rule.Quadratic(), rule.Constant()}).Draw(t, "cost")
}
