package team

import "github.com/elkroster/elkroster/constraint"

// clock is when a worker's best roster last changed, as of its latest scheduling decision.
type clock struct {
	score constraint.Score
	// The score has been the same since so many evaluations, and its hard violation since so many.
	scoreSince, violationSince int64
}

func (w *Worker) readClock() {
	now := w.Best.Score
	if now != w.clock.score {
		w.clock.scoreSince = w.Spent
	}
	if now.Hard != w.clock.score.Hard {
		w.clock.violationSince = w.Spent
	}
	w.clock.score = now
}

// Fruitless returns the evaluations since the worker's best roster last improved.
func (w *Worker) Fruitless() int64 { return w.Spent - w.clock.scoreSince }

// Unmended returns the evaluations since its hard violation last fell.
func (w *Worker) Unmended() int64 { return w.Spent - w.clock.violationSince }

// IsFruitless reports whether the latest part of the search so far has found no better roster.
func (w *Worker) IsFruitless(part float64) bool {
	return float64(w.Fruitless()) > part*float64(w.Spent)
}
