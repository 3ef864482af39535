package elk

import (
	"math"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/soften"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/search"
)

// Plus returns the strongest ELK that we know. Most of its moves rebuild a whole row at prices on cover. Its
// evolutions are short, since prices can move only between them. It has no linear program.
func Plus() Config {
	return Config{
		Rebuilds: true, Prices: true, KeepRows: true, Changes: true, Restarts: true,
		Evolution: evolve.SteadyState, Crossover: ByRows, CrossoverRate: 0.9, DayChoice: swap.BothBest(),
		Population: 2, Tournament: 2, ChainLength: 3, StallGenerations: 2, StallSteps: 3000, GreedyChains: -1, FitnessOnly: true,
	}
}

const (
	changeRate = 0.1 // of the moves in a chain
	// How fast weights adapt, and how many rows may have a heavy rule broken at a time.
	adaptRate, brokenRows = 0.03, 1
	// restartsInVain ends a search that has no budget.
	restartsInVain = 5
)

// softener is the state of a search with SoftWeights.
type softener struct {
	tiers   *soften.Tiers
	tier    *soften.Tier
	weights *soften.Weights
	// truth is a state on the true objective, for a roster that breaks a rule which the tier has made hard.
	truth *constraint.State
}

// begin puts a roster into the state, and reports whether the search goes on.
func (d *driver) begin(from *roster.Roster, attempt int) (bool, error) {
	if !d.SoftWeights {
		err := d.enter(from)
		return err == nil, err
	}
	if d.softener == nil {
		d.softener = &softener{tiers: soften.NewTiers(d.obj), truth: d.state}
	}
	s, best := d.softener, d.run.Best()
	heavy := int64(math.MaxInt64)
	if best.Feasible() {
		// Every other descent hopes that no rule beyond the first gap in the weights need be broken.
		if heavy = s.tiers.Heavy(best.Penalty); attempt%2 == 0 {
			heavy = min(heavy, s.tiers.Gaps()[0])
		}
	}
	tier, err := s.tiers.Enter(d.ctx, heavy, from)
	if tier == nil {
		d.halted()
		return false, err
	}
	s.tier, s.weights = tier, soften.NewWeights(tier.Engine, float64(tier.Lightest), float64(tier.Heaviest))
	err = d.breedOn(tier.State)
	return err == nil, err
}

func (s *softener) offer(run *search.Run) {
	if score, better := s.tier.Beats(run.Best()); better {
		run.OfferScored(s.tier.Roster(), score)
	}
}

// adapt follows each evolution. It also offers the best rosters of a descent that has yet to keep all the heavy
// rules, since that may never happen.
func (s *softener) adapt(run *search.Run, isRecord bool) {
	if isRecord && s.tier.Engine.Exact().Hard > 0 {
		engine.Of(s.truth).Load(s.tier.Engine.Roster())
		run.Offer(s.truth)
	}
	s.weights.Adapt(adaptRate, brokenRows)
}

// standing is the state's score without the softening.
func (d *driver) standing() constraint.Score {
	if d.softener != nil {
		return constraint.Score(d.softener.tier.Engine.Exact())
	}
	return d.state.Score()
}

// restarting descends again and again, in turn from a new start and from where it stalled.
func (d *driver) restarting(from *roster.Roster, hasBudget bool) (err error) {
	patience, improvedAt := team.Patience(d.obj.Period()), int64(0)
	mostInVain := restartsInVain
	if d.Prices {
		mostInVain = 1 // a cycle is as long as all before it
	}
	for attempt, inVain := 0, 0; hasBudget || inVain < mostInVain; attempt++ {
		before := d.run.Best()
		if err := d.descend(from, attempt); err != nil || d.halted() {
			return err
		}
		if inVain++; d.run.Best() != before {
			inVain, improvedAt = 0, d.run.Spent()
		}
		if d.run.Spent()-improvedAt > patience {
			return nil
		}
		if from = d.state.Roster(); attempt%2 == 1 {
			if from, err = d.firstRoster(d.run.Start()); err != nil {
				return err
			}
		}
	}
	return nil
}
