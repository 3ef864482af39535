package elk

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/eject"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

// rebuildRate is the part of our own moves that are rebuilds. Swaps and changes serve the rules that paths do not see.
const rebuildRate = 0.9

// pricing is the state of a search with Prices.
type pricing struct {
	cycles eject.Cycles
	// evolutions counts those since the prices last moved, and hasClosed says that the latest ended a cycle.
	evolutions int
	hasClosed  bool
}

// operators joins the user's with those of the improvements, for the present state.
func (d *driver) operators() *swap.Operators {
	own := *cmp.Or(d.Operators, &swap.Operators{})
	var m *market.Market
	if d.Rebuilds || d.Prices {
		m = d.newMarket()
	}
	if d.Prices {
		d.pricing = &pricing{cycles: eject.Cycles{Market: m, Rand: d.run.Rand()}}
		d.pricing.cycles.Sweep(engine.Of(d.state).Roster(), d.run.Best())
		if own.Judge == nil {
			own.Judge = func(*constraint.State) constraint.Score { return m.Score() }
		}
	}
	if own.Judge == nil {
		own.Judge = (*constraint.State).Score
	}
	if d.Rebuilds {
		var stock *eject.Stock
		if d.KeepRows {
			stock = eject.NewStock(d.obj.Period().NumEmployees())
		}
		own.Draw, own.DrawRate = mix(own, eject.NewRebuilder(m, own.Judge, stock))
		if own.Mutate == nil {
			own.Mutate = eject.Regrow(d.ChainLength)
		}
	}
	if d.Crossover == ByRows && own.Cross == nil {
		own.Cross = eject.ByRows(d.ChainLength)
	}
	return &own
}

type draw = func(*constraint.State, swap.Chain, int, *rand.Rand) swap.Move

// mix leaves the user's moves their rate, and gives rebuilds most of the rest.
func mix(own swap.Operators, r *eject.Rebuilder) (draw, float64) {
	if own.Draw == nil {
		return r.Draw, rebuildRate
	}
	users := cmp.Or(own.DrawRate, 0.5)
	both := users + (1-users)*rebuildRate
	return func(state *constraint.State, chain swap.Chain, employee int, rng *rand.Rand) swap.Move {
		if rng.Float64()*both < users {
			return own.Draw(state, chain, employee, rng)
		}
		return r.Draw(state, chain, employee, rng)
	}, both
}

func (d *driver) newMarket() *market.Market {
	lightest, heaviest := soften.NewTiers(d.obj).Light(math.MaxInt64)
	room := team.RoomIn(d.memory)
	return market.New(d.state, market.Setup{
		Lightest: lightest, Heaviest: heaviest, Rand: d.run.Rand(), Budget: d.meter(),
		Afford: func(limit int) int { return int(room * float64(limit)) },
	})
}

// meter pays for a market's work some evaluations at a time, and leaves room for the chains that are being bred.
func (d *driver) meter() func(arcs int) bool {
	const payment = 64
	owed, goesOn := 0, true
	return func(arcs int) bool {
		owed += arcs
		if evaluations := int64(owed / market.ArcsPerEvaluation); goesOn && evaluations >= payment {
			goesOn, owed = d.run.Affords(evaluations+2*d.breeder.MaxEvaluations()), owed%market.ArcsPerEvaluation
			if goesOn {
				d.run.Spend(evaluations)
			}
		}
		return goesOn
	}
}

// adapt moves the prices once in as many evolutions as there are employees.
func (p *pricing) adapt(r *roster.Roster, best constraint.Score) {
	p.hasClosed = false
	if p.evolutions++; p.evolutions == r.Period().NumEmployees() {
		p.evolutions, p.hasClosed = 0, p.cycles.Sweep(r, best)
	}
}
