package colgen

import (
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

const (
	// mostCycles ends a pass over the root that does not become steady.
	mostCycles = 100
	// A pass that raises the bound by less than this penalty is the last.
	leastRise = 0.01
)

// Bounder is a subsolver that poses the root and raises its bound.
type Bounder struct{ *Tree }

// Ready reports whether the bound may rise.
func (t Bounder) Ready() bool {
	return t.w.Number == 0 && (t.root == nil && len(t.gaps) > 0 || t.root != nil && !t.solved)
}

// Step poses a root, or makes a cycle.
func (t Bounder) Step() {
	n := t.root
	if n == nil {
		whole := &problem{part: link.Whole(t.w.Objective.Period()), isRoot: true, ceiling: t.gaps[0] - 1}
		t.root, t.gaps, t.progress = t.pose(whole), t.gaps[1:], progress{posedAt: t.w.Spent, seeded: t.w.Best.Score}
		if t.root == nil || whole.ceiling >= t.root.cutoff {
			t.gaps = nil
		}
		t.countGraphs()
		return
	}
	t.cycles++
	if t.cycles == 1 {
		t.passBound = n.bound
	}
	for e := 0; t.seeded != t.w.Best.Score && e < n.employees; e++ {
		t.addColumn(n, e, t.w.Best.Roster.Row(e))
	}
	t.seeded = t.w.Best.Score
	solved, steady, gain := t.cycle(n, t.cycles)
	if value, miss := n.lp.Value(); miss < looseMiss {
		t.w.AtMeeting(func() { t.shared.value = value / n.unit })
	}
	if !steady && t.cycles < mostCycles || n.fathomed() {
		return
	}
	stalled := t.passBound > 0 && float64(n.bound-t.passBound) < leastRise*n.unit
	t.solved = solved || stalled && gain < n.unit
	if stalled {
		t.priceAll(n, true) // pruned graphs have room for more counters
	}
	t.passes, t.cycles = t.passes+1, 0
	// If the bound has further to go, graphs that hold more counters may take it there.
	if !t.solved && !n.allowLargerGraphs(t.w.Afford(mostArcs)) {
		t.w.GiveUp("more counters in the root's graphs", "each has its %d arcs", n.maxArcs)
	}
	t.countGraphs()
	copied, work := n.clone(), t.shared.rootWork
	if t.passes == 1 {
		work = t.w.Spent - t.posedAt
	}
	t.w.AtMeeting(func() { t.shared.root, t.shared.rootWork = copied, work })
}

// countGraphs keeps the statistics of the root that proves the bound.
func (t *Tree) countGraphs() {
	if t.root == nil || t.w.IsView() {
		return
	}
	stats, isCounted := &t.w.Stats, map[*rowgraph.Graph]bool{}
	stats.Graphs, stats.Arcs, stats.MostArcs = 0, 0, 0
	for _, row := range t.root.rows {
		if !isCounted[row.Graph] {
			isCounted[row.Graph] = true
			stats.Graphs++
			stats.Arcs += int64(row.Size())
			stats.MostArcs = max(stats.MostArcs, int64(row.Size()))
		}
	}
}
