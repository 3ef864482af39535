package colgen

import "github.com/elkroster/elkroster/internal/solving/team"

// firstBacktracks are those of the first dive. Each later one has twice as many.
const firstBacktracks = 5

// Refute reports whether it has proven, in about so many evaluations, that no roster is feasible. The worker's
// objective has only hard rules, which read only the part. It stops if it finds a feasible roster.
//
// A feasible roster would cost 0, so any prices with a bound above 0 are a proof, as in Farkas's lemma. So is a
// row without a path, or a dive that exhausts the root.
func Refute(w *team.Worker, part Part, work int64) bool {
	if w.Best.Score.Feasible() {
		return false
	}
	s := NewSolver(w)
	part.Closed = true
	n := s.pose(&problem{part: part, isRoot: true})
	if n == nil {
		return false
	}
	n.cutoff, n.maxArcs = 0, max(n.maxArcs, firstArcs/n.employees)
	end := w.Spent + work
	more := func() bool { return s.running() && w.Spent < end && !w.Best.Score.Feasible() && !n.fathomed() }
	for backtracks := firstBacktracks; more(); backtracks *= 2 {
		for count, steady := 1, false; count <= partCycles && !steady && more(); count++ {
			_, steady, _ = s.cycle(n, count)
		}
		if more() && s.advance(&dive{next: n.clone(), backtracks: backtracks}, more) {
			n.empty = true
		}
		n.allowLargerGraphs(w.Afford(mostArcs))
		backtracks = min(backtracks, int(work))
	}
	return n.fathomed() && s.running() && !w.Best.Score.Feasible()
}
