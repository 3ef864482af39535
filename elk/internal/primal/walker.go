package primal

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/tree"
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
type Walker struct {
	*tree.Tree
	// problem is that of the root that it walks on.
	problem *colgen.Problem
	at      team.Found
	// best is the score of the latest best roster, which it went on from.
	best      constraint.Score
	fruitless int
	step      *settling
	// held is the root with the levels of fairness of a roster, or nil.
	held *held
}

// Ready reports whether there is a root, and a settling has had its chance to give a good roster.
func (k *Walker) Ready() bool { return k.HasRoot() && k.Settled() > 0 && k.W.Best().Score.Feasible() }

// Step goes on with a step, or begins one.
func (k *Walker) Step() {
	if k.problem != k.Root().Problem {
		*k = Walker{Tree: k.Tree, problem: k.Root().Problem}
	}
	if k.step == nil {
		k.setOut()
	}
	if k.step != nil && k.step.advance(k.W.InSlice) {
		k.arrive(k.step.found, k.step.anchor == nil)
	}
}

func (k *Walker) arrive(found team.Found, isNew bool) {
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

// setOut readies a step, unless there is no better roster left to find.
func (k *Walker) setOut() {
	if !k.Prune() {
		return
	}
	if best := k.W.Best(); k.at.Roster == nil || best.Score != k.best {
		k.at, k.best, k.fruitless = best, best.Score, 0
	}
	n := k.origin()
	if n == nil {
		return
	}
	n = n.Clone()
	k.step = &settling{Node: n, solver: k.Solver, length: settleUnit, leeway: int64(mostAstray * n.Lightest / n.Unit)}
	if k.fruitless < fruitlessSteps {
		k.step.anchor, k.step.draw = k.at.Roster, leastDraw*math.Pow(mostDraw/leastDraw, k.W.Rand.Float64())
		k.step.length, k.step.leeway = stepLength, 1+k.at.Score.Penalty-k.best.Penalty
	}
	k.step.prepare(stepRandomFixes)
}

// origin returns the tree's or, where there is fairness, a node that has the levels of the walk's roster. That is nil
// until it is solved.
func (k *Walker) origin() *colgen.Node {
	if len(k.Root().Spreads) == 0 {
		return k.Origin(false)
	}
	if k.held == nil || !k.held.Holds(k.at.Roster) {
		k.held = hold(k.Root().Clone(), k.at.Roster)
	}
	if !k.held.solve(k.Solver) {
		return nil
	}
	return k.held.Node
}
