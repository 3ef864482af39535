// Package flow bounds and plans rosters that are too long for whole rows to be mixed.
//
// Each employee is a unit of flow through the row's graph, and each counter is a link like a cover. That is weaker
// than a mix of rows, which each keep their counters, but the longer the period the less so. Flow moves from dear
// stretches to cheap ones with the same ends, all along the row at once, as traffic does in Dial's "A path-based
// user-equilibrium traffic assignment algorithm that obviates path storage and enumeration", 2006. So the rounds that
// it takes do not grow with the days, and its memory is a few arcs for each cell.
//
// The bound is Lagrangian, holds for any prices, and is added up in integers.
package flow

import "github.com/elkroster/elkroster/internal/solving/team"

const (
	// A round has so many steps of the multipliers.
	dualSteps = 4
	// The bound is taken every boundPeriod rounds.
	boundPeriod = 4
	// A run relaxes until the bound is within firstGap of the flows' cost, or for firstLength rounds. It then settles
	// over as many. Each run is lengthGrowth times as long as the last, and its gap falls with the cube of that.
	firstGap, firstLength, lengthGrowth = 0.012, 60, 2
	// The first run is in a hurry for a roster. Later ones urge their flows until so many rounds have been in vain.
	urgingRounds = 200
	// An edge with less flow than firstFaint is dropped. That falls like the gap.
	firstFaint = 0.003
	// Rho falls by rhoDecay in a round, to leastRho lightest weights, unless the counts still miss by far: by so much
	// that a step of the multipliers gains more than restless of the flows' cost.
	rhoDecay, leastRho, restless = 0.88, 7, 0.002
)

// Planner is a subsolver. Each of its runs raises the bound, and then settles the flows into a draft.
type Planner struct {
	*network
	w *team.Worker
	// prices are those of the links before the settling.
	prices []float64
	// proven is the penalty of its best bound.
	proven int64
	// unfit says that there is no network.
	unfit bool
	// The present run is so many times as long as the first, and has relaxed for so many rounds.
	thorough, rounds int
	settling         *settling
}

// New returns a planner, which makes its network in its first step.
func New(w *team.Worker) *Planner { return &Planner{w: w, thorough: 1} }

// Ready reports whether the rules may have a network.
func (p *Planner) Ready() bool { return !p.unfit && !p.w.IsRefuted() }

// IsFresh reports whether its first run has yet to end.
func (p *Planner) IsFresh() bool { return p.thorough == 1 && p.Ready() }

// Outdoes reports whether the flows see every rule between employees, and have proven more than a bound.
func (p *Planner) Outdoes(bound int64) bool { return p.proven > max(bound, 0) && p.leftOut == nil }

// Step makes the network, or a round.
func (p *Planner) Step() {
	switch {
	case p.network == nil:
		p.network = newNetwork(p.w)
		p.unfit = p.network == nil
	case p.settling == nil:
		p.tighten()
	case p.settling.step():
		p.w.OfferDraft(team.Draft{Roster: p.settling.draft, Prices: p.prices, Rounds: p.settling.length})
		p.settling, p.rounds, p.thorough = nil, 0, p.thorough*lengthGrowth
	}
}

func (p *Planner) tighten() {
	strictness := float64(p.thorough * p.thorough * p.thorough)
	p.round(firstFaint / strictness)
	value, miss := p.value()
	if rho := p.links.Rho(); rho*miss < restless*value {
		p.links.SetRho(max(leastRho*p.lightest, rhoDecay*rho))
	}
	p.rounds++
	if p.rounds%boundPeriod != 0 {
		return
	}
	bound := p.bound()
	p.proven = max(p.proven, p.solver.Scale.Penalty(bound))
	p.w.Prove(team.Proof{Bound: p.proven, By: "flow", LeftOut: p.leftOut, IsMature: !p.IsFresh()})
	if gap := firstGap / strictness * value; value-float64(bound) < gap && p.links.Rho()*miss < gap || p.rounds >= firstLength*p.thorough {
		p.prices = make([]float64, 0, len(p.Links))
		for i := range p.Links {
			p.prices = append(p.prices, p.links.Price(i))
		}
		p.settling = &settling{network: p.network, length: firstLength * p.thorough}
		if !p.IsFresh() {
			p.settling.patience = urgingRounds
		}
	}
}
