package engine

import "github.com/elkroster/elkroster/roster"

// Links and checks are slow to score, but can fall by no more than they charge. So the rest of a move's change
// in the shown penalty, less [State.LinkPenalty], is a floor on all of it, by which most moves can be refused.

// IsTied reports whether links or checks may read a row.
func (s *State) IsTied(employee int) bool { return s.rows[employee].linked }

// LinkPenalty returns what links and checks add to the shown penalty.
func (s *State) LinkPenalty() int64 { return s.Shown(s.linked).Penalty }

// BareSwapDelta is the penalty of [State.SwapDelta] without links and checks.
func (s *State) BareSwapDelta(a, b, day, n int) int64 {
	return s.anySwapDelta(a, b, day, n, false).Penalty
}

// BareSetDelta is the penalty of [State.SetDelta] without links and checks.
func (s *State) BareSetDelta(employee, day int, block []roster.Shift) int64 {
	return s.setDelta(employee, day, block, false).Penalty
}
