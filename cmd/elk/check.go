package main

import (
	"cmp"
	"flag"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/roster"
)

// inquiry is a command about some rosters of an instance.
type inquiry struct {
	flags  *flag.FlagSet
	out    output
	loader loader
	past   past

	inst    *files.Instance
	obj     *constraint.Objective
	rosters []*roster.Roster
}

func newInquiry(usage string) *inquiry {
	q := &inquiry{flags: flag.NewFlagSet(usage, flag.ContinueOnError)}
	q.out.register(q.flags)
	q.loader.register(q.flags)
	q.past.register(q.flags)
	return q
}

// parse wants so many arguments.
func (q *inquiry) parse(args []string, c console, count int, complaint string) ([]string, error) {
	rest, err := parse(q.flags, args, c)
	if err == nil && len(rest) != count {
		err = usagef("%s", complaint)
	}
	return rest, err
}

// load takes the past from the first roster.
func (q *inquiry) load(c console, instance string, rosters ...string) (err error) {
	q.loader.holdGarbage()
	if q.inst, err = files.ReadInstance(instance); err != nil {
		return err
	}
	if err := cmp.Or(q.inst.GoOnFrom(q.past.after...), q.out.prepare(q.inst)); err != nil {
		return err
	}
	for _, path := range rosters {
		r, err := q.inst.ReadRoster(path)
		if err != nil {
			return err
		}
		q.rosters = append(q.rosters, r)
	}
	if err := q.past.pin(q.inst, q.rosters[0]); err != nil {
		return err
	}
	for i := range q.rosters {
		if q.rosters[i], err = q.rosters[i].CopyTo(q.inst.Period); err != nil {
			return err
		}
	}
	q.obj, err = q.loader.compile(q.inst, instance, c)
	return err
}

func check(args []string, c console) error {
	q := newInquiry("check INSTANCE ROSTER")
	paths, err := q.parse(args, c, 2, "check takes an instance and a roster")
	if err != nil {
		return err
	}
	if err := q.load(c, paths[0], paths[1]); err != nil {
		return err
	}
	rep, err := report.New(q.obj, q.rosters[0])
	if err != nil {
		return err
	}
	return q.out.deliver(q.inst, rep, c)
}
