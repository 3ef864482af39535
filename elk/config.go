package elk

import (
	"cmp"
	"fmt"
	"math"

	"github.com/elkroster/elkroster/evolve"
	"github.com/elkroster/elkroster/swap"
)

// Crossover is where a parent chain is cut.
type Crossover int

// The thesis's two one-point crossovers.
const (
	RandomPoint Crossover = iota // at one random place in both parents
	BestPoint                    // each child's first parent at its best point
)

// ByRows is the crossover of [Plus]: the first parent up to its best point, and then the second's moves on other rows.
const ByRows = BestPoint + 1

// Config is a variant of ELK. The zero value is the thesis's generational,
// random-point, first-best variant with the parameters of its section 5.2.
// Evolution, Crossover and DayChoice span its 12 variants.
type Config struct {
	// Evolution is the replacement model.
	Evolution evolve.Replacement
	// Crossover is where parents are cut.
	Crossover Crossover
	// DayChoice picks each swap's day. The default is [swap.FirstBest].
	DayChoice swap.DayChoice
	// Operators, unless nil, has moves, a mutation or a crossover of your own. All else works with them.
	Operators *swap.Operators

	// Population is the number of chains, at most a million. Zero means 50.
	Population int
	// Tournament is the number of chains compared to pick a parent. Zero means 4.
	Tournament int
	// CrossoverRate is the chance of crossing and not mutating. Zero means 0.5,
	// and a negative rate means never.
	CrossoverRate float64
	// StallGenerations ends an evolution after so many generations, or steady-state
	// children, without a fitter chain. Zero means 20, or 150 for steady state.
	StallGenerations int
	// StallSteps ends the search after so many evolutions in a row without a better
	// roster. Zero means 30, or 50 for steady state; a negative number, never.
	StallSteps int

	// ChainLength, MaxBlock and EarliestDay are those of [swap.ChainOptions].
	ChainLength, MaxBlock int
	EarliestDay           bool
	// FitnessOnly leaves equally fit chains tied, which ends evolutions sooner. By default the one
	// with the later best point wins.
	FitnessOnly bool
	// GreedyChains is the number of random chains that are tried, and applied if
	// they help, before evolution starts. Zero means 100, and a negative number none.
	GreedyChains int

	// The rest are improvements on the thesis, each of which works alone; see [Plus].

	// CoverStart mends the start's minimum, maximum and skill cover.
	CoverStart bool
	// Changes lets chains also assign, remove or change a shift; see [swap.Change].
	Changes bool
	// SoftWeights gives the hard and the heaviest rules low weights, for each employee, that
	// rise while the rules are broken and fall while they are kept. The day choice sees those
	// weights. All that is reported uses the true ones.
	SoftWeights bool
	// Restarts begins again when the search stalls: until the budget is spent or, without one,
	// until five restarts in a row find nothing better, or with Prices one.
	Restarts bool
	// Rebuilds makes most moves give one employee the best row that the others leave, by a shortest path. The chain
	// goes on with someone whom that displaces, until it gains. A mutation draws the end of a chain anew.
	Rebuilds bool
	// Prices rates chains by prices on cover, and on other rules between employees, in place of their costs. A cover
	// that stays short grows dearer. Over each of ever longer cycles, the prices close in on the true costs.
	Prices bool
	// KeepRows keeps the rows of Rebuilds from one evolution to the next. Where shortest paths keep finding the
	// same rows, most links then take the cheapest that is kept.
	KeepRows bool
}

func (c Config) check() error {
	switch {
	case c.Evolution != evolve.Generational && c.Evolution != evolve.SteadyState:
		return fmt.Errorf("there is no evolution model %d", c.Evolution)
	case c.Crossover < RandomPoint || c.Crossover > ByRows:
		return fmt.Errorf("there is no crossover %d", c.Crossover)
	case c.Population < 0 || c.Population == 1 || c.Population > 1e6:
		return fmt.Errorf("the population, %d, is not from 2 to a million", c.Population)
	case c.Tournament < 0 || c.StallGenerations < 0:
		return fmt.Errorf("the tournament size, %d, or the stall limit, %d, is negative", c.Tournament, c.StallGenerations)
	case c.CrossoverRate > 1 || math.IsNaN(c.CrossoverRate):
		return fmt.Errorf("the crossover rate, %g, is not a chance", c.CrossoverRate)
	}
	return nil
}

func (c Config) withDefaults() Config {
	generations, steps := 20, 30
	if c.Evolution == evolve.SteadyState {
		generations, steps = 150, 50
	}
	c.StallGenerations, c.StallSteps = cmp.Or(c.StallGenerations, generations), cmp.Or(c.StallSteps, steps)
	c.Population, c.Tournament = cmp.Or(c.Population, 50), cmp.Or(c.Tournament, 4)
	c.CrossoverRate, c.GreedyChains = cmp.Or(c.CrossoverRate, 0.5), cmp.Or(c.GreedyChains, 100)
	c.ChainLength = cmp.Or(c.ChainLength, 10)
	return c
}
