package main

import (
	"flag"
	"time"

	"github.com/elkroster/elkroster/swap/search"
)

// budget is the flags that bound a search.
type budget struct{ search.Options }

func (b *budget) register(flags *flag.FlagSet) {
	flags.DurationVar(&b.TimeLimit, "time", 10*time.Second, "stop after this `DURATION`; no limit if only -evals is given")
	flags.Int64Var(&b.Evaluations, "evals", 0, "stop after scoring `N` moves")
	flags.Int64Var(&b.Target, "target", 0, "stop at a feasible roster with a penalty of at most `P`")
	flags.Uint64Var(&b.Seed, "seed", 0, "the random seed `N`")
	flags.IntVar(&b.Workers, "workers", 0, "use at most `N` cores (default all)")
}

// options reads a limit given as 0 as a budget of nothing, which the library spells
// as a negative number.
func (b *budget) options(given map[string]bool) (search.Options, error) {
	o := b.Options
	if o.TimeLimit < 0 || o.Evaluations < 0 || o.Target < 0 || o.Workers < 0 {
		return o, usagef("-time, -evals, -target and -workers cannot be negative")
	}
	if o.TimeLimit == 0 {
		o.TimeLimit = -1
	}
	if given["evals"] && o.Evaluations == 0 {
		o.Evaluations = -1
	}
	if given["evals"] && !given["time"] {
		o.TimeLimit = 0
	}
	return o, nil
}
