package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk/ask"
	"github.com/elkroster/elkroster/swap/search"
)

// alternatives is the flags that ask for several rosters.
type alternatives struct {
	count int
	// apart is in cells, or in percent of them.
	apart     float64
	inPercent bool
}

func (a *alternatives) register(flags *flag.FlagSet) {
	a.apart, a.inPercent = 10, true
	flags.Func("alternatives", "also find `N` good rosters that differ, within the same budget", func(text string) (err error) {
		if a.count, err = strconv.Atoi(text); err != nil || a.count < 0 || a.count > ask.MaxAlternatives {
			return fmt.Errorf("it is not a number from 0 to %d", ask.MaxAlternatives)
		}
		return nil
	})
	flags.Func("apart", "let alternatives differ in at least so many `CELLS`, or such a share of them (default 10%)", func(text string) (err error) {
		text, a.inPercent = strings.CutSuffix(text, "%")
		if a.apart, err = strconv.ParseFloat(text, 64); err != nil || !(a.apart > 0 && a.apart < 1e9) {
			return errors.New("it is not a number or a percentage above 0")
		}
		return nil
	})
}

func (a alternatives) solve(ctx context.Context, solve search.Solver, obj *constraint.Objective, opts search.Options) (search.Result, []report.Alternative, error) {
	if a.count == 0 {
		result, err := solve(ctx, obj, opts)
		return result, nil, err
	}
	if a.inPercent {
		a.apart = a.apart * float64(obj.Period().NumEmployees()*obj.Period().NumDays()) / 100
	}
	return ask.Alternatives(ctx, solve, obj, opts, a.count, int(math.Ceil(a.apart)))
}
