package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/elk/ask"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// reply prints an answer, and writes the roster that it leads to, if there is one.
func (q *inquiry) reply(a answer, changed *roster.Roster, c console) error {
	var unsaved error
	if q.out.earlier = cmp.Or(q.out.earlier, q.rosters[0]); changed != nil {
		unsaved = q.out.saveRoster(q.inst, q.obj, changed)
	} else if len(q.out.paths) > 0 || q.out.staff != "" {
		unsaved = fmt.Errorf("no file is written, since %w", errInfeasible)
	}
	return errors.Join(unsaved, q.out.print(a, c))
}

func diff(args []string, c console) error {
	q := newInquiry("diff INSTANCE OLD NEW")
	paths, err := q.parse(args, c, 3, "diff takes an instance and two rosters")
	if err != nil {
		return err
	}
	if err := q.load(c, paths[0], paths[1:]...); err != nil {
		return err
	}
	d, err := report.NewDiff(q.obj, q.rosters[0], q.rosters[1])
	if err != nil {
		return err
	}
	if err := q.reply(d, q.rosters[1], c); err != nil || len(d.Broken()) == 0 {
		return err
	}
	return errInfeasible
}

// askedCell is EMPLOYEE:DATE[=SHIFT], in a period.
type askedCell struct {
	employee, day int
	// shifts is empty if none is named.
	shifts roster.ShiftSet
}

// loadCell is for a command whose arguments are an instance, a roster and a cell.
func (q *inquiry) loadCell(args []string, c console, needsShift bool) (cell askedCell, err error) {
	complaint := "the arguments are as in: " + q.flags.Name()
	rest, err := q.parse(args, c, 3, complaint)
	if err != nil {
		return cell, err
	}
	named, err := parsePin(rest[2])
	if err != nil || !named.first.Equal(named.last) || needsShift && named.keeps {
		return cell, usagef("%q does not fit; %s, with a date such as 2027-03-01", rest[2], complaint)
	}
	if err := q.load(c, rest[0], rest[1]); err != nil {
		return cell, err
	}
	p := q.inst.Period
	var isKnown, isInside bool
	if cell.employee, isKnown = p.EmployeeByID(named.employee); !isKnown {
		return cell, fmt.Errorf("there is no employee %q", named.employee)
	}
	if cell.day, isInside = p.Day(named.first); !isInside {
		return cell, fmt.Errorf("%s is outside the period", named.first.Format(time.DateOnly))
	}
	if !named.keeps {
		cell.shifts, err = p.Shifts(named.shift)
	}
	return cell, err
}

func standIns(args []string, c console) error {
	q := newInquiry("standins INSTANCE ROSTER EMPLOYEE:DATE[=PART]")
	cell, err := q.loadCell(args, c, false)
	if err != nil {
		return err
	}
	r := q.rosters[0]
	parts := r.Period().Parts(r.At(cell.employee, cell.day))
	part := roster.Off
	if i := slices.IndexFunc(parts, cell.shifts.Has); i >= 0 {
		part = parts[i]
	} else if !cell.shifts.IsEmpty() && !cell.shifts.Has(r.At(cell.employee, cell.day)) {
		return errors.New("the employee does not have that shift on that day")
	}
	found, err := ask.StandIns(q.obj, r, cell.employee, cell.day, part)
	if err != nil {
		return err
	}
	if len(found.Candidates) == 0 {
		return q.reply(found, nil, c)
	}
	best := r.Clone()
	for _, change := range found.Candidates[0].Diff.Cells {
		best.Set(change.Employee, change.Day, change.To)
	}
	return q.reply(found, best, c)
}

func why(ctx context.Context, args []string, c console) error {
	q := newInquiry("why INSTANCE ROSTER EMPLOYEE:DATE=SHIFT")
	var limits budget
	var opts search.Options
	limits.register(q.flags)
	q.flags.Lookup("time").Usage = "search for this `DURATION` (default under 2s)"
	q.flags.Uint64Var(&opts.Seed, "seed", 0, "the random seed `N`")
	cell, err := q.loadCell(args, c, true)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	opts.TimeLimit, opts.Evaluations, opts.Memory = limits.time, limits.evaluations, q.loader.bytes
	found, err := ask.Why(ctx, q.obj, q.rosters[0], cell.employee, cell.day, cell.shifts, opts)
	if err != nil {
		return err
	}
	if found.Verdict == report.Forbidden {
		return q.reply(found, nil, c)
	}
	return q.reply(found, found.Roster, c)
}
