// Package eject gives ELK ejection chains (Glover, Discrete Applied Mathematics 65, 1996). A link rebuilds one
// employee's row at a market's prices, and hands on to someone whom that displaces.
package eject

import (
	"math"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

const (
	// A shortest path follows so many detours, after so many steps of its counters' multipliers.
	beamWidth, pathSteps = 6, 1
	// A chain's first link sees as little as boldest of rho, so that it takes what others hold.
	boldest = 0.3
)

// Rebuilder draws the links of chains on one state.
type Rebuilder struct {
	market *market.Market
	judge  func(*constraint.State) constraint.Score
	// before is the judge's score of the roster on which chains begin.
	before constraint.Score
	// waiting has the employees who have yet to begin a chain in this sweep.
	waiting []int
	stock   *Stock
}

// NewRebuilder returns one whose chains end as soon as they gain by the judge. Without a stock, which may be nil,
// each link is a shortest path.
func NewRebuilder(m *market.Market, judge func(*constraint.State) constraint.Score, stock *Stock) *Rebuilder {
	m.Width, m.Steps = beamWidth, pathSteps
	return &Rebuilder{market: m, judge: judge, stock: stock}
}

// Draw is that of [swap.Operators]. Employees take turns to begin a chain.
func (r *Rebuilder) Draw(state *constraint.State, chain swap.Chain, employee int, rng *rand.Rand) swap.Move {
	link, rhoPart := &rebuild{Rebuilder: r, employee: employee}, 1.0
	if len(chain) == 0 {
		link.employee, r.before = r.nextToBegin(state.Period(), rng), r.judge(state)
		rhoPart = math.Pow(boldest, rng.Float64())
	} else {
		link.cause, _ = chain[len(chain)-1].(*rebuild)
	}
	if link.shifts = r.row(state, link.employee, rhoPart, rng); link.shifts == nil {
		return nil
	}
	return link
}

func (r *Rebuilder) row(state *constraint.State, employee int, rhoPart float64, rng *rand.Rand) []roster.Shift {
	if r.stock == nil {
		return r.market.Reply(employee, rhoPart)
	}
	if offers := r.stock.offers(employee, rng); offers != nil {
		return r.stock.take(employee, r.market.Choose(employee, rhoPart, offers))
	}
	shifts := r.market.Reply(employee, rhoPart)
	if shifts != nil {
		r.stock.add(engine.Of(state), employee, shifts)
	}
	return shifts
}

func (r *Rebuilder) nextToBegin(p *roster.Period, rng *rand.Rand) int {
	if len(r.waiting) == 0 {
		r.waiting = rng.Perm(p.NumEmployees())
	}
	next := r.waiting[0]
	r.waiting = r.waiting[1:]
	return next
}
