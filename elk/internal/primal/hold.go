package primal

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/roster"
)

// held is a node whose levels of fairness stay where they are, so that its rows are charged truly.
type held struct {
	*colgen.Node
	isSolved bool
}

// hold keeps a node's levels about those of a roster or, without one, of its mix.
func hold(n *colgen.Node, r *roster.Roster) *held {
	// Holding one changes the mix.
	levels := make([]link.Range, len(n.Spreads))
	for i, spread := range n.Spreads {
		if r == nil {
			levels[i] = n.FairestLevels(spread)
		} else {
			levels[i] = n.LevelsIn(spread, r)
		}
	}
	for i, spread := range n.Spreads {
		n.Hold(spread, levels[i])
	}
	n.Rounds, n.IsThorough = 0, false
	return &held{n, len(n.Spreads) == 0}
}

// solve goes on for a slice, and reports whether the mix has got used to its levels.
func (h *held) solve(s *colgen.Solver) bool {
	lightest := h.Lightest / h.Unit
	for !h.isSolved && s.W.InSlice() {
		p := s.Relax(h.Node, colgen.Tolerance{Turns: 1, Rounds: 1, Miss: nodeMiss, Gain: lightest, Change: lightest})
		h.isSolved = p.IsMet || h.Rounds >= 2*partRounds || h.Fathomed()
	}
	return h.isSolved
}
