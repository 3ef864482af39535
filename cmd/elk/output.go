package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/roster"
)

// output is where a command's roster goes.
type output struct {
	paths []string
	json  bool
	weeks int
}

func (o *output) register(flags *flag.FlagSet) {
	flags.Func("o", "write the roster to `FILE`, as .roster, .csv, .tsv (a bare grid), .json or .html, or as a competition's solution (.xml, .txt, or a folder of weeks); may be repeated", func(path string) error {
		o.paths = append(o.paths, path)
		return files.CheckExtension(path)
	})
	flags.IntVar(&o.weeks, "weeks", 0, "lay a cycle out on real dates for `N` weeks")
	flags.BoolVar(&o.json, "json", false, "print one JSON object instead of text")
}

// check runs before the work, whose result would otherwise have nowhere to go.
func (o *output) check(inst *files.Instance) error {
	if o.weeks < 0 || o.weeks > roster.MaxDays/7 || o.weeks > 0 && inst.Period.Cycle() == roster.Once {
		return usagef("-weeks takes 1 to %d, and a ward with a cycle", roster.MaxDays/7)
	}
	for _, path := range o.paths {
		if err := inst.CheckOutput(path); err != nil {
			return err
		}
	}
	return nil
}

// shown returns a report as it is to be written.
func (o *output) shown(inst *files.Instance, rep *report.Report) (*report.Report, error) {
	rep.Title, rep.Warnings = inst.Name, slices.Concat(inst.Warnings, rep.Warnings)
	if o.weeks == 0 {
		return rep, nil
	}
	return rep.LaidOut(7 * o.weeks)
}

// save writes every file that it can.
func (o *output) save(inst *files.Instance, rep *report.Report) error {
	var errs []error
	for _, path := range o.paths {
		errs = append(errs, inst.Write(path, rep))
	}
	return errors.Join(errs...)
}

// deliver writes everything that it can, whatever fails.
func (o *output) deliver(inst *files.Instance, rep *report.Report, c console) error {
	rep, err := o.shown(inst, rep)
	if err != nil {
		return err
	}
	unsaved := o.save(inst, rep)
	write := rep.WriteText
	if o.json {
		write = rep.WriteJSON
	}
	if err := errors.Join(unsaved, write(c.out)); err != nil {
		return err
	}
	if rep.Search != nil && rep.Search.Conflict != nil {
		return fmt.Errorf("%w, as every roster must", errInfeasible)
	}
	if !rep.Score().Feasible() {
		return errInfeasible
	}
	return nil
}
