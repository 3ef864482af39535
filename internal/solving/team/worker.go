package team

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime/debug"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/roster"
)

// cellsPerEvaluation is how many cells are loaded into a state in the time of one evaluation.
const cellsPerEvaluation = 4

// Found is a roster, which never changes, its score, and the name of the part that found it.
type Found struct {
	Roster *roster.Roster
	Score  constraint.Score
	By     string
}

// Worker is what subsolvers see of the team: an objective, and a thread to search it on.
type Worker struct {
	// Objective has been through [soften.Normalise]. Every score and bound here is in its terms.
	Objective *constraint.Objective
	Tiers     *soften.Tiers
	*thread

	best  Found
	draft Draft
	// principal is the worker for which a view searches, or nil.
	principal    *Worker
	isAside      bool
	improvements int64
	// closed adds up the parts of the gap that its proofs have closed.
	closed float64
	clock  clock
	proof  Proof
	judge  *constraint.State
}

// Best returns the best roster that the worker knows of.
func (w *Worker) Best() Found { return w.best }

// IsFirst reports whether the worker is the one that makes what all share, such as the root.
func (w *Worker) IsFirst() bool { return w.Number == 0 }

// thread is what a worker and its views have in common. It is for their one goroutine.
type thread struct {
	// Number counts from 0.
	Number int
	Rand   *rand.Rand
	// Context is done when the search is stopped.
	Context context.Context
	// Spent counts the evaluations.
	Spent int64

	team                       *team
	resume                     chan struct{}
	allowed, booked, stepBegan int64
	part                       string // that is running
	over, awaited              bool
	later                      []func()
	edits                      []func(best Found) Found
	err                        error
	books
}

// serve is the worker's goroutine. A coroutine would not do: it cannot leave a locked thread.
func (w *Worker) serve(portfolio func(*Worker) []Slot) {
	defer func() {
		if value := recover(); value != nil {
			w.Fail(&constraint.PanicError{Value: value, Stack: string(debug.Stack())})
		}
		if !w.over {
			w.Fail(errors.New("a rule's function ended its goroutine"))
			w.team.arrived <- struct{}{}
		}
	}()
	if _, resumed := <-w.resume; resumed {
		w.bookedTime = time.Now()
		for s := NewScheduler(w, portfolio(w)); w.Spend(0); {
			s.Step()
		}
	}
	w.over = true
}

// Spend waits until the worker may make so many evaluations, and reports whether the
// search goes on. Once it has said no, it always does.
func (w *Worker) Spend(evaluations int64) bool {
	for w.Spent += evaluations; !w.over && (w.Spent > w.allowed || w.team.halted.Load()); {
		if w.resume == nil { // it is solo
			w.over = true
			break
		}
		w.book()
		w.team.arrived <- struct{}{}
		_, resumed := <-w.resume
		w.over, w.bookedTime = !resumed, time.Now()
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

// Cells returns the size of a roster.
func (w *Worker) Cells() int64 {
	return int64(w.Objective.Period().NumEmployees() * w.Objective.Period().NumDays())
}

// Load puts a roster into a state, which it makes if that is nil, and reports whether the search goes on.
func (w *Worker) Load(state **constraint.State, r *roster.Roster) bool {
	if !w.Spend(w.Cells() / cellsPerEvaluation) {
		return false
	}
	if *state == nil {
		made, err := w.Objective.NewState(r)
		w.Fail(err)
		if err != nil {
			return w.Spend(0)
		}
		*state = made
		engine.Of(made).Watch(w.Context)
	}
	engine.Of(*state).Load(r)
	w.Fail((*state).Err())
	return w.Spend(0)
}

// Offer takes over a roster if it is the best that the worker knows of, and reports whether it is.
func (w *Worker) Offer(r *roster.Roster, score constraint.Score) bool {
	if !score.Less(w.best.Score) {
		return false
	}
	w.best, w.improvements = Found{r, score, w.part}, w.improvements+1
	p := w.principal
	if p != nil && p.Load(&p.judge, r) {
		p.Offer(r, p.judge.Score())
	}
	return true
}

// OfferEdit offers a copy of the best roster, edited and scored with every rule, and returns it. If it is
// better the edit is also tried on the team's best at the next meeting, so that workers' gains add up.
func (w *Worker) OfferEdit(edit func(*roster.Roster)) Found {
	if !w.Load(&w.judge, w.best.Roster) {
		return Found{}
	}
	owner, part := w, w.part
	for owner.principal != nil {
		owner = owner.principal
	}
	found, before := w.edited(w.best, edit, part), owner.improvements
	w.Offer(found.Roster, found.Score)
	if owner.improvements > before && !w.isAside {
		w.edits = append(w.edits, func(best Found) Found { return owner.edited(best, edit, part) })
	}
	return found
}

func (w *Worker) edited(best Found, edit func(*roster.Roster), part string) Found {
	r := best.Roster.Clone()
	edit(r)
	engine.Of(w.judge).Load(r)
	w.Fail(w.judge.Err())
	if w.judge.Err() != nil {
		return best
	}
	return Found{w.judge.Roster(), w.judge.Score(), part}
}

// Prove records a lower bound on the penalty of the feasible rosters that are better than Best.
// It is of no use, and is dropped, while Best is not feasible.
func (w *Worker) Prove(proof Proof) {
	proof.Bound = max(min(proof.Bound, w.best.Score.Penalty), 0)
	if w.best.Score.Feasible() && w.err == nil && !w.over && proof.outranks(w.proof) {
		w.closed += float64(proof.Bound-w.proof.Bound) / float64(max(w.best.Score.Penalty-w.proof.Bound, 1))
		w.proof = proof
	}
}

// Refute records that no roster is feasible, because of a conflict. If that is final, the team goes on only while
// it finds less broken rosters.
func (w *Worker) Refute(conflict *constraint.Conflict, final bool) {
	if w.err == nil && !w.over {
		w.AtMeeting(func() { w.team.conflict, w.team.explained = conflict, final })
	}
}

// IsRefuted reports whether the team knows that no roster is feasible.
func (w *Worker) IsRefuted() bool { return w.team.conflict != nil }

// Fail stops all workers with err, unless that is nil.
func (w *Worker) Fail(err error) {
	if w.err == nil && err != nil {
		w.err = err
		w.team.halted.Store(true)
	}
}

// AtMeeting calls f at the next meeting, while no worker runs. It is how workers share.
func (w *Worker) AtMeeting(f func()) { w.later = append(w.later, f) }
