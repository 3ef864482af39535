package colgen

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// A step of a walk is about stepLength rounds long, and begins with up to stepRandomFixes.
	stepLength, stepRandomFixes = 45, 3
	// In lightest weights, its anchor draws each cell by leastDraw to mostDraw, evenly in the logarithm.
	leastDraw, mostDraw = 0.007, 0.04
	// After so many steps without a gain, a walk sets out anew from a roster within mostAstray lightest weights of the best.
	fruitlessSteps, mostAstray = 60, 6
)

// Walker is a subsolver that goes from roster to roster. Each step is a settling in which the last roster draws the
// cells a little. So the mix chooses what changes, anywhere in the roster, and most steps end about as good as they began.
type Walker struct{ *Tree }

// walk is how far a worker's Walker has got.
type walk struct {
	at team.Found
	// best is the score of the latest best roster, which it went on from.
	best      constraint.Score
	fruitless int
	step      *settling
}

// Ready reports whether there is a root, and a settling has had its chance to give a good roster.
func (t Walker) Ready() bool { return t.HasRoot() && !t.IsFresh() && t.w.Best.Score.Feasible() }

// Step goes on with a step, or begins one.
func (t Walker) Step() {
	k := &t.walk
	if k.step == nil && !t.setOut() || !t.settle(k.step, t.w.InSlice) {
		return
	}
	found, isNew := k.step.found, k.step.anchor == nil
	k.step, k.fruitless = nil, k.fruitless+1
	if found.Roster == nil || !found.Score.Feasible() {
		return
	}
	if isNew || found.Score.Less(k.at.Score) {
		k.at, k.fruitless = found, 0
	} else if found.Score == k.at.Score {
		k.at = found
	}
}

// setOut readies a step, and reports whether there is any better roster left to find.
func (t Walker) setOut() bool {
	if !t.tighten() {
		return false
	}
	k := &t.walk
	if best := t.w.Best; k.at.Roster == nil || best.Score != k.best {
		k.at, k.best, k.fruitless = best, best.Score, 0
	}
	k.step = &settling{node: t.origin(false).clone(), length: settleUnit, leeway: int64(mostAstray * t.root.lightest / t.root.unit)}
	if k.fruitless < fruitlessSteps {
		k.step.anchor, k.step.draw = k.at.Roster, leastDraw*math.Pow(mostDraw/leastDraw, t.w.Rand.Float64())
		k.step.length, k.step.leeway = stepLength, 1+k.at.Score.Penalty-k.best.Penalty
	}
	t.prepare(k.step, stepRandomFixes)
	return true
}
