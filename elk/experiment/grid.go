package experiment

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/swap/search"
)

// job is a place in the grid. Its record is complete once done is set.
type job struct {
	Record
	solve search.Solver
	obj   *constraint.Objective
	done  bool
}

// grid deals the runs out to the shards in turn, so that each gets a like part of every solver and instance.
func (e Experiment) grid() (jobs []*job) {
	var dealt int
	for _, inst := range e.Instances {
		budget, rules := Budget{e.TimeLimit, e.Evaluations, inst.Target, cmp.Or(e.Workers, 1)}, fingerprint(inst.Objective)
		for _, s := range e.Solvers {
			for seed := range uint64(cmp.Or(e.Seeds, 10)) {
				if dealt++; e.Shards == 0 || (dealt-1)%e.Shards == e.Shard-1 {
					record := Record{Solver: s.Name, Instance: inst.Name, Seed: seed, Budget: budget, fingerprint: rules}
					jobs = append(jobs, &job{Record: record, solve: s.Solve, obj: inst.Objective})
				}
			}
		}
	}
	return jobs
}

// resume returns the jobs that are still to do, seed by seed, so that early results cover the whole table.
func resume(jobs []*job, old []Record) (pending []*job, err error) {
	all, known := slices.Clone(old), map[runKey]Record{}
	for _, r := range slices.Backward(old) {
		known[r.key()] = r
	}
	for _, j := range jobs {
		all = append(all, j.Record)
		if r, ok := known[j.key()]; ok {
			j.Record, j.done = r, true
		} else {
			pending = append(pending, j)
		}
	}
	slices.SortStableFunc(pending, func(a, b *job) int { return cmp.Compare(a.Seed, b.Seed) })
	return pending, checkFingerprints(all)
}

// run takes no solver's word for its score, or for not having been cut short.
func (j *job) run(ctx context.Context) (finished bool, err error) {
	// A deadline would change how a solver without a budget of its own runs.
	own, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, cancel)()
	began := time.Now()
	result, err := j.search(own)
	result.Elapsed = cmp.Or(result.Elapsed, time.Since(began))
	if ctx.Err() != nil {
		return false, nil
	}
	if err == nil {
		var score constraint.Score
		if score, err = j.obj.Score(result.Roster); err == nil && score != result.Score {
			err = fmt.Errorf("it reports a score of %v, but its roster scores %v", result.Score, score)
		}
	}
	if err != nil {
		return false, &RunError{j.Solver, j.Instance, j.Seed, err, result.Roster}
	}
	j.fill(result)
	return true, nil
}

func (j *job) search(ctx context.Context) (_ search.Result, err error) {
	defer catch(&err)
	b := j.Budget
	return j.solve(ctx, j.obj, search.Options{TimeLimit: b.TimeLimit, Evaluations: b.Evaluations, Target: b.Target, Workers: b.Workers, Seed: j.Seed})
}

// catch is deferred around users' code, which runs on goroutines that they cannot guard.
func catch(err *error) {
	if value := recover(); value != nil {
		*err = &constraint.PanicError{Value: value, Stack: string(debug.Stack())}
	}
}
