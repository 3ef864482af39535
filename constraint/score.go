package constraint

import (
	"cmp"
	"fmt"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// Score is how bad a roster is, or the change that a move makes to that. Any
// amount of hard violation is worse than any penalty.
type Score struct {
	// Hard is the cost of the broken hard rules.
	Hard int64
	// Penalty is the cost of the broken soft rules.
	Penalty int64
}

// Feasible reports whether no hard rule is broken.
func (a Score) Feasible() bool { return a.Hard == 0 }

// Add returns a + b.
func (a Score) Add(b Score) Score { return Score(cost.Score(a).Add(cost.Score(b))) }

// Sub returns a - b.
func (a Score) Sub(b Score) Score { return Score(cost.Score(a).Sub(cost.Score(b))) }

// Less reports whether a is lower, and so better, than b.
func (a Score) Less(b Score) bool { return cost.Score(a).Less(cost.Score(b)) }

// Compare returns -1, 0 or +1 as a is lower than, equal to or higher than b.
func (a Score) Compare(b Score) int {
	return cmp.Or(cmp.Compare(a.Hard, b.Hard), cmp.Compare(a.Penalty, b.Penalty))
}

// String returns the penalty, and the hard violation if there is any.
func (a Score) String() string {
	if a.Hard == 0 {
		return fmt.Sprint(a.Penalty)
	}
	return fmt.Sprintf("%d (hard violation %d)", a.Penalty, a.Hard)
}
