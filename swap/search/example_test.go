package search_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func ExampleTabu() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.ExactCover(1).Hard(), constraint.MaxShifts(1).Quadratic())
	res, err := search.Tabu(context.Background(), obj, search.Options{Evaluations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("penalty", res.Score, "- stop:", res.Stop)
	// Output: penalty 2 - stop: evaluations
}
