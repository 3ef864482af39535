// Rowrule adds a rule of its own on one employee's row.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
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

// mondayOff asks for the Monday off after a Sunday at work.
var mondayOff = constraint.PerRow("Monday off after a Sunday", func(row constraint.Row) {
	for day := 0; day+1 < len(row.Shifts); day++ {
		worksBoth := row.Shifts[day] != roster.Off && row.Shifts[day+1] != roster.Off
		if worksBoth && row.Period.Weekday(day) == time.Sunday {
			row.Charge(day, day+1, 1)
		}
	}
})

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, mondayOff.Weight(50))...)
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
