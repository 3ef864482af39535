package rowgraph

import (
	"math"
	"math/bits"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// Prices are integers, so that bounds are exact. Each is rounded down and capped, which keeps them true.
//
// A day of a row costs at most 4 × MaxPrice: its arc, its cell, its covers and its multipliers. With
// fewer than 2¹² days, and maxCounters counters of 2 × MaxPrice, no row reaches a price of Banned / 2.
// So a sum that does has a banned part, whatever the weights.
const (
	// MaxPrice is the most that an arc or a cell is charged, and the most that covers may add to a cell.
	MaxPrice = 1 << priceBits
	// Banned is the price of what must not be.
	Banned      = 1 << 53
	possible    = Banned / 2
	maxCounters = 1 << 13

	priceBits = 36
	// headroomBits leave room above the heaviest weight for larger breaches, and for multipliers.
	headroomBits = 4
	// fractionBits is the precision of a price, unless the weights are too heavy for that.
	fractionBits = 14
	// weightRange is the most times that the heaviest weight may be a step.
	weightRange = 1000
	// MaxTotal is where sums of prices saturate.
	MaxTotal = math.MaxInt64 / 2
)

// Scale is the power of two by which a penalty becomes a price.
type Scale int

// NewScale returns the finest scale that has room for a weight.
func NewScale(heaviest int64) Scale {
	return Scale(min(fractionBits, priceBits-headroomBits-bits.Len64(uint64(heaviest))))
}

// Price rounds a penalty down.
func (s Scale) Price(penalty int64) int64 { return shift(penalty, int(s)) }

// Penalty returns the lowest penalty that is worth at least a price.
func (s Scale) Penalty(price int64) int64 { return -shift(-price, -int(s)) }

// Of returns about the price of a penalty, and at least the smallest price.
func (s Scale) Of(penalty int64) float64 { return max(1, math.Ldexp(float64(penalty), int(s))) }

// Step returns the price in which searches measure their steps: the lightest weight's. Prices could not climb to
// weights more than weightRange times that, so then it follows the heaviest.
func (s Scale) Step(lightest, heaviest int64) float64 {
	return s.Of(max(lightest, heaviest/weightRange))
}

// charge returns a capped price, or Banned if the score is hard or its price is above ceiling.
func (s Scale) charge(score cost.Score, ceiling int64) int64 {
	if price := s.Price(score.Penalty); score.Hard == 0 && price <= ceiling {
		return min(price, MaxPrice)
	}
	return Banned
}

// shift multiplies by a power of two, rounds down and saturates.
func shift(n int64, exponent int) int64 {
	if exponent < 0 {
		return n >> -exponent
	}
	return min(max(n, -(MaxTotal>>exponent)), MaxTotal>>exponent) << exponent
}
