package colgen

import (
	"math"

	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// A step of a walk is walkUnit rounds long, times its number in Luby's sequence, and begins with up to walkGambles.
	walkUnit, walkGambles = 30, 3
	// In lightest weights, its anchor draws each cell by leastDraw to mostDraw, evenly in the logarithm.
	leastDraw, mostDraw = 0.005, 0.05
	// In lightest weights: by how much a step may usually be worse, and how far above the best a walk may stray.
	temperature, mostAstray = 0.5, 2
)

// Walker is a subsolver that goes from roster to roster. Each step is a settling in which the last roster draws the
// cells a little. So the mix chooses what changes, anywhere in the roster, and most steps end about as good as they began.
type Walker struct{ *Tree }

// walk is how far a worker's Walker has got.
type walk struct {
	at team.Found
	// record is the penalty of the best roster that it set out from.
	record int64
	steps  int
	step   *settling
}

// Ready reports whether there is a root, and a settling has had its chance to give a good roster.
func (t Walker) Ready() bool { return t.HasRoot() && !t.IsFresh() && t.w.Best.Score.Feasible() }

// Step goes on with a step, or begins one.
func (t Walker) Step() {
	k, rng := &t.walk, t.w.Rand
	if k.step == nil {
		if !t.tighten() {
			return
		}
		if best := t.w.Best; k.at.Roster == nil || best.Score.Penalty < k.record {
			k.at, k.record = best, best.Score.Penalty
		}
		lightest := t.root.lightest / t.root.unit
		worse := min(float64(k.at.Score.Penalty-k.record)+temperature*rng.ExpFloat64()*lightest, mostAstray*lightest)
		k.step = &settling{
			node: t.origin(k.steps).clone(), length: walkUnit * luby(k.steps+1), leeway: 1 + int64(worse),
			anchor: k.at.Roster, draw: leastDraw * math.Pow(mostDraw/leastDraw, rng.Float64()),
		}
		t.prepare(k.step, walkGambles)
	}
	if t.settle(k.step, t.w.InSlice) {
		if found := k.step.found; found.Roster != nil && found.Score.Feasible() && found.Score.Penalty < k.record+k.step.leeway {
			k.at = found
		}
		k.step, k.steps = nil, k.steps+1
	}
}
