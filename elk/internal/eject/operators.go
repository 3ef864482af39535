package eject

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/swap"
)

// Regrow returns a mutation that keeps the start of a chain, and draws the rest of its length anew.
func Regrow(length int) func(*constraint.State, swap.Chain, *rand.Rand) swap.Chain {
	return func(_ *constraint.State, parent swap.Chain, rng *rand.Rand) swap.Chain {
		child := make(swap.Chain, length)
		copy(child, parent[:min(1+rng.IntN(len(parent)), length-1)])
		return child
	}
}

// ByRows returns a crossover that joins the best start of one chain and those moves of the other that leave its
// rows alone.
func ByRows(length int) func(*constraint.State, swap.Chain, swap.Chain, int, *rand.Rand) swap.Chain {
	return func(_ *constraint.State, head, tail swap.Chain, cut int, _ *rand.Rand) swap.Chain {
		child := head[:cut:cut]
		for _, m := range tail {
			if len(child) < length && !slices.ContainsFunc(head[:cut], func(other swap.Move) bool { return shareARow(m, other) }) {
				child = append(child, m)
			}
		}
		return child
	}
}

func shareARow(a, b swap.Move) bool {
	ofA, ofB := rowsOf(a), rowsOf(b)
	return ofA[0] != constraint.Nobody && (slices.Contains(ofB[:], ofA[0]) || slices.Contains(ofB[:], ofA[1]))
}

// rowsOf does not know those of a user's move.
func rowsOf(m swap.Move) [2]int {
	switch m := m.(type) {
	case *rebuild:
		return [2]int{m.employee, m.employee}
	case swap.Swap:
		return [2]int{m.Employee1, m.Employee2}
	case swap.Change:
		return [2]int{m.Employee, m.Employee}
	}
	return [2]int{constraint.Nobody, constraint.Nobody}
}
