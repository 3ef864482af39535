// Package colgen is column generation over rows: it proves lower bounds, and finds
// rosters by diving and branching.
//
// Bounds are Lagrangian. They hold for any prices and are added up in integers, so they do
// not depend on the accuracy of the linear program. Rules that link employees, other than
// cover, and rules given as functions are left out of them, which is safe because costs are
// never negative. Every roster is scored with all rules.
package colgen

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/diagram"
	"github.com/elkroster/elkroster/internal/engine"
	"github.com/elkroster/elkroster/internal/master"
	"github.com/elkroster/elkroster/internal/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	unit = diagram.Unit
	// How much of each kind of work counts as one evaluation.
	arcsPerEvaluation    = 50
	updatesPerEvaluation = 16
	rowWork              = 15 // arcs that could be priced in the time it takes to score one day of a row
	// maxPrice keeps sums of prices far from overflow and from diagram.Banned.
	maxPrice = 1 << 34
)

const (
	// The arcs of all employees' diagrams together: before they hold any counter; once they do,
	// at first; and at most.
	bareArcs, firstArcs, mostArcs = 20_000_000, 1_000_000, 9_000_000
	// stiffness is the master's, as a multiple of the lightest weight.
	stiffness = 2
)

// problem is what all nodes and workers have in common. It never changes.
type problem struct {
	employees, days, width int
	grain                  int64
	// ceiling is the most that an arc, cell or cover may cost. Bounds hold only up to it.
	ceiling int64
	// costs has each cover's cost by head count, or diagram.Banned.
	costs [][]int64
	// counting has, by employee and cell, the covers that count it.
	counting [][][]int32
}

func newProblem(state *engine.State, grain, limit int64) *problem {
	period := state.Roster().Period()
	p := &problem{employees: period.NumEmployees(), days: period.NumDays(), width: period.NumShifts() + 1, grain: grain, ceiling: limit}
	leaders := map[int]int{}
	for e := range p.employees {
		if leader, known := leaders[state.CoverClass(e)]; known {
			p.counting = append(p.counting, p.counting[leader])
		} else {
			leaders[state.CoverClass(e)], p.counting = e, append(p.counting, make([][]int32, p.days*p.width))
		}
	}
	for i, c := range state.Covers() {
		for _, e := range c.Employees {
			if leaders[state.CoverClass(e)] != e {
				continue
			}
			for s := range c.Values.All() {
				cell := &p.counting[e][c.Day*p.width+int(s)]
				*cell = append(*cell, int32(i))
			}
		}
		costs := make([]int64, len(c.Employees)+1)
		for heads := range costs {
			costs[heads] = diagram.Price(c.Limits.Price(int64(heads)), limit)
		}
		p.costs = append(p.costs, costs)
	}
	return p
}

// newLP returns nil if some cover can never be met.
func (p *problem) newLP(lightest int64) *master.LP {
	tables := make([][]float64, len(p.costs))
	for i, costs := range p.costs {
		possible := false
		for _, c := range costs {
			if c == diagram.Banned {
				tables[i] = append(tables[i], math.Inf(1))
			} else {
				tables[i], possible = append(tables[i], float64(c)), true
			}
		}
		if !possible {
			return nil
		}
	}
	return master.New(p.employees, tables, stiffness*float64(lightest))
}

// Solver is one worker's column generation.
type Solver struct {
	*problem
	w      *team.Worker
	public *constraint.State
	state  *engine.State // for scoring rows and rosters
	pricer diagram.Solver
	effort Effort

	owed        int // arcs that are not yet paid for
	coverPrices []int64
	prices      []int64
	covers      []int32
}

// NewSolver returns nil if the search has failed.
func NewSolver(w *team.Worker, obj *constraint.Objective) *Solver {
	state, err := obj.NewState(w.Best.Roster)
	if w.Fail(err); err != nil {
		return nil
	}
	s := &Solver{w: w, public: state, state: engine.Of(state)}
	s.pricer.Budget = s.spend
	return s
}

func (s *Solver) spend(arcs int) bool {
	s.owed += arcs
	evaluations := s.owed / arcsPerEvaluation
	s.owed -= evaluations * arcsPerEvaluation
	return s.w.Spend(int64(evaluations))
}

func (s *Solver) running() bool { return s.w.Spend(0) }

// wanted returns the highest penalty that would be an improvement.
func (s *Solver) wanted(grain int64) int64 {
	if !s.w.Best.Score.Feasible() {
		return math.MaxInt64
	}
	return s.w.Best.Score.Penalty - grain
}

// offer scores a roster with every rule.
func (s *Solver) offer(r *roster.Roster) constraint.Score {
	s.w.Spend(int64(s.employees * s.days / 4))
	s.state.Load(r)
	if s.w.Fail(s.public.Err()); s.public.Err() == nil {
		s.w.Offer(s.public.Roster(), s.public.Score())
	}
	return s.public.Score()
}
