package main

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

// method is the flags that pick a solver.
type method struct {
	name    string
	variant elk.Config
}

var variantFlags = []string{"evolution", "crossover", "day-choice"}

func (m *method) register(flags *flag.FlagSet) {
	flags.StringVar(&m.name, "method", "auto", "the solver `M`: auto, elk or elk-plus")
	choice(flags, "evolution", "ELK's evolution `MODEL` (default generational, but steady-state in elk-plus)", &m.variant.Evolution,
		map[string]evolve.Replacement{"generational": evolve.Generational, "steady-state": evolve.SteadyState})
	choice(flags, "crossover", "the `POINT` where ELK cuts chains (default random-point)", &m.variant.Crossover,
		map[string]elk.Crossover{"random-point": elk.RandomPoint, "best-point": elk.BestPoint})
	choice(flags, "day-choice", "ELK's `HEURISTIC` for a swap's day (default first-best, but both-best in elk-plus)", &m.variant.DayChoice,
		map[string]swap.DayChoice{"first-best": swap.FirstBest(), "both-best": swap.BothBest(), "either-best": swap.EitherBest()})
}

// choice registers a flag that takes one of some words.
func choice[T any](flags *flag.FlagSet, name, help string, into *T, options map[string]T) {
	words := strings.Join(slices.Sorted(maps.Keys(options)), ", ")
	flags.Func(name, help+": "+words, func(word string) error {
		value, ok := options[word]
		if !ok {
			return fmt.Errorf("it is not one of %s", words)
		}
		*into = value
		return nil
	})
}

func (m *method) solver(given map[string]bool) (search.Solver, error) {
	switch m.name {
	case "elk":
		return m.variant.Solve, nil
	case "elk-plus":
		plus := elk.Plus()
		if given["evolution"] {
			plus.Evolution = m.variant.Evolution
		}
		if given["day-choice"] {
			plus.DayChoice = m.variant.DayChoice
		}
		plus.Crossover = m.variant.Crossover
		return plus.Solve, nil
	case "auto":
		if slices.ContainsFunc(variantFlags, func(name string) bool { return given[name] }) {
			return nil, usagef("-evolution, -crossover and -day-choice need -method elk or elk-plus")
		}
		return elk.Solve, nil
	}
	return nil, usagef("there is no method %q; there are auto, elk and elk-plus", m.name)
}
