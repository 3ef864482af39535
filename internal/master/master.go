// Package master solves the linear program that mixes rows into a roster.
//
// Each block, an employee, takes a convex mix of its columns. Each cover counts the
// columns that it is in, and charges a convex function of that count. The method is an
// augmented Lagrangian: weight is moved between two columns of a block at a time, and the
// multipliers follow. It needs no factorisation, a sweep is linear in the columns, it
// restarts from any point, and its prices move smoothly, which column generation needs.
package master

import (
	"math"
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// Column is a row of the roster. It never changes.
type Column struct {
	Shifts []roster.Shift
	Cost   float64
	covers []int32
	bits   []uint64 // covers, as a set
}

// Share is a column and its weight in its block.
type Share struct {
	*Column
	Weight float64
	idle   int // rounds without weight
}

// cover is a convex function of a head count, by its corners.
type cover struct {
	corners []corner
	first   float64 // the slope before the first corner
}

type corner struct{ heads, cost, slopeAfter float64 }

// coverState is a cover's count, its multiplier, and the price that those two give.
type coverState struct {
	heads, multiplier, price float64
	// stiff is 1 while the price follows the count, and 0 while a slope caps it.
	stiff float64
	// haste is how much faster than usual the multiplier moves, signed by its direction.
	haste float64
}

// LP is a master problem and a point in it.
type LP struct {
	// Blocks has each block's columns, whose weights add up to 1.
	Blocks [][]Share
	// Stiffness is how much a price rises for each head too many.
	Stiffness float64

	covers []cover
	states []coverState
}

// New returns a problem without columns. costs has each cover's cost at each head count,
// +Inf where that is not allowed; it is replaced by its convex hull.
func New(blocks int, costs [][]float64, stiffness float64) *LP {
	lp := &LP{Blocks: make([][]Share, blocks), Stiffness: stiffness, states: make([]coverState, len(costs))}
	for _, table := range costs {
		lp.covers = append(lp.covers, hull(table))
	}
	return lp
}

func hull(costs []float64) cover {
	c := cover{first: math.Inf(-1)}
	for heads, cost := range costs {
		if math.IsInf(cost, 1) {
			continue
		}
		next := corner{float64(heads), cost, math.Inf(1)}
		for n := len(c.corners); n > 0; n-- {
			last := &c.corners[n-1]
			if last.slopeAfter = (cost - last.cost) / (next.heads - last.heads); n == 1 || last.slopeAfter > c.corners[n-2].slopeAfter {
				break
			}
			c.corners = c.corners[:n-1]
		}
		c.corners = append(c.corners, next)
	}
	// No count lies beyond the table, so its ends need not be corners.
	if n := len(c.corners); n > 1 && c.corners[n-1].heads == float64(len(costs)-1) {
		c.corners = c.corners[:n-1]
	}
	if len(c.corners) > 1 && c.corners[0].heads == 0 {
		c.first, c.corners = c.corners[0].slopeAfter, c.corners[1:]
	}
	return c
}

// Clone returns a copy that shares only what never changes.
func (lp *LP) Clone() *LP {
	clone := *lp
	clone.states, clone.Blocks = slices.Clone(lp.states), slices.Clone(lp.Blocks)
	for b := range clone.Blocks {
		clone.Blocks[b] = slices.Clone(clone.Blocks[b])
	}
	return &clone
}

// NewColumn returns a column that is in the given covers.
func (lp *LP) NewColumn(shifts []roster.Shift, cost float64, covers []int32) *Column {
	c := &Column{slices.Clone(shifts), cost, slices.Clone(covers), make([]uint64, (len(lp.covers)+63)/64)}
	for _, i := range covers {
		c.bits[i/64] |= 1 << (i % 64)
	}
	return c
}

// Add puts a column into a block, with all the weight if it is the first.
func (lp *LP) Add(block int, c *Column) {
	share := Share{Column: c}
	if len(lp.Blocks[block]) == 0 {
		share.Weight = 1
		lp.count(c, 1)
	}
	lp.Blocks[block] = append(lp.Blocks[block], share)
}

// Remove takes columns out of a block, and spreads their weight over the rest.
func (lp *LP) Remove(block int, unwanted func(*Column) bool) {
	var lost, kept float64
	shares := slices.DeleteFunc(lp.Blocks[block], func(s Share) bool {
		if !unwanted(s.Column) {
			kept += s.Weight
			return false
		}
		lost += s.Weight
		lp.count(s.Column, -s.Weight)
		return true
	})
	if lp.Blocks[block] = shares; lost == 0 {
		return
	}
	for i := range shares {
		gain := lost / float64(len(shares))
		if kept > 0 {
			gain = lost * shares[i].Weight / kept
		}
		shares[i].Weight += gain
		lp.count(shares[i].Column, gain)
	}
}

// Age drops the columns that have had no weight for more than so many calls.
func (lp *LP) Age(calls int) {
	for b, shares := range lp.Blocks {
		for i := range shares {
			if shares[i].idle++; shares[i].Weight > 0 {
				shares[i].idle = 0
			}
		}
		lp.Blocks[b] = slices.DeleteFunc(shares, func(s Share) bool { return s.idle > calls })
	}
}

func (lp *LP) count(c *Column, weight float64) {
	for i := 0; weight != 0 && i < len(c.covers); i++ {
		lp.move(int(c.covers[i]), weight)
	}
}

// move changes a count and returns its new price.
func (lp *LP) move(i int, heads float64) float64 {
	s, c := &lp.states[i], &lp.covers[i]
	s.heads += heads
	s.price, s.stiff = c.first, 0
	for _, k := range c.corners {
		pull := s.multiplier + lp.Stiffness*(s.heads-k.heads)
		if pull < s.price {
			break
		}
		if s.price = k.slopeAfter; pull <= k.slopeAfter {
			s.price, s.stiff = pull, 1
			break
		}
	}
	return s.price
}

// Price returns what one more head on a cover costs.
func (lp *LP) Price(i int) float64 { return lp.states[i].price }

// Reduced returns a column's cost with the prices of its covers.
func (lp *LP) Reduced(c *Column) float64 {
	total := c.Cost
	for _, i := range c.covers {
		total += lp.states[i].price
	}
	return total
}

// Sweep is [LP.Balance] for every block.
func (lp *LP) Sweep(all bool) (work int) {
	for block := range lp.Blocks {
		work += lp.Balance(block, all)
	}
	return work
}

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
			work += 1 + len(shares[i].covers)/6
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
	slope, stiff := to.Cost-from.Cost, 0.0
	for word, in := range to.bits {
		for differs := in ^ from.bits[word]; differs != 0; differs &= differs - 1 {
			bit := bits.TrailingZeros64(differs) & 63
			s := &lp.states[64*word+bit]
			slope, stiff, work = slope+float64(int(in>>bit&1)*2-1)*s.price, stiff+s.stiff, work+1
		}
	}
	step := min(max(-slope/(lp.Stiffness*(stiff+0.01)), -to.Weight), from.Weight)
	if step == 0 || math.Abs(slope) < 1e-9 {
		return work/2 + 1
	}
	// Prices that were capped may have begun to rise on the way.
	if after := lp.shift(from, to, step); after*slope < -0.25*slope*slope {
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
			bit := bits.TrailingZeros64(differs) & 63
			sign := float64(int(in>>bit&1)*2 - 1)
			slope += sign * lp.move(64*word+bit, sign*step)
		}
	}
	return slope
}

