// Package experiment runs solvers on instances with many seeds, and compares them.
//
// [Experiment.Run] appends each run to a file as one line of JSON, and skips the runs that the file
// already has, so an experiment that was killed resumes. Such files merge by concatenation.
// [Summarise] turns their records into tables, plots and a rank test.
package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/sync/errgroup"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// Solver is a solver under the name that its runs are recorded by. Give it a new name when you change
// it, or its old runs count as done. It is called from several goroutines at once.
type Solver struct {
	Name  string
	Solve search.Solver
}

// Instance is a problem under the name that its runs are recorded by.
type Instance struct {
	Name      string
	Objective *constraint.Objective
	// Target is the [search.Options.Target] of its runs.
	Target int64
}

// Experiment is a grid: every solver on every instance with every seed.
type Experiment struct {
	Solvers   []Solver
	Instances []Instance
	// Seeds is the number of seeds, counted from 0. Zero means 10.
	Seeds int

	// TimeLimit and Evaluations are each run's budget, as in [search.Options].
	TimeLimit   time.Duration
	Evaluations int64
	// Workers is the number of cores for each run. Zero means 1, so that results do not depend on the machine.
	Workers int
	// Jobs is the number of runs at a time. Zero means as many as keep all cores busy.
	Jobs int

	// Shard, from 1 to Shards, picks one part of the grid. Zero for both is the whole.
	Shard, Shards int
	// Progress, if not nil, is called at the start and after each run, never from two goroutines at
	// once. Runs that the file already had count as done.
	Progress func(done, total int)
}

const maxRuns = 10_000_000

func (e Experiment) check() error {
	var solvers, instances []string
	for _, s := range e.Solvers {
		if solvers = append(solvers, s.Name); s.Solve == nil {
			return fmt.Errorf("solver %q has no function", s.Name)
		}
	}
	for _, inst := range e.Instances {
		if instances = append(instances, inst.Name); inst.Objective == nil {
			return fmt.Errorf("instance %q has no objective", inst.Name)
		}
	}
	switch {
	case min(e.Seeds, e.Workers, e.Jobs) < 0:
		return errors.New("the numbers of seeds, workers and jobs cannot be negative")
	case float64(e.Seeds)*float64(len(solvers)*len(instances)) > maxRuns:
		return fmt.Errorf("the grid has more than %d runs", maxRuns)
	case (e.Shard != 0 || e.Shards != 0) && (e.Shard < 1 || e.Shard > e.Shards):
		return fmt.Errorf("there is no shard %d of %d; they count from 1", e.Shard, e.Shards)
	}
	return cmp.Or(checkNames("solver", solvers), checkNames("instance", instances))
}

func checkNames(what string, names []string) error {
	if len(names) == 0 {
		return fmt.Errorf("the experiment has no %s", what)
	}
	for i, name := range names {
		switch {
		case name == "" || !utf8.ValidString(name):
			return fmt.Errorf("%s %d has no name, or one that is not UTF-8", what, i+1)
		case slices.Contains(names[:i], name):
			return fmt.Errorf("two %ss are named %q", what, name)
		}
	}
	return nil
}

// Run makes the runs that the file at path does not have yet, and appends each as it ends. With an
// empty path it keeps no file. It returns the records of the grid, old and new, by instance, solver
// and seed.
//
// If ctx ends, or a solver fails with a [*RunError], the records so far come with the error. Runs that
// were cut short are not recorded, and are made again next time. The file is locked meanwhile, and one that
// is in use is an error.
func (e Experiment) Run(ctx context.Context, path string) (records []Record, err error) {
	if err := e.check(); err != nil {
		return nil, fmt.Errorf("%w: %w", search.ErrInvalid, err)
	}
	log, old, err := openLog(path)
	if err != nil {
		return nil, err
	}
	jobs := e.grid()
	pending, err := resume(jobs, old)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), log.close())
	}
	err = errors.Join(e.work(ctx, pending, len(jobs), log), log.close())
	for _, j := range jobs {
		if j.done {
			records = append(records, j.Record)
		}
	}
	return records, err
}

func (e Experiment) work(ctx context.Context, pending []*job, total int, log *runLog) error {
	var turn sync.Mutex
	done := total - len(pending)
	if e.Progress == nil {
		e.Progress = func(int, int) {}
	}
	e.Progress(done, total)
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(e.Jobs, max(1, runtime.GOMAXPROCS(0)/cmp.Or(e.Workers, 1))))
	for i := 0; i < len(pending) && running.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer catch(&err) // from Progress
			j := pending[i]
			if finished, err := j.run(running); !finished {
				return err
			}
			turn.Lock()
			defer turn.Unlock()
			if err := log.append(j.Record); err != nil {
				return err
			}
			j.done, done = true, done+1
			e.Progress(done, total)
			return nil
		})
	}
	if err := group.Wait(); err != nil || done == total {
		return err
	}
	return context.Cause(ctx)
}

// RunError says which run failed.
type RunError struct {
	// Solver, Instance and Seed name the run.
	Solver, Instance string
	Seed             uint64
	// Err is the cause.
	Err error
	// Roster is the best that the run had found, or nil.
	Roster *roster.Roster
}

// Error names the run and the cause.
func (e *RunError) Error() string {
	return fmt.Sprintf("solver %q on %q with seed %d: %v", e.Solver, e.Instance, e.Seed, e.Err)
}

// Unwrap returns the cause.
func (e *RunError) Unwrap() error { return e.Err }
