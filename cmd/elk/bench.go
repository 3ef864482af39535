package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/textfile"
)

// benchCommand is "elk bench" once its flags are read.
type benchCommand struct {
	loader loader
	experiment.Experiment
	instances, results []string
	bestKnown          string
	stopAtBest         bool
	summary            experiment.SummaryOptions
	out                benchOutput
}

// runFlags mean something only if there are instances to run on.
var runFlags = []string{"method", "seeds", "time", "evals", "workers", "jobs", "shard", "stop-at-best"}

func bench(ctx context.Context, args []string, c console) error {
	cmd, err := parseBench(args, c)
	if err != nil {
		return err
	}
	records, err := cmd.load(c)
	if err != nil {
		return err
	}
	if err := cmd.out.check(slices.Concat(cmd.instances, cmd.results, []string{cmd.bestKnown})); err != nil {
		return err
	}
	var runErr error
	if len(cmd.instances) > 0 {
		var made []experiment.Record
		if made, runErr = cmd.run(ctx, c); len(made) == 0 {
			return runErr // a shard may have no runs
		}
		records = append(made, records...)
	}
	// A shard, or an experiment that was stopped, may lack the runs to compare.
	if (cmd.Shards > 1 || runErr != nil) && !hasSolvers(records, cmd.summary.Compare) {
		cmd.summary.Compare = [2]string{}
	}
	summary, err := experiment.Summarise(records, cmd.summary)
	if err == nil {
		err = cmd.out.deliver(summary, c)
	}
	return errors.Join(runErr, err)
}

func hasSolvers(records []experiment.Record, names [2]string) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(records, func(r experiment.Record) bool { return r.Solver == name })
	}
	return has(names[0]) && has(names[1])
}

// load reads every input, and returns the records of the results files.
func (cmd *benchCommand) load(c console) (records []experiment.Record, err error) {
	if cmd.bestKnown != "" {
		if cmd.summary.BestKnown, err = textfile.ReadFile(cmd.bestKnown, experiment.ReadBestKnown); err != nil {
			return nil, err
		}
	}
	for _, path := range cmd.instances {
		obj, err := cmd.loader.load(path, c)
		if err != nil {
			return nil, err
		}
		inst := experiment.Instance{Name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Objective: obj}
		if cmd.stopAtBest {
			inst.Target = cmd.summary.BestKnown[inst.Name]
		}
		cmd.Instances = append(cmd.Instances, inst)
	}
	for _, path := range cmd.results {
		more, err := experiment.ReadFile(path)
		if err != nil {
			return nil, err
		}
		records = append(records, more...)
	}
	return records, nil
}

func (cmd *benchCommand) run(ctx context.Context, c console) ([]experiment.Record, error) {
	ctx, stop := interruptible(ctx)
	defer stop()
	bar := &progressBar{statusLine: newStatusLine(c.err)}
	cmd.Progress = bar.update
	records, err := cmd.Run(ctx, cmd.out.results)
	if bar.clear(); err != nil && ctx.Err() != nil {
		if err = fmt.Errorf("stopped after %d of %d runs", len(records), bar.total); cmd.out.results != "" {
			err = fmt.Errorf("%w; the same command resumes", err)
		}
	}
	return records, err
}

func parseBench(args []string, c console) (*benchCommand, error) {
	flags := flag.NewFlagSet("bench INSTANCE... | RESULTS.jsonl...", flag.ContinueOnError)
	var cmd benchCommand
	var limits budget
	limits.register(flags)
	cmd.out.register(flags)
	cmd.loader.register(flags)
	methods := flags.String("method", "auto", "the solvers `M,M`: "+methodNames+"; a variant such as elk:steady-state:both-best:best-point; or elk:all")
	flags.IntVar(&cmd.Seeds, "seeds", 10, "run seeds 0 to `N`-1")
	flags.IntVar(&cmd.Workers, "workers", 1, "give each run `N` cores")
	flags.IntVar(&cmd.Jobs, "jobs", 0, "make `N` runs at a time (default as many as keep all cores busy)")
	flags.Func("shard", "make only part `I/N` of the runs, with I from 1 to N", cmd.setShard)
	flags.StringVar(&cmd.bestKnown, "best", "", "read best known penalties from this `TABLE`")
	flags.BoolVar(&cmd.stopAtBest, "stop-at-best", false, "stop each run at the best known penalty")
	flags.Func("compare", "make a rank test of the solvers `A,B` (default if there are just two)", cmd.setCompare)
	paths, err := parse(flags, args, c)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		if extension(path) == ".jsonl" {
			cmd.results = append(cmd.results, path)
		} else {
			cmd.instances = append(cmd.instances, path)
		}
	}
	cmd.TimeLimit, cmd.Evaluations = limits.timeLimit(), limits.evaluations
	if cmd.Solvers, err = solversNamed(*methods); err != nil {
		return nil, err
	}
	return &cmd, cmd.check(given(flags))
}

func (cmd *benchCommand) check(given map[string]bool) error {
	needsRuns := cmd.out.results != "" || slices.ContainsFunc(runFlags, func(name string) bool { return given[name] })
	switch {
	case len(cmd.instances) == 0 && (needsRuns || len(cmd.results) == 0):
		return usagef("bench takes instances to run on; or only .jsonl files, to summarise them")
	case cmd.Seeds < 1 || cmd.Workers < 1 || cmd.Jobs < 0:
		return usagef("-seeds and -workers must be at least 1, and -jobs cannot be negative")
	case cmd.stopAtBest && cmd.bestKnown == "":
		return usagef("-stop-at-best needs -best")
	}
	for _, name := range cmd.summary.Compare {
		if name != "" && len(cmd.results) == 0 && !slices.ContainsFunc(cmd.Solvers, func(s experiment.Solver) bool { return s.Name == name }) {
			return usagef("-compare names %q, which is not among the methods", name)
		}
	}
	return nil
}

func (cmd *benchCommand) setShard(text string) error {
	shard, shards, _ := strings.Cut(text, "/")
	cmd.Shard, _ = strconv.Atoi(shard)
	if cmd.Shards, _ = strconv.Atoi(shards); cmd.Shard < 1 || cmd.Shard > cmd.Shards {
		return errors.New("it is not of the form I/N, with I from 1 to N")
	}
	return nil
}

func (cmd *benchCommand) setCompare(text string) error {
	names := strings.Split(text, ",")
	if len(names) != 2 || names[0] == names[1] || slices.Contains(names, "") {
		return errors.New("it does not name two solvers")
	}
	cmd.summary.Compare = [2]string{strings.TrimSpace(names[0]), strings.TrimSpace(names[1])}
	return nil
}
