package auto

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/conflict"
	"github.com/elkroster/elkroster/elk/internal/flow"
	"github.com/elkroster/elkroster/elk/internal/guide"
	"github.com/elkroster/elkroster/elk/internal/lns"
	"github.com/elkroster/elkroster/elk/internal/negotiate"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Shares of a worker's evaluations.
const (
	usual = 1
	// strong is for what finds most of the best rosters, or alone sees some rules.
	strong = 3
	// guided is for a guide that scores rosters as the objective does. The rest is then needed only for the bound.
	guided = 8
	// leading is for what is far the best in one phase of a search.
	leading = 20
	// urgent is for what the rest is waiting for.
	urgent = 200
)

// In a worker's evaluations: most roots are steady within rootWait, and most rosters feasible within feasibleWait.
// Easy wards are solved within wideWait, which one wide part could take.
const rootWait, feasibleWait, wideWait = 3_000_000, 20_000_000, 2_000_000

// Small parts are stuck when this part of the search so far has found no better roster.
const stuckPart = 0.2

// slots returns what gives each worker its subsolvers. The first worker has the root, so the second looks for a conflict.
func (without Without) slots(obj *constraint.Objective) func(*team.Worker) []team.Slot {
	searchers := without.searchers()
	return func(w *team.Worker) []team.Slot {
		if w.Number != 1 || slices.Contains(without, "conflict") {
			return searchers(w)
		}
		return append(searchers(w), team.Slot{Name: "conflict", Share: leading, Subsolver: conflict.New(w, obj)})
	}
}

// searchers returns what gives each worker the subsolvers that look for rosters. Where a guide can stand in for
// some rules, the portfolio runs on it too.
func (without Without) searchers() func(*team.Worker) []team.Slot {
	own, guides := without.portfolios(), new(guide.Shared)
	return func(w *team.Worker) []team.Slot {
		g := guide.New(w, guides, without.portfolios)
		if g == nil || slices.Contains(without, "guide") {
			return own(w)
		}
		inner := own(w)
		slots := []team.Slot{
			{Name: "guide", Share: strong, Subsolver: g},
			{Name: "guide", Share: guided, Subsolver: g, While: g.IsFaithful},
			{Share: usual, Subsolver: team.NewScheduler(w, inner)},
		}
		// Only the objective's own root gives a bound.
		if i := slices.IndexFunc(inner, func(s team.Slot) bool { return s.Name == "root" }); i >= 0 {
			slots = append(slots, team.Slot{Name: "root", Share: guided, Subsolver: inner[i].Subsolver})
		}
		return slots
	}
}

// portfolios returns what gives each worker its subsolvers on one objective.
func (without Without) portfolios() func(*team.Worker) []team.Slot {
	shared := new(colgen.Shared)
	return func(w *team.Worker) []team.Slot {
		return slices.DeleteFunc(portfolio(w, shared), func(s team.Slot) bool { return slices.Contains(without, s.Name) })
	}
}

// portfolio lists a worker's subsolvers. Of two that are equally far behind their share, the earlier runs.
// One that is listed several times has the sum of its open shares.
func portfolio(w *team.Worker, shared *colgen.Shared) []team.Slot {
	tree := colgen.NewTree(w, shared)
	return slices.Concat(onTheRoot(w, tree), withoutARoot(w, tree), onParts(w, tree))
}

