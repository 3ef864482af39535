// Package master solves the linear program that mixes rows into a roster.
//
// Each block, an employee, takes a convex mix of its columns. Each link adds up the heads
// that the columns have in it, and charges a convex function of that count. The method is that of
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
	dualSteps, sweeps, dualStep = 6, 2, 0.5
	// While a link misses by more than leastMiss heads in one direction its step grows, from firstMomentum by
	// momentumGain to mostMomentum: prices may have to reach hundreds of times rho.
	leastMiss, firstMomentum, momentumGain, mostMomentum = 0.01, 0.02, 1.2, 20
	// idleSolves is how long a column without weight is kept.
	idleSolves = 6
	wordBits   = 64
)

// Column is a row of the roster. It never changes.
type Column struct {
	Shifts  []roster.Shift
	covers  []int32
	bits    []uint64 // covers, as a set
	amounts []Amount
}

// Amount is a column's heads in a link. In a cover, which is the first links, it has 0 or 1.
type Amount struct {
	Link  int32
	Heads float64
}

// Share is a column and its weight in its block.
type Share struct {
	*Column
	// Cost may change, unlike the column.
	Cost, Weight float64
	idle         int // solves without weight
}

// LP is a master problem and a point in it.
type LP struct {
	// Blocks has each block's columns, whose weights add up to 1.
	Blocks [][]Share

	// levels are blocks of two columns, which stay.
	levels [][]Share

	rho    float64
	covers int
	links  []Hull
	states []linkState
	short  shortfall
	scratch
}

// scratch is how the two columns of a trade differ: in their covers, and in their other amounts.
type scratch struct {
	gained, lost []int32
	difference   []Amount
}

// linkState is a link's count, its multiplier, and what [Hull.Price] makes of those two.
type linkState struct {
	heads, multiplier, price, curvature float64
	// From low to high heads the price is one line, so most moves need not ask the hull.
	low, high float64
	// momentum is how much faster than usual the multiplier moves, signed by its direction.
	momentum float64
	// Range is where branches keep the count.
	Range
}

// New returns a problem without columns, whose links begin with so many covers. The penalty
// parameter rho is how much a price rises for each head too many.
func New(blocks int, links []Hull, covers int, rho float64) *LP {
	lp := &LP{Blocks: make([][]Share, blocks), rho: rho, covers: covers, links: links, states: make([]linkState, len(links))}
	lp.short = newShortfall(links[:covers])
	for i := range links {
		if lp.states[i].Range = anyNumber(); i >= covers {
			lp.reprice(i) // its count may matter before any column is in it
		}
	}
	return lp
}

// Clone returns a copy that shares only what never changes.
func (lp *LP) Clone() *LP {
	clone := *lp
	clone.states, clone.Blocks, clone.levels, clone.scratch = slices.Clone(lp.states), cloneBlocks(lp.Blocks), cloneBlocks(lp.levels), scratch{}
	return &clone
}

func cloneBlocks(blocks [][]Share) [][]Share {
	blocks = slices.Clone(blocks)
	for b := range blocks {
		blocks[b] = slices.Clone(blocks[b])
	}
	return blocks
}

// AddLevel adds a free number from 0 to 1, at which it has the amounts.
func (lp *LP) AddLevel(amounts []Amount) {
	lp.levels = append(lp.levels, []Share{{Column: lp.NewColumn(nil, nil, nil), Weight: 1}, {Column: lp.NewColumn(nil, nil, amounts)}})
}

// NewColumn returns a column that is in the given covers. It keeps the amounts, which are by increasing link.
func (lp *LP) NewColumn(shifts []roster.Shift, covers []int32, amounts []Amount) *Column {
	c := &Column{slices.Clone(shifts), slices.Clone(covers), make([]uint64, lp.covers/wordBits+1), amounts}
	for _, i := range covers {
		c.bits[i/wordBits] |= 1 << (i % wordBits)
	}
	return c
}

