package master

import (
	"math"
	"slices"
)

// readsPerUpdate is how many prices are read in the time of one link update.
const readsPerUpdate = 6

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
	d := &lp.difference
	d.Cost, d.Gained, d.Lost = to.Cost-from.Cost, to.without(from.Column, d.Gained), from.without(to.Column, d.Lost)
	d.Amounts = subtract(d.Amounts[:0], to.amounts, from.amounts)
	step, work := lp.Descend(d, -to.Weight, from.Weight)
	from.Weight, to.Weight = from.Weight-step, to.Weight+step
	return work + len(to.amounts)/readsPerUpdate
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

// subtract appends a less b to d.
func subtract(d, a, b []Amount) []Amount {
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
	return d
}
