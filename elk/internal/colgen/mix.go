package colgen

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// WeighCells returns how much of an employee's mix has each value in each cell, which lasts until the next call.
func (s *Solver) WeighCells(n *Node, employee int) []float64 {
	shares := n.LP.Blocks[employee]
	weights := append(s.weights[:0], make([]float64, n.Days*n.Width)...)
	for _, share := range shares {
		for day := 0; share.Weight > 0 && day < n.Days; day++ {
			weights[day*n.Width+int(share.Shifts[day])] += share.Weight
		}
	}
	s.Spend(len(shares)*n.Days + len(weights))
	s.weights = weights
	return weights
}

// Leader returns an employee's heaviest column.
func (n *Node) Leader(employee int) []roster.Shift {
	return slices.MaxFunc(n.LP.Blocks[employee], func(a, b master.Share) int { return cmp.Compare(a.Weight, b.Weight) }).Shifts
}

// Offer offers the roster of each employee's heaviest column, and lowers the cutoff.
func (s *Solver) Offer(n *Node) team.Found {
	rows := make([][]roster.Shift, n.Employees)
	for e := range rows {
		rows[e] = n.Leader(e)
	}
	found := s.W.OfferEdit(func(r *roster.Roster) {
		for e, row := range rows {
			copy(n.rowOf(r, e), row)
		}
	})
	s.Lower(n)
	if !n.isRoot {
		n.Cutoff = min(n.Cutoff, CutoffOf(s.partScore(n, rows)))
	}
	return found
}

// partScore returns what a part's problem charges for some rows.
func (s *Solver) partScore(n *Node, rows [][]roster.Shift) constraint.Score {
	state := engine.Of(s.state)
	for i, e := range n.part.Employees {
		state.Set(e, n.part.Days.First, rows[i])
	}
	score := state.Score().Sub(n.offset)
	for i, e := range n.part.Employees {
		state.Set(e, n.part.Days.First, n.rowOf(n.around, i))
	}
	s.W.Fail(s.state.Err())
	return constraint.Score(score)
}
