// Ward states a ward in Go, solves it, and writes the roster as the page ward.html.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/roster"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func ward() (*constraint.Objective, error) {
	period, err := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1),
		Days:  14,
		Shifts: []roster.ShiftType{
			{ID: "D", Name: "Day", Start: 7 * time.Hour, Length: 12 * time.Hour},
			{ID: "N", Name: "Night", Start: 19 * time.Hour, Length: 12 * time.Hour},
		},
		Employees: []roster.Employee{{ID: "A"}, {ID: "B"}, {ID: "C"}, {ID: "D"}, {ID: "E"}},
	})
	if err != nil {
		return nil, err
	}
	return constraint.New(period,
		constraint.ExactCover(1, "D").Hard(),
		constraint.ExactCover(1, "N").Hard(),
		constraint.MinRest(11*time.Hour).Hard(),
		constraint.MaxShifts(3, "N").Weight(20),
		constraint.MaxShifts(0, "N").For("E").Hard(),
		constraint.DaysOffAfter(2, "N").Weight(10),
		constraint.MaxHours(36).PerWeek().Weight(5),
		constraint.RequestOff("B", roster.Date(2027, time.March, 6)).Weight(15),
	)
}

func run(w io.Writer) error {
	obj, err := ward()
	if err != nil {
		return err
	}
	res, err := elk.Solve(context.Background(), obj, elk.Options{})
	if err != nil {
		return err
	}
	rep, err := report.New(obj, res.Roster)
	if err != nil {
		return err
	}
	rep.Title, rep.Search = "Ward 4", res.ForReport("auto")
	var page bytes.Buffer
	if err := rep.WriteHTML(&page); err != nil {
		return err
	}
	fmt.Fprintf(w, "penalty %v, optimal: %v; see ward.html\n", res.Score, res.Optimal)
	return os.WriteFile("ward.html", page.Bytes(), 0o666)
}
