package team

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
)

// View returns a worker on the same thread that searches another objective of the period. Each of its
// better rosters is scored again and offered to w, but what it proves stays with it. It has no roster
// until [Worker.CatchUp].
func (w *Worker) View(obj *constraint.Objective, tiers *soften.Tiers) *Worker {
	return &Worker{Objective: obj, Tiers: tiers, Best: Found{Score: constraint.Score{Hard: math.MaxInt64}}, thread: w.thread, principal: w}
}

// IsView reports whether the worker searches for another.
func (w *Worker) IsView() bool { return w.principal != nil }

// CatchUp gives a view its principal's best roster if that is better than its own, and reports whether the search goes on.
func (w *Worker) CatchUp() bool {
	best := w.principal.Best
	if best.Roster == w.Best.Roster || !w.Load(&w.judge, best.Roster) {
		return w.Spend(0)
	}
	best.Score = w.judge.Score()
	if best.Score.Less(w.Best.Score) {
		w.Best = best
	}
	return true
}

// IsSolved reports whether the worker has proven its best roster optimal.
func (w *Worker) IsSolved() bool {
	return w.Best.Score.Feasible() && w.proof.Bound >= w.Best.Score.Penalty
}

// Aside returns a worker on the same thread that searches from a roster for a problem of its own, which has no soft
// rules. The team learns nothing of what it finds.
func (w *Worker) Aside(obj *constraint.Objective, start Found) *Worker {
	return &Worker{Objective: obj, Tiers: new(soften.Tiers), Best: start, thread: w.thread, isAside: true}
}
