package main

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/files"
)

// restatement is a command that writes an instance in another form.
type restatement struct {
	command, what string
	extensions    []string
	write         func(io.Writer, *files.Instance, *constraint.Objective) error
}

var (
	export = restatement{"export", "program", []string{".lp"}, func(w io.Writer, _ *files.Instance, obj *constraint.Objective) error {
		return report.WriteLP(w, obj)
	}}
	convert = restatement{"convert", "ward", []string{".yaml", ".yml"}, func(w io.Writer, inst *files.Instance, _ *constraint.Objective) error {
		return wardfile.Write(w, inst.Ward())
	}}
)

func (r restatement) run(args []string, c console) error {
	flags := flag.NewFlagSet(r.command+" INSTANCE", flag.ContinueOnError)
	target := flags.String("o", "", fmt.Sprintf("write the %s to `FILE`%s instead of standard output", r.what, r.extensions[0]))
	var loader loader
	loader.register(flags)
	paths, err := parse(flags, args, c)
	switch {
	case err != nil:
		return err
	case len(paths) != 1:
		return usagef("%s takes one instance", r.command)
	case *target != "" && !slices.Contains(r.extensions, extension(*target)):
		return usagef("the name %q does not end in %s", *target, strings.Join(r.extensions, " or "))
	}
	loader.holdGarbage()
	inst, err := files.ReadInstance(paths[0])
	if err != nil {
		return err
	}
	obj, err := loader.compile(inst, paths[0], c)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return r.write(w, inst, obj) }
	if *target == "" {
		return write(c.out)
	}
	if err := files.CheckWritable(*target, inst.Inputs...); err != nil {
		return err
	}
	return files.WriteAtomically(*target, write)
}
