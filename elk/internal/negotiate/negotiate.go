// Package negotiate plans a roster one whole row at a time.
//
// Employees take turns to choose their best row at the present prices of links. A cover that stays short
// grows dearer, so that others come to fill it. At first a head too few or too many hardly moves a price,
// and rows change freely; by the end prices are the true costs. This is the alternating direction method of
// multipliers (Boyd, Parikh, Chu, Peleato and Eckstein, 2011), with whole rows in place of mixes.
package negotiate

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// arcsPerEvaluation converts work. rowArcs and allArcs bound the memory of a row's graph and of all.
	arcsPerEvaluation, rowArcs, allArcs = 64, 1_000_000, 40_000_000
	// probeWork is the arcs that a function of a day takes for each employee.
	probeWork = 2
	// Runs grow, since a longer one ends lower. A sweep is one turn for every row.
	firstSweeps, sweepGrowth, mostSweeps = 10, 3, 2500
	// adoptedStep stands for dualStep in a run whose multipliers are about right from the start.
	adoptedStep = 0.5
	// A turn follows so many detours, after so many steps of its multipliers. More sweeps pay better than wider ones.
	beamWidth, turnSteps = 4, 2
	// mending is the usual cost of mending a count, in lightest weights. No one cost suits every row, so each
	// turn draws its own, within a factor of e^mendingSpread.
	mending, mendingSpread = 0.7, 1.5
	// A row that breaks a hard rule gets up to repairTries, the first after repairSteps. Each has a wider beam, and
	// repairGrowth times the cost of mending. Without more noise, a step would swing all its shifts at once.
	repairTries, repairSteps, repairWidening, repairGrowth, repairNoise = 6, 6, 3, 3, 4
)

// Negotiator is a subsolver.
type Negotiator struct {
	w      *team.Worker
	state  *constraint.State
	pricer *pricer
	solver rowgraph.Solver
	rows   []row
	prices []int64
	bands  map[*link.Spread]link.Range
	// sweep counts the turns that each row has had, of the run's sweeps.
	sweep, sweeps int
	// oversize counts the rows whose graphs are too large.
	oversize int
}

type row struct {
	rowgraph.Row
	cells    []int64
	failures int // to repair it
}

// New returns a negotiator, which makes its graphs when it first needs them.
func New(w *team.Worker) *Negotiator {
	_, heaviest := w.Tiers.Light(math.MaxInt64)
	builder := rowgraph.Builder{Scale: rowgraph.NewScale(heaviest), Ceiling: math.MaxInt64, MaxArcs: w.Afford(rowArcs), AllArcs: w.Afford(allArcs), Budget: w.Meter(arcsPerEvaluation)}
	return &Negotiator{w: w, solver: rowgraph.Solver{Builder: builder}, rows: make([]row, w.Objective.Period().NumEmployees())}
}

// Ready reports whether any row may have a graph.
func (n *Negotiator) Ready() bool { return n.oversize < len(n.rows) }

// adopt begins a run from a draft with prices.
func (n *Negotiator) adopt(draft team.Draft) {
	if !n.load(draft.Roster) {
		return
	}
	for i := range n.pricer.links {
		n.pricer.links[i].multiplier = draft.Prices[i]
	}
	n.sweep, n.sweeps, n.pricer.step = 0, draft.Rounds, adoptedStep
}

// HasDraft reports whether there is one with prices, or a run from one is under way.
func (n *Negotiator) HasDraft() bool {
	return n.w.HasDraft(true) || n.sweep < n.sweeps && n.pricer.step == adoptedStep
}

func (n *Negotiator) load(r *roster.Roster) bool {
	if !n.w.Load(&n.state, r) {
		return false
	}
	if n.pricer == nil {
		lightest, _ := n.w.Tiers.Light(math.MaxInt64)
		n.pricer = newPricer(engine.Of(n.state), n.solver.Scale, lightest)
	}
	n.pricer.load(r)
	return true
}

// Step goes on with a run, or begins one from a draft or from the worker's best roster.
func (n *Negotiator) Step() {
	if n.w.HasDraft(true) {
		n.adopt(n.w.TakeDraft(true))
	}
	if n.sweep == n.sweeps {
		if !n.load(n.w.Best().Roster) {
			return
		}
		n.sweep, n.sweeps, n.pricer.step = 0, min(max(firstSweeps, sweepGrowth*n.sweeps), mostSweeps), dualStep
	}
	for ; n.sweep < n.sweeps && n.w.InSlice(); n.sweep++ {
		n.pricer.setRho(float64(n.sweep) / float64(n.sweeps))
		n.moveBands()
		for _, e := range n.w.Rand.Perm(len(n.rows)) {
			n.turn(e)
			n.w.Fail(n.state.Err())
			if !n.solver.Budget(n.pricer.work(len(n.rows))) {
				return
			}
			if n.state.Score().Less(n.w.Best().Score) {
				n.w.Offer(n.state.Roster(), n.state.Score())
			}
		}
		n.pricer.updateMultipliers()
	}
	if n.sweep == n.sweeps && engine.Of(n.state).IsOpaque() {
		n.w.OfferDraft(team.Draft{Found: team.Found{Roster: n.state.Roster(), Score: n.state.Score()}})
	}
}

