package team

import (
	"context"
	"math/rand/v2"
	"sync/atomic"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Found is a roster, which never changes, and its true score.
type Found struct {
	Roster *roster.Roster
	Score  constraint.Score
}

// Worker is one search's view of the team.
type Worker struct {
	Rand *rand.Rand
	// Context is done when the search is stopped between meetings.
	Context context.Context
	// Best is the best roster that the worker knows of, and Bound the highest lower bound.
	Best  Found
	Bound int64
	// Spent counts the worker's evaluations, and Found the better rosters that it has offered.
	Spent, Found int64

	allowed int64
	yield   func(struct{}) bool
	halted  *atomic.Bool
	over    bool
	later   []func()
	patches []func(*roster.Roster) Found
	err     error
}

// Spend waits until the worker may make so many evaluations, and reports whether the
// search goes on. Once it has said no, it always does.
func (w *Worker) Spend(evaluations int64) bool {
	for !w.over && (w.Spent+evaluations > w.allowed || w.halted.Load() || w.err != nil) {
		w.over = !w.yield(struct{}{})
	}
	if !w.over {
		w.Spent += evaluations
	}
	return !w.over
}

// Meter returns Spend for smaller steps of work, so many of which make one evaluation.
func (w *Worker) Meter(stepsPerEvaluation int) func(steps int) bool {
	var owed int
	return func(steps int) bool {
		evaluations := (owed + steps) / stepsPerEvaluation
		owed += steps - evaluations*stepsPerEvaluation
		return w.Spend(int64(evaluations))
	}
}

// Offer takes over a roster if it is the best that the worker knows of, and reports
// whether it is.
func (w *Worker) Offer(r *roster.Roster, score constraint.Score) bool {
	better := score.Less(w.Best.Score)
	if better {
		w.Best, w.Found = Found{r, score}, w.Found+1
	}
	return better
}

// Prove records a lower bound on the penalty of the feasible rosters that are better than
// Best.
func (w *Worker) Prove(bound int64) {
	if w.Best.Score.Feasible() {
		bound = min(bound, w.Best.Score.Penalty)
	}
	w.Bound = max(w.Bound, bound)
}

// Fail ends the search with err, unless that is nil.
func (w *Worker) Fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// AtMeeting calls f at the next meeting, while no worker runs. It is how workers share.
func (w *Worker) AtMeeting(f func()) { w.later = append(w.later, f) }

// Patch asks for a change, which the worker has made to its best roster, to be tried at the next
// meeting on the team's. Otherwise only one of the changes that workers make meanwhile would last.
func (w *Worker) Patch(apply func(best *roster.Roster) Found) { w.patches = append(w.patches, apply) }
