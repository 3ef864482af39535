package colgen

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
)

// Orbit returns, in order, the employees who could exchange rows with an employee in any of the node's rosters
// without a change in its score. The employee is one of them.
func (n *Node) Orbit(employee int) []int {
	if n.orbits == nil {
		return []int{employee}
	}
	return n.alikeAmong(n.orbits[employee], employee)
}

func (n *Node) alikeAmong(others []int, employee int) (alike []int) {
	for _, e := range others {
		if e == employee || slices.Equal(n.cells[e], n.cells[employee]) && n.TreatsAlike(e, employee) {
			alike = append(alike, e)
		}
	}
	return alike
}

// findOrbits gives a new root its orbits, unless employees might differ in what it does not see.
func (s *Solver) findOrbits(n *Node) {
	isCapped := func(cells []int64) bool { return slices.Contains(cells, rowgraph.MaxPrice) }
	isRounded := n.Scale.Price(1) == 0 || slices.ContainsFunc(n.cells, isCapped)
	if isRounded || s.IsBlind() || s.W.Objective.LeftOut() != nil {
		return
	}
	// Rows share a graph only if they have the same rules.
	byGraph := map[*rowgraph.Graph][]int{}
	for e, row := range n.rows {
		byGraph[row.Graph] = append(byGraph[row.Graph], e)
	}
	for e, row := range n.rows {
		n.orbits = append(n.orbits, n.alikeAmong(byGraph[row.Graph], e))
	}
}
