package constraint

import (
	"errors"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/roster"
)

// Cell is one day of one employee, as a [StateMachine] reads it.
type Cell struct {
	// Period is the roster's period.
	Period *roster.Period
	// Employee is whose cell it is, and Day is negative for a previous day.
	Employee, Day int
	// Shift is its value.
	Shift roster.Shift
}

// StateMachine makes a rule that reads each employee's days in order, and remembers a
// state of any type. step returns the state after a day, and the size of the breach
// found on it, usually 0. Known previous days are read first, free of charge. A breach
// is shown from the last day that began in the start state. step must depend on its
// arguments alone, and be safe to call from several goroutines at once.
//
// If there are at most 256 states on any day the rule is compiled, and so is as fast as a
// built-in one, in the bound and in the export. Otherwise it works as [PerRow] does.
// To keep states few, let a count stop where it no longer matters. In a cycle it is a [Ring], and never begins anew.
func StateMachine[S comparable](name string, start S, step func(state S, today Cell) (next S, breach int64)) Rule {
	return newRule(name, usual, func(s *scope) error {
		if step == nil {
			return errNoFunction
		}
		if s.wraps {
			ringOf[S]{s, s.employees, start, step, false, Automaton{Cost: s.cost}}.add()
			return nil
		}
		for _, e := range s.employees {
			if term, ok := (machine[S]{s, e, start, step}).term(Automaton{}); ok {
				s.add(term)
			}
		}
		return nil
	})
}

// addMachines is for a built-in step, to which employees differ only in how many of their previous days are known,
// within the window. Those who begin the period alike share one automaton.
func addMachines[S comparable](s *scope, start S, step func(S, Cell) (S, int64), like Automaton) {
	if s.wraps {
		like.Cost = s.cost
		ringOf[S]{s, s.employees, start, step, true, like}.add()
		return
	}
	type beginning struct {
		state     S
		knownDays int
	}
	shared := map[beginning]Automaton{}
	for _, e := range s.employees {
		m := machine[S]{s, e, start, step}
		begins := beginning{m.first(), min(len(s.past(e)), like.Window)}
		if a, isShared := shared[begins]; isShared {
			a.Employee = e
			s.add(a)
			continue
		}
		term, hasRoom := m.term(like)
		if !hasRoom {
			return
		}
		if a, isAutomaton := term.(Automaton); isAutomaton {
			shared[begins] = a
		}
		s.add(term)
	}
}

// machine is a state machine on one row.
type machine[S comparable] struct {
	*scope
	employee int
	start    S
	step     func(S, Cell) (S, int64)
}

// term reports false if there is no room for it. An automaton takes how it is shown from like.
func (m machine[S]) term(like Automaton) (Term, bool) {
	if !m.room.work(tablesPerLayer * m.span.Len() * (m.NumShiftTypes() + 1)) {
		return nil, false
	}
	a, ok := m.automaton()
	if !ok {
		return Check{m.employee, m.span, m.check, m.cost}, true
	}
	a.Window, a.Reason, a.largest = like.Window, like.Reason, like.largest
	return a, true
}

func (m machine[S]) read(day int, state S, s roster.Shift) (S, int64) {
	return m.step(state, Cell{m.Period, m.employee, day, s})
}

// first returns the state after the previous days.
func (m machine[S]) first() S {
	state, past := m.start, m.past(m.employee)
	for i, s := range past {
		state, _ = m.read(i-len(past), state, s)
	}
	return state
}

func (m machine[S]) check(g Grid) {
	state, since := m.first(), m.span.First
	for day := m.span.First; day <= m.span.Last; day++ {
		if state == m.start {
			since = day
		}
		var breach int64
		state, breach = m.read(day, state, g.Roster.At(m.employee, day))
		g.Charge(m.employee, since, day, breach)
	}
}

// automaton numbers the states that a row can reach. It reports false if they are too many, or if
// step panics, which scoring will report if a roster ever leads there.
func (m machine[S]) automaton() (a Automaton, ok bool) {
	defer func() { ok = recover() == nil && ok }()
	states, numbers := []S{m.start}, map[S]int{m.start: 0}
	number := func(state S) int {
		if _, known := numbers[state]; !known {
			numbers[state], states = len(states), append(states, state)
		}
		n, known := numbers[state]
		if !known {
			panic("a state that holds NaN is not equal to itself")
		}
		return n
	}
	a = Automaton{Employee: m.employee, Start: number(m.first()), Cost: m.cost}
	for day, now := m.span.First, []int{a.Start}; day <= m.span.Last; day++ {
		var reached []int
		for _, from := range now {
			for value := range m.Everything().All() {
				next, _ := m.read(day, states[from], value)
				reached = append(reached, number(next))
			}
		}
		if now = slices.Compact(slices.Sorted(slices.Values(reached))); len(now) > automaton.MaxStates {
			return a, false
		}
	}
	a.Step = func(day, state int, s roster.Shift) (int, int64) {
		if !m.span.Has(day) {
			return state, 0
		}
		next, breach := m.read(day, states[state], s)
		n, known := numbers[next]
		if !known {
			panic(errors.New("its step gave a state that it did not give before: it must depend on its arguments alone"))
		}
		return n, breach
	}
	return a, true
}
