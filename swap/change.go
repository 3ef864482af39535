package swap

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// Move is a change to a roster that can be scored, made and taken back.
type Move interface {
	// Validate returns an error unless the move fits the period.
	Validate(p *roster.Period) error
	// Delta returns the change in score that Apply would make, and changes nothing.
	Delta(state *constraint.State) constraint.Score
	// Apply makes the move and returns the change in score.
	Apply(state *constraint.State) constraint.Score
	// Undo takes the move back, if it was the last on the state.
	Undo(state *constraint.State)
}

// Change is the move that changes cover. Within a block of one row, each From becomes To and
// each To becomes From; with [roster.Off] as one of them, it assigns or removes a shift. Like
// a [Swap], it passes over the cells that may not change, and is its own inverse.
type Change struct {
	Employee, Day, BlockSize int
	From, To                 roster.Shift
}

// Validate implements [Move].
func (c Change) Validate(p *roster.Period) error {
	switch {
	case c.Employee < 0 || c.Employee >= p.NumEmployees():
		return fmt.Errorf("%v: the period has %d employees", c, p.NumEmployees())
	case c.From == c.To || int(max(c.From, c.To)) > p.NumShiftTypes():
		return fmt.Errorf("%v: it needs two different values from 0 to %d", c, p.NumShiftTypes())
	}
	return validateBlock(c, p, c.Day, c.BlockSize)
}

// String spells the change in the order of its fields.
func (c Change) String() string {
	return fmt.Sprintf("Change(%d, %d, %d, %d, %d)", c.Employee, c.Day, c.BlockSize, c.From, c.To)
}

// shortBlock is the size up to which a change needs no allocation.
const shortBlock = 16

func (c Change) block(state *constraint.State, into []roster.Shift) []roster.Shift {
	for day := c.Day; day < c.Day+c.BlockSize; day++ {
		switch s := state.At(c.Employee, day); s {
		case c.From:
			into = append(into, c.To)
		case c.To:
			into = append(into, c.From)
		default:
			into = append(into, s)
		}
	}
	return into
}

// Delta implements [Move].
func (c Change) Delta(state *constraint.State) constraint.Score {
	return state.SetDelta(c.Employee, c.Day, c.block(state, make([]roster.Shift, 0, shortBlock))...)
}

// Changes reports whether the move would change any cell.
func (c Change) Changes(state *constraint.State) bool {
	return state.SetChanges(c.Employee, c.Day, c.block(state, make([]roster.Shift, 0, shortBlock))...)
}

// Apply implements [Move].
func (c Change) Apply(state *constraint.State) constraint.Score {
	return state.Set(c.Employee, c.Day, c.block(state, make([]roster.Shift, 0, shortBlock))...)
}

// Undo implements [Move].
func (c Change) Undo(state *constraint.State) { c.Apply(state) }
