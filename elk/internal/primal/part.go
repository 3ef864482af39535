package primal

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// A part gets at most partRounds. Then it has a dive with so many backtracks, or a settling of that length: many rough
// searches gain more than a few exact ones.
const partRounds, partBacktracks, partLength = 10, 8, 60

// partWork is the evaluations after which a dive is given up, since the other parts wait for it.
const partWork = 1_500_000

// Improve searches a part of the worker's best roster, and reports whether that is then the best there is
// by the rules that it sees, among those with about the same sums to be shared.
func Improve(s *colgen.Solver, part colgen.Part) (exhausted bool) {
	end := s.W.Spent + partWork
	more := func() bool { return s.Running() && s.W.Spent < end }
	n := s.PosePart(part, 0)
	if n == nil {
		return false
	}
	relax(s, n, more)
	return n.Fathomed() || (&dive{solver: s, next: n, backtracks: partBacktracks}).advance(more)
}

// Exhaust is [Improve] with so many backtracks, and with any sums. It also reports whether the part could be posed.
func Exhaust(s *colgen.Solver, part colgen.Part, backtracks int) (exhausted, isPosed bool) {
	n := s.PoseFreely(part)
	if n == nil {
		return false, false
	}
	relax(s, n, s.Running)
	return n.Fathomed() || (&dive{solver: s, next: n, backtracks: backtracks}).advance(s.Running), true
}

// relax goes on while more says so, and reports whether the node is steady, is fathomed or has had a part's rounds.
func relax(s *colgen.Solver, n *colgen.Node, more func() bool) (isDone bool) {
	for !isDone && more() {
		isDone = s.Relax(n, n.Steady(1)).IsMet || n.Rounds >= partRounds || n.Fathomed()
	}
	return isDone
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
	if !t.isRelaxed {
		t.isRelaxed = relax(s, t.Node, s.W.InSlice)
		if !t.isRelaxed {
			return team.Found{}, false
		}
		if !t.Fathomed() {
			s.PriceAll(t.Node, true)
		}
		if t.Fathomed() {
			return team.Found{}, true
		}
		t.prepare(t.Employees / randomFixShare)
	}
	isOver = t.advance(s.W.InSlice)
	return t.found, isOver
}
