package constraint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// largestShare is in percent.
const largestShare = 1000

// Spread limits the gap between the largest and the smallest of some
// employees' totals, or each one's distance from a fair share of their sum.
type Spread struct {
	// Employees are those who are compared, in increasing order.
	Employees []int
	// Days are those that count, in increasing order.
	Days []int
	// Worth is what each value adds to a total, from [roster.Off] to the last
	// shift type.
	Worth []int64
	// Limits each charge for the gap.
	Limits []Limit
	// Unit describes the gap.
	Unit Unit
	// Shares has, by employee number, a percentage from 1 to 1000. Without one it
	// is 100. The gap is between totals scaled to 100 and rounded to the nearest
	// whole number.
	Shares map[int]int64
	// Carry has, by employee number, what is added to the total. It is not negative.
	Carry map[int]int64
	// Each makes Limits charge every employee for the distance, rounded down,
	// between the total and the employee's share of the sum of all totals.
	Each bool
	// Except replaces Worth on some of the days.
	Except map[int][]int64
	// Patterns add the worth of their matches to each total.
	Patterns []Pattern
}

// Blocks returns the cells that make up some employees' totals.
func (s Spread) Blocks(employees ...int) []Block {
	if len(s.Except) == 0 {
		return []Block{{employees, s.Days, s.Worth}}
	}
	var blocks []Block
	for _, day := range s.Days {
		worth, differs := s.Except[day]
		if !differs {
			worth = s.Worth
		}
		blocks = addDay(blocks, employees, day, worth)
	}
	return blocks
}

// Share returns an employee's share, in percent.
func (s Spread) Share(employee int) int64 { return cmp.Or(s.Shares[employee], engine.FullShare) }

// Total returns an employee's total in a roster, with the carry.
func (s Spread) Total(r *roster.Roster, employee int) int64 {
	total := s.Carry[employee]
	for _, b := range s.Blocks(employee) {
		total += b.total(r)
	}
	for _, p := range s.Patterns {
		for range p.matches(r.Row(employee)) {
			total += p.worth()
		}
	}
	return total
}

// validateCells also returns the most that a cell adds.
func (s Spread) validateCells(p *roster.Period) (largest int64, err error) {
	for _, b := range append(s.Blocks(s.Employees...), Block{s.Employees, s.Days, s.Worth}) {
		if _, _, err := b.validate(p); err != nil {
			return 0, err
		}
		largest, err = max(largest, slices.Max(b.Worth)), firstError(err, inRange("worth", slices.Min(b.Worth), 0))
	}
	return largest, err
}

func (s Spread) validate(p *roster.Period) (worst float64, err error) {
	largest, err := s.validateCells(p)
	if err != nil {
		return 0, err
	}
	var most, matched float64
	for _, pattern := range s.Patterns {
		if err := pattern.validate(p); err != nil {
			return 0, err
		}
		matched += float64(len(pattern.Starts)) * float64(pattern.worth())
	}
	strays := len(s.Shares) + len(s.Carry)
	for _, e := range s.Employees {
		if share, given := s.Shares[e]; given {
			if strays--; share < 1 || share > largestShare {
				return 0, fmt.Errorf("the share of %q, %d, is not from 1 to %d percent", p.Employee(e).ID, share, largestShare)
			}
		}
		if carry, given := s.Carry[e]; given {
			strays, err = strays-1, firstError(err, inRange("carry", carry, 0))
		}
		total := float64(s.Carry[e]) + float64(len(s.Days))*float64(largest) + matched
		most = max(most, total, total*engine.FullShare/float64(s.Share(e)))
	}
	if strays > 0 {
		return 0, errors.New("it has a share or a carry for an employee whom it does not compare")
	}
	if (s.Each || len(s.Shares) > 0) && 2*largestShare*float64(len(s.Employees))*most > maxTotal {
		return 0, errOverflow
	}
	worst, fault := validateLimits(s.Limits, 0, most)
	if s.Each {
		worst, fault = validateLimits(s.Limits, 0, most*float64(len(s.Employees)))
		worst *= float64(len(s.Employees))
	}
	return worst, firstError(err, fault)
}

func (s Spread) evaluate(r *roster.Roster, out *ledger) {
	least, most, sum, shares := int64(math.MaxInt64), int64(0), int64(0), int64(0)
	for _, e := range s.Employees {
		total := s.Total(r, e)
		scaled := engine.Scaled(total, s.Share(e))
		least, most, sum, shares = min(least, scaled), max(most, scaled), sum+total, shares+s.Share(e)
	}
	if !s.Each {
		out.chargeLimits(Nobody, r.Period().Span(), max(0, most-least), s.Limits, s.Unit)
		return
	}
	for _, e := range s.Employees {
		over := shares*s.Total(r, e) - s.Share(e)*sum
		out.chargeLimits(e, r.Period().Span(), max(over, -over)/shares, s.Limits, s.Unit)
	}
}

func (s Spread) compile(c compiler) {
	if s.Each && slices.ContainsFunc(s.Limits, func(l Limit) bool { return l.Lower }) {
		c.leaveOut()
	}
	var shares, carries []int64
	for _, e := range s.Employees {
		shares, carries = append(shares, s.Share(e)), append(carries, s.Carry[e])
	}
	compiled := engine.Spread{Employees: s.Employees, Blocks: compileBlocks(s.Blocks()), Shares: shares, Each: s.Each, Limits: compileLimits(s.Limits, 0)}
	if len(s.Patterns) > 0 {
		compiled.Blocks, compiled.Meters = nil, s.meters(c)
	}
	if len(s.Patterns) > 0 && compiled.Meters == nil {
		c.callBack(Nobody, c.objective.period.Span(), s)
		return
	}
	c.Spread(compiled, carries)
}

// meters returns nil if a total cannot be compiled.
func (s Spread) meters(c compiler) (meters []*engine.Meter) {
	c.missed = new(bool)
	patterns := slices.Concat(s.Patterns, tally{inside: s.Blocks()}.patterns())
	for _, e := range s.Employees {
		meters = append(meters, c.meter(e, []Term{Forbid{Employee: e, Patterns: patterns, Cost: Cost{Weight: 1}}}))
	}
	if *c.missed {
		return nil
	}
	return meters
}
