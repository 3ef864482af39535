package primal

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/roster"
)

// A mix is used to its levels when a round changes it by less than heldChange of its value, or after heldRounds.
const heldChange, heldRounds = 0.002, 40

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
	for !h.isSolved && s.W.InSlice() {
		change := max(h.Lightest/2, heldChange*h.Value) / h.Unit
		p := s.Relax(h.Node, colgen.Tolerance{Turns: 1, Rounds: 1, LeastRounds: 2, Miss: stuckMiss, Gain: math.Inf(1), Change: change})
		h.isSolved = p.IsMet || h.Rounds >= heldRounds || h.Fathomed()
	}
	return h.isSolved
}
