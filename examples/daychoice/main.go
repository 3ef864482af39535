// Daychoice compares a day-choice heuristic of its own with the three of the thesis.
package main

import (
	"context"
	"io"
	"log"
	"os"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/swap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// worseOffFirst picks the day that does most for the employee whose row costs more.
var worseOffFirst = swap.Lowest(func(state *constraint.State, s swap.Swap) constraint.Score {
	if state.EmployeeScore(s.Employee1).Less(state.EmployeeScore(s.Employee2)) {
		return s.Delta2(state)
	}
	return s.Delta1(state)
})

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, rules...)
	if err != nil {
		return err
	}
	records, err := experiment.Experiment{
		Solvers: []experiment.Solver{
			{Name: "worse-off-first", Solve: elk.Config{DayChoice: worseOffFirst}.Solve},
			{Name: "first-best", Solve: elk.Config{DayChoice: swap.FirstBest()}.Solve},
			{Name: "both-best", Solve: elk.Config{DayChoice: swap.BothBest()}.Solve},
			{Name: "either-best", Solve: elk.Config{DayChoice: swap.EitherBest()}.Solve},
		},
		Instances:   []experiment.Instance{{Name: "demo", Objective: obj}},
		Evaluations: 100_000,
	}.Run(context.Background(), "") // with a file's name, it would resume
	if err != nil {
		return err
	}
	summary, err := experiment.Summarise(records, experiment.SummaryOptions{Compare: [2]string{"worse-off-first", "first-best"}})
	if err != nil {
		return err
	}
	return summary.WriteMarkdown(w)
}
