package main

import (
	"flag"
	"io"

	"github.com/elkroster/elkroster/cmd/elk/internal/files"
	"github.com/elkroster/elkroster/constraint/report"
)

func export(args []string, c console) error {
	flags := flag.NewFlagSet("export INSTANCE", flag.ContinueOnError)
	target := flags.String("o", "", "write the program to `FILE`.lp instead of standard output")
	var loader loader
	loader.register(flags)
	paths, err := parse(flags, args, c)
	switch {
	case err != nil:
		return err
	case len(paths) != 1:
		return usagef("export takes one instance")
	case *target != "" && extension(*target) != ".lp":
		return usagef("the name %q does not end in .lp", *target)
	}
	loader.holdGarbage()
	obj, err := loader.load(paths[0], c)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return report.WriteLP(w, obj) }
	if *target == "" {
		return write(c.out)
	}
	if err := files.CheckWritable(*target, paths[0]); err != nil {
		return err
	}
	return files.WriteAtomically(*target, write)
}
