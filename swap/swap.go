// Package swap has the moves that searches make on a [constraint.State].
//
// A [Swap] exchanges a block of days between two employees. A [Change]
// assigns, removes or changes shifts in one row. A [Chain] is a sequence of moves
// in which each hands on to the next, and a [Breeder] makes, mutates and crosses
// chains. It leaves the day of each swap to a [DayChoice],
// which is the place to try a heuristic of your own. [Operators] takes moves, a
// mutation and a crossover of your own.
package swap

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Swap exchanges BlockSize days, from Day on, between two employees. It keeps the
// number of each shift on each day.
//
// It passes over each day on which the exchange would move a pinned cell or a
// manual shift, or put a shift where it is not allowed. So a swap that passes
// [Swap.Validate] is legal on every roster, and is its own inverse. The other
// methods may panic on one that does not.
type Swap struct {
	Employee1, Employee2 int
	Day, BlockSize       int
}

// Validate returns an error unless the swap is between two employees of the
// period and within its days.
func (s Swap) Validate(p *roster.Period) error {
	switch {
	case min(s.Employee1, s.Employee2) < 0 || max(s.Employee1, s.Employee2) >= p.NumEmployees():
		return fmt.Errorf("%v: the period has %d employees", s, p.NumEmployees())
	case s.Employee1 == s.Employee2:
		return fmt.Errorf("%v: an employee cannot swap with themself", s)
	}
	return validateBlock(s, p, s.Day, s.BlockSize)
}

func validateBlock(m Move, p *roster.Period, day, size int) error {
	if day < 0 || size < 1 || size > p.NumDays()-day {
		return fmt.Errorf("%v: the block is not a part of the period's %d days", m, p.NumDays())
	}
	return nil
}

// String spells the swap as the thesis does.
func (s Swap) String() string {
	return fmt.Sprintf("Swap(%d, %d, %d, %d)", s.Employee1, s.Employee2, s.Day, s.BlockSize)
}

// Delta returns the exact change in score that the swap would make.
func (s Swap) Delta(state *constraint.State) constraint.Score {
	return state.SwapDelta(s.Employee1, s.Employee2, s.Day, s.BlockSize)
}

// Delta1 returns the part of [Swap.Delta] that comes from the rules on
// Employee1's row alone.
func (s Swap) Delta1(state *constraint.State) constraint.Score {
	return state.SwapRowDelta(s.Employee1, s.Employee2, s.Day, s.BlockSize)
}

// Delta2 is [Swap.Delta1] for Employee2.
func (s Swap) Delta2(state *constraint.State) constraint.Score {
	return state.SwapRowDelta(s.Employee2, s.Employee1, s.Day, s.BlockSize)
}

// Changes reports whether the swap would change any cell.
func (s Swap) Changes(state *constraint.State) bool {
	return state.SwapChanges(s.Employee1, s.Employee2, s.Day, s.BlockSize)
}

// Apply makes the swap and returns the change in score.
func (s Swap) Apply(state *constraint.State) constraint.Score {
	return state.Swap(s.Employee1, s.Employee2, s.Day, s.BlockSize)
}

// Undo takes back the swap, if it was the last move on the state.
func (s Swap) Undo(state *constraint.State) { s.Apply(state) }
