package swap

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Chain is a sequence of swaps in which each starts with the second employee of
// the one before, and none repeats an earlier one, which it would undo.
type Chain []Swap

// Validate returns an error unless the swaps are valid and form a chain.
func (c Chain) Validate(p *roster.Period) error {
	for i, s := range c {
		switch err := s.Validate(p); {
		case err != nil:
			return fmt.Errorf("swap %d of the chain: %w", i, err)
		case i > 0 && s.Employee1 != c[i-1].Employee2:
			return fmt.Errorf("swap %d of the chain, %v, does not start with employee %d", i, s, c[i-1].Employee2)
		case slices.ContainsFunc(c[:i], s.undoes):
			return fmt.Errorf("swap %d of the chain, %v, undoes an earlier one", i, s)
		}
	}
	return nil
}

// Apply makes all the swaps and returns the change in score.
func (c Chain) Apply(state *constraint.State) constraint.Score {
	var delta constraint.Score
	for _, s := range c {
		delta = delta.Add(s.Apply(state))
	}
	return delta
}

// Undo takes back [Chain.Apply].
func (c Chain) Undo(state *constraint.State) {
	for _, s := range slices.Backward(c) {
		s.Undo(state)
	}
}

// Rated is a chain and what it would do to one roster.
type Rated struct {
	Chain Chain
	// Fitness is the largest drop in score after any of the swaps, so higher is
	// better. It is negative if the roster is worse after each, and zero for an
	// empty chain.
	Fitness constraint.Score
	// BestPoint is the number of swaps after which that drop is first reached.
	BestPoint int
}

// Best returns the chain up to its best point.
func (r Rated) Best() Chain { return r.Chain[:r.BestPoint] }

// Rate finds the chain's fitness and best point, and leaves the state as it was.
func (c Chain) Rate(state *constraint.State) Rated {
	t := trial{state: state, before: state.Score()}
	for _, s := range c {
		t.push(s)
	}
	return t.finish()
}

// trial is a chain that is applied to a state while it grows.
type trial struct {
	Rated
	state  *constraint.State
	before constraint.Score
}

func (t *trial) push(s Swap) {
	s.Apply(t.state)
	t.Chain = append(t.Chain, s)
	if drop := t.before.Sub(t.state.Score()); t.BestPoint == 0 || t.Fitness.Less(drop) {
		t.Fitness, t.BestPoint = drop, len(t.Chain)
	}
}

func (t *trial) finish() Rated {
	t.Chain.Undo(t.state)
	return t.Rated
}