func onTheRoot(w *team.Worker, tree *colgen.Tree) []team.Slot {
	bounder, settler, walker, brancher := colgen.Bounder{Tree: tree}, colgen.Settler{Tree: tree}, colgen.Walker{Tree: tree}, colgen.Brancher{Tree: tree}
	seesAll := func() bool { return !tree.IsBlind() }
	// Walks and wide parts suit different wards, so the one that found the best roster has the next turn.
	walksLead := func() bool { return w.Best.By == "walk" || tree.IsStalled() && w.Best.By != "lns-wide" }
	treeLeads := func() bool { return tree.IsStalled() && tree.MayClose() || tree.NeedsSplit() }
	return []team.Slot{
		{Name: "root", Share: usual, Subsolver: bounder},
		{Name: "root", Share: 2 * strong, Subsolver: bounder, While: tree.HasRoot},
		{Name: "root", Share: leading, Subsolver: bounder, While: tree.IsStalled},
		{Name: "root", Share: leading, Subsolver: bounder, While: tree.IsClosing, Awaited: true},
		{Name: "root", Share: urgent, Subsolver: bounder, While: tree.IsNew, Awaited: true},
		{Name: "settling", Share: 2 * usual, Subsolver: settler},
		{Name: "settling", Share: 2 * strong, Subsolver: settler, While: func() bool { return seesAll() && w.IsFruitless(stuckPart) }},
		{Name: "settling", Share: leading, Subsolver: settler, While: tree.IsFresh},
		{Name: "walk", Share: usual, Subsolver: walker},
		{Name: "walk", Share: 2 * strong, Subsolver: walker, While: seesAll},
		{Name: "walk", Share: leading, Subsolver: walker, While: walksLead},
		{Name: "tree", Share: usual, Subsolver: brancher},
		{Name: "tree", Share: leading, Subsolver: brancher, While: treeLeads},
	}
}

func withoutARoot(w *team.Worker, tree *colgen.Tree) []team.Slot {
	annealer, negotiator := anneal.New(w), negotiate.New(w)
	planner := flow.New(w, negotiator.Adopt)
	// A negotiation starts over in each run, so half the workers are left to build on what it finds.
	negotiates := func() bool { return w.Number%2 == 1 }
	// Flows stand in for a root that is slow to come, on a worker that is not busy with it.
	flows := func() bool {
		return w.Number == 1 && planner.Ready() && !tree.HasRoot() && w.Spent > rootWait && (w.Best.Score.Feasible() || w.Spent > feasibleWait)
	}
	return []team.Slot{
		{Name: "flow", Share: leading, Subsolver: planner, While: flows},
		{Name: "flow", Share: urgent, Subsolver: planner, While: func() bool { return flows() && planner.IsFresh() }, Awaited: true},
		{Name: "negotiation", Share: urgent, Subsolver: negotiator, While: negotiator.HasDraft, Awaited: true},
		{Name: "negotiation", Share: usual, Subsolver: negotiator, While: negotiates},
		{Name: "negotiation", Share: leading, Subsolver: negotiator, While: func() bool { return negotiates() && !tree.HasRoot() && !flows() }},
		{Name: "annealing", Share: usual, Subsolver: annealer},
		{Name: "annealing", Share: strong, Subsolver: annealer, While: tree.IsBlind},
		{Name: "annealing", Share: strong * leading, Subsolver: annealer, While: func() bool { return annealer.HasPartners() && tree.IsLoose() }},
		{Name: "annealing", Share: urgent, Subsolver: annealer, While: func() bool { return negotiates() && annealer.IsQuickStart() }},
		{Name: "polish", Share: usual, Subsolver: anneal.Polisher{Annealer: anneal.New(w)}},
	}
}

func onParts(w *team.Worker, tree *colgen.Tree) []team.Slot {
	wide := lns.NewWide(w)
	return []team.Slot{
		{Name: "lns-wide", Share: usual, Subsolver: wide, While: func() bool { return w.Spent > wideWait }},
		{Name: "lns-wide", Share: 2 * strong, Subsolver: wide, While: func() bool { return w.Spent > wideWait && w.IsFruitless(stuckPart) }},
		{Name: "lns-rows", Share: usual, Subsolver: lns.New(w, tree.Solver, lns.Rows)},
		{Name: "lns-days", Share: usual, Subsolver: lns.New(w, tree.Solver, lns.Days)},
		{Name: "lns-window", Share: usual, Subsolver: lns.New(w, tree.Solver, lns.Window)},
		{Name: "lns-shortage", Share: usual, Subsolver: lns.New(w, tree.Solver, lns.Shortage)},
	}
}
