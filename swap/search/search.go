// Package search has what all solvers share, and six classic ones to compare with.
//
// A [Solver] takes [Options] and returns a [Result]. Whoever writes one leaves the budget and the
// best roster to a [Run].
//
// The baselines are [Random], [HillClimb], [Tabu], [VariableDepth], [Anneal] and [Scatter]. Each uses
// one goroutine and starts from the preferred cover, given out at random. With a time limit, an
// evaluation budget or a deadline, it goes on until that is spent; without one, until 10,000
// evaluations for each cell have found nothing better. For good rosters use elk.Solve.
package search

import (
	"context"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/roster"
)

// Solver searches for a roster with a low score. Being stopped, by its budget or
// its context, is not an error: it returns the best roster that it has.
type Solver func(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error)

// Options are a search's budget and starting point. With the zero value a solver
// runs to its own end.
type Options struct {
	// TimeLimit bounds the search's time. Zero is no limit; a negative limit is
	// already spent, and the starting roster comes back at once.
	TimeLimit time.Duration
	// Evaluations bounds the number of moves that are scored. Zero and negative
	// numbers mean what they do for TimeLimit.
	Evaluations int64
	// Target ends the search at a feasible roster with at most this penalty.
	Target int64
	// Seed fixes the random choices. The same seed and workers give the same
	// roster with one release on one architecture, unless the clock or the context
	// ends the search.
	Seed uint64
	// Workers is the most goroutines that the solver may keep busy. Zero means one
	// for each core.
	Workers int
	// Memory is the bytes that a search with two workers should take. Zero means 2 GiB. The
	// default solver sizes its graphs, flows and tree by it, and its statistics say what it
	// gave up. Its copies of the compiled rules do not shrink, so a limit of less than about
	// 128 MiB may be passed. Garbage is the program's to limit, by [runtime/debug.SetMemoryLimit].
	Memory int64
	// Start, if not nil, is a roster to improve. It is matched to the objective's
	// period as by [roster.Roster.CopyTo], made to conform to the pins, and not
	// changed.
	Start *roster.Roster
	// Progress, if not nil, is called at each better roster and about ten times a
	// second besides, never from two goroutines at once. It should return quickly.
	Progress func(Progress)
	// Improved, if not nil, is called with a copy of the first roster and of each better
	// one, never at the same time as itself or Progress. The search waits for it.
	Improved func(*roster.Roster, Progress)
}

// Progress is how a search stands.
type Progress struct {
	// Score is that of the best roster so far.
	Score constraint.Score
	// LowerBound is a penalty that no feasible roster is below. It is 0 from a
	// solver that proves nothing.
	LowerBound int64
	// Evaluations counts the moves that have been scored.
	Evaluations int64
	// Elapsed is the time since the solver was called.
	Elapsed time.Duration
	// FoundBy names the part of the solver that found that roster. It is empty from a
	// solver that has only one.
	FoundBy string
}

// Stop is why a search ended.
type Stop string

// The reasons for which a search ends.
const (
	Optimal          Stop = "optimal"     // the roster meets the lower bound
	TargetReached    Stop = "target"      // see Options.Target
	OutOfTime        Stop = "time"        // see Options.TimeLimit
	OutOfEvaluations Stop = "evaluations" // see Options.Evaluations
	Cancelled        Stop = "cancelled"   // the context is done
	Stalled          Stop = "stalled"     // the solver's own rule ended it
	Infeasible       Stop = "infeasible"  // no roster keeps the hard rules; see Result.Conflict
)

// Result is the outcome of a search.
type Result struct {
	// Roster is the best that was found.
	Roster *roster.Roster
	// Progress is how the search stood at its end. Its Score comes from the plain
	// evaluator.
	Progress
	// Optimal says that the roster is feasible and meets the lower bound or, with priorities, each level's.
	Optimal bool
	// Levels has one for each of the objective's priorities. LowerBound is then the first's, and Stats are the last search's.
	Levels []report.Level
	// LeftOut names the rules that the lower bound does not see, which may be why a gap stays
	// open: those of [constraint.Objective.LeftOut], and any that this search could not afford to
	// have in it. It is empty from a solver that proves nothing.
	LeftOut []string
	// NoBound says why the lower bound is 0, in words that may change. It is empty unless the solver
	// looks for a bound, and the roster is feasible with a penalty above 0.
	NoBound string
	// Stats says what each part of the solver did. It is empty from a solver that has only one.
	Stats report.Stats
	// Conflict, if not nil, proves that no roster is feasible. Stop is then [Infeasible], even if the
	// budget ended first, and Roster is the least broken one that a short search found.
	Conflict *constraint.Conflict
	// Stop is why the search ended.
	Stop Stop
	// Seed is that of the options.
	Seed uint64
	// Trace has the first roster's progress and that of each better one, the last
	// included. A long trace is thinned to at most 1000 entries.
	Trace []Progress
}

// ForReport returns the result as a [report.Report] shows it, under the name of the
// method that found it. The statistics are left for the caller to add.
func (r Result) ForReport(method string) *report.Search {
	s := &report.Search{
		Method: method, Stop: string(r.Stop), Seed: r.Seed, LowerBound: r.LowerBound,
		Optimal: r.Optimal, Evaluations: r.Evaluations, Elapsed: r.Elapsed, FoundBy: r.FoundBy, LeftOut: r.LeftOut, NoBound: r.NoBound, Conflict: r.Conflict,
		Levels: r.Levels,
	}
	for _, p := range r.Trace {
		s.Curve = append(s.Curve, report.Point{Elapsed: p.Elapsed, Score: p.Score, FoundBy: p.FoundBy})
	}
	return s
}
