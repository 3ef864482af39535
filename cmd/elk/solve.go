package main

import (
	"context"
	"flag"
	"fmt"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// solveCommand is "elk solve" once its flags are read.
type solveCommand struct {
	instance string
	method   method
	solver   search.Solver
	options  search.Options
	replan   replan
	out      output
	loader   loader
	stats    bool
	others   alternatives
}

func solve(ctx context.Context, args []string, c console) error {
	cmd, err := parseSolve(args, c)
	if err != nil {
		return err
	}
	cmd.loader.holdGarbage()
	inst, err := readInstance(cmd.instance)
	if err != nil {
		return err
	}
	if cmd.options.Start, err = cmd.replan.apply(inst); err != nil {
		return err
	}
	cmd.out.earlier = cmd.options.Start
	if err := cmd.out.prepare(inst); err != nil {
		return err
	}
	obj, err := cmd.loader.compile(inst, cmd.instance, c)
	if err != nil {
		return err
	}

	ctx, stop := interruptible(ctx)
	defer stop()
	progress := &progressLine{statusLine: newStatusLine(c.err)}
	cmd.options.Progress = progress.update
	stopSaving := func() {}
	if len(cmd.out.paths) > 0 || cmd.out.staff != "" {
		cmd.options.Improved, stopSaving = keepSaving(savePeriod, func(best *roster.Roster) {
			_ = cmd.out.saveRoster(inst, obj, best) // if it fails again at the end, that is reported
		})
	}
	result, others, err := cmd.others.solve(ctx, cmd.solver, obj, cmd.options)
	stopSaving()
	progress.clear()
	if err != nil {
		return err
	}
	rep, err := report.New(obj, result.Roster)
	if err != nil {
		return err
	}
	rep.Search = result.ForReport(cmd.method.name + cmd.method.variant)
	if rep.Alternatives = others; len(others) < cmd.others.count {
		rep.Warnings = append(rep.Warnings, fmt.Sprintf("only %d of the %d alternatives were found; allow more time, or fewer cells with -apart", len(others), cmd.others.count))
		c.warn(rep.Warnings[len(rep.Warnings)-1:])
	}
	if cmd.stats {
		rep.Search.Stats = &result.Stats
	}
	return cmd.out.deliver(inst, rep, c)
}

func parseSolve(args []string, c console) (*solveCommand, error) {
	flags := flag.NewFlagSet("solve [INSTANCE]", flag.ContinueOnError)
	var cmd solveCommand
	var limits budget
	cmd.method.register(flags)
	limits.register(flags)
	flags.Int64Var(&cmd.options.Target, "target", 0, "stop at a feasible roster with a penalty of at most `P`")
	flags.Uint64Var(&cmd.options.Seed, "seed", 0, "the random seed `N`")
	flags.IntVar(&cmd.options.Workers, "workers", 0, "use at most `N` cores (default all)")
	flags.BoolVar(&cmd.stats, "stats", false, "say what each part of the default solver did")
	cmd.out.register(flags)
	cmd.loader.register(flags)
	cmd.replan.register(flags)
	cmd.others.register(flags)
	paths, err := parse(flags, args, c)
	switch {
	case err != nil:
		return nil, err
	case len(paths) > 1 || len(paths) == 1 && paths[0] == "":
		return nil, usagef("solve takes one instance or none, not %q", paths)
	case cmd.options.Target < 0 || cmd.options.Workers < 0:
		return nil, usagef("-target and -workers cannot be negative")
	case len(paths) == 1:
		cmd.instance = paths[0]
	}
	if cmd.solver, err = solverNamed(cmd.method.name + cmd.method.variant); err != nil {
		return nil, err
	}
	cmd.options.TimeLimit, cmd.options.Evaluations = limits.timeLimit(), limits.evaluations
	cmd.options.Memory = cmd.loader.bytes
	return &cmd, cmd.replan.check()
}
