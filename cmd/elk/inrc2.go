package main

import (
	"context"
	"flag"
	"runtime"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk"
	"github.com/elkroster/elkroster/internal/files"
)

// inrc2Command is "elk inrc2" once its flags are read.
type inrc2Command struct {
	files.Stage
	seed    int64
	seconds float64
}

func solveStage(ctx context.Context, args []string, c console) error {
	began := time.Now()
	cmd, err := parseStage(args, c)
	if err != nil {
		return err
	}
	// On one core, garbage collection included, the CPU time is at most the time that passes.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	ahead, warnings, err := cmd.Read()
	if c.warn(warnings); err != nil {
		return err
	}
	obj, err := (&files.Instance{Period: ahead.Period, Rules: ahead.Rules}).Compile(usualMemory)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	result, err := elk.SolveAhead(ctx, obj, 7, elk.Options{Seed: uint64(cmd.seed), Workers: 1, TimeLimit: cmd.timeLeft(obj, began)})
	if err != nil {
		return err
	}
	if err := cmd.Write(ahead, result.Roster); err != nil || result.Score.Feasible() {
		return err
	}
	return errInfeasible
}

// timeLeft keeps a little back, to stop and to write in. It is never 0, which would be no limit.
func (cmd *inrc2Command) timeLeft(obj *constraint.Objective, began time.Time) time.Duration {
	const usable, reserve = 0.98, 200 * time.Millisecond
	seconds := cmd.seconds
	if seconds == 0 {
		seconds = float64(10 + 3*max(obj.Period().NumEmployees()-20, 0))
	}
	return max(time.Duration(usable*min(seconds, 1e9)*float64(time.Second))-reserve-time.Since(began), 1)
}

func parseStage(args []string, c console) (*inrc2Command, error) {
	flags := flag.NewFlagSet("inrc2 --sce S --his H --week W --sol F", flag.ContinueOnError)
	var cmd inrc2Command
	path := func(name, help string, into *string) {
		flags.Func(name, help, func(text string) error {
			*into = strings.Trim(text, `"`) // the simulator passes its quotes on
			return nil
		})
	}
	path("sce", "the scenario's `FILE`", &cmd.Scenario)
	path("his", "the `FILE` of the history before this week", &cmd.History)
	path("week", "this week's `FILE`", &cmd.Week)
	path("sol", "write the solution to `FILE`", &cmd.Solution)
	path("cusIn", "read the notes of the week before from `FILE`", &cmd.NotesIn)
	path("cusOut", "leave notes for the next week in `FILE`", &cmd.NotesOut)
	flags.Int64Var(&cmd.seed, "rand", 0, "the random seed `N`")
	flags.Float64Var(&cmd.seconds, "timeout", 0, "use at most so many `SECONDS` of CPU time (default 10, and 3 for each nurse past 20)")
	switch rest, err := parse(flags, args, c); {
	case err != nil:
		return nil, err
	case len(rest) > 0 || cmd.Scenario == "" || cmd.History == "" || cmd.Week == "" || cmd.Solution == "":
		return nil, usagef("inrc2 takes --sce, --his, --week and --sol, each with a file")
	case given(flags)["timeout"] && !(cmd.seconds > 0):
		return nil, usagef("--timeout must be above 0")
	}
	return &cmd, nil
}
