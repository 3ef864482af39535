package engine

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Nobody stands where an employee's number could.
const Nobody = -1

// Pair charges Payer for each of the days on which both employees hold a value
// of their set.
type Pair struct {
	Payer, Other             int
	Days                     roster.Span
	PayerValues, OtherValues roster.ShiftSet
	Cost                     cost.Score
}

// Spread limits the difference between the largest and the smallest of some
// employees' totals.
type Spread struct {
	Employees []int
	// Worth returns what a value adds to a total.
	Worth  func(day int, s roster.Shift) int64
	Limits cost.Limits
}

// check is a rule that only the state's owner can score.
type check struct {
	id       int
	employee int
	days     roster.Span
}

// Pair adds a rule between two employees.
func (b *Builder) Pair(p Pair) { b.program.pairs = append(b.program.pairs, p) }

// Spread adds a fairness rule.
func (b *Builder) Spread(s Spread) { b.program.spreads = append(b.program.spreads, s) }

// Check adds a rule that a state scores by calling back with id, whenever a
// move touches the given days of the employee or, with [Nobody], of anyone.
func (b *Builder) Check(id, employee int, days roster.Span) {
	b.program.checks = append(b.program.checks, check{id, employee, days})
}

func (b *Builder) linkRows() {
	p := b.program
	for i, pair := range p.pairs {
		p.rows[pair.Payer].pairs = append(p.rows[pair.Payer].pairs, i)
		p.rows[pair.Other].pairs = append(p.rows[pair.Other].pairs, i)
	}
	for i, spread := range p.spreads {
		for _, e := range spread.Employees {
			p.rows[e].spreads = append(p.rows[e].spreads, i)
		}
	}
	shared := false
	for i, c := range p.checks {
		switch {
		case c.employee != Nobody:
			p.rows[c.employee].checks = append(p.rows[c.employee].checks, i)
		case c.days.Len() == 1:
			shared, p.dayChecks[c.days.First] = true, append(p.dayChecks[c.days.First], i)
		default:
			shared, p.wideChecks = true, append(p.wideChecks, i)
		}
	}
	for e := range p.rows {
		r := &p.rows[e]
		r.linked = shared || len(r.pairs)+len(r.spreads)+len(r.checks) > 0
	}
}

// scoreLinks returns the score of all pairs, spreads and checks.
func (s *State) scoreLinks() cost.Score {
	var total cost.Score
	p := s.program
	for i := range p.pairs {
		total = total.Add(s.pairCost(i, p.period.Span()))
	}
	for i, spread := range p.spreads {
		s.totals = append(s.totals, make([]int64, len(s.rows)))
		for _, e := range spread.Employees {
			s.totals[i][e] = spread.total(0, s.rows[e].shifts)
		}
		total = total.Add(s.spreadCost(i))
	}
	for _, c := range p.checks {
		s.checked = append(s.checked, s.check(c.id, s.roster))
		total = total.Add(s.checked[len(s.checked)-1])
	}
	return total
}

// edit is new values for some days of a row. Neither slice is part of the row.
type edit struct {
	employee   int
	row        *liveRow
	old, block []roster.Shift
}

// linkDelta returns the change in pairs, spreads and checks that the edits make
// from day on. It leaves the roster's cells as they were.
func (s *State) linkDelta(day int, edits []edit, commit bool) cost.Score {
	days := roster.Span{First: day, Last: day + len(edits[0].block) - 1}
	before := s.linkedCost(days, edits)
	s.write(day, edits)
	delta := s.linkedCost(days, edits).Sub(before)
	for _, e := range edits {
		delta = delta.Add(s.recheck(e.row.checks, days, commit))
	}
	for _, checks := range s.program.dayChecks[days.First : days.Last+1] {
		delta = delta.Add(s.recheck(checks, days, commit))
	}
	delta = delta.Add(s.recheck(s.program.wideChecks, days, commit))
	for _, e := range edits {
		copy(e.row.shifts[day:], e.old)
		if !commit {
			s.retotal(e, day, -1)
		}
	}
	return delta
}

func (s *State) write(day int, edits []edit) {
	for _, e := range edits {
		copy(e.row.shifts[day:], e.block)
		s.retotal(e, day, 1)
	}
}

func (s *State) retotal(e edit, day int, sign int64) {
	for _, i := range e.row.spreads {
		spread := &s.program.spreads[i]
		s.totals[i][e.employee] += sign * (spread.total(day, e.block) - spread.total(day, e.old))
	}
}

// linkedCost returns what the pairs cost on the given days, and the spreads,
// that have an edited row. One that has both is counted once.
func (s *State) linkedCost(days roster.Span, edits []edit) cost.Score {
	var total cost.Score
	for n, e := range edits {
		for _, i := range e.row.pairs {
			if n == 0 || !slices.Contains(edits[0].row.pairs, i) {
				total = total.Add(s.pairCost(i, days))
			}
		}
		for _, i := range e.row.spreads {
			if n == 0 || !slices.Contains(edits[0].row.spreads, i) {
				total = total.Add(s.spreadCost(i))
			}
		}
	}
	return total
}

func (s *State) pairCost(i int, days roster.Span) cost.Score {
	p := &s.program.pairs[i]
	payer, other := s.rows[p.Payer].shifts, s.rows[p.Other].shifts
	days = days.Intersect(p.Days)
	var n int64
	for day := days.First; day <= days.Last; day++ {
		n += bit(p.PayerValues.Has(payer[day]) && p.OtherValues.Has(other[day]))
	}
	return p.Cost.Times(n)
}

func (s *Spread) total(day int, block []roster.Shift) int64 {
	var total int64
	for i, value := range block {
		total += s.Worth(day+i, value)
	}
	return total
}

func (s *State) spreadCost(i int) cost.Score {
	spread := &s.program.spreads[i]
	least, most := int64(math.MaxInt64), int64(0)
	for _, e := range spread.Employees {
		least, most = min(least, s.totals[i][e]), max(most, s.totals[i][e])
	}
	return spread.Limits.Price(max(0, most-least))
}

// recheck calls those of the checks that read any of the days.
func (s *State) recheck(checks []int, days roster.Span, commit bool) cost.Score {
	var delta cost.Score
	for _, i := range checks {
		if c := &s.program.checks[i]; c.days.Intersect(days).Len() > 0 && s.watch.admits() {
			now := s.check(c.id, s.roster)
			delta = delta.Add(now).Sub(s.checked[i])
			if commit {
				s.checked[i] = now
			}
		}
	}
	return delta
}
