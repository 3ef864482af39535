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
