package main

import (
	"flag"

	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/files"
)

func check(args []string, c console) error {
	flags := flag.NewFlagSet("check INSTANCE ROSTER", flag.ContinueOnError)
	var out output
	var loader loader
	out.register(flags)
	loader.register(flags)
	paths, err := parse(flags, args, c)
	if err != nil {
		return err
	}
	if len(paths) != 2 {
		return usagef("check takes an instance and a roster")
	}
	loader.holdGarbage()
	inst, err := files.ReadInstance(paths[0])
	if err != nil {
		return err
	}
	if err := out.check(inst); err != nil {
		return err
	}
	r, err := inst.ReadRoster(paths[1])
	if err != nil {
		return err
	}
	obj, err := loader.compile(inst, paths[0], c)
	if err != nil {
		return err
	}
	rep, err := report.New(obj, r)
	if err != nil {
		return err
	}
	return out.deliver(inst, rep, c)
}
