// Package master solves the linear program that mixes rows into a roster.
//
// Each block, an employee, takes a convex mix of its columns. Each link adds up the heads
// that the columns have in it, and charges a convex function of that count. The method is that of
// multipliers (Hestenes, "Multiplier and gradient methods", 1969): weight is moved between two columns
// of a block at a time to lower the augmented Lagrangian, and the multipliers follow. It needs no
// factorisation, restarts from any point, and moves its prices smoothly, which column generation needs.
package master

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A solve is dualSteps of the multipliers, each after so many sweeps.
	dualSteps, sweeps = 6, 2
	// One sweep in so many looks for trades, and the rest repeat them.
	sweepsPerSearch = 4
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

	Links
}

// New returns a problem without columns, whose links begin with so many covers. See [NewLinks].
func New(blocks int, links []Hull, covers int, rho float64) *LP {
	return &LP{Blocks: make([][]Share, blocks), Links: NewLinks(links, covers, rho)}
}

// Clone returns a copy that shares only what never changes.
func (lp *LP) Clone() *LP {
	clone := *lp
	clone.states, clone.Blocks, clone.levels = slices.Clone(lp.states), cloneBlocks(lp.Blocks), cloneBlocks(lp.levels)
	return &clone
}

func cloneBlocks(blocks [][]Share) [][]Share {
	blocks = slices.Clone(blocks)
	for b := range blocks {
		blocks[b] = slices.Clone(blocks[b])
	}
	return blocks
}

// SetLevel replaces or adds a level: a free number between two ends, at which it has the amounts. It begins at a
// part of the way from the first to the second.
func (lp *LP) SetLevel(level int, ends [2][]Amount, part float64) {
	if level == len(lp.levels) {
		lp.levels = append(lp.levels, nil)
	}
	for _, s := range lp.levels[level] {
		lp.count(s.Column, -s.Weight)
	}
	lp.levels[level] = []Share{{Column: &Column{amounts: ends[0]}, Weight: 1 - part}, {Column: &Column{amounts: ends[1]}, Weight: part}}
	for _, s := range lp.levels[level] {
		lp.count(s.Column, s.Weight)
	}
}

// Level returns the part of the way from a level's first end to its second.
func (lp *LP) Level(level int) float64 { return lp.levels[level][1].Weight }

// Restate gives a column of a block other amounts.
func (lp *LP) Restate(block, column int, amounts []Amount) {
	s := &lp.Blocks[block][column]
	lp.count(s.Column, -s.Weight)
	s.Column = &Column{s.Shifts, s.covers, s.bits, amounts}
	lp.count(s.Column, s.Weight)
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
	lp.Blocks[block] = shares
	if lost == 0 {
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
	a := agendas.Get().(*agenda)
	defer agendas.Put(a)
	for sweep := range dualSteps * sweeps {
		if sweep > 0 && sweep%sweeps == 0 {
			lp.Advance()
		}
		work := len(lp.hulls) / sweeps
		if sweep%sweepsPerSearch == 0 {
			work += lp.sweep(a)
		} else {
			work += lp.repeat(a)
		}
		if !budget(work) {
			return
		}
	}
	for b, shares := range lp.Blocks {
		for i := range shares {
			shares[i].idle++
			if shares[i].Weight > 0 {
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
		lp.Move(int(a.Link), weight*a.Heads)
	}
}

// Reduced returns a column's cost with the prices of its links.
func (lp *LP) Reduced(c Share) float64 {
	total := c.Cost + lp.priceOfAll(c.covers)
	for _, a := range c.amounts {
		total += a.Heads * lp.states[a.Link].price
	}
	return total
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
	ofLinks, missed := lp.Links.Value()
	return value + ofLinks, missed
}
