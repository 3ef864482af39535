package master

import (
	"math"
	"math/bits"
)

const (
	// readsPerUpdate is how many prices are read in the time of one cover update.
	readsPerUpdate = 6
	// leastCurvature, in rho, keeps a step finite where no price follows its count.
	leastCurvature = 0.01
	// A step is partly taken back if it turns the slope round to more than this part of what it was.
	overshoot = 0.25
	// flat is a slope that is rounding error.
	flat = 1e-5
)

// Balance improves a block's weights once, and returns the work done in cover updates.
// Columns without weight are considered only if all is set.
func (lp *LP) Balance(block int, all bool) (work int) {
	shares := lp.Blocks[block]
	if len(shares) < 2 {
		return 0
	}
	best, lowest := 0, math.Inf(1)
	for i := range shares {
		if all || shares[i].Weight > 0 {
			if reduced := lp.Reduced(shares[i].Column); reduced < lowest {
				best, lowest = i, reduced
			}
			work += 1 + len(shares[i].covers)/readsPerUpdate
		}
	}
	for i := range shares {
		if i != best && shares[i].Weight > 0 {
			work += lp.trade(&shares[i], &shares[best])
			if shares[i].Weight > shares[best].Weight {
				best = i // the heavier column has more to give and take
			}
		}
	}
	return work
}

// trade moves weight between two columns, to about where their reduced costs are equal.
func (lp *LP) trade(from, to *Share) (work int) {
	slope, curvature := to.Cost-from.Cost, 0.0
	for word, in := range to.bits {
		for differs := in ^ from.bits[word]; differs != 0; differs &= differs - 1 {
			bit := bits.TrailingZeros64(differs) & (wordBits - 1)
			s := &lp.states[wordBits*word+bit]
			slope, curvature, work = slope+float64(int(in>>bit&1)*2-1)*s.price, curvature+s.curvature, work+1
		}
	}
	step := min(max(-slope/(lp.rho*(curvature+leastCurvature)), -to.Weight), from.Weight)
	if step == 0 || math.Abs(slope) < flat {
		return work/2 + 1
	}
	// Prices that were capped may have begun to rise on the way.
	if after := lp.shift(from, to, step); after*slope < -overshoot*slope*slope {
		lp.shift(from, to, step*after/(slope-after))
		work *= 2
	}
	return 2*work + 1
}

// shift moves weight, and returns the new difference in reduced cost.
func (lp *LP) shift(from, to *Share, step float64) (slope float64) {
	from.Weight, to.Weight, slope = from.Weight-step, to.Weight+step, to.Cost-from.Cost
	for word, in := range to.bits {
		for differs := in ^ from.bits[word]; differs != 0; differs &= differs - 1 {
			bit := bits.TrailingZeros64(differs) & (wordBits - 1)
			sign := float64(int(in>>bit&1)*2 - 1)
			slope += sign * lp.move(wordBits*word+bit, sign*step)
		}
	}
	return slope
}
