// Package sample is the built-in ward: four weeks of a made-up medical ward with
// fourteen nurses on early, late and night shifts.
package sample

import (
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Name is the ward's title.
const Name = "Sample ward"

const senior = "senior"

func march(day int) time.Time { return roster.Date(2027, time.March, day) }

// Ward returns the period and its rules.
func Ward() (*roster.Period, []constraint.Rule, error) {
	spec := roster.Spec{
		Start: march(1),
		Days:  28,
		Shifts: []roster.ShiftType{
			{ID: "E", Name: "Early", Start: 7 * time.Hour, Length: 8 * time.Hour, Worth: 450 * time.Minute},
			{ID: "L", Name: "Late", Start: 14 * time.Hour, Length: 8 * time.Hour, Worth: 450 * time.Minute},
			{ID: "N", Name: "Night", Start: 21*time.Hour + 30*time.Minute, Length: 10 * time.Hour, Worth: 570 * time.Minute},
		},
	}
	for _, id := range []string{"SN1", "SN2", "SN3", "SN4", "SN5"} {
		spec.Employees = append(spec.Employees, roster.Employee{ID: id, Skills: []string{senior, "full time"}})
	}
	for _, id := range []string{"RN1", "RN2", "RN3", "RN4", "RN5", "RN6"} {
		spec.Employees = append(spec.Employees, roster.Employee{ID: id, Skills: []string{"full time"}})
	}
	for _, id := range []string{"PT1", "PT2", "PT3"} {
		spec.Employees = append(spec.Employees, roster.Employee{ID: id, Skills: []string{"part time"}})
	}
	for day := 15; day <= 21; day++ { // a week of annual leave
		spec.Pins = append(spec.Pins, roster.Pin{Employee: "RN3", Date: march(day)})
	}
	p, err := roster.NewPeriod(spec)
	return p, rules(), err
}

func rules() []constraint.Rule {
	return []constraint.Rule{
		constraint.ExactCover(3, "E").Hard(),
		constraint.ExactCover(3, "L").On(time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday).Hard(),
		constraint.ExactCover(2, "L").On(time.Saturday, time.Sunday).Hard(),
		constraint.ExactCover(2, "N").Hard(),
		constraint.MinCover(1, "E").WithSkill(senior).Weight(30),
		constraint.MinCover(1, "L").WithSkill(senior).Weight(30),

		constraint.MinRest(11 * time.Hour).Hard(),
		constraint.MaxConsecutive(6).Hard(),
		constraint.MaxConsecutive(4, "N").Hard(),
		constraint.DaysOffAfter(2, "N").Weight(40),

		constraint.MaxHours(150).WithSkill("full time").Weight(5),
		constraint.MinHours(120).WithSkill("full time").Weight(2),
		constraint.MaxHours(90).WithSkill("part time").Weight(5),
		constraint.MaxHours(48).PerWeek().Weight(5),
		constraint.MaxShifts(6, "N").Weight(20),
		constraint.MaxShifts(0, "N").For("PT3").Weight(100),

		constraint.MinConsecutive(2).Weight(8),
		constraint.MinConsecutive(2, "N").Weight(10),
		constraint.MinConsecutive(2, roster.DayOff).Weight(5),
		constraint.CompleteWeekends().Weight(15),
		constraint.MaxWeekends(2).Weight(10),
		constraint.NoNightBeforeFreeWeekend().Weight(10),

		constraint.RequestOff("SN2", march(10)).Weight(20),
		constraint.RequestOff("RN1", march(6)).Weight(20),
		constraint.RequestOff("RN1", march(7)).Weight(20),
		constraint.RequestOff("RN5", march(26), "L", "N").Weight(10),
		constraint.RequestOn("SN4", march(2), "E").Weight(10), // too soon after last month's nights
		constraint.RequestOn("PT3", march(19), "N").Weight(5),
		constraint.RequestOn("PT1", march(17), "E").Weight(10),

		constraint.PreviousDays("SN4", "-", "N", "N"),
		constraint.PreviousDays("RN2", "L", "N", "N"),
		constraint.PreviousDays("RN6", "E", "E", "E", "L", "L"),
	}
}
