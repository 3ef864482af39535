package experiment_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

func Example() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.ExactCover(1).Hard(), constraint.MaxShifts(1).Quadratic())
	records, err := experiment.Experiment{
		Solvers:   []experiment.Solver{{Name: "hill", Solve: search.HillClimb}, {Name: "tabu", Solve: search.Tabu}},
		Instances: []experiment.Instance{{Name: "tiny", Objective: obj}},
		Seeds:     5, Evaluations: 1000,
	}.Run(context.Background(), "")
	if err != nil {
		log.Fatal(err)
	}
	summary, _ := experiment.Summarise(records, experiment.SummaryOptions{})
	for _, row := range summary.Rows {
		fmt.Println(row.Solver, "has a mean of", row.Mean, "in", row.Runs, "runs")
	}
	fmt.Println("p =", summary.Tests[0].P)
	// Output:
	// hill has a mean of 2 in 5 runs
	// tabu has a mean of 2 in 5 runs
	// p = 1
}
