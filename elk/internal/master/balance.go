package master

import (
	"math"
	"slices"
	"sync"
)

// readsPerUpdate is how many prices are read in the time of one link update.
const readsPerUpdate = 6

// trade is two columns of a block, between which weight moves.
type trade struct {
	from, to *Share
	Difference
}

// agenda has the trades of a sweep. Finding them is most of its work, so later sweeps make them again.
type agenda struct {
	trades []trade
	// The differences lie in these.
	covers  []int32
	amounts []Amount
}

// agendas are scratch. A tree has thousands of problems, too many for each to keep its own.
var agendas = sync.Pool{New: func() any { return new(agenda) }}

func (a *agenda) clear() { a.trades, a.covers, a.amounts = a.trades[:0], a.covers[:0], a.amounts[:0] }

// add returns the new trade, and the work in link updates.
func (a *agenda) add(from, to *Share) (t *trade, work int) {
	a.trades = slices.Grow(a.trades, 1)[:len(a.trades)+1]
	t = &a.trades[len(a.trades)-1]
	t.from, t.to, t.Cost = from, to, to.Cost-from.Cost
	gained, amounts := len(a.covers), len(a.amounts)
	a.covers = to.without(from.Column, a.covers)
	lost := len(a.covers)
	a.covers = from.without(to.Column, a.covers)
	a.amounts = subtract(a.amounts, to.amounts, from.amounts)
	t.Gained, t.Lost, t.Amounts = a.covers[gained:lost], a.covers[lost:], a.amounts[amounts:]
	return t, 2 * (len(to.covers) + len(to.amounts)) / readsPerUpdate
}

// Balance improves a block's weights once, and returns the work done in link updates.
func (lp *LP) Balance(block int) (work int) {
	a := agendas.Get().(*agenda)
	defer agendas.Put(a)
	a.clear()
	return lp.balance(lp.Blocks[block], a)
}

// sweep balances all blocks and levels.
func (lp *LP) sweep(a *agenda) (work int) {
	a.clear()
	for _, shares := range lp.Blocks {
		work += lp.balance(shares, a)
	}
	for _, shares := range lp.levels {
		work += lp.balance(shares, a)
	}
	return work
}

// repeat makes the latest sweep's trades again.
func (lp *LP) repeat(a *agenda) (work int) {
	for i := range a.trades {
		work += lp.trade(&a.trades[i])
	}
	return work
}

func (lp *LP) balance(shares []Share, a *agenda) (work int) {
	if len(shares) < 2 {
		return 0
	}
	best, lowest := 0, math.Inf(1)
	for i := range shares {
		if reduced := lp.Reduced(shares[i]); reduced < lowest {
			best, lowest = i, reduced
		}
		work += 1 + (len(shares[i].covers)+len(shares[i].amounts))/readsPerUpdate
	}
	for i := range shares {
		if i != best && shares[i].Weight > 0 {
			t, added := a.add(&shares[i], &shares[best])
			work += added + lp.trade(t)
			if shares[i].Weight > shares[best].Weight {
				best = i // the heavier column has more to give and take
			}
		}
	}
	return work
}

// trade moves weight between two columns, to about where their reduced costs are equal.
func (lp *LP) trade(t *trade) (work int) {
	step, work := lp.Descend(&t.Difference, -t.to.Weight, t.from.Weight)
	t.from.Weight, t.to.Weight = t.from.Weight-step, t.to.Weight+step
	return work
}

// without appends the covers of c that another column is not in. Its loop has no branch to mispredict.
func (c *Column) without(other *Column, covers []int32) []int32 {
	n, set := len(covers), other.bits
	covers = slices.Grow(covers, len(c.covers))[:n+len(c.covers)]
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
