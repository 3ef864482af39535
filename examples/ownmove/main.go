// Ownmove gives ELK a move of its own, as a link of its chains.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// rotation moves a stretch of one row on by a day. Its last value comes round to the front.
type rotation struct {
	employee int
	days     roster.Span
	old      []roster.Shift
}

func (m *rotation) Validate(*roster.Period) error { return nil }

func (m *rotation) Apply(state *constraint.State) constraint.Score {
	m.old = nil
	for _, day := range m.days.Days() {
		m.old = append(m.old, state.At(m.employee, day))
	}
	last := len(m.old) - 1
	return state.Set(m.employee, m.days.First, append(m.old[last:], m.old[:last]...)...)
}

func (m *rotation) Undo(state *constraint.State) { state.Set(m.employee, m.days.First, m.old...) }

func (m *rotation) Delta(state *constraint.State) constraint.Score {
	defer m.Undo(state)
	return m.Apply(state)
}

// HandsOn keeps the chain with the employee, whose next swap can mend the cover.
func (m *rotation) HandsOn(*constraint.State, *rand.Rand) int { return m.employee }

var operators = swap.Operators{
	DrawRate: 0.2,
	Draw: func(state *constraint.State, _ swap.Chain, employee int, rng *rand.Rand) swap.Move {
		last := rng.IntN(state.Period().NumDays())
		return &rotation{employee: employee, days: roster.Span{First: max(0, last-1-rng.IntN(5)), Last: last}}
	},
}

func run(w io.Writer) error {
	obj, err := demo.Objective()
	if err != nil {
		return err
	}
	config := elk.Plus()
	config.Operators = &operators
	res, err := config.Solve(context.Background(), obj, elk.Options{Evaluations: 300_000})
	fmt.Fprintf(w, "%vpenalty %v\n", res.Roster, res.Score)
	return err
}
