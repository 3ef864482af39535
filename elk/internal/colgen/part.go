package colgen

// A part gets at most partCycles, and then a quick dive with so many backtracks: many rough searches gain more than a few exact ones.
const partCycles, partBacktracks = 10, 8

// Improve searches a part of the worker's best roster, and reports whether that is then the best there is
// by the rules that it sees.
func (s *Solver) Improve(part Part) (exhausted bool) {
	ofRoot := s.pricer.Products
	defer func() { s.pricer.Products = ofRoot }()
	n := s.pose(&problem{part: part, ceiling: unlimited})
	if n == nil {
		return false
	}
	for count, steady := 1, false; count <= partCycles && !steady && !n.fathomed() && s.running(); count++ {
		_, steady, _ = s.cycle(n, count)
	}
	s.pricer.Products = nil
	return n.fathomed() || s.advance(&dive{next: n, backtracks: partBacktracks, rounds: quickRounds}, s.running)
}
