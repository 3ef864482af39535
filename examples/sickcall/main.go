// Sickcall plans a ward, and plans it again with few changes when someone calls in sick.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// replan keeps the past, gives the employee today off, and charges for every other change.
func replan(planned *roster.Roster, rules []constraint.Rule, employee string, today time.Time) (elk.Result, error) {
	sick := roster.Pin{Employee: employee, Date: today}
	period, err := planned.Period().WithPins(append(planned.PinsBefore(today), sick)...)
	if err != nil {
		return elk.Result{}, err
	}
	obj, err := constraint.New(period, append(rules, constraint.PastBefore(today), constraint.KeepCloseTo(planned).Weight(20))...)
	if err != nil {
		return elk.Result{}, err
	}
	return elk.Solve(context.Background(), obj, elk.Options{Start: planned})
}

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, rules...)
	if err != nil {
		return err
	}
	planned, err := elk.Solve(context.Background(), obj, elk.Options{})
	if err != nil {
		return err
	}
	today := 7 + slices.IndexFunc(planned.Roster.Row(0)[7:], period.Working().Has) // A's first shift of the second week
	revised, err := replan(planned.Roster, rules, "A", period.Date(today))
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "A is sick on day %d; feasible: %v\n", today, revised.Score.Feasible())
	for e := range period.NumEmployees() {
		for day, is := range revised.Roster.Row(e) {
			if was := planned.Roster.At(e, day); is != was {
				fmt.Fprintf(w, "%s, day %d: %q becomes %q\n", period.Employee(e).ID, day, period.ShiftType(was).ID, period.ShiftType(is).ID)
			}
		}
	}
	return nil
}
