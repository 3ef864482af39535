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

// Resettling settles a part anew, which suits one that is too large to search.
type Resettling struct {
	settling
	isRelaxed bool
}

// Resettle begins one whose roster is meant to be at most so much worse. It returns nil if the part cannot be posed.
func Resettle(s *colgen.Solver, part colgen.Part, worse int64) *Resettling {
	n := s.PosePart(part, 1+worse)
	if n == nil {
		return nil
	}
	return &Resettling{settling: settling{Node: n, solver: s, length: partLength}}
}

// Advance goes on for a slice. When the settling is over, it returns the roster that it ended in, if any.
func (t *Resettling) Advance() (found team.Found, isOver bool) {
	s := t.solver
	for !t.isRelaxed && s.W.InSlice() {
		t.isRelaxed = s.Relax(t.Node, t.Steady(1)).IsMet || t.Rounds >= partRounds
		if t.isRelaxed && !t.Fathomed() {
			s.PriceAll(t.Node, true)
		}
		if t.Fathomed() {
			return team.Found{}, true
		}
		if t.isRelaxed {
			t.prepare(t.Employees / randomFixShare)
		}
	}
	isOver = t.advance(s.W.InSlice)
	return t.found, isOver
}
