// Machine adds a rule of its own that remembers a little as it reads a row.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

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

// recovery is what the rule remembers: the nights in the latest run, and the days off that are still owed.
type recovery struct{ nights, owed int }

// restAfterNights asks for a day off for each night of a run, up to three.
var restAfterNights = constraint.StateMachine("a day off for each night", recovery{}, func(r recovery, today constraint.Cell) (recovery, int64) {
	switch {
	case today.Shift == roster.Off:
		return recovery{owed: max(r.nights+r.owed-1, 0)}, 0
	case today.Period.ShiftType(today.Shift).ID == "N":
		return recovery{nights: min(r.nights+1, 3)}, int64(r.owed)
	}
	return recovery{}, int64(r.nights + r.owed)
})

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, restAfterNights.Weight(50))...)
	if err != nil {
		return err
	}
	res, err := elk.Solve(context.Background(), obj, elk.Options{Evaluations: 5_000_000})
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%vpenalty %v, bound %d\n", res.Roster, res.Score, res.LowerBound)
	return nil
}
