// Fullward plans four weeks of a ward of 40, with Easter and a change of the clocks, and writes fullward.html.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"time"
	_ "time/tzdata" // for machines without time zones

	c "github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/roster"
)

const hour = time.Hour

func march(day int) time.Time { return roster.Date(2027, time.March, day) }

func ward() *c.Objective {
	roles := []string{"lead", "nurse", "aide"}
	spec := roster.Spec{Start: march(8), Days: 28, Location: must(time.LoadLocation("Europe/Prague")), Shifts: []roster.ShiftType{
		{ID: "E", Name: "Early", Start: 6 * hour, Length: 8 * hour, Roles: roles},
		{ID: "L", Name: "Late", Start: 14 * hour, Length: 8 * hour, Roles: roles},
		{ID: "N", Name: "Night", Start: 22 * hour, Length: 8 * hour, Roles: roles[:2]},
		{ID: "AL", Name: "Annual leave", Worth: 8 * hour, Leave: true},
	}}
	hire := func(prefix string, n int, skills ...string) (ids []string) {
		for i := range n {
			ids = append(ids, fmt.Sprint(prefix, i+1))
			spec.Employees = append(spec.Employees, roster.Employee{ID: ids[i], Skills: skills})
		}
		return ids
	}
	hire("SN", 8, "lead", "nurse", "full time")
	hire("RN", 16, "nurse", "full time")
	partTimers := hire("PT", 8, "nurse", "part time")
	hire("HA", 8, "aide", "full time")
	rules := []c.Rule{c.PreviousDays("SN1", "N", "N"), c.PreviousDays("RN2", "E", "E", "L", "L", "L"), c.PreviousDays("RN7", "-", "N")}
	for i, id := range []string{"SN3", "RN1", "RN5", "RN9", "HA2", "SN6", "RN12"} {
		for day := range 5 {
			spec.Pins = append(spec.Pins, roster.Pin{Employee: id, Date: march(8 + 7*(i%3) + day), Shift: "AL"})
		}
	}
	easter := []time.Time{march(26), march(29)}
	return must(c.New(must(roster.NewPeriod(spec)), append(rules,
		c.ExactCover(1, "E/lead").Hard(), c.ExactCover(1, "L/lead").Hard(), c.ExactCover(1, "N/lead").Hard(),
		c.MinCover(8, "E/nurse").ExceptDates(easter...).Weight(30), c.MinCover(5, "E/nurse").OnDates(easter...).Weight(30),
		c.MinCover(6, "L/nurse").Weight(30), c.ExactCover(3, "N/nurse").Hard(),
		c.MinCover(3).WithSkill("aide").During(7*hour, 20*hour).Weight(10),

		c.MinRest(11*hour).Hard(), c.WeeklyRest(35*hour).Hard(), c.MaxHours(48).Rolling(7).Hard(),
		c.MaxHours(160).WithSkill("full time").Hard(), c.MinHours(144).WithSkill("full time").Weight(2),
		c.MaxHours(80).WithSkill("part time").Hard(),
		c.MaxConsecutive(4, "N").Hard(), c.DaysOffAfter(2, "N").Weight(20),
		c.MinConsecutive(2).Weight(5), c.MinConsecutive(2, "-").Weight(5),
		c.CompleteWeekends().Weight(10), c.MaxWeekends(2).Weight(15),
		c.NearFairShare(1, "N").WithSkill("nurse").Share(50, partTimers[0], partTimers[1:]...).Weight(10),

		c.MaxShifts(0).For("PT1").On(time.Wednesday).During(0, 24*hour).Hard(),
		c.RequestOff("RN3", march(19)).During(18*hour, 3*24*hour).Weight(20), c.RequestOn("SN2", march(24), "E").Weight(5),
	)...))
}

func main() {
	obj := ward()
	res := must(elk.Solve(context.Background(), obj, elk.Options{}))
	rep := must(report.New(obj, res.Roster))
	rep.Title, rep.Search = "Ward 7", res.ForReport("auto")
	var page bytes.Buffer
	must(0, rep.WriteHTML(&page))
	must(0, os.WriteFile("fullward.html", page.Bytes(), 0o666))
	fmt.Printf("penalty %v, lower bound %d; see fullward.html\n", res.Score, res.LowerBound)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
