package auto

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/negotiate"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// board is what the workers share. It changes only at their meetings.
type board struct {
	Parts
	workers int
	obj     *constraint.Objective
	tiers   *soften.Tiers
	weights colgen.Weights
	// root is the leader's latest, with its diagrams, columns and prices.
	root *colgen.Node
}

// searcher is one worker. The leader builds and raises the root; until there is one, the
// others anneal or, in a long period, negotiate. After that each spends its time where rosters have lately come from.
type searcher struct {
	*board
	w          *team.Worker
	number     int
	cells      int64
	annealer   *anneal.Annealer
	columns    *colgen.Solver
	negotiator *negotiate.Negotiator

	own, copied *colgen.Node // the worker's root, and the board's that it is a copy of
	gaps        []int64      // the ceilings that the leader has yet to try
	raised      bool

	dives, sweeps int
	panes         []*pane
	sizes         [shapes]float64
}

// method is one way to spend time.
type method struct {
	run   func()
	ready func() bool
	// share is its usual part of the worker's time, and luck multiplies that.
	share, luck float64
	used        float64
}

func newSearcher(b *board, w *team.Worker, number int) *searcher {
	p := b.obj.Period()
	s := &searcher{
		board: b, w: w, number: number, cells: int64(p.NumEmployees() * p.NumDays()),
		annealer: anneal.New(w, b.tiers), sizes: [shapes]float64{0.3, 0.3, 0.4},
	}
	if s.leads() && !b.NoColumns && (!s.isLong() || s.cells*int64(p.NumShiftTypes()+1) <= largestRoot) {
		s.gaps = b.tiers.Gaps()
	}
	return s
}

func (s *searcher) leads() bool { return s.number == 0 }

func (s *searcher) search() {
	hasRoot := func() bool { return s.own != nil }
	methods := []*method{
		{run: s.negotiate, share: 60, ready: func() bool { return s.isLong() && s.number%2 == 1 && !s.NoNegotiation }},
		{run: s.dive, share: 1, ready: func() bool { return hasRoot() && !s.NoDives }},
		{run: s.replan, share: 1, ready: func() bool { return hasRoot() && !s.NoNeighbourhoods && s.dives > 0 && s.w.Best.Score.Feasible() }},
		{run: func() { s.annealer.Next() }, share: 0.5, ready: func() bool { return !s.NoAnnealing }},
		{run: s.window, share: 8, ready: func() bool { return s.isLong() && !s.NoWindows && (!hasRoot() || s.dives > 0) }},
		{run: s.raise, share: 0.5, ready: func() bool { return hasRoot() && s.leads() && !s.raised }},
	}
	for s.w.Spend(1) {
		s.updateRoot()
		m := next(methods)
		if m == nil {
			s.w.Spend(1000) // nothing to do until the leader has a root
			continue
		}
		before, spent := s.w.Found, s.w.Spent
		m.run()
		if m.luck *= 0.8; s.w.Found > before {
			m.luck += 2
		}
		m.used += float64(s.w.Spent-spent) / (m.share * (1 + m.luck))
	}
}

// next returns the method that is furthest behind. One that is not ready saves nothing up.
func next(methods []*method) (chosen *method) {
	for _, m := range methods {
		if m.ready() && (chosen == nil || m.used < chosen.used) {
			chosen = m
		}
	}
	for _, m := range methods {
		if chosen != nil && !m.ready() {
			m.used = chosen.used
		}
	}
	return chosen
}

func (s *searcher) updateRoot() {
	if !s.leads() && s.copied != s.root && s.solver() != nil {
		s.copied, s.own = s.root, s.root.Clone()
	}
	// Dives that do not get below the ceiling suggest that some heavy rule must be broken.
	outgrown := s.own != nil && len(s.gaps) > 0 && s.dives >= 3 && s.mayExceed(s.own.Ceiling())
	if s.own != nil && (s.own.Spent() || outgrown) {
		s.own = nil
	}
	for s.own == nil && len(s.gaps) > 0 && s.solver() != nil && s.w.Spend(1) {
		ceiling := (s.gaps[0] - 1) / s.weights.Grain * s.weights.Grain
		if s.gaps = s.gaps[1:]; !s.mayExceed(ceiling) {
			s.gaps = nil
		}
		if s.own, s.dives = s.columns.NewRoot(colgen.Whole(s.obj.Period()), s.weights, ceiling), 0; s.own == nil {
			s.gaps = nil
			return
		}
		if s.raise(); s.own.Spent() {
			s.own = nil
		}
	}
}

// mayExceed reports whether a better roster could cost more than a ceiling.
func (s *searcher) mayExceed(ceiling int64) bool {
	return !s.w.Best.Score.Feasible() || s.w.Best.Score.Penalty-s.tiers.Grain > ceiling
}

func (s *searcher) solver() *colgen.Solver {
	if s.columns == nil && s.w.Spend(s.cells) {
		s.columns = colgen.NewSolver(s.w, s.obj)
	}
	return s.columns
}

func (s *searcher) raise() {
	s.raised = s.columns.Raise(s.own, 300)
	if !s.own.Spent() {
		root := s.own.Clone()
		s.w.AtMeeting(func() { s.root = root })
	}
}
