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
	return &Worker{Objective: obj, Tiers: tiers, best: Found{Score: constraint.Score{Hard: math.MaxInt64}}, thread: w.thread, principal: w}
}

// IsView reports whether the worker searches for another.
func (w *Worker) IsView() bool { return w.principal != nil }

// CatchUp gives a view its principal's best roster if that is better than its own, and reports whether the search goes on.
func (w *Worker) CatchUp() bool {
	best := w.principal.best
	if best.Roster == w.best.Roster || !w.Load(&w.judge, best.Roster) {
		return w.Spend(0)
	}
	best.Score = w.judge.Score()
	if best.Score.Less(w.best.Score) {
		w.best = best
	}
	return true
}

// WanderTo puts a view at a roster, even a worse one.
func (w *Worker) WanderTo(found Found) {
	if w.IsView() {
		w.best = found
	}
}

// IsSolved reports whether the worker has proven its best roster optimal.
func (w *Worker) IsSolved() bool {
	return w.best.Score.Feasible() && w.proof.Bound >= w.best.Score.Penalty
}

// Aside returns a worker on the same thread that searches from a roster for a problem of its own, which has no soft
// rules. The team learns nothing of what it finds.
func (w *Worker) Aside(obj *constraint.Objective, start Found) *Worker {
	return &Worker{Objective: obj, Tiers: new(soften.Tiers), best: start, thread: w.thread, isAside: true}
}
