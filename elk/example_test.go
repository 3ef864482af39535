package elk_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

func ExampleSolve() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.ExactCover(1).Hard(), constraint.MaxShifts(1).Quadratic())
	res, err := elk.Solve(context.Background(), obj, elk.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("penalty", res.Score, "- bound", res.LowerBound, "- stop:", res.Stop)
	// Output: penalty 2 - bound 2 - stop: optimal
}

func ExampleConfig() {
	period, _ := roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 1), Days: 4,
		Shifts: []roster.ShiftType{{ID: "N"}}, Employees: []roster.Employee{{ID: "A"}, {ID: "B"}},
	})
	obj, _ := constraint.New(period, constraint.ExactCover(1).Hard(), constraint.MaxShifts(1).Quadratic())
	variant := elk.Config{Evolution: evolve.SteadyState, Crossover: elk.BestPoint, DayChoice: swap.BothBest()}
	res, err := variant.Solve(context.Background(), obj, elk.Options{Seed: 7})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("penalty", res.Score, "- stop:", res.Stop)
	// Output: penalty 2 - stop: stalled
}
