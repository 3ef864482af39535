package team

import "github.com/elkroster/elkroster/constraint"

// clock is when a best roster last changed: a worker's as of its latest scheduling decision, or the team's as of its
// latest meeting.
type clock struct {
	score constraint.Score
	// The score has been the same since so many evaluations, and its hard violation since so many.
	scoreSince, violationSince int64
}

func (c *clock) read(best constraint.Score, spent int64) {
	if best != c.score {
		c.scoreSince = spent
	}
	if best.Hard != c.score.Hard {
		c.violationSince = spent
	}
	c.score = best
}

// Fruitless returns the evaluations since the worker's best roster last improved.
func (w *Worker) Fruitless() int64 { return w.Spent - w.clock.scoreSince }

// Unmended returns the evaluations since its hard violation last fell.
func (w *Worker) Unmended() int64 { return w.Spent - w.clock.violationSince }

// IsFruitless reports whether the latest part of the search so far has found no better roster.
func (w *Worker) IsFruitless(part float64) bool {
	return float64(w.Fruitless()) > part*float64(w.Spent)
}
