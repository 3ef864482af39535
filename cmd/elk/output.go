package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/files/handout"
	"github.com/elkroster/elkroster/roster"
)

// output is where a command's roster goes.
type output struct {
	paths        []string
	staff, since string
	json         bool
	weeks        int
	// earlier is the roster against which changes are marked.
	earlier *roster.Roster
}

func (o *output) register(flags *flag.FlagSet) {
	flags.Func("o", "write the roster to `FILE`, as .roster, .csv, .xlsx, .tsv (a bare grid), .json, .html or .ics (with {employee} in its name, one for each), "+
		"or as a competition's solution (.xml, .txt, or a folder of weeks); may be repeated", func(path string) error {
		o.paths = append(o.paths, path)
		return handout.CheckExtension(path)
	})
	flags.Func("staff", "write a page for staff to `FILE`.html", func(path string) error {
		if o.staff = path; extension(path) != ".html" {
			return errors.New("the name does not end in .html")
		}
		return nil
	})
	flags.StringVar(&o.since, "since", "", "mark what has changed since this `ROSTER`, and cancel its shifts that are gone (default the one that is replanned)")
	flags.IntVar(&o.weeks, "weeks", 0, "lay a cycle out on real dates for `N` weeks")
	flags.BoolVar(&o.json, "json", false, "print one JSON object instead of text")
}

// prepare runs before the work, whose result would otherwise have nowhere to go.
func (o *output) prepare(inst *files.Instance) (err error) {
	switch {
	case o.weeks < 0 || o.weeks > roster.MaxDays/7 || o.weeks > 0 && inst.Period.Cycle() == roster.Once:
		return usagef("-weeks takes 1 to %d, and a ward with a cycle", roster.MaxDays/7)
	case slices.Contains(o.paths, o.staff):
		return usagef("-o and -staff name the same file")
	case o.since != "":
		o.earlier, err = inst.ReadRoster(o.since)
	}
	for _, path := range append(slices.Clip(o.paths), o.staff) {
		if err == nil && path != "" {
			err = handout.Check(inst, path)
		}
	}
	return err
}

// shown returns a report as it is to be written.
func (o *output) shown(inst *files.Instance, rep *report.Report) (*report.Report, error) {
	rep.Title, rep.Warnings, rep.Teams, rep.Earlier = inst.Name, slices.Concat(inst.Warnings, rep.Warnings), inst.Teams, o.earlier
	if o.weeks == 0 {
		return rep, nil
	}
	return rep.LaidOut(7 * o.weeks)
}

// save writes every file that it can.
func (o *output) save(inst *files.Instance, rep *report.Report) error {
	var errs []error
	for _, path := range o.paths {
		errs = append(errs, handout.Write(inst, path, rep))
	}
	if o.staff != "" {
		errs = append(errs, inst.WriteFile(o.staff, rep.WriteStaffHTML))
	}
	return errors.Join(errs...)
}

// saveRoster is for one that has no report yet.
func (o *output) saveRoster(inst *files.Instance, obj *constraint.Objective, r *roster.Roster) error {
	if len(o.paths) == 0 && o.staff == "" {
		return nil
	}
	rep, err := report.New(obj, r)
	if err == nil {
		rep, err = o.shown(inst, rep)
	}
	if err != nil {
		return err
	}
	return o.save(inst, rep)
}

// saveAlternatives marks where each differs from the report's roster.
func (o *output) saveAlternatives(inst *files.Instance, rep *report.Report) error {
	var errs []error
	for i, a := range rep.Alternatives {
		own := output{weeks: o.weeks, earlier: rep.Roster()}
		for _, path := range o.paths {
			if numbered := handout.Numbered(path, i+1); numbered != "" {
				own.paths = append(own.paths, numbered)
			}
		}
		errs = append(errs, own.saveRoster(inst, rep.Objective(), a.Roster))
	}
	return errors.Join(errs...)
}

// answer is what a command prints.
type answer interface {
	WriteText(w io.Writer) error
	WriteJSON(w io.Writer) error
}

func (o *output) print(a answer, c console) error {
	if o.json {
		return a.WriteJSON(c.out)
	}
	return a.WriteText(c.out)
}

// deliver writes everything that it can, whatever fails.
func (o *output) deliver(inst *files.Instance, rep *report.Report, c console) error {
	unsaved := o.saveAlternatives(inst, rep)
	rep, err := o.shown(inst, rep)
	if err != nil {
		return err
	}
	if err := errors.Join(unsaved, o.save(inst, rep), o.print(rep, c)); err != nil {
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
