// Package guide searches an objective that stands in for the true one, in which each function is replaced by what
// package learn makes of it: terms that rows' graphs and links can hold.
//
// The whole portfolio runs on a guide as on any objective. Each better roster is scored again with the true
// rules, and nothing that is proven of a guide enters the bound.
package guide

import (
	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// compileWork is the evaluations, for each cell, of making a guide.
const compileWork = 20

// Portfolios returns what gives each worker its subsolvers on a new objective.
type Portfolios func() func(*team.Worker) []team.Slot

// edition is one guide. It never changes.
type edition struct {
	obj       *constraint.Objective
	tiers     *soften.Tiers
	portfolio func(*team.Worker) []team.Slot
}

// Shared is what the workers' searches have in common. It changes only at their meetings.
type Shared struct {
	latest, solved *edition
	// favourites are the workers' best rosters by the guide, on which it has yet to be checked.
	favourites []*roster.Roster
}

// Search is a subsolver that searches the latest guide. The first worker's also makes them.
type Search struct {
	w      *team.Worker
	shared *Shared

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
	hasMade    bool
	checked    int // of the favourites
}

// New returns a search, which is never ready if the objective has no function.
func New(w *team.Worker, shared *Shared, portfolios Portfolios) *Search {
	s, f := &Search{w: w, shared: shared}, newFunctions(w)
	if w.IsFirst() && len(f.all) > 0 {
		s.maker = &maker{portfolios: portfolios, functions: f}
	}
	return s
}

// Ready reports whether there is a guide to make, to check or to search.
func (s *Search) Ready() bool {
	return s.maker != nil && (!s.hasMade || s.checked < len(s.shared.favourites)) || s.isOpen()
}

func (s *Search) isOpen() bool {
	e := s.shared.latest
	return e != nil && e != s.shared.solved && e.obj != nil && (e != s.edition || !s.view.IsSolved())
}

// Step makes a guide if one is needed, and otherwise a step of the portfolio on it.
func (s *Search) Step() {
	if s.maker != nil && s.renew() || !s.isOpen() {
		return
	}
	if e := s.shared.latest; e != s.edition {
		s.edition, s.view, s.seen = e, s.w.View(e.obj, e.tiers), nil
		s.scheduler = team.NewScheduler(s.view, e.portfolio(s.view))
	}
	if best := s.w.Best().Roster; s.seen != best {
		s.seen = best
		if !s.view.CatchUp() {
			return
		}
	}
	s.scheduler.Step()
	if e := s.edition; s.view.IsSolved() {
		s.w.AtMeeting(func() { s.shared.solved = e })
	}
	if r := s.view.Best().Roster; r != s.shown {
		s.shown = r
		s.w.AtMeeting(func() { s.shared.favourites = append(s.shared.favourites, r) })
	}
}

// renew reports whether it has tried to make a guide.
func (s *Search) renew() bool {
	isStale := !s.hasMade
	for ; s.checked < len(s.shared.favourites) && s.w.Spend(0); s.checked++ {
		r := s.shared.favourites[s.checked]
		isStale = s.functions.refute(r) || isStale
	}
	if s.checked > 0 {
		s.w.AtMeeting(func() { s.shared.favourites, s.checked = s.shared.favourites[s.checked:], 0 })
	}
	if isStale {
		s.functions.learn()
		s.make()
	}
	return isStale
}

func (s *Search) make() {
	s.hasMade = true
	e := &edition{portfolio: s.portfolios()}
	if s.w.Spend(compileWork*s.w.Cells()) && s.functions.needGuide() {
		e.obj = soften.Rewrite(s.w.Context, s.w.Objective, s.functions.replacer())
	}
	if e.obj != nil {
		e.tiers = soften.NewTiers(e.obj)
	}
	s.w.AtMeeting(func() { s.shared.latest = e })
}