// Add puts a column into a block, with all the weight if it is the first.
func (lp *LP) Add(block int, c *Column, cost float64) {
	share := Share{Column: c, Cost: cost}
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
// pricing to the next. It asks budget after each sweep, with its work in link updates.
func (lp *LP) Solve(budget func(updates int) bool) {
	for step := range dualSteps {
		if step > 0 {
			lp.advance()
		}
		for sweep := range sweeps {
			work := len(lp.links) / sweeps
			for block := range lp.Blocks {
				work += lp.Balance(block, sweep == 0)
			}
			for _, shares := range lp.levels {
				work += lp.balance(shares, true)
			}
			if lp.steerShortfall(); !budget(work) {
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
	if weight == 0 {
		return
	}
	lp.moveAll(c.covers, weight)
	for _, a := range c.amounts {
		lp.move(int(a.Link), weight*a.Heads)
	}
}

// move changes a count and returns its new price.
func (lp *LP) move(i int, heads float64) float64 {
	s := &lp.states[i]
	s.heads, s.price = s.heads+heads, s.price+s.curvature*lp.rho*heads
	if s.heads <= s.low || s.heads >= s.high {
		lp.reprice(i)
	}
	return s.price
}

// moveAll is [LP.move] for some covers. It returns the sum of their prices.
func (lp *LP) moveAll(covers []int32, heads float64) (total float64) {
	states, rise := lp.states, lp.rho*heads
	for _, i := range covers {
		s := &states[i]
		now := s.heads + heads
		if s.heads, s.price = now, s.price+s.curvature*rise; now <= s.low || now >= s.high {
			lp.reprice(int(i))
		}
		total += s.price
	}
	return total
}

func (lp *LP) reprice(i int) {
	s, first := &lp.states[i], lp.links[i].first
	if _, counts := lp.Wanted(i); counts {
		first = -lp.short.charge
	}
	s.price, s.curvature, s.low, s.high = lp.links[i].line(first, s.heads, s.multiplier, lp.rho)
	if s.Range == anyNumber() {
		return
	}
	s.low, s.high = s.heads, s.heads
	if held := min(max(s.price, s.multiplier+lp.rho*(s.heads-s.Most)), s.multiplier+lp.rho*(s.heads-s.Least)); held != s.price {
		s.price, s.curvature = held, 1
	}
}

// Rho returns the penalty parameter.
func (lp *LP) Rho() float64 { return lp.rho }

// SetRho changes it, and keeps the multipliers.
func (lp *LP) SetRho(rho float64) {
	lp.rho = rho
	for i := range lp.states {
		lp.reprice(i)
	}
}

// Price returns what one more head in a link costs.
func (lp *LP) Price(i int) float64 { return lp.states[i].price }

// Reduced returns a column's cost with the prices of its links.
func (lp *LP) Reduced(c Share) float64 {
	total := c.Cost
	for _, i := range c.covers {
		total += lp.states[i].price
	}
	for _, a := range c.amounts {
		total += a.Heads * lp.states[a.Link].price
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
		lp.reprice(i)
	}
}

// Value returns what the present mix costs, with each link's miss of the count that its
// price stands for charged at that price, and the sum of the squares of those misses. As
// the misses vanish, the value tends to the optimum over the present columns.
func (lp *LP) Value() (value, missed float64) {
	for _, shares := range lp.Blocks {
		for _, s := range shares {
			value += s.Weight * s.Cost
		}
	}
	for i, s := range lp.states {
		miss := (s.price - s.multiplier) / lp.rho
		value, missed = value+lp.links[i].at(s.heads-miss)+s.price*miss, missed+miss*miss
	}
	if allowed, perHead := lp.Surcharge(); perHead > 0 {
		value += perHead * (lp.Shortfall() - allowed.Most)
	} else if perHead < 0 {
		value += perHead * (lp.Shortfall() - allowed.Least)
	}
	return value, missed
}
