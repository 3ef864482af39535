package main

import (
	"context"
	"flag"
	"os"
	"os/signal"
	"syscall"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/sample"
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
}

func solve(ctx context.Context, args []string, c console) error {
	cmd, err := parseSolve(args, c)
	if err != nil {
		return err
	}
	inst, err := loadInstance(cmd.instance)
	if err != nil {
		return err
	}
	if cmd.options.Start, err = cmd.replan.apply(inst); err != nil {
		return err
	}
	obj, err := constraint.New(inst.Period, inst.Rules...)
	if err != nil {
		return err
	}
	if err := cmd.out.checkWritable(); err != nil {
		return err
	}

	// A first interrupt ends the search and keeps its roster; a second ends the process.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	progress := newProgressLine(c.err)
	cmd.options.Progress = progress.update
	result, err := cmd.solver(ctx, obj, cmd.options)
	progress.clear()
	if err != nil {
		return err
	}
	rep, err := report.New(obj, result.Roster)
	if err != nil {
		return err
	}
	rep.Search = result.Summary(cmd.method.name)
	return cmd.out.deliver(inst, rep, c)
}

func parseSolve(args []string, c console) (*solveCommand, error) {
	flags := flag.NewFlagSet("solve [INSTANCE]", flag.ContinueOnError)
	var cmd solveCommand
	var limits budget
	cmd.method.register(flags)
	limits.register(flags)
	cmd.out.register(flags)
	cmd.replan.register(flags)
	paths, err := parse(flags, args, c)
	switch {
	case err != nil:
		return nil, err
	case len(paths) > 1 || len(paths) == 1 && paths[0] == "":
		return nil, usagef("solve takes one instance or none, not %q", paths)
	case len(paths) == 1:
		cmd.instance = paths[0]
	}
	if cmd.solver, err = cmd.method.solver(given(flags)); err != nil {
		return nil, err
	}
	if err := cmd.replan.check(); err != nil {
		return nil, err
	}
	cmd.options, err = limits.options(given(flags))
	return &cmd, err
}

func loadInstance(path string) (*files.Instance, error) {
	if path != "" {
		return files.ReadInstance(path)
	}
	period, rules, err := sample.Ward()
	return &files.Instance{Name: sample.Name, Period: period, Rules: rules}, err
}
