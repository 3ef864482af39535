// Package negotiate plans a long period one whole row at a time.
//
// Employees take turns to choose their best row at the present prices of cover. A cover that
// stays short grows dearer, so that others come to fill it. At first a head too few or too many
// hardly moves a price, and rows change freely; by the end prices are the true costs. This is
// the alternating direction method of multipliers, with whole rows in place of mixes.
package negotiate

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/detour"
	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	arcsPerEvaluation = 64
	beamWidth         = 8
	// As multiples of the lightest weight: the usual reluctance of a detour, and the noise on a price.
	reluctance, noise = 3, 0.1
	// mendings is the number of further tries, each more careful, for a row that breaks a hard rule.
	mendings = 6
)

// Negotiator belongs to one worker.
type Negotiator struct {
	w        *team.Worker
	state    *constraint.State
	market   *market
	lightest float64
	searcher detour.Searcher
	rows     []row
	shifts   []roster.Shift
}

type row struct {
	*detour.Row // nil if it is too large
	visits      int
	failures    int // to mend it
}

// New returns nil if the search has failed.
func New(w *team.Worker, obj *constraint.Objective, lightest int64) *Negotiator {
	state, err := obj.NewState(w.Best.Roster)
	if w.Fail(err); err != nil {
		return nil
	}
	return &Negotiator{
		w: w, state: state, market: newMarket(engine.Of(state), float64(lightest)), lightest: float64(lightest),
		searcher: detour.Searcher{Budget: w.Meter(arcsPerEvaluation)}, rows: make([]row, obj.Period().NumEmployees()),
	}
}

// Run gives every employee so many turns, starting from the worker's best roster, and returns where that ends.
func (n *Negotiator) Run(sweeps int) team.Found {
	live := engine.Of(n.state)
	live.Load(n.w.Best.Roster)
	for sweep := range sweeps {
		n.market.stiffen(float64(sweep) / float64(sweeps))
		for _, e := range n.w.Rand.Perm(len(n.rows)) {
			if !n.searcher.Budget(n.market.work()) {
				return team.Found{}
			}
			n.turn(e)
			if n.w.Fail(n.state.Err()); n.state.Err() == nil && n.state.Score().Less(n.w.Best.Score) {
				n.w.Offer(n.state.Roster(), n.state.Score())
			}
		}
		n.market.learn()
	}
	return team.Found{Roster: n.state.Roster(), Score: n.state.Score()}
}

// MissesRules reports whether the ward has rules that prices do not see.
func (n *Negotiator) MissesRules() bool { return engine.Of(n.state).HasLinks() }

func (n *Negotiator) turn(employee int) {
	r, live, rng := &n.rows[employee], engine.Of(n.state), n.w.Rand
	old := live.Roster().Row(employee)
	n.shifts = append(n.shifts[:0], old...)
	if r.visits++; r.visits == 1 {
		r.Row = detour.New(live.Row(employee), n.market.width, engine.Domains(live.Roster(), employee, live.Roster().Period().Span()), n.searcher.Budget)
	}
	if r.Row == nil {
		return
	}
	req := detour.Request{Shifts: n.shifts, Width: beamWidth, Tolls: 2}
	req.Prices = n.market.prices(employee, func() float64 { return noise * n.lightest * rng.Float64() })
	// No one reluctance suits every row, so each turn draws its own.
	req.Reluctance = int64(reluctance * n.lightest * math.Exp(3*rng.Float64()-1.5) * diagram.Unit)
	if r.visits == 1 && live.RowHard(employee) > 0 || n.searcher.Improve(r.Row, req) == detour.Broken {
		n.mend(r, req)
	}
	if !live.HasChecks(employee) || !n.worth(employee, old, req.Prices).Less(n.worth(employee, n.shifts, req.Prices)) {
		live.Set(employee, 0, n.shifts)
	}
}

// mend tries ever more seldom, since a row may have limits that cannot all be kept.
func (n *Negotiator) mend(r *row, req detour.Request) {
	if r.failures++; r.failures > 4 && r.failures&(r.failures-1) != 0 {
		return
	}
	// Noise breaks ties, without which a small change of a toll would swing all its shifts at once.
	// Cover counts for less with each failure.
	req.Prices = slices.Clone(req.Prices)
	for cell := range req.Prices {
		req.Prices[cell] = req.Prices[cell]/int64(r.failures) + int64(4*n.lightest*n.w.Rand.Float64()*diagram.Unit)
	}
	req.Tolls, req.Reluctance = 6, int64(5*n.lightest*diagram.Unit)
	for range mendings {
		if n.searcher.Improve(r.Row, req) != detour.Broken {
			r.failures = 0
			return
		}
		req.Reluctance, req.Width, req.Tolls = 3*req.Reluctance, min(req.Width+4, 24), 2
	}
}

// worth scores a row with the rules that its graph does not see, and with the prices.
func (n *Negotiator) worth(employee int, shifts []roster.Shift, prices []int64) constraint.Score {
	n.w.Spend(int64(len(shifts)))
	score, priced := constraint.Score(engine.Of(n.state).RowScore(employee, 0, shifts)), int64(0)
	for day, value := range shifts {
		priced += prices[day*n.market.width+int(value)]
	}
	score.Penalty += priced / diagram.Unit
	return score
}
