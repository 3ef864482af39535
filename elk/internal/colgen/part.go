package colgen

// A part gets at most partCycles. Then it has a dive with so many backtracks, or a settling of that length: many rough
// searches gain more than a few exact ones.
const partCycles, partBacktracks, partLength = 10, 8, 60

// Improve searches a part of the worker's best roster, and reports whether that is then the best there is
// by the rules that it sees.
func (s *Solver) Improve(part Part) (exhausted bool) {
	n := s.relaxPart(&problem{part: part, ceiling: unlimited})
	return n != nil && (n.fathomed() || s.advance(&dive{next: n, backtracks: partBacktracks}, s.running))
}

// Resettle settles a part anew, which suits one that is too large to search. The result replaces the worker's
// best roster even if its penalty is so much worse, so the worker must be a view.
func (s *Solver) Resettle(part Part, worse int64) {
	if n := s.relaxPart(&problem{part: part, ceiling: unlimited, slack: 1 + worse}); n != nil && !n.fathomed() {
		s.priceAll(n, true)
		if !n.fathomed() {
			t := &settling{node: n, length: partLength}
			s.prepare(t, n.employees/randomFixShare)
			s.settle(t, s.running)
		}
	}
}

// relaxPart returns a part's first node with its mix roughly solved, or nil.
func (s *Solver) relaxPart(p *problem) *node {
	n := s.pose(p)
	for count, steady := 1, n == nil; count <= partCycles && !steady && !n.fathomed() && s.running(); count++ {
		_, steady, _ = s.cycle(n, count)
	}
	return n
}
