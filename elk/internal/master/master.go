// Package master solves the linear program that mixes rows into a roster.
//
// Each block, an employee, takes a convex mix of its columns. Each cover counts the
// columns that it is in, and charges a convex function of that count. The method is that of
// multipliers (Hestenes, "Multiplier and gradient methods", 1969): weight is moved between two columns
// of a block at a time to lower the augmented Lagrangian, and the multipliers follow. It needs no
// factorisation, restarts from any point, and moves its prices smoothly, which column generation needs.
package master

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A solve is dualSteps of the multipliers, each after so many sweeps and of this part of the way to the prices.
	dualSteps, sweeps, dualStep = 12, 3, 0.5
	// While a cover misses by more than leastMiss heads in one direction its step grows, from firstMomentum by
	// momentumGain to mostMomentum: prices may have to reach hundreds of times rho.
	leastMiss, firstMomentum, momentumGain, mostMomentum = 0.01, 0.02, 1.2, 20
	// idleSolves is how long a column without weight is kept.
	idleSolves = 6
	wordBits   = 64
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
	idle   int // solves without weight
}

// LP is a master problem and a point in it.
type LP struct {
	// Blocks has each block's columns, whose weights add up to 1.
	Blocks [][]Share

	rho    float64
	covers []Hull
	states []coverState
}

// coverState is a cover's count, its multiplier, and what [Hull.Price] makes of those two.
type coverState struct {
	heads, multiplier, price, curvature float64
	// momentum is how much faster than usual the multiplier moves, signed by its direction.
	momentum float64
}

// New returns a problem without columns. costs has each cover's, as for [NewHull]. The penalty
// parameter rho is how much a price rises for each head too many.
func New(blocks int, costs [][]float64, rho float64) *LP {
	lp := &LP{Blocks: make([][]Share, blocks), rho: rho, states: make([]coverState, len(costs))}
	for _, table := range costs {
		lp.covers = append(lp.covers, NewHull(table))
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
	c := &Column{slices.Clone(shifts), cost, slices.Clone(covers), make([]uint64, len(lp.covers)/wordBits+1)}
	for _, i := range covers {
		c.bits[i/wordBits] |= 1 << (i % wordBits)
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

// Solve improves the mix and moves the multipliers a little, which keeps the prices steady from one
// pricing to the next. It asks budget after each sweep, with its work in cover updates.
func (lp *LP) Solve(budget func(updates int) bool) {
	for step := range dualSteps {
		if step > 0 {
			lp.advance()
		}
		for sweep := range sweeps {
			work := len(lp.covers) / sweeps
			for block := range lp.Blocks {
				work += lp.Balance(block, sweep == 0)
			}
			if !budget(work) {
				return
			}
		}
	}
	for b, shares := range lp.Blocks {
		for i := range shares {
			if shares[i].idle++; shares[i].Weight > 0 {
				shares[i].idle = 0
			}
		}
		lp.Blocks[b] = slices.DeleteFunc(shares, func(s Share) bool { return s.idle > idleSolves })
	}
}

func (lp *LP) count(c *Column, weight float64) {
	for i := 0; weight != 0 && i < len(c.covers); i++ {
		lp.move(int(c.covers[i]), weight)
	}
}

// move changes a count and returns its new price.
func (lp *LP) move(i int, heads float64) float64 {
	s := &lp.states[i]
	s.heads += heads
	s.price, s.curvature = lp.covers[i].Price(s.heads, s.multiplier, lp.rho)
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

func (lp *LP) advance() {
	for i := range lp.states {
		s := &lp.states[i]
		pull := s.price - s.multiplier
		if pull*s.momentum < 0 || s.curvature == 0 || math.Abs(pull) < leastMiss*lp.rho {
			s.momentum = 0
		} else {
			s.momentum = math.Copysign(min(math.Abs(s.momentum)*momentumGain+firstMomentum, mostMomentum), pull)
		}
		s.multiplier += (dualStep + math.Abs(s.momentum)) * pull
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
		miss := (s.price - s.multiplier) / lp.rho
		value, missed = value+least+s.price*s.heads, missed+miss*miss
	}
	return value, missed
}
