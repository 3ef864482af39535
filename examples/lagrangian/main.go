// Lagrangian builds a roster from the root's prices: each employee takes the best row at those, and then all are
// repaired a week at a time.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/elkroster/elkroster/elk/exact"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// bestRows ignores that cover binds employees to each other. The prices stand in for that.
func bestRows(model *exact.Model, root exact.Root, p *roster.Period) (*roster.Roster, error) {
	r := roster.New(p)
	for e, prices := range root.CellPrices {
		row, err := model.BestRow(e, prices)
		if err != nil {
			return nil, err
		}
		copy(r.Row(e), row.Shifts)
	}
	return r, nil
}

func week(p *roster.Period, first int) (cells []exact.Cell) {
	for e := range p.NumEmployees() {
		for day := first; day < min(first+7, p.NumDays()); day++ {
			cells = append(cells, exact.Cell{Employee: e, Day: day})
		}
	}
	return cells
}

func run(w io.Writer) error {
	obj, err := demo.Objective()
	if err != nil {
		return err
	}
	model, p := exact.New(obj), obj.Period()
	root, err := model.Root(context.Background())
	if err != nil {
		return err
	}
	var repaired exact.Repaired
	repaired.Roster, err = bestRows(model, root, p)
	for first := 0; err == nil && first < p.NumDays(); first += 3 {
		repaired, err = model.Repair(context.Background(), repaired.Roster, week(p, first))
	}
	if err == nil {
		fmt.Fprintf(w, "%vpenalty %v, bound %d, converged: %v\n", repaired.Roster, repaired.Score, root.Bound, root.Converged)
	}
	return err
}
