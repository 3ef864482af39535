package eject

import (
	"math"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/roster"
)

const (
	// Cycles grow, since a longer one ends lower and the budget is not known.
	firstSweeps, sweepGrowth = 10, 2
	// A long cycle in vain is followed by short ones, of up to shortPart of its length, for shortsPart of its length
	// in all. Long ones tend to end in the same place.
	shortPart, shortsPart = 0.1, 0.5
	// Short cycles also have a wide beam, since there are rows that the usual one never finds.
	wideBeam = 14
	// Over a cycle rho rises from firstRho to at most lastRho, in lightest weights. From closingPart of it on,
	// prices are the true costs.
	firstRho, lastRho, closingPart = 0.085, 30, 0.97
	// As parts of rho: the most that a multiplier moves for each head missed, and the noise, of up to mostNoise.
	stepPart, noisePart, mostNoise = 0.25, 0.1, 3
)

// Cycles lead a market from loose prices to the true costs, again and again.
type Cycles struct {
	Market        *market.Market
	Rand          *rand.Rand
	sweep, sweeps int
	rho           float64 // or 0, while prices are the true costs
	// longest is the sweeps of the latest long cycle, and owed those that short ones are still to get.
	longest, owed int
	// before is the best score at the start of the cycle.
	before constraint.Score
}

func (c *Cycles) begin(best constraint.Score) {
	if c.longest > 0 && c.sweeps == c.longest && best == c.before {
		c.owed = int(shortsPart * float64(c.longest))
	}
	c.sweep, c.before = 0, best
	if most := shortPart * float64(c.longest); c.owed > 0 && most > firstSweeps {
		c.sweeps, c.Market.Width = int(firstSweeps*math.Pow(most/firstSweeps, c.Rand.Float64())), wideBeam
		c.owed -= c.sweeps
		return
	}
	c.longest, c.owed = max(firstSweeps, sweepGrowth*c.longest), 0
	c.sweeps, c.Market.Width = c.longest, beamWidth
}

// Sweep moves the prices on, given the present roster and the best score so far. It reports whether a long cycle has ended.
func (c *Cycles) Sweep(r *roster.Roster, best constraint.Score) (hasEnded bool) {
	m := c.Market
	if c.rho > 0 {
		m.UpdateMultipliers(stepPart * c.rho)
	}
	if c.sweep == c.sweeps {
		hasEnded = c.longest > 0 && c.sweeps == c.longest
		c.begin(best)
	}
	progress := float64(c.sweep) / (float64(c.sweeps-1) * closingPart)
	c.sweep++
	m.MoveBands(r)
	if progress >= 1 {
		c.rho = 0
		m.Close()
		return hasEnded
	}
	c.rho = firstRho * math.Pow(min(lastRho, m.Steepest())/firstRho, progress)
	m.SetRho(c.rho)
	m.Noise = min(noisePart*c.rho, mostNoise)
	return hasEnded
}
