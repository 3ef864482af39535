// Package demo is the small ward that most examples work on.
package demo

import (
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Ward returns two weeks of six nurses, A to F, on days and nights.
func Ward() (*roster.Period, []constraint.Rule, error) {
	period, err := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1),
		Days:  14,
		Shifts: []roster.ShiftType{
			{ID: "D", Start: 7 * time.Hour, Length: 12 * time.Hour},
			{ID: "N", Start: 19 * time.Hour, Length: 12 * time.Hour},
		},
		Employees: []roster.Employee{{ID: "A"}, {ID: "B"}, {ID: "C"}, {ID: "D"}, {ID: "E"}, {ID: "F"}},
	})
	return period, []constraint.Rule{
		constraint.ExactCover(2, "D").Hard(),
		constraint.ExactCover(1, "N").Hard(),
		constraint.MinRest(11 * time.Hour).Hard(),
		constraint.MaxConsecutive(4).Hard(),
		constraint.MaxShifts(7).Weight(20),
		constraint.DaysOffAfter(2, "N").Weight(10),
		constraint.MinConsecutive(2).Weight(5),
		constraint.CompleteWeekends().Weight(5),
	}, err
}

// Objective returns the ward with two more wishes, which no roster meets in full.
func Objective() (*constraint.Objective, error) {
	period, rules, err := Ward()
	if err != nil {
		return nil, err
	}
	return constraint.New(period, append(rules, constraint.MaxHours(78).Weight(1), constraint.MaxConsecutive(2, "D").Weight(7))...)
}
