package eject

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/roster"
)

const (
	// Cycles grow, since a longer one ends lower and the budget is not known.
	firstSweeps, sweepGrowth = 10, 2
	// Over a cycle rho rises from firstRho to at most lastRho, in lightest weights. From closingPart of it on,
	// prices are the true costs.
	firstRho, lastRho, closingPart = 0.085, 30, 0.97
	// As parts of rho: the most that a multiplier moves for each head missed, and the noise, of up to mostNoise.
	stepPart, noisePart, mostNoise = 0.25, 0.1, 3
)

// Cycles lead a market from loose prices to the true costs, again and again.
type Cycles struct {
	Market        *market.Market
	sweep, sweeps int
	rho           float64 // or 0, while prices are the true costs
}

// Sweep moves the prices on, and reports whether a cycle has ended.
func (c *Cycles) Sweep(r *roster.Roster) (hasEnded bool) {
	m := c.Market
	if c.rho > 0 {
		m.UpdateMultipliers(stepPart * c.rho)
	}
	if c.sweep == c.sweeps {
		hasEnded = c.sweeps > 0
		c.sweep, c.sweeps = 0, max(firstSweeps, sweepGrowth*c.sweeps)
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
