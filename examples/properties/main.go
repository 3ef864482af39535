// Properties has a rule and a move of its own, and a solver that climbs with that move. Its tests show
// how the kits check the first two: go test ./examples/properties
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/examples/demo"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// noReturnToNights forbids a single day off between two nights.
var noReturnToNights = constraint.PerRow("no return to nights", func(row constraint.Row) {
	night, _ := row.Period.ShiftByID("N")
	for day := 0; day+2 < len(row.Shifts); day++ {
		if row.Shifts[day] == night && row.Shifts[day+1] == roster.Off && row.Shifts[day+2] == night {
			row.Charge(day, day+2, 1)
		}
	}
}).Weight(30)

// trade is a [swap.Move] that makes two swaps as one.
type trade struct{ first, second swap.Swap }

func (m trade) Validate(p *roster.Period) error {
	return errors.Join(m.first.Validate(p), m.second.Validate(p))
}

func (m trade) Delta(state *constraint.State) constraint.Score {
	defer m.first.Undo(state)
	return m.first.Apply(state).Add(m.second.Delta(state))
}

func (m trade) Apply(state *constraint.State) constraint.Score {
	return m.first.Apply(state).Add(m.second.Apply(state))
}

func (m trade) Undo(state *constraint.State) {
	m.second.Undo(state)
	m.first.Undo(state)
}

// climb is a [search.Solver] that improves opts.Start, for a ward of at least two employees.
func climb(ctx context.Context, obj *constraint.Objective, opts search.Options) (search.Result, error) {
	run, err := search.Begin(ctx, obj, opts)
	if err != nil {
		return search.Result{}, err
	}
	state, err := obj.NewState(run.Start())
	if err != nil {
		return search.Result{}, err
	}
	for run.Offer(state); run.Affords(1); run.Spend(1) {
		if m := randomTrade(obj.Period(), run.Rand()); !(constraint.Score{}).Less(m.Delta(state)) {
			m.Apply(state)
			run.Offer(state)
		}
	}
	return run.Finish()
}

// randomTrade has two employees exchange two days.
func randomTrade(p *roster.Period, rng *rand.Rand) trade {
	staff := rng.Perm(p.NumEmployees())
	oneDay := func() swap.Swap {
		return swap.Swap{Employee1: staff[0], Employee2: staff[1], Day: rng.IntN(p.NumDays()), BlockSize: 1}
	}
	return trade{oneDay(), oneDay()}
}

func run(w io.Writer) error {
	period, rules, err := demo.Ward()
	if err != nil {
		return err
	}
	obj, err := constraint.New(period, append(rules, noReturnToNights)...)
	if err != nil {
		return err
	}
	start, err := search.Random(context.Background(), obj, search.Options{Evaluations: 1000})
	if err != nil {
		return err
	}
	res, err := climb(context.Background(), obj, search.Options{Start: start.Roster, Evaluations: 50_000})
	fmt.Fprintf(w, "from %v to %v\n", start.Score, res.Score)
	return err
}
