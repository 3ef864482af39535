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
	"github.com/elkroster/elkroster/elk/internal/rota"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/anneal"
	"github.com/elkroster/elkroster/internal/solving/team"
)

// Shares of a worker's evaluations.
const (
	// little is for what has nothing to give until others have done their work.
	little = 0.2
	// some is for what finds most of the best rosters.
	some = 7
	// most is for what is far the best in a phase.
	most = 24
	// soon is for a roster or a proof without which the rest would work in vain.
	soon = 100
	// all is for what the rest is waiting for.
	all = 200
	// sole is for what sees rules that the rest cannot.
	sole = 10_000
)

// Names are those of the parts.
var Names = []string{
	"root", "settling", "walk", "tree", "flow", "rota", "negotiation", "annealing", "lns-wide", "lns-days", "guide", "conflict",
}

// seat says which workers have a part. The first is busy with the root, so others stand in for it.
type seat func(worker int) bool

func everyone(int) bool      { return true }
func first(worker int) bool  { return worker == 0 }
func second(worker int) bool { return worker == 1 }
func others(worker int) bool { return worker > 0 }

// shares are a part's, by phase.
type shares [phases]float64

// part is a row of the portfolio.
type part struct {
	name      string
	seat      seat
	subsolver team.Subsolver
	shares    shares
	// The first of urgents that holds takes the place of any share above 0.
	urgents []urgent
}

// urgent is the share that a part has while something holds.
type urgent struct {
	share float64
	while func() bool
}

func row(name string, who seat, subsolver team.Subsolver, usual shares, urgents ...urgent) part {
	return part{name, who, subsolver, usual, urgents}
}

// crew is what a worker's phase depends on.
type crew struct {
	w        *team.Worker
	tree     *tree.Tree
	planner  *flow.Planner
	annealer *anneal.Annealer
}

// parts is the portfolio on any objective. Its shares are for: starting, waiting, stranded, mending, improving, stuck,
// proving, misled, levelling, refuted.
func (c *crew) parts() []part {
	w, t := c.w, c.tree
	settler, negotiator := &primal.Settler{Tree: t}, negotiate.New(w)
	rotas := rota.New(w)
	return []part{
		row("rota", everyone, rotas, shares{most, most, most, most, most, most, most, most, most, 0}, urgent{sole, rotas.IsExact}),
		row("root", first, tree.Bounder{Tree: t}, shares{1, 1, some, 1, some, some, most, most, 2}, urgent{all, t.IsNew}),
		row("settling", everyone, settler, shares{0, 0, 0, some, 2, some, some, 2, 2}, urgent{soon, settler.IsFirst}, urgent{most, settler.IsOnMended}),
		row("walk", everyone, &primal.Walker{Tree: t}, shares{0, 0, 0, 0, some, 2 * some, most, 1, 2}),
		row("tree", everyone, tree.Brancher{Tree: t}, shares{0, 0, 0, 1, 1, 1, most, 1, most}, urgent{soon, c.isFinishing}, urgent{most, t.IsPromising}),
		row("flow", second, c.planner, shares{0, most, most, 0, 0, 0, 0, 0, 0}, urgent{all, c.planner.IsFresh}),
		row("negotiation", others, negotiator, shares{most, 1, 1, most, 1, 1, 1, 1, little, some}, urgent{all, negotiator.HasDraft}, urgent{soon, c.isUnguided}),
		row("annealing", everyone, c.annealer, shares{1, 1, 1, 1, 1, 1, 1, most, little, most}, urgent{all, c.annealer.IsQuickStart}),
		row("lns-wide", everyone, lns.NewWide(w), shares{1, 1, some, some, 1, some, some, 1, 2, 1}),
		row("lns-days", everyone, lns.New(w, t.Solver, lns.Days), shares{1, 1, 1, 1, 1, 1, 1, 1, little, 1}),
	}
}

// portfolio returns what gives each worker its slots on the user's objective, which has more parts than a guide.
func (without Without) portfolio(obj *constraint.Objective, compileWork int64, guests []Guest) func(*team.Worker) []team.Slot {
	guides := new(guide.Shared)
	onAGuide := func() func(*team.Worker) []team.Slot { return without.slots(func(*team.Worker) []part { return nil }) }
	return without.slots(func(w *team.Worker) []part {
		parts := []part{
			row("guide", everyone, guide.New(w, guides, onAGuide), shares{all, all, all, most, all, all, all, all, all, most}),
			row("conflict", second, conflict.New(w, obj, compileWork), shares{starting: most, waiting: most, stranded: most, mending: most, refuted: most}),
		}
		for _, g := range guests {
			parts = append(parts, row(g.Name, everyone, g.New(w), shares(slices.Repeat([]float64{g.Share}, int(phases)))))
		}
		return parts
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
	for _, u := range p.urgents {
		if p.shares[now] > 0 && u.while() {
			return team.Claim{Share: u.share, IsAwaited: u.share == all}
		}
	}
	return team.Claim{Share: p.shares[now]}
}
