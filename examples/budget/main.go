// Budget adds a limit on the wages of the whole ward.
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

// budget limits the wage bill. Each nurse has a wage for a day, and gets half as much again for a night.
func budget(period *roster.Period, most int64, wages ...int64) constraint.Rule {
	link := constraint.Link{
		Limits: []constraint.Limit{constraint.AtMost(most, constraint.Cost{Hard: true})},
		Unit:   constraint.Unit{Name: "in wages"},
	}
	for e, wage := range wages {
		link.Blocks = append(link.Blocks, constraint.Block{
			Employees: []int{e}, Days: period.Span().Days(),
			Worth: []int64{0, wage, wage * 3 / 2}, // off, D, N
		})
	}
	return constraint.FromTerms("budget", link)
}

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, budget(period, 11_500, 200, 200, 240, 240, 280, 280))...)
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
