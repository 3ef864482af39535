package engine

import (
	"math"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// FullShare is the share, in percent, at which a total counts as it is.
const FullShare = 100

// Spread compares some employees' totals. Its fields mean what those of constraint.Spread do.
type Spread struct {
	Employees []int
	// Blocks have what each one's days add.
	Blocks []Block
	// Meters, unless they are nil, have each one's total in place of blocks.
	Meters []*Meter
	// IsWorst says that the limits are on the highest total alone.
	IsWorst bool
	// Shares has one for each employee.
	Shares []int64
	Each   bool
	Limits cost.Limits
	// First is the link of the first employee's total, which the others' follow.
	First  int32
	number int
}

// Spread adds a fairness rule with a carry for each employee.
func (b *Builder) Spread(s Spread, carries []int64) {
	if len(s.Limits) == 0 {
		return
	}
	s.First, s.number = int32(len(b.program.links)), len(b.program.spreads)
	b.program.spreads = append(b.program.spreads, &s)
	for i, carry := range carries {
		link := b.newLink(Link{Spread: &s, carry: carry})
		if s.Meters != nil {
			b.attach(s.Meters[i], link)
		}
		for _, k := range s.Blocks {
			b.measure(link, Block{s.Employees[i : i+1], k.Days, k.Worth})
		}
	}
}

// Scaled returns a total as it would be on a full share, to the nearest unit.
func Scaled(total, share int64) int64 {
	if share == FullShare {
		return total
	}
	return (2*FullShare*total + share) / (2 * share)
}

// Price returns what the spread charges, given the totals of all links.
func (s *Spread) Price(totals []int64) (price cost.Score) {
	totals = totals[s.First:][:len(s.Shares)]
	if !s.Each {
		least, most := int64(math.MaxInt64), int64(0)
		for i, total := range totals {
			total = Scaled(total, s.Shares[i])
			least, most = min(least, total), max(most, total)
		}
		if s.IsWorst {
			least = 0
		}
		return s.Limits.Price(max(0, most-least))
	}
	var sum, shares int64
	for i, total := range totals {
		sum, shares = sum+total, shares+s.Shares[i]
	}
	for i, total := range totals {
		over := shares*total - s.Shares[i]*sum
		price = price.Add(s.Limits.Price(max(over, -over) / shares))
	}
	return price
}

// Rounding states [Scaled] in linear terms: a total scales to a level if Total × total - Level × level
// lies from Least to Most.
type Rounding struct{ Total, Level, Least, Most int64 }

// RoundingOf returns a share's, in the smallest numbers.
func RoundingOf(share int64) Rounding {
	unit := 2 * cost.GCD(FullShare, share)
	return Rounding{2 * FullShare / unit, 2 * share / unit, -share / unit, (share - 1) / unit}
}
