package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	heartbeat = 100 * time.Millisecond
	maxTrace  = 1000
)

// ErrInvalid is wrapped by every error about the options or the settings of a solver or an experiment.
var ErrInvalid = errors.New("invalid settings")

// Run keeps one search's budget and its best roster. A solver calls [Begin],
// offers its first state, loops while [Run.Affords] its next step, and returns
// [Run.Finish]. A run is for one goroutine at a time.
type Run struct {
	obj   *constraint.Objective
	opts  Options
	ctx   context.Context
	rng   *rand.Rand
	began time.Time

	result   Result
	part     string
	reported time.Duration
	err      error
}

// Begin checks the options and starts the clock.
func Begin(ctx context.Context, obj *constraint.Objective, opts Options) (*Run, error) {
	r := &Run{obj: obj, opts: opts, ctx: ctx, began: time.Now(), result: Result{Seed: opts.Seed}}
	switch {
	case obj == nil:
		return nil, fmt.Errorf("%w: the objective is nil", ErrInvalid)
	case obj.Priorities() != nil:
		return nil, fmt.Errorf("%w: the objective has priorities, so call the solver through Solver.InOrder", ErrInvalid)
	case opts.Target < 0:
		return nil, fmt.Errorf("%w: the target, %d, is negative", ErrInvalid, opts.Target)
	case opts.Workers < 0:
		return nil, fmt.Errorf("%w: the number of workers, %d, is negative", ErrInvalid, opts.Workers)
	case opts.Memory < 0:
		return nil, fmt.Errorf("%w: the memory, %d, is negative", ErrInvalid, opts.Memory)
	case opts.Start != nil:
		var err error
		if r.opts.Start, err = opts.Start.CopyTo(obj.Period()); err != nil {
			return nil, fmt.Errorf("%w: the starting roster: %w", ErrInvalid, err)
		}
		r.opts.Start.Conform()
	}
	r.rng = rand.New(rand.NewPCG(opts.Seed, 0x656c6b))
	return r, nil
}

// Rand returns the run's seeded random source.
func (r *Run) Rand() *rand.Rand { return r.rng }

// Start returns the run's own copy of [Options.Start], or nil.
func (r *Run) Start() *roster.Roster { return r.opts.Start }

// Context returns ctx, ended early by the time limit.
func (r *Run) Context(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.opts.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, r.began.Add(r.opts.TimeLimit))
}

// Best returns the score of the best roster that has been offered.
func (r *Run) Best() constraint.Score { return r.result.Score }

// Spent returns the evaluations that have been counted.
func (r *Run) Spent() int64 { return r.result.Evaluations }

// Spend counts evaluations.
func (r *Run) Spend(evaluations int64) { r.result.Evaluations += evaluations }

// Affords reports whether the search may take a step of up to so many
// evaluations. Once it has said no, it always does.
func (r *Run) Affords(evaluations int64) bool {
	if r.result.Stop != "" || r.err != nil {
		return false
	}
	r.result.Elapsed = time.Since(r.began)
	if r.result.Elapsed-r.reported >= heartbeat && r.result.Roster != nil {
		r.report()
	}
	switch {
	case engine.Expired(r.ctx, r.began.Add(r.result.Elapsed)):
		r.result.Stop = Cancelled
	case r.opts.Evaluations != 0 && r.result.Evaluations+evaluations > r.opts.Evaluations:
		r.result.Stop = OutOfEvaluations
	case r.opts.TimeLimit != 0 && r.result.Elapsed >= r.opts.TimeLimit:
		r.result.Stop = OutOfTime
	}
	return r.result.Stop == ""
}

// Credit names the part of the solver that the next offers come from; see [Progress.FoundBy].
func (r *Run) Credit(part string) { r.part = part }

// Offer keeps a copy of the state's roster if it is the best so far, and reports
// whether it was.
func (r *Run) Offer(state *constraint.State) bool {
	r.Fail(state.Err())
	return state.Err() == nil && r.improves(state.Score()) && r.OfferScored(state.Roster(), state.Score())
}

// OfferScored is [Run.Offer] for a roster whose score is known. The run keeps the roster
// itself, which must not change afterwards.
func (r *Run) OfferScored(best *roster.Roster, score constraint.Score) bool {
	if !r.improves(score) {
		return false
	}
	r.result.Roster, r.result.Score, r.result.Elapsed, r.result.FoundBy = best, score, time.Since(r.began), r.part
	r.result.Trace = traced(r.result.Trace, r.result.Progress)
	r.judge()
	r.report()
	if r.opts.Improved != nil {
		r.opts.Improved(best.Clone(), r.result.Progress)
	}
	return true
}

func (r *Run) improves(score constraint.Score) bool {
	return r.err == nil && (r.result.Roster == nil || score.Less(r.result.Score))
}

// Prove records that no feasible roster has a penalty below bound. If one does, the search ends with an error.
func (r *Run) Prove(bound int64) {
	if bound > r.result.LowerBound {
		r.result.LowerBound = bound
		r.judge()
	}
}

// Fail ends the search with an error, unless that is nil or it already has one.
func (r *Run) Fail(err error) {
	if errors.Is(err, engine.ErrStopped) {
		r.Affords(0) // which notes why
	} else if r.err == nil {
		r.err = err
	}
}

// judge ends the search if its best roster is good enough.
func (r *Run) judge() {
	switch best := r.result.Score; {
	case r.result.Roster == nil || !best.Feasible():
	case best.Penalty < r.result.LowerBound:
		r.result.Optimal, r.result.Stop = false, ""
		r.Fail(fmt.Errorf("a feasible roster has a penalty of %d, below the lower bound of %d; the solver is at fault, "+
			"unless a rule's own function keeps state", best.Penalty, r.result.LowerBound))
	case best.Penalty == r.result.LowerBound:
		r.result.Optimal, r.result.Stop = true, Optimal
	case best.Penalty <= r.opts.Target:
		r.result.Stop = TargetReached
	}
}

// traced thins a trace that is full.
func traced(trace []Progress, p Progress) []Progress {
	if len(trace) == maxTrace {
		for i := range maxTrace / 2 {
			trace[i] = trace[2*i]
		}
		trace = trace[:maxTrace/2]
	}
	return append(trace, p)
}

func (r *Run) report() {
	if r.reported = r.result.Elapsed; r.opts.Progress != nil {
		r.opts.Progress(r.result.Progress)
	}
}

// Finish returns the best roster that was offered, scored again by the plain
// evaluator. If a rule's own function misbehaved, the error comes with the best
// roster from before that.
func (r *Run) Finish() (Result, error) {
	if r.result.Stop == "" {
		r.result.Stop = Stalled
	}
	if r.err == nil {
		r.err = r.rescore()
	}
	r.result.Elapsed = time.Since(r.began)
	return r.result, r.err
}

func (r *Run) rescore() error {
	if r.result.Roster == nil {
		return errors.New("the solver offered no roster")
	}
	plain, err := r.obj.Score(r.result.Roster)
	if searched := r.result.Score; err == nil && plain != searched {
		r.result.Score, r.result.Optimal = plain, false
		err = fmt.Errorf("the roster scored %v in the search but %v from scratch; "+
			"does a rule's own function read cells outside its scope, or keep state?", searched, plain)
	}
	return err
}
