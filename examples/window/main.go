// Window adds a rule of its own on any five days in a row.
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
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// hoursInFiveDays allows 40 hours in any five days, where a night counts for 14 and a day for 12.
var hoursInFiveDays = constraint.PerWindow("40 hours in five days", 5, func(w constraint.Window) int64 {
	var hours int64
	for i := range w.Len() {
		if w.Is(i, "N") {
			hours += 14
		} else if w.Works(i) {
			hours += 12
		}
	}
	return max(0, hours-40)
})

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, hoursInFiveDays.Weight(10))...)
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
