// Command elk solves and checks nurse rosters. Run "elk help" for its use.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/elkroster/elkroster/internal/release"
	"github.com/elkroster/elkroster/internal/sample"
)

// The exit statuses.
const (
	exitDone = iota
	exitError
	exitUsage
	exitInfeasible
)

const usage = `elk solves and checks nurse rosters.

  elk solve [INSTANCE] [flags]        search for a roster; without an instance, for a sample ward
  elk check INSTANCE ROSTER [flags]   score a roster and list what it breaks
  elk diff INSTANCE OLD NEW           say what changed, by cell and by rule, and whether it is allowed
  elk standins INSTANCE ROSTER EMPLOYEE:DATE    say who can take this shift, best first
  elk why INSTANCE ROSTER EMPLOYEE:DATE=SHIFT   say what it takes to have this; =- is a day off
  elk bench INSTANCE... [flags]       run solvers with many seeds, and compare them
  elk export INSTANCE -o model.lp     write the instance as a mixed-integer program
  elk convert INSTANCE -o ward.yaml   write any instance as a ward file
  elk inrc2 --sce S --his H ...       solve one week of INRC-II, as its simulator asks
  elk sample                          print the sample ward as a ward file, to start your own from
  elk version

"elk help COMMAND" lists a command's flags, which may stand anywhere.
Exit status: 0 done, 1 error, 2 usage, 3 the roster breaks a hard rule.
`

var errInfeasible = errors.New("the roster breaks a hard rule")

// usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// console is where results and progress go.
type console struct{ out, err io.Writer }

func (c console) warn(warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(c.err, "elk: warning:", warning)
	}
}

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe must not lose what goes to files
	os.Exit(run(context.Background(), os.Args[1:], console{os.Stdout, os.Stderr}))
}

func run(ctx context.Context, args []string, c console) int {
	if len(args) == 0 {
		fmt.Fprint(c.err, usage)
		return exitUsage
	}
	err := dispatch(ctx, args[0], args[1:], c)
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return exitDone
	}
	fmt.Fprintln(c.err, "elk:", err)
	if errors.As(err, new(usageError)) {
		fmt.Fprintln(c.err, `Run "elk help" for usage.`)
		return exitUsage
	}
	if errors.Is(err, errInfeasible) {
		return exitInfeasible
	}
	return exitError
}

func dispatch(ctx context.Context, command string, args []string, c console) error {
	switch command {
	case "solve":
		return solve(ctx, args, c)
	case "check":
		return check(args, c)
	case "diff":
		return diff(args, c)
	case "standins":
		return standIns(args, c)
	case "why":
		return why(ctx, args, c)
	case "bench":
		return bench(ctx, args, c)
	case "export":
		return export.run(args, c)
	case "convert":
		return convert.run(args, c)
	case "inrc2":
		return solveStage(ctx, args, c)
	case "sample":
		return printText(command, sample.File, args, c)
	case "version":
		return printText(command, "elk "+release.Version()+"\n", args, c)
	case "help", "-h", "-help", "--help":
		if len(args) == 1 && args[0] != command {
			return dispatch(ctx, args[0], []string{"-h"}, c)
		}
		_, err := fmt.Fprint(c.out, usage)
		return err
	}
	return usagef("there is no command %q", command)
}

// printText is a command that takes no arguments.
func printText(command, text string, args []string, c console) error {
	rest, err := parse(flag.NewFlagSet(command, flag.ContinueOnError), args, c)
	if err != nil {
		return err
	}
	if len(rest) > 0 {
		return usagef("%s takes no arguments", command)
	}
	_, err = fmt.Fprint(c.out, text)
	return err
}

// parse lets flags stand before, between and after the arguments, which it returns.
func parse(flags *flag.FlagSet, args []string, c console) ([]string, error) {
	flags.SetOutput(io.Discard)
	var positional []string
	for {
		switch err := flags.Parse(args); {
		case errors.Is(err, flag.ErrHelp):
			fmt.Fprintf(c.out, "Usage: elk %s [flags]\n\n", flags.Name())
			flags.SetOutput(c.out)
			flags.PrintDefaults()
			return nil, err
		case err != nil:
			return nil, usageError{err}
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(positional, rest...), nil
		}
		positional, args = append(positional, rest[0]), rest[1:]
	}
}

// given returns the names of the flags that were set.
func given(flags *flag.FlagSet) map[string]bool {
	set := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { set[f.Name] = true })
	return set
}
