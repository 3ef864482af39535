package primal

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// A part gets at most partRounds. Then it has a dive with so many backtracks, or a settling of that length: many rough
// searches gain more than a few exact ones.
const partRounds, partBacktracks, partLength = 10, 8, 60

// Improve searches a part of the worker's best roster, and reports whether that is then the best there is
// by the rules that it sees, among those with about the same sums to be shared.
func Improve(s *colgen.Solver, part colgen.Part) (exhausted bool) {
	n := s.PosePart(part, 0)
	if n == nil {
		return false
	}
	s.Relax(n, n.Steady(partRounds))
	return n.Fathomed() || (&dive{solver: s, next: n, backtracks: partBacktracks}).advance(s.Running)
}

// Resettle settles a part anew, which suits one that is too large to search. It returns the roster that it ends in,
// if any, which is meant to be at most so much worse.
func Resettle(s *colgen.Solver, part colgen.Part, worse int64) team.Found {
	n := s.PosePart(part, 1+worse)
	if n == nil {
		return team.Found{}
	}
	s.Relax(n, n.Steady(partRounds))
	if !n.Fathomed() {
		s.PriceAll(n, true)
	}
	if n.Fathomed() {
		return team.Found{}
	}
	t := &settling{Node: n, solver: s, length: partLength}
	t.prepare(n.Employees / randomFixShare)
	t.advance(s.Running)
	return t.found
}