func (n *Negotiator) turn(employee int) {
	r, live, rng, light := &n.rows[employee], engine.Of(n.state), n.w.Rand, n.pricer.lightest
	old, isNew := live.Roster().Row(employee), r.cells == nil
	if isNew {
		window := rowgraph.Window{Row: old, Domains: engine.Domains(live.Roster(), employee, n.state.Period().Span()), Periodic: true, Totals: n.pricer.Totals(employee)}
		g, cells := n.solver.New(live.Row(employee), n.pricer.width, window)
		r.cells = []int64{}
		if g == nil {
			n.oversize++
		} else {
			r.Row, r.cells = rowgraph.NewRow(g), cells
		}
	}
	if r.Graph == nil {
		return
	}
	n.limitTotals(employee)
	ofLinks := n.pricer.prices(employee, old, rng)
	n.probe(employee, ofLinks)
	n.prices = append(n.prices[:0], r.cells...)
	for cell, price := range ofLinks {
		n.prices[cell] += price
	}
	req := rowgraph.Request{Shifts: slices.Clone(old), Prices: n.prices, Width: beamWidth, Steps: turnSteps}
	req.Mending = int64(mending * light * math.Exp(mendingSpread*(2*rng.Float64()-1)))
	if isNew && live.RowHard(employee) > 0 || !n.solver.Improve(&r.Row, req) {
		n.repair(r, req, ofLinks)
	}
	isExact := !live.HasChecks(employee) && !n.pricer.isMeasured(employee)
	if isExact || !n.worth(employee, old).Less(n.worth(employee, req.Shifts)) {
		live.Set(employee, 0, req.Shifts)
	}
	n.pricer.count(employee, live.Roster().Row(employee), 1)
}

// probe adds what functions of one day charge for each value, given the others' rows. Like a link's price,
// that is at first no more than rho.
func (n *Negotiator) probe(employee int, prices []int64) {
	live, width := engine.Of(n.state), n.pricer.width
	for day := range n.state.Period().NumDays() {
		if !live.HasDayChecks(day) || !n.solver.Budget(width*len(n.rows)*probeWork) {
			continue
		}
		scores := live.ProbeDay(employee, day)
		var least cost.Score
		for _, score := range scores {
			if score.Less(least) {
				least = score
			}
		}
		for value, score := range scores {
			price := min(n.pricer.rho, rowgraph.MaxPrice)
			if score.Hard == least.Hard {
				price = min(price, n.solver.Scale.Of(score.Penalty-least.Penalty))
			}
			prices[day*width+value] = min(prices[day*width+value]+int64(price), rowgraph.MaxPrice)
		}
	}
}

// repair tries ever more seldom, since a row may have limits that cannot all be kept. Links count
// for less with each failure.
func (n *Negotiator) repair(r *row, req rowgraph.Request, ofLinks []int64) {
	r.failures++
	if r.failures > repairTries && r.failures&(r.failures-1) != 0 {
		return
	}
	for cell, own := range r.cells {
		req.Prices[cell] = own + ofLinks[cell]/int64(r.failures) + int64(repairNoise*n.pricer.lightest*n.w.Rand.Float64())
	}
	req.Steps, req.Mending = repairSteps, int64(mending*n.pricer.lightest)
	for range repairTries {
		req.Mending, req.Width = min(repairGrowth*req.Mending, rowgraph.MaxPrice), req.Width+repairWidening
		if n.solver.Improve(&r.Row, req) {
			r.failures = 0
			return
		}
		req.Steps = turnSteps
	}
}

// worth prices a row with the rules that its graph does not see, and with the links' curves in place of their slopes.
func (n *Negotiator) worth(employee int, shifts []roster.Shift) constraint.Score {
	n.w.Spend(int64(len(shifts)))
	score := constraint.Score(engine.Of(n.state).RowScore(employee, 0, shifts).Add(n.bandScore(employee, shifts)))
	score.Penalty = n.solver.Scale.Price(score.Penalty) + int64(min(max(n.pricer.cost(employee, shifts), -rowgraph.Banned), rowgraph.Banned))
	return score
}
