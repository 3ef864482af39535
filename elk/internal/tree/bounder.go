package tree

import (
	"github.com/elkroster/elkroster/elk/internal/branch"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
)

const (
	// mostRounds ends a pass over the root that does not become steady.
	mostRounds = 100
	// A pass that raises the bound by less than this penalty is the last.
	leastRise = 0.01
	// Below roughMiss a mix has about the right levels of fairness.
	roughMiss = 2
	// It circles after so many rounds without a lower miss, if that is below so much for each link.
	circlingRounds, circlingMiss = 10, 0.003
)

// Bounder is a subsolver that poses the root and raises its bound.
type Bounder struct{ *Tree }

// Ready reports whether the bound may rise.
func (t Bounder) Ready() bool {
	return t.W.IsFirst() && (t.root == nil && len(t.gaps) > 0 || t.root != nil && !t.solved)
}

// Step poses a root, or makes a round.
func (t Bounder) Step() {
	n, best := t.root, t.W.Best()
	if n == nil {
		t.pose()
		return
	}
	if n.Rounds == 0 {
		t.passBound = n.Bound
	}
	for e := 0; t.seeded != best.Score && e < n.Employees; e++ {
		t.AddColumn(n, e, best.Roster.Row(e))
	}
	t.seeded = best.Score
	p := t.Relax(n, n.Steady(1))
	n.IsThorough = t.passes > 0 || p.Gain == 0 // quick searches have nothing more to give
	if value := n.Value / n.Unit; p.Miss < looseMiss {
		isFree := n.Value < n.Lightest/2
		t.W.AtMeeting(func() { t.shared.value, t.shared.isFree = value, isFree })
	}
	if n.Rounds == 1 || p.Miss < t.lowestMiss {
		t.lowestMiss, t.lowestAt = p.Miss, n.Rounds
	}
	if n.Fathomed() || !p.IsMet && n.Rounds < mostRounds && !t.outrunsZones(p) && !t.isCircling(p) {
		return
	}
	isStalled := t.passBound > 0 && float64(n.Bound-t.passBound) < leastRise*n.Unit
	t.solved = p.IsSolved || isStalled && n.Value-float64(n.Bound) < n.Unit
	if isStalled {
		t.PriceAll(n, true) // pruned graphs have room for more counters
	}
	// If the bound has further to go, graphs that hold more counters may take it there.
	if !t.solved && !t.AllowLargerGraphs(n) {
		t.W.GiveUp("more counters in the root's graphs", "each has its %d arcs", n.MaxArcs)
	}
	t.endPass()
}

// SolveRoot makes up to so many passes over a root without a ceiling, for a worker without a team. The root is nil
// if it could not be posed.
func SolveRoot(w *team.Worker, passes int) (s *colgen.Solver, root *colgen.Node, isSolved bool) {
	t := Bounder{New(w, new(Shared))}
	t.gaps = []int64{colgen.Unlimited + 1}
	for t.Ready() && t.passes < passes && t.Running() && (t.root == nil || !t.root.Fathomed()) {
		t.Step()
	}
	return t.Solver, t.root, t.solved && t.Running()
}

// outrunsZones reports whether a first pass has less left to gain than the levels of fairness let its mix off. The
// tree's nodes can then do better with the work.
func (t Bounder) outrunsZones(p colgen.Progress) bool {
	if t.passes > 0 || p.Miss > roughMiss || t.root.LacksColumns() {
		return false
	}
	urgent := branch.Fairness{}.Nearest(t.Solver, t.root)
	return urgent != nil && p.Gain*t.root.Unit < urgent[0].Urgency/2
}

// isCircling reports whether a first pass misses each link by little, and has long come no nearer.
func (t Bounder) isCircling(p colgen.Progress) bool {
	return t.passes == 0 && t.root.Rounds > t.lowestAt+circlingRounds && p.Miss < circlingMiss*float64(len(t.root.Links))
}

func (t Bounder) pose() {
	t.progress = progress{posedAt: t.W.Spent, seeded: t.W.Best().Score}
	t.root, t.gaps = t.PoseRoot(link.Whole(t.W.Objective.Period()), t.gaps[0]-1), t.gaps[1:]
	if t.root == nil || t.root.Ceiling >= t.root.Cutoff {
		t.gaps = nil
	}
	t.countGraphs()
}

// endPass shares the root.
func (t Bounder) endPass() {
	t.passes, t.root.Rounds, t.root.IsThorough = t.passes+1, 0, true
	t.countGraphs()
	copied, work := t.root.Clone(), t.shared.rootWork
	if t.passes == 1 {
		work = t.W.Spent - t.posedAt
	}
	found := flaws{branch.Shortfall{}.Splits(t.Solver, t.root) != nil, branch.Fairness{}.Splits(t.Solver, t.root) != nil}
	t.flaws = found
	t.W.AtMeeting(func() { t.shared.root, t.shared.rootWork, t.shared.flaws = copied, work, found })
}

// countGraphs keeps the statistics of the root that proves the bound.
func (t Bounder) countGraphs() {
	if t.root == nil || t.W.IsView() {
		return
	}
	stats := &t.W.Stats
	stats.Graphs, stats.Arcs, stats.MostArcs = 0, 0, 0
	for _, arcs := range t.root.Graphs() {
		stats.Graphs++
		stats.Arcs += int64(arcs)
		stats.MostArcs = max(stats.MostArcs, int64(arcs))
	}
}
