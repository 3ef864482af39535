// Package guide searches an objective that stands in for the true one, with terms that rows' graphs and
// links can hold in place of those that they cannot.
//
//   - A function is replaced by what package learn makes of it.
//   - A spread is replaced by limits on each employee's own total, as a planner would set them by hand.
//     Other limits are tried when those give no more.
//
// The whole portfolio runs on a guide as on any objective. Each better roster is scored again with the true
// rules, and nothing that is proven of a guide enters the bound.
package guide

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A spread gets other limits after so many evaluations for each cell without a better roster, and ever more seldom.
	patiencePerCell, patienceGrowth = 5_000, 1.3
	// After mostRepeats draws of limits that have been solved, no more are made until there is a better roster.
	mostRepeats = 20
	// compileWork is the evaluations, for each cell, of making a guide.
	compileWork = 20
)

// Portfolios returns what gives each worker its subsolvers on a new objective.
type Portfolios func() func(*team.Worker) []team.Slot

// edition is one guide. It never changes.
type edition struct {
	obj       *constraint.Objective
	tiers     *soften.Tiers
	portfolio func(*team.Worker) []team.Slot
	limits    string
}

// Shared is what the workers' searches have in common. It changes only at their meetings.
type Shared struct {
	latest, solved *edition
	// favourites are the workers' best rosters by the guide, on which it has yet to be checked.
	favourites []*roster.Roster
}

// Search is a subsolver that searches the latest guide. The first worker's also makes them.
type Search struct {
	w          *team.Worker
	shared     *Shared
	hasSpreads bool

	edition   *edition
	view      *team.Worker
	scheduler *team.Scheduler
	// seen is the latest of the worker's best rosters that the view has had, and shown the latest of the view's that was shared.
	seen, shown *roster.Roster
	*maker
}

// maker is what the first worker knows besides.
type maker struct {
	portfolios Portfolios
	functions  *functions
	made       *edition
	editions   int
	checked    int // of the favourites
	// madeAt is the worker's evaluations at the latest try to make a guide.
	madeAt   int64
	patience float64
	solved   map[string]bool // by limits
	repeats  int
}

// New returns nil if the objective has nothing for a guide to replace.
func New(w *team.Worker, shared *Shared, portfolios Portfolios) *Search {
	s, f := &Search{w: w, shared: shared}, newFunctions(w)
	for _, term := range w.Objective.Terms() {
		s.hasSpreads = s.hasSpreads || isBandable(term)
	}
	if !s.hasSpreads && len(f.all) == 0 {
		return nil
	}
	if w.Number == 0 {
		s.maker = &maker{portfolios: portfolios, functions: f, patience: float64(patiencePerCell * w.Cells()), solved: map[string]bool{}}
	}
	return s
}

// IsFaithful reports whether guides are meant to score every roster as the objective does.
func (s *Search) IsFaithful() bool { return !s.hasSpreads }

// Ready reports whether there is a guide to make, to check or to search.
func (s *Search) Ready() bool {
	return s.maker != nil && (s.isDue() || s.checked < len(s.shared.favourites)) || s.isOpen()
}

func (s *Search) isOpen() bool {
	e := s.shared.latest
	return e != nil && e != s.shared.solved && e.obj != nil && (e != s.edition || !s.view.IsSolved())
}

// isDue reports whether it is time for the first guide, or for other limits.
func (s *Search) isDue() bool {
	waited := min(s.w.Fruitless(), s.w.Spent-s.madeAt)
	mayRepeat := s.repeats < mostRepeats || s.hasImproved()
	return s.made == nil || s.hasSpreads && mayRepeat && (s.made == s.shared.solved || float64(waited) > s.patience)
}

// hasImproved reports whether the best roster is newer than the latest try.
func (s *Search) hasImproved() bool { return s.w.Fruitless() < s.w.Spent-s.madeAt }

// Step makes a guide if one is needed, and otherwise a step of the portfolio on it.
func (s *Search) Step() {
	if s.maker != nil && s.renew() || !s.isOpen() {
		return
	}
	if e := s.shared.latest; e != s.edition {
		s.edition, s.view, s.seen = e, s.w.View(e.obj, e.tiers), nil
		s.scheduler = team.NewScheduler(s.view, e.portfolio(s.view))
	}
	if best := s.w.Best.Roster; s.seen != best {
		s.seen = best
		if !s.view.CatchUp() {
			return
		}
	}
	s.scheduler.Step()
	if e := s.edition; s.view.IsSolved() {
		s.w.AtMeeting(func() { s.shared.solved = e })
	}
	if r := s.view.Best.Roster; r != s.shown {
		s.shown = r
		s.w.AtMeeting(func() { s.shared.favourites = append(s.shared.favourites, r) })
	}
}

// renew reports whether it has tried to make a guide.
func (s *Search) renew() bool {
	isStale := s.made == nil
	for ; s.checked < len(s.shared.favourites) && s.w.Spend(0); s.checked++ {
		r := s.shared.favourites[s.checked]
		isStale = s.functions.refute(r) || isStale
	}
	if s.checked > 0 {
		s.w.AtMeeting(func() { s.shared.favourites, s.checked = s.shared.favourites[s.checked:], 0 })
	}
	if isStale {
		s.functions.learn()
		clear(s.solved)
	} else if !s.isDue() {
		return false
	} else if s.made == s.shared.solved {
		s.solved[s.made.limits] = true
	} else {
		s.patience *= patienceGrowth
	}
	s.make()
	return true
}

func (s *Search) make() {
	var replaced [][]constraint.Term
	var limits string
	for _, term := range s.w.Objective.Terms() {
		if isBandable(term) {
			counts, levels := band(term.(constraint.Spread), s.w.Best.Roster, s.editions > 0, s.w.Rand)
			replaced, limits = append(replaced, counts), limits+fmt.Sprint(levels)
		}
	}
	if s.hasImproved() {
		s.repeats = 0
	}
	s.madeAt = s.w.Spent
	if s.solved[limits] || !s.w.Spend(compileWork*s.w.Cells()) {
		s.repeats++
		return
	}
	learned, e := s.functions.replacer(), &edition{portfolio: s.portfolios(), limits: limits}
	if s.hasSpreads || s.functions.needGuide() {
		e.obj = soften.Rewrite(s.w.Context, s.w.Objective, func(term constraint.Term) (terms []constraint.Term) {
			if !isBandable(term) {
				return learned(term)
			}
			terms, replaced = replaced[0], replaced[1:]
			return terms
		})
	}
	if e.obj != nil {
		e.tiers = soften.NewTiers(e.obj)
	}
	s.made, s.editions = e, s.editions+1
	s.w.AtMeeting(func() { s.shared.latest = e })
}
