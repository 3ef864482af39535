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

func (m *method) register(flags *flag.FlagSet) {
	flags.StringVar(&m.name, "method", "auto", "the solver `M`: auto or elk")
	choice(flags, "evolution", "ELK's evolution `MODEL`", "generational", &m.variant.Evolution,
		map[string]evolve.Replacement{"generational": evolve.Generational, "steady-state": evolve.SteadyState})
	choice(flags, "crossover", "the `POINT` where ELK cuts chains", "random-point", &m.variant.Crossover,
		map[string]elk.Crossover{"random-point": elk.RandomPoint, "best-point": elk.BestPoint})
	choice(flags, "day-choice", "ELK's `HEURISTIC` for a swap's day", "first-best", &m.variant.DayChoice,
		map[string]swap.DayChoice{"first-best": swap.FirstBest(), "both-best": swap.BothBest(), "either-best": swap.EitherBest()})
}

// choice registers a flag that takes one of some words.
func choice[T any](flags *flag.FlagSet, name, help, usual string, into *T, options map[string]T) {
	words := strings.Join(slices.Sorted(maps.Keys(options)), ", ")
	*into = options[usual]
	flags.Func(name, fmt.Sprintf("%s: %s (default %s)", help, words, usual), func(word string) error {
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
	case "auto":
		if given["evolution"] || given["crossover"] || given["day-choice"] {
			return nil, usagef("-evolution, -crossover and -day-choice need -method elk")
		}
		return elk.Solve, nil
	}
	return nil, usagef("there is no method %q; there are auto and elk", m.name)
}
