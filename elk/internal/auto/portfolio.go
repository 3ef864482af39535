package auto

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/conflict"
	"github.com/elkroster/elkroster/elk/internal/flow"
	"github.com/elkroster/elkroster/elk/internal/guide"
	"github.com/elkroster/elkroster/elk/internal/lns"
	"github.com/elkroster/elkroster/elk/internal/negotiate"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Shares of a worker's evaluations.
const (
	// some is for what finds most of the best rosters.
	some = 7
	// most is for what is far the best in a phase.
	most = 24
	// all is for what the rest is waiting for.
	all = 200
)

// seat says which workers have a part. The first is busy with the root, so others stand in for it.
type seat func(worker int) bool

func everyone(int) bool      { return true }
func first(worker int) bool  { return worker == 0 }
func second(worker int) bool { return worker == 1 }
func others(worker int) bool { return worker > 0 }

// part is a row of the portfolio.
type part struct {
	name      string
	seat      seat
	subsolver team.Subsolver
	shares    [phases]float64
	urgent    urgent
}

// urgent is the share that a part has while something holds, in every phase in which it has any.
type urgent struct {
	share float64
	while func() bool
}

// crew is what a worker's phase depends on.
type crew struct {
	w        *team.Worker
	tree     *tree.Tree
	planner  *flow.Planner
	annealer *anneal.Annealer
}

// parts is the portfolio on any objective. Its shares are for: starting, waiting, stranded, improving, stuck, proving, misled, levelling.
func (c *crew) parts() []part {
	type shares = [phases]float64
	w, t, negotiator, usual := c.w, c.tree, negotiate.New(c.w), shares{1, 1, 1, 1, 1, 1, 1, 1}
	return []part{
		{"root", first, tree.Bounder{Tree: t}, shares{1, 1, some, some, some, most, most, some}, urgent{all, t.IsNew}},
		{"settling", everyone, &primal.Settler{Tree: t}, shares{0, 0, 0, 2, some, some, 2, 2}, urgent{most, func() bool { return t.Settled() == 0 || t.HasMended() }}},
		{"walk", everyone, &primal.Walker{Tree: t}, shares{0, 0, 0, some, 2 * some, most, 1, 2}, urgent{}},
		{"tree", everyone, tree.Brancher{Tree: t}, shares{0, 0, 0, 1, 1, most, 1, most}, urgent{most, t.NeedsSplit}},
		{"flow", second, c.planner, shares{0, most, most, 0, 0, 0, 0, 0}, urgent{all, c.planner.IsFresh}},
		{"negotiation", others, negotiator, shares{most, 1, 1, 1, 1, 1, 1, some}, urgent{all, negotiator.HasDraft}},
		{"annealing", everyone, c.annealer, shares{1, 1, 1, 1, 1, 1, most, 1}, urgent{all, func() bool { return !w.IsFirst() && c.annealer.IsQuickStart() }}},
		{"polish", everyone, anneal.Polisher{Annealer: anneal.New(w)}, usual, urgent{}},
		{"lns-wide", everyone, lns.NewWide(w), shares{1, 1, some, 1, some, some, 1, 1}, urgent{}},
		{"lns-rows", everyone, lns.New(w, t.Solver, lns.Rows), usual, urgent{}},
		{"lns-days", everyone, lns.New(w, t.Solver, lns.Days), usual, urgent{}},
		{"lns-window", everyone, lns.New(w, t.Solver, lns.Window), usual, urgent{}},
		{"lns-shortage", everyone, lns.New(w, t.Solver, lns.Shortage), usual, urgent{}},
	}
}

// portfolio returns what gives each worker its slots on the user's objective, which has two parts more than a guide.
func (without Without) portfolio(obj *constraint.Objective) func(*team.Worker) []team.Slot {
	guides := new(guide.Shared)
	onAGuide := func() func(*team.Worker) []team.Slot { return without.slots(func(*team.Worker) []part { return nil }) }
	always := func(share float64) [phases]float64 {
		return [phases]float64(slices.Repeat([]float64{share}, int(phases)))
	}
	return without.slots(func(w *team.Worker) []part {
		return []part{
			{"guide", everyone, guide.New(w, guides, onAGuide), always(all), urgent{}},
			{"conflict", second, conflict.New(w, obj), always(most), urgent{}},
		}
	})
}

func (without Without) slots(more func(*team.Worker) []part) func(*team.Worker) []team.Slot {
	shared := new(tree.Shared)
	return func(w *team.Worker) (slots []team.Slot) {
		c := &crew{w, tree.New(w, shared), flow.New(w), anneal.New(w)}
		for _, p := range append(c.parts(), more(w)...) {
			if p.seat(w.Number) && !slices.Contains(without, p.name) {
				slots = append(slots, team.Slot{Name: p.name, Subsolver: p.subsolver, Claim: func() team.Claim { return p.claim(c.phase()) }})
			}
		}
		return slots
	}
}

func (p part) claim(now phase) team.Claim {
	if p.shares[now] > 0 && p.urgent.share > 0 && p.urgent.while() {
		return team.Claim{Share: p.urgent.share, IsAwaited: p.urgent.share == all}
	}
	return team.Claim{Share: p.shares[now]}
}
