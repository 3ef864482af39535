package constraint

import (
	"errors"
	"iter"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Pattern is a sequence of values on consecutive days of one row. Matches may
// overlap.
type Pattern struct {
	// Starts are the days on which a match may begin, in increasing order. The
	// whole pattern must fit into the period from each.
	Starts []int
	// Days has the values that match on each day.
	Days []roster.ShiftSet
	// Worth is what one match counts for. Zero means 1.
	Worth int64
}

func (p Pattern) worth() int64 { return max(p.Worth, 1) }

func (p Pattern) at(start int) roster.Span {
	return roster.Span{First: start, Last: start + len(p.Days) - 1}
}

func (p Pattern) matches(row []roster.Shift) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, start := range p.Starts {
			if fits(p.Days, row[start:]) && !yield(start) {
				return
			}
		}
	}
}

func fits(days []roster.ShiftSet, shifts []roster.Shift) bool {
	for i, set := range days {
		if !set.Has(shifts[i]) {
			return false
		}
	}
	return true
}

func (p Pattern) validate(period *roster.Period) error {
	if len(p.Days) == 0 {
		return errors.New("a pattern has no days")
	}
	return firstError(validateList("pattern start", p.Starts, period.NumDays()-len(p.Days)+1),
		validateSets(period, p.Days...), inRange("worth", p.Worth, 0))
}

func (p Pattern) compiled() engine.Pattern {
	p.Worth = p.worth()
	return engine.Pattern(p)
}

// Forbid charges for each match of its patterns, as a breach the size of the
// pattern's worth. A pattern of one day prices a single cell.
type Forbid struct {
	// Employee is the row.
	Employee int
	// Patterns are what is unwanted.
	Patterns []Pattern
	// Cost prices each match.
	Cost Cost
	// Reason, if not empty, tells people what is wrong with a match.
	Reason string
}

func (f Forbid) validate(p *roster.Period) (worst float64, err error) {
	for _, pattern := range f.Patterns {
		if err := pattern.validate(p); err != nil {
			return 0, err
		}
		worst += float64(len(pattern.Starts)) * f.Cost.worst(float64(pattern.worth()))
	}
	return worst, firstError(validateEmployee(p, f.Employee), f.Cost.validate())
}

func (f Forbid) evaluate(r *roster.Roster, out *ledger) {
	for _, p := range f.Patterns {
		for start := range p.matches(r.Row(f.Employee)) {
			out.charge(f.Employee, p.at(start), f.Cost.Of(p.worth()), func() string {
				return describeCells(r, f.Employee, p.at(start), f.Reason)
			})
		}
	}
}

func (f Forbid) compile(c compiler) {
	for i, p := range f.Patterns {
		price := cost.Score(f.Cost.Of(p.worth()))
		if price != (cost.Score{}) && !c.Pattern(f.Employee, p.compiled(), price) {
			rest := f
			rest.Patterns = f.Patterns[i : i+1]
			c.leavePlain(f.Employee, rest)
		}
	}
}

// Count limits the total worth of its patterns' matches. With patterns of one
// day it counts shifts or adds up hours.
type Count struct {
	// Employee is the row.
	Employee int
	// Patterns are what is counted.
	Patterns []Pattern
	// Carry is added to the total, and may be negative.
	Carry int64
	// Limits each charge for the total.
	Limits []Limit
	// Unit describes the total.
	Unit Unit
}

func (n Count) validate(p *roster.Period) (worst float64, err error) {
	most := float64(n.Carry)
	for _, pattern := range n.Patterns {
		if err := pattern.validate(p); err != nil {
			return 0, err
		}
		most += float64(len(pattern.Starts)) * float64(pattern.worth())
	}
	worst, err = validateLimits(n.Limits, float64(n.Carry), most)
	return worst, firstError(err, validateEmployee(p, n.Employee), inRange("carry", n.Carry, -maxNumber))
}

func (n Count) evaluate(r *roster.Roster, out *ledger) {
	out.chargeLimits(n.Employee, n.days(r.Period()), n.total(r), n.Limits, n.Unit)
}

func (n Count) total(r *roster.Roster) int64 {
	total := n.Carry
	for _, p := range n.Patterns {
		for range p.matches(r.Row(n.Employee)) {
			total += p.worth()
		}
	}
	return total
}

// days returns the days that the count reads, or all if it reads none.
func (n Count) days(period *roster.Period) roster.Span {
	days := roster.Span{First: always.Last, Last: always.First}
	for _, p := range n.Patterns {
		if len(p.Starts) > 0 {
			days.First, days.Last = min(days.First, p.Starts[0]), max(days.Last, p.at(p.Starts[len(p.Starts)-1]).Last)
		}
	}
	if days.Len() == 0 {
		return period.Span()
	}
	return days
}

func (n Count) compile(c compiler) {
	patterns := make([]engine.Pattern, len(n.Patterns))
	for i, p := range n.Patterns {
		patterns[i] = p.compiled()
	}
	c.count(n, patterns, compileLimits(n.Limits, n.Carry))
}

// count compiles a row's term as limits on a counter.
func (c compiler) count(t Term, patterns []engine.Pattern, limits cost.Limits) {
	if most, ok := c.Counter(rowOf(t), patterns, limits); !ok {
		c.leavePlain(rowOf(t), t)
	} else if most > engine.MaxCount {
		c.leaveOut()
	}
}
