package eject

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// handOnTries is how many employees are compared to find one whom a link displaces.
const handOnTries = 8

// rebuild is a move that gives an employee a whole row.
type rebuild struct {
	*Rebuilder
	employee int
	// It replaced old when it was last made.
	shifts, old []roster.Shift
	// cause is the link that handed on to it, or nil.
	cause *rebuild
}

func (m *rebuild) Validate(*roster.Period) error { return nil }

func (m *rebuild) Delta(state *constraint.State) constraint.Score {
	return state.SetDelta(m.employee, 0, m.shifts...)
}

func (m *rebuild) Apply(state *constraint.State) constraint.Score {
	m.old = append(m.old[:0], engine.Of(state).Roster().Row(m.employee)...)
	return state.Set(m.employee, 0, m.shifts...)
}

func (m *rebuild) Undo(state *constraint.State) { state.Set(m.employee, 0, m.old...) }

// HandsOn ends a chain that has gained. Otherwise it picks, of a few employees, the one who holds most of what the
// link has taken. A link that has changed nothing tries another employee for its cause.
func (m *rebuild) HandsOn(state *constraint.State, rng *rand.Rand) int {
	for m != nil && slices.Equal(m.old, m.shifts) {
		m = m.cause
	}
	if m == nil || m.judge(state).Less(m.before) {
		return constraint.Nobody
	}
	next, most := constraint.Nobody, -1
	for range handOnTries {
		other := rng.IntN(state.Period().NumEmployees())
		if held := m.taken(engine.Of(state).Roster().Row(other)); other != m.employee && held > most {
			next, most = other, held
		}
	}
	return next
}

// taken counts the days on which the link has changed its row to what another has.
func (m *rebuild) taken(other []roster.Shift) (days int) {
	for day, value := range m.shifts {
		if value != m.old[day] && value == other[day] {
			days++
		}
	}
	return days
}
