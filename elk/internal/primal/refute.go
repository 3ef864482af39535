package primal

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Refute reports whether it has proven, in about so many evaluations, that no roster is feasible. The worker's
// objective has only hard rules, which read only the part. It stops if it finds a feasible roster.
//
// A feasible roster would cost 0, so any prices with a bound above 0 are a proof, as in Farkas's lemma. So is a
// row without a path, or a dive that exhausts the root. Each dive has twice the backtracks of the last.
func Refute(w *team.Worker, part colgen.Part, work int64) bool {
	if w.Best().Score.Feasible() {
		return false
	}
	s := colgen.NewSolver(w)
	n := s.PoseRoot(part, 0)
	if n == nil {
		return false
	}
	n.Cutoff = 0
	end := w.Spent + work
	more := func() bool { return s.Running() && w.Spent < end && !w.Best().Score.Feasible() && !n.Fathomed() }
	for backtracks := partBacktracks; more(); backtracks = min(2*backtracks, int(work)) {
		n.Rounds = 0
		relax(s, n, more)
		if more() {
			n.Empty = (&dive{solver: s, next: n.Clone(), backtracks: backtracks}).advance(more)
		}
		s.AllowLargerGraphs(n)
	}
	return n.Fathomed() && s.Running() && !w.Best().Score.Feasible()
}
