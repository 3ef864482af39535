package engine

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// State is a roster and what is needed to score moves on it.
type State struct {
	program *Program
	roster  *roster.Roster
	rows    []liveRow
	// exact is the roster's score, and score is that as the state shows it.
	exact, score cost.Score
	weighted     bool
	wardWeight   int64

	heads []headCount
	cover cost.Score
	// linked is what links, spreads and checks charge.
	linked cost.Score

	check   func(id int, r *roster.Roster) cost.Score
	watch   watch
	checked []cost.Score // by check
	tallies

	blockA, blockB, oldA, oldB []roster.Shift // scratch, a period long
}

// NewState takes over r. It calls check to score what [Builder.Check] added.
func NewState(p *Program, r *roster.Roster, check func(id int, r *roster.Roster) cost.Score) *State {
	s := &State{program: p, roster: r, check: check, rows: make([]liveRow, len(p.rows))}
	for _, scratch := range []*[]roster.Shift{&s.blockA, &s.blockB, &s.oldA, &s.oldB} {
		*scratch = make([]roster.Shift, p.period.NumDays())
	}
	for e := range s.rows {
		s.rows[e] = p.newLiveRow(e, r.Row(e))
		s.exact = s.exact.Add(p.packing.unpack(s.rows[e].score))
	}
	s.countHeads()
	s.linked = s.scoreLinks().Add(s.scoreChecks())
	s.exact = s.exact.Add(s.cover).Add(s.linked)
	s.score = s.exact
	return s
}

// Roster returns the live roster, which the caller must not change.
func (s *State) Roster() *roster.Roster { return s.roster }

// Score returns the roster's score.
func (s *State) Score() cost.Score { return s.score }

// CoverScore returns the part of the score that covers charge.
func (s *State) CoverScore() cost.Score { return s.cover }

// EmployeeScore returns what the employee's own rules charge, and the pairs
// that the employee pays for.
func (s *State) EmployeeScore(employee int) cost.Score {
	r := &s.rows[employee]
	total := s.program.packing.unpack(r.score)
	for _, i := range r.checks {
		total = total.Add(s.checked[i])
	}
	for _, i := range r.pays {
		total = total.Add(s.program.links[i].Limits.Price(s.totals[i]))
	}
	return total
}

// Writes counts the moves that have changed a row.
func (s *State) Writes(employee int) int { return s.rows[employee].writes }

// Load makes the roster equal to r, as far as its cells may change.
func (s *State) Load(r *roster.Roster) {
	for e := range s.rows {
		s.Set(e, 0, r.Row(e))
	}
}

// Handle is embedded in constraint.State, to give the module's solvers the state behind
// it without exporting anything.
type Handle struct{ state *State }

// NewHandle returns the handle of a state.
func NewHandle(s *State) Handle { return Handle{s} }

func (h Handle) unwrap() *State { return h.state }

// Of returns the state behind a constraint.State.
func Of(holder interface{ unwrap() *State }) *State { return holder.unwrap() }
