package colgen

import (
	"cmp"
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// Solver is one worker's column generation.
type Solver struct {
	*problem
	w *team.Worker
	// state holds the roster that the problem is about, and scores rows; judge scores whole rosters.
	state         *engine.State
	public, judge *constraint.State
	pricer        diagram.Solver
	effort        Effort
	reached       int64 // the lowest penalty in a part that the present dive has come to

	spend       diagram.Budget
	coverPrices []int64
	prices      []int64
	covers      []int32
}

// NewSolver returns nil if the search has failed.
func NewSolver(w *team.Worker, obj *constraint.Objective) *Solver {
	state, err := obj.NewState(w.Best.Roster)
	judge, judgeErr := obj.NewState(w.Best.Roster)
	if err = cmp.Or(err, judgeErr); err != nil {
		w.Fail(err)
		return nil
	}
	s := &Solver{w: w, public: state, judge: judge, state: engine.Of(state), reached: math.MaxInt64}
	meter := w.Meter(arcsPerEvaluation)
	s.spend = func(arcs int) bool {
		if s.problem != nil && s.employees*s.days*s.width > beyondCache {
			arcs += arcs / 3
		}
		return meter(arcs)
	}
	s.pricer.Budget = s.spend
	return s
}

func (s *Solver) running() bool { return s.w.Spend(0) }

// wanted returns the highest penalty in the problem that would be an improvement.
func (s *Solver) wanted() int64 {
	best := s.w.Best.Score
	if !s.isWhole() {
		best = s.around.Score // others may meanwhile have improved the rest
	}
	if !best.Feasible() {
		return math.MaxInt64
	}
	return min(best.Penalty-s.rest, s.reached) - s.grain
}

func (s *Solver) rowScore(employee int, shifts []roster.Shift) constraint.Score {
	s.spend(rowWork * s.days)
	score := s.state.RowScore(s.part.Employees[employee], s.part.Days.First, shifts)
	s.w.Fail(s.public.Err())
	return constraint.Score(score)
}

func (s *Solver) load(r *roster.Roster) {
	s.w.Spend(int64(r.Period().NumEmployees() * r.Period().NumDays() / 8))
	s.state.Load(r)
}

// offer puts the part's rows into the worker's best roster, and scores that with every rule.
func (s *Solver) offer(rows [][]roster.Shift) team.Found {
	s.w.Spend(int64(s.employees * s.days / 4))
	p := s.problem
	patch := func(best *roster.Roster) team.Found {
		r := best.Clone()
		for e, row := range rows {
			copy(p.rowOf(r, e), row)
		}
		engine.Of(s.judge).Load(r)
		if s.w.Fail(s.judge.Err()); s.judge.Err() != nil {
			return s.w.Best
		}
		return team.Found{Roster: s.judge.Roster(), Score: s.judge.Score()}
	}
	found := patch(s.w.Best.Roster)
	if s.w.Offer(found.Roster, found.Score) && !p.isWhole() {
		s.w.Patch(patch)
	}
	return found
}

// BreaksHardRule reports whether a row of the worker's best roster does.
func (s *Solver) BreaksHardRule(employee int) bool {
	return s.state.RowScore(employee, 0, s.w.Best.Roster.Row(employee)).Hard > 0
}
