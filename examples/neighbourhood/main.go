// Neighbourhood gives the default solver a neighbourhood of its own, and leaves out three of its parts.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"time"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/exact"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// longWeekends frees Friday to Monday, all through the period, for as many employees as the size allows.
func longWeekends(best *roster.Roster, size int, rng *rand.Rand) (cells []exact.Cell) {
	p := best.Period()
	for i, e := range rng.Perm(p.NumEmployees()) {
		if i >= 2 && len(cells) >= size {
			break
		}
		for day := range p.NumDays() {
			if weekday := p.Weekday(day); weekday >= time.Friday || weekday <= time.Monday {
				cells = append(cells, exact.Cell{Employee: e, Day: day})
			}
		}
	}
	return cells
}

var solver = exact.Solver{
	With:    []exact.Part{{Name: "long-weekends", Neighbourhood: longWeekends, Share: 5}},
	Without: []string{"annealing", "negotiation", "settling"},
}

func run(w io.Writer) error {
	obj, err := demo.Objective()
	if err != nil {
		return err
	}
	res, err := solver.Solve(context.Background(), obj, elk.Options{Evaluations: 2_000_000, Workers: 2})
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%vpenalty %v, found by %s\n", res.Roster, res.Score, res.FoundBy)
	for _, part := range res.Stats.Parts {
		fmt.Fprintf(w, "%-14s %4d steps, %2d better rosters\n", part.Name, part.Steps, part.Rosters)
	}
	return nil
}
