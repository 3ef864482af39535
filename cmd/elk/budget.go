package main

import (
	"cmp"
	"errors"
	"flag"
	"strconv"
	"time"
)

// budget is the flags that bound a search. A limit given as 0 is a budget of nothing, which the
// library spells as a negative number.
type budget struct {
	time        time.Duration
	timed       bool // -time is given
	evaluations int64
}

func (b *budget) register(flags *flag.FlagSet) {
	flags.Func("time", "stop a search after this `DURATION`, or with none at the method's own end (default 10s, or none with -evals)", func(text string) error {
		if b.time, b.timed = 0, true; text == "none" {
			return nil
		}
		limit, err := time.ParseDuration(text)
		if b.time = cmp.Or(limit, -1); err != nil || limit < 0 {
			return errors.New("it is negative, or not a duration such as 90s or 1m30s")
		}
		return nil
	})
	flags.Func("evals", "stop a search after scoring `N` moves", func(text string) error {
		limit, err := strconv.ParseInt(text, 0, 64)
		if b.evaluations = cmp.Or(limit, -1); err != nil || limit < 0 {
			return errors.New("it is negative, or not a whole number")
		}
		return nil
	})
}

func (b *budget) timeLimit() time.Duration {
	if !b.timed && b.evaluations == 0 {
		return 10 * time.Second
	}
	return b.time
}
