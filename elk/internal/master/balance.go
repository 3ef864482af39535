package master

import (
	"math"
	"slices"
)

const (
	// readsPerUpdate is how many prices are read in the time of one link update.
	readsPerUpdate = 6
	// leastCurvature, in rho, keeps a step finite where no price follows its count.
	leastCurvature = 0.01
	// A step is partly taken back if it turns the slope round to more than this part of what it was.
	overshoot = 0.25
	// flat is a slope that is rounding error.
	flat = 1e-5
)

// Balance improves a block's weights once, and returns the work done in link updates.
// Columns without weight are considered only if all is set.
func (lp *LP) Balance(block int, all bool) (work int) { return lp.balance(lp.Blocks[block], all) }

func (lp *LP) balance(shares []Share, all bool) (work int) {
	if len(shares) < 2 {
		return 0
	}
	best, lowest := 0, math.Inf(1)
	for i := range shares {
		if all || shares[i].Weight > 0 {
			if reduced := lp.Reduced(shares[i]); reduced < lowest {
				best, lowest = i, reduced
			}
			work += 1 + (len(shares[i].covers)+len(shares[i].amounts))/readsPerUpdate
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
	lp.gained, lp.lost = to.without(from.Column, lp.gained), from.without(to.Column, lp.lost)
	states := lp.states
	for _, i := range lp.gained {
		slope, curvature = slope+states[i].price, curvature+states[i].curvature
	}
	for _, i := range lp.lost {
		slope, curvature = slope-states[i].price, curvature+states[i].curvature
	}
	work = len(lp.gained) + len(lp.lost)
	largest := 1.0
	for _, a := range lp.subtract(to.amounts, from.amounts) {
		s := &lp.states[a.Link]
		slope, curvature, largest = slope+a.Heads*s.price, curvature+a.Heads*a.Heads*s.curvature, max(largest, a.Heads*a.Heads)
	}
	work += len(lp.difference) + len(to.amounts)/readsPerUpdate
	step := min(max(-slope/(lp.rho*(curvature+leastCurvature*largest)), -to.Weight), from.Weight)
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
	slope += lp.moveAll(lp.gained, step) - lp.moveAll(lp.lost, -step)
	for _, a := range lp.difference {
		slope += a.Heads * lp.move(int(a.Link), a.Heads*step)
	}
	return slope
}

// without overwrites covers with those of c that another column is not in. Its loop has no branch to mispredict.
func (c *Column) without(other *Column, covers []int32) []int32 {
	covers = slices.Grow(covers[:0], len(c.covers))[:len(c.covers)]
	n, set := 0, other.bits
	for _, i := range c.covers {
		covers[n] = i
		n += int(^set[uint32(i)/wordBits] >> (uint32(i) % wordBits) & 1)
	}
	return covers[:n]
}

// subtract sets the difference.
func (lp *LP) subtract(a, b []Amount) []Amount {
	d := lp.difference[:0]
	for len(a)+len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Link < b[0].Link:
			d, a = append(d, a[0]), a[1:]
		case len(a) == 0 || b[0].Link < a[0].Link:
			d, b = append(d, Amount{b[0].Link, -b[0].Heads}), b[1:]
		default:
			if a[0].Heads != b[0].Heads {
				d = append(d, Amount{a[0].Link, a[0].Heads - b[0].Heads})
			}
			a, b = a[1:], b[1:]
		}
	}
	lp.difference = d
	return d
}
