// Fairness adds a rule of its own across employees.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/examples/demo"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// fairNights charges everyone who has more nights than one above the fewest.
var fairNights = constraint.PerRoster("fair nights", func(grid constraint.Grid) {
	period := grid.Roster.Period()
	night, _ := period.ShiftByID("N")
	nights := make([]int64, period.NumEmployees())
	for e := range nights {
		for _, shift := range grid.Roster.Row(e) {
			if shift == night {
				nights[e]++
			}
		}
	}
	for e, n := range nights {
		grid.Charge(e, 0, period.NumDays()-1, max(0, n-slices.Min(nights)-1))
	}
})

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, fairNights.Weight(30))...)
	if err != nil {
		return err
	}
	res, err := elk.Solve(context.Background(), obj, elk.Options{Evaluations: 5_000_000})
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%vpenalty %v\n", res.Roster, res.Score)
	return nil
}
