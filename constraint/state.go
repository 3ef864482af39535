package constraint

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// State is a roster under search, on the compiled evaluator. It scores a move
// without making it, and without allocating, in a time that depends on the move
// and not on the length of the period. It is for one goroutine at a time.
//
// No move takes a value out of a cell, or puts one in, unless both values are
// among the cell's [roster.Period.Movable] ones; the rest of the move goes ahead.
// Employees and days out of range panic, as slice indexes do.
type State struct {
	handle
	engine *engine.State
	out    ledger
}

type handle = engine.Handle

// NewState returns a state that holds a copy of r. It fails as
// [Objective.Score] does.
func (o *Objective) NewState(r *roster.Roster) (*State, error) {
	if err := o.accepts(r); err != nil {
		return nil, err
	}
	s := &State{}
	s.engine = engine.NewState(o.program, r.Clone(), func(id int, r *roster.Roster) cost.Score {
		t := o.uncompiled[id]
		s.out.rule, s.out.total = t.rule, Score{}
		t.evaluate(r, &s.out)
		return cost.Score(s.out.total)
	})
	if s.handle = engine.NewHandle(s.engine); s.out.err != nil {
		return nil, s.out.err
	}
	return s, nil
}

// Err returns the first fault of a rule's own function, such as a negative
// charge or a panic. After one, the state's scores mean nothing.
func (s *State) Err() error { return firstError(s.out.err, s.engine.Err()) }

// Period returns the roster's period.
func (s *State) Period() *roster.Period { return s.engine.Roster().Period() }

// At returns the value of a cell.
func (s *State) At(employee, day int) roster.Shift { return s.engine.Roster().At(employee, day) }

// Roster returns a copy of the roster as it stands.
func (s *State) Roster() *roster.Roster { return s.engine.Roster().Clone() }

// Score returns the roster's score.
func (s *State) Score() Score { return Score(s.engine.Score()) }

// CoverScore returns the part of the score that [Cover] terms charge.
func (s *State) CoverScore() Score { return Score(s.engine.CoverScore()) }

// EmployeeScore returns the part of the score that comes from rules on one
// employee's row, and from the [Pair] terms that the employee pays for.
func (s *State) EmployeeScore(employee int) Score { return Score(s.engine.EmployeeScore(employee)) }

// Swap exchanges n days of two rows, from day on, and returns the change in
// score. Doing it again undoes it.
func (s *State) Swap(a, b, day, n int) Score { return Score(s.engine.Swap(a, b, day, n)) }

// SwapDelta returns what [State.Swap] would return, and changes nothing.
func (s *State) SwapDelta(a, b, day, n int) Score { return Score(s.engine.SwapDelta(a, b, day, n)) }

// SwapRowDelta returns the part of [State.SwapDelta] that comes from rules on
// row a alone.
func (s *State) SwapRowDelta(a, b, day, n int) Score {
	return Score(s.engine.SwapRowDelta(a, b, day, n))
}

// SwapChanges reports whether [State.Swap] would change any cell.
func (s *State) SwapChanges(a, b, day, n int) bool { return s.engine.SwapChanges(a, b, day, n) }

// Set writes shifts into a row, from day on, and returns the change in score.
// Writing the old values back undoes it.
func (s *State) Set(employee, day int, shifts ...roster.Shift) Score {
	return Score(s.engine.Set(employee, day, shifts))
}

// SetChanges reports whether [State.Set] would change any cell.
func (s *State) SetChanges(employee, day int, shifts ...roster.Shift) bool {
	return s.engine.SetChanges(employee, day, shifts)
}

// SetDelta returns what [State.Set] would return, and changes nothing.
func (s *State) SetDelta(employee, day int, shifts ...roster.Shift) Score {
	return Score(s.engine.SetDelta(employee, day, shifts))
}
