package wards

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// Real draws a ward with the rules that the benchmarks lack: contracts of several sizes, leave, rest, rolling hours,
// cover that takes nearly all the hours there are, and fair nights and weekends. Odd seeds have 12-hour shifts, and
// every third has its fairness as a gap.
func Real(seed uint64, employees, weeks int) *c.Objective {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1)), weeks: weeks}
	g.spec = roster.Spec{Start: roster.Date(2027, 5, 3), Days: 7 * weeks, Shifts: []roster.ShiftType{
		{ID: "N", Start: 21 * time.Hour, Length: 10 * time.Hour},
		{ID: "E", Start: 7 * time.Hour, Length: 8 * time.Hour},
		{ID: "L", Start: 13 * time.Hour, Length: 8 * time.Hour},
	}}
	heads := []float64{0.2, 0.45, 0.35} // the shifts' parts of a day's
	if seed%2 == 1 {
		g.spec.Shifts = []roster.ShiftType{{ID: "N", Start: 20 * time.Hour, Length: 12 * time.Hour}, {ID: "D", Start: 8 * time.Hour, Length: 11 * time.Hour}}
		heads = []float64{0.45, 0.55}
	}
	g.spec.Shifts = append(g.spec.Shifts, roster.ShiftType{ID: "AL", Worth: 7 * time.Hour, Leave: true})
	g.nights, g.weekends = c.NearFairShare(1, "N"), c.NearFairShare(1).On(time.Saturday, time.Sunday)
	if seed%3 == 2 {
		g.nights, g.weekends = c.FairShares(2, "N"), c.FairShares(3).On(time.Saturday, time.Sunday)
	}
	for e := range employees {
		g.hire(fmt.Sprint("P", e), e%3 == 0)
	}
	g.cover(heads)
	return must.Get(c.New(must.Get(roster.NewPeriod(g.spec)), append(g.rules,
		c.MinRest(11*time.Hour).Hard(), c.WeeklyRest(35*time.Hour).Hard(), c.MaxHours(60).Rolling(7).Hard(), c.MaxHours(180).Rolling(28).Hard(),
		c.MaxConsecutive(5).Hard(), c.DaysOffAfter(2, "N").Weight(20), c.MinConsecutive(2).Weight(5), c.MinConsecutive(2, "-").Weight(5),
		c.CompleteWeekends().Weight(10), c.MaxConsecutiveWeekends(2).Weight(15), g.nights.Weight(8), g.weekends.Weight(8),
	)...))
}

type generator struct {
	*rand.Rand
	weeks            int
	spec             roster.Spec
	rules            []c.Rule
	nights, weekends c.Rule
	// hours are all that the staff owe.
	hours float64
}

func (g *generator) date(day int) time.Time { return g.spec.Start.AddDate(0, 0, day) }

func (g *generator) hire(id string, isSenior bool) {
	e, share := roster.Employee{ID: id}, []int{100, 100, 80, 60}[g.IntN(4)]
	if isSenior {
		e.Skills = []string{"senior"}
	}
	g.spec.Employees = append(g.spec.Employees, e)
	owed := float64(36 * g.weeks * share / 100)
	g.hours += owed
	g.nights, g.weekends = g.nights.Share(share, id), g.weekends.Share(share, id)
	g.rules = append(g.rules, c.MinHours(owed-6).For(id).Weight(3), c.MaxHours(owed+6).For(id).Weight(4), c.MaxHours(owed+14).For(id).Hard())
	for week := range g.weeks {
		if g.IntN(14) > 0 {
			days := g.Perm(7)
			g.rules = append(g.rules, c.RequestOff(id, g.date(7*week+days[0])).Weight(1+g.Int64N(9)),
				c.RequestOn(id, g.date(7*week+days[1]), g.spec.Shifts[g.IntN(2)].ID).Weight(1+g.Int64N(5)))
			continue
		}
		for day := range 3 {
			g.spec.Pins = append(g.spec.Pins, roster.Pin{Employee: id, Date: g.date(7*week + day), Shift: "AL"})
		}
		g.hours -= 3 * 7
	}
}

func (g *generator) cover(parts []float64) {
	var meanLength float64
	for i, part := range parts {
		meanLength += part * g.spec.Shifts[i].Length.Hours()
	}
	daily := (1 + 0.04*g.Float64()) * g.hours / meanLength / float64(g.spec.Days)
	for i, part := range parts {
		id, heads := g.spec.Shifts[i].ID, max(int(math.Round(part*daily)), 1)
		g.rules = append(g.rules, c.MinCover(heads, id).Weight(100), c.MaxCover(heads+1+heads/10, id).Weight(10),
			c.MinCover(1+heads/6, id).WithSkill("senior").Weight(50))
	}
}
