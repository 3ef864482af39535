package main

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

const methodNames = "auto, elk, elk-plus, random, hill, tabu, vds, anneal, scatter"

var solvers = map[string]search.Solver{
	"auto": elk.Solve, "random": search.Random, "hill": search.HillClimb, "tabu": search.Tabu,
	"vds": search.VariableDepth, "anneal": search.Anneal, "scatter": search.Scatter,
}

var configs = map[string]elk.Config{"elk": {}, "elk-plus": elk.Plus()}

// axis is one way in which ELK's variants differ. Its words follow a method's name after colons.
type axis struct {
	flag, help string
	words      map[string]func(*elk.Config)
}

// byRows is the one word that is not the thesis's.
const byRows = "by-rows"

var axes = []axis{
	{"evolution", "ELK's evolution `MODEL` (default generational, but steady-state in elk-plus)", map[string]func(*elk.Config){
		"generational": func(c *elk.Config) { c.Evolution = evolve.Generational },
		"steady-state": func(c *elk.Config) { c.Evolution = evolve.SteadyState },
	}},
	{"day-choice", "ELK's `HEURISTIC` for a swap's day (default first-best, but both-best in elk-plus)", map[string]func(*elk.Config){
		"first-best":  func(c *elk.Config) { c.DayChoice = swap.FirstBest() },
		"both-best":   func(c *elk.Config) { c.DayChoice = swap.BothBest() },
		"either-best": func(c *elk.Config) { c.DayChoice = swap.EitherBest() },
	}},
	{"crossover", "the `POINT` where ELK cuts chains (default random-point, but by-rows in elk-plus)", map[string]func(*elk.Config){
		"random-point": func(c *elk.Config) { c.Crossover = elk.RandomPoint },
		"best-point":   func(c *elk.Config) { c.Crossover = elk.BestPoint },
		byRows:         func(c *elk.Config) { c.Crossover = elk.ByRows },
	}},
}

func (a axis) sorted() []string { return slices.Sorted(maps.Keys(a.words)) }

// method is the flags that pick a solver.
type method struct{ name, variant string }

func (m *method) register(flags *flag.FlagSet) {
	flags.StringVar(&m.name, "method", "auto", "the solver `M`: "+methodNames)
	for _, a := range axes {
		words := strings.Join(a.sorted(), ", ")
		flags.Func(a.flag, a.help+": "+words, func(word string) error {
			if m.variant += ":" + word; a.words[word] == nil {
				return fmt.Errorf("it is not one of %s", words)
			}
			return nil
		})
	}
}

// solverNamed takes a method's name and, for ELK, the words of a variant.
func solverNamed(full string) (search.Solver, error) {
	words := strings.Split(full, ":")
	config, isELK := configs[words[0]]
	switch solve := solvers[words[0]]; {
	case solve != nil && len(words) > 1:
		return nil, usagef("an evolution model, a day choice and a crossover need -method elk or elk-plus")
	case solve != nil:
		return solve, nil
	case !isELK:
		return nil, usagef("there is no method %q; there are %s", words[0], methodNames)
	}
	for _, word := range words[1:] {
		i := slices.IndexFunc(axes, func(a axis) bool { return a.words[word] != nil })
		if i < 0 {
			return nil, usagef("%q is none of %v, %v or %v", word, axes[0].sorted(), axes[1].sorted(), axes[2].sorted())
		}
		axes[i].words[word](&config)
	}
	return config.Solve, nil
}

// solversNamed takes a list with commas, in which elk:all stands for the thesis's 12 variants.
func solversNamed(list string) (named []experiment.Solver, err error) {
	for entry := range strings.SplitSeq(list, ",") {
		for _, name := range variants(strings.TrimSpace(entry)) {
			solve, err := solverNamed(name)
			if err != nil {
				return nil, err
			}
			named = append(named, experiment.Solver{Name: name, Solve: solve})
		}
	}
	return named, nil
}

func variants(entry string) []string {
	base, all := strings.CutSuffix(entry, ":all")
	names := []string{base}
	for i := 0; all && i < len(axes); i++ {
		var longer []string
		for _, name := range names {
			for _, word := range axes[i].sorted() {
				if word != byRows {
					longer = append(longer, name+":"+word)
				}
			}
		}
		names = longer
	}
	return names
}
