// Package negotiate plans a roster one whole row at a time.
//
// Employees take turns to choose their best row at the present prices of links. A cover that stays short
// grows dearer, so that others come to fill it. At first a head too few or too many hardly moves a price,
// and rows change freely; by the end prices are the true costs.
package negotiate

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// Runs grow, since a longer one ends lower. A sweep is one turn for every row.
	firstSweeps, sweepGrowth, mostSweeps = 10, 3, 2500
	// In lightest weights: the most that a multiplier moves in a sweep for each head missed, the same in a run whose
	// multipliers are about right from the start, and the noise that breaks ties.
	dualStep, adoptedStep, noise = 1.5, 0.5, 0.1
	// Over a run rho rises from rhoPart of the lightest weight to rhoPart of the steepest slope. From closingPart
	// of the run on, prices are the true costs.
	rhoPart, closingPart = 0.5, 0.9
	// A turn follows so many detours, after so many steps of its multipliers. More sweeps pay better than wider ones.
	beamWidth, turnSteps = 4, 2
)

// Negotiator is a subsolver.
type Negotiator struct {
	w      *team.Worker
	state  *constraint.State
	market *market.Market
	// sweep counts the turns that each row has had, of the run's sweeps.
	sweep, sweeps int
	step          float64
}

// New returns a negotiator, which makes its graphs when it first needs them.
func New(w *team.Worker) *Negotiator { return &Negotiator{w: w} }

// Ready reports whether any row may have a graph.
func (n *Negotiator) Ready() bool { return n.market == nil || n.market.HasGraphs() }

// adopt begins a run from a draft.
func (n *Negotiator) adopt(draft team.Draft) {
	if n.load(draft.Roster) {
		n.market.SetMultipliers(draft.Prices)
		n.sweep, n.sweeps, n.step = 0, draft.Rounds, adoptedStep
	}
}

// HasDraft reports whether there is one, or a run from one is under way.
func (n *Negotiator) HasDraft() bool {
	return n.w.HasDraft() || n.sweep < n.sweeps && n.step == adoptedStep
}

// load keeps the multipliers.
func (n *Negotiator) load(r *roster.Roster) bool {
	w := n.w
	if !w.Load(&n.state, r) {
		return false
	}
	if n.market == nil {
		lightest, heaviest := w.Tiers.Light(math.MaxInt64)
		n.market = market.New(n.state, market.Setup{
			Lightest: lightest, Heaviest: heaviest, Rand: w.Rand, Budget: w.Meter(market.ArcsPerEvaluation), Afford: w.Afford,
		})
		n.market.Noise, n.market.Width, n.market.Steps = noise, beamWidth, turnSteps
	}
	return true
}

// Step goes on with a run, or begins one from a draft or from the worker's best roster.
func (n *Negotiator) Step() {
	if n.w.HasDraft() {
		n.adopt(n.w.TakeDraft())
	}
	if n.sweep == n.sweeps {
		if !n.load(n.w.Best().Roster) {
			return
		}
		n.sweep, n.sweeps, n.step = 0, min(max(firstSweeps, sweepGrowth*n.sweeps), mostSweeps), dualStep
	}
	for ; n.sweep < n.sweeps && n.w.InSlice(); n.sweep++ {
		n.setRho(float64(n.sweep) / float64(n.sweeps))
		n.market.MoveBands(n.w.Best().Roster)
		for _, e := range n.w.Rand.Perm(n.state.Period().NumEmployees()) {
			n.turn(e)
			n.w.Fail(n.state.Err())
			if !n.w.Spend(0) {
				return
			}
			if n.state.Score().Less(n.w.Best().Score) {
				n.w.Offer(n.state.Roster(), n.state.Score())
			}
		}
		n.market.UpdateMultipliers(n.step)
	}
}

// setRho is for a point of a run, from 0 to 1.
func (n *Negotiator) setRho(progress float64) {
	if progress >= closingPart {
		n.market.Close()
		return
	}
	n.market.SetRho(rhoPart * math.Pow(n.market.Steepest(), progress))
}

// turn takes an employee's reply, unless that is worse by the rules that it does not see.
func (n *Negotiator) turn(employee int) {
	reply := n.market.Reply(employee, 1)
	switch {
	case reply == nil:
	case n.market.IsExact(employee):
		n.state.Set(employee, 0, reply...)
	default:
		before, old := n.market.Score(), slices.Clone(engine.Of(n.state).Roster().Row(employee))
		n.w.Spend(int64(len(reply)))
		n.state.Set(employee, 0, reply...)
		if before.Less(n.market.Score()) {
			n.state.Set(employee, 0, old...)
		}
	}
}
