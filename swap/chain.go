package swap

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Chain is a sequence of moves in which each starts with the employee whom the one before
// ended with, and none repeats an earlier one, which it would undo. A [Swap] goes from its
// first employee to its second, and a [Change] stays with its employee. A move of your own
// may stand anywhere, and any move may follow it.
type Chain []Move

// ends returns the employees with whom a move starts and ends, or nobody for a user's own.
func ends(m Move) (first, last int) {
	switch m := m.(type) {
	case Swap:
		return m.Employee1, m.Employee2
	case Change:
		return m.Employee, m.Employee
	}
	return constraint.Nobody, constraint.Nobody
}

func isUsersOwn(m Move) bool {
	switch m.(type) {
	case nil, Swap, Change:
		return false
	}
	return true
}

// repeats returns the days on which a move, taken to them, would undo one of the chain's.
func (c Chain) repeats(m Move, days []int) []int {
	for _, earlier := range c {
		switch e := earlier.(type) {
		case Swap:
			if s, ok := m.(Swap); ok && s.BlockSize == e.BlockSize &&
				(s.Employee1 == e.Employee1 && s.Employee2 == e.Employee2 || s.Employee1 == e.Employee2 && s.Employee2 == e.Employee1) {
				days = append(days, e.Day)
			}
		case Change:
			if s, ok := m.(Change); ok && s.BlockSize == e.BlockSize && s.Employee == e.Employee &&
				(s.From == e.From && s.To == e.To || s.From == e.To && s.To == e.From) {
				days = append(days, e.Day)
			}
		}
	}
	return days
}

var errNoMove, errRepeated = errors.New("it is nil"), errors.New("it repeats an earlier move")

// admits returns an error unless the move may follow the chain.
func (c Chain) admits(p *roster.Period, m Move) error {
	var day int
	switch m := m.(type) {
	case Swap:
		day = m.Day
	case Change:
		day = m.Day
	case nil:
		return errNoMove
	default:
		if reflect.ValueOf(m).Comparable() && slices.Contains(c, m) {
			return errRepeated
		}
		return m.Validate(p)
	}
	if err := m.Validate(p); err != nil || len(c) == 0 {
		return err
	}
	first, _ := ends(m)
	if _, last := ends(c[len(c)-1]); first != last && !isUsersOwn(c[len(c)-1]) {
		return fmt.Errorf("%v does not start with employee %d", m, last)
	}
	if slices.Contains(c.repeats(m, make([]int, 0, 8)), day) {
		return fmt.Errorf("%v undoes an earlier move", m)
	}
	return nil
}

// Validate returns an error unless the moves are valid, and form a chain.
func (c Chain) Validate(p *roster.Period) error {
	for i, m := range c {
		if err := c[:i].admits(p, m); err != nil {
			return fmt.Errorf("move %d of the chain: %w", i, err)
		}
	}
	return nil
}

// Apply makes all the moves and returns the change in score.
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
	// Fitness is the largest drop in score after any of the moves, so higher is
	// better. It is negative if the roster is worse after each, and zero for an
	// empty chain.
	Fitness constraint.Score
	// BestPoint is the number of moves after which that drop is reached: the
	// most, if it is reached several times, so that a search moves on across plateaus.
	BestPoint int
}

// Best returns the chain up to its best point.
func (r Rated) Best() Chain { return r.Chain[:r.BestPoint] }

// Rate finds the chain's fitness and best point, and leaves the state as it was.
func (c Chain) Rate(state *constraint.State) Rated {
	t := newTrial(state, (*constraint.State).Score)
	for _, s := range c {
		t.push(s)
	}
	return t.finish()
}

// trial is a chain that is applied to a state while it grows.
type trial struct {
	Rated
	state  *constraint.State
	judge  func(*constraint.State) constraint.Score
	before constraint.Score
}

func newTrial(state *constraint.State, judge func(*constraint.State) constraint.Score) trial {
	return trial{state: state, judge: judge, before: judge(state)}
}

// push returns the move's change in score.
func (t *trial) push(m Move) constraint.Score {
	delta := m.Apply(t.state)
	t.Chain = append(t.Chain, m)
	if drop := t.before.Sub(t.judge(t.state)); t.BestPoint == 0 || !drop.Less(t.Fitness) {
		t.Fitness, t.BestPoint = drop, len(t.Chain)
	}
	return delta
}

func (t *trial) finish() Rated {
	t.Chain.Undo(t.state)
	return t.Rated
}