// A multiplier gains haste by this factor, up to a limit, while its cover misses by more than calm heads.
const hasteGain, mostHaste, calm = 1.2, 20, 0.01

// Advance moves the multipliers a part of the way to the prices. One that keeps moving the same
// way speeds up, since prices may have to reach hundreds of times the stiffness.
func (lp *LP) Advance(part float64) {
	for i := range lp.states {
		s := &lp.states[i]
		pull := s.price - s.multiplier
		if pull*s.haste < 0 || s.stiff == 0 || math.Abs(pull) < calm*lp.Stiffness {
			s.haste = 0
		} else {
			s.haste = math.Copysign(min(math.Abs(s.haste)*hasteGain+0.02, mostHaste), pull)
		}
		s.multiplier += (part + math.Abs(s.haste)) * pull
		lp.move(i, 0)
	}
}

// Value returns what the present mix costs, with each cover's miss of the count that its
// price stands for charged at that price, and the sum of the squares of those misses. As
// the misses vanish, the value tends to the optimum over the present columns.
func (lp *LP) Value() (value, missed float64) {
	for _, shares := range lp.Blocks {
		for _, s := range shares {
			value += s.Weight * s.Cost
		}
	}
	for i, s := range lp.states {
		least := math.Inf(1)
		for _, k := range lp.covers[i].corners {
			least = min(least, k.cost-s.price*k.heads)
		}
		miss := (s.price - s.multiplier) / lp.Stiffness
		value, missed = value+least+s.price*s.heads, missed+miss*miss
	}
	return value, missed
}
