package engine

import (
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// check is a rule that only the state's owner can score.
type check struct {
	id       int
	employee int
	days     roster.Span
}

// Check adds a rule that a state scores by calling back with id, whenever a
// move touches the given days of the employee or, with [Nobody], of anyone.
func (b *Builder) Check(id, employee int, days roster.Span) {
	b.program.checks = append(b.program.checks, check{id, employee, days})
}

func (b *Builder) linkRows() {
	p := b.program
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
		r.checked = shared || len(r.checks) > 0
		r.linked = r.checked || r.counted != nil || r.measures != nil || r.meters != nil
	}
}

// Probe returns what one check charges in any roster, or nothing once the state is stopped.
func (s *State) Probe(id int, r *roster.Roster) cost.Score {
	if !s.watch.admits() {
		return cost.Score{}
	}
	return s.check(id, r)
}

// HasDayChecks reports whether any check of several employees reads that day alone.
func (s *State) HasDayChecks(day int) bool { return len(s.program.dayChecks[day]) > 0 }

// ProbeDay returns how those checks would change with each value in one cell.
func (s *State) ProbeDay(employee, day int) []cost.Score {
	cell, changes := &s.roster.Row(employee)[day], make([]cost.Score, s.roster.Period().NumShiftTypes()+1)
	present := *cell
	for value := range changes {
		*cell = roster.Shift(value)
		if *cell != present {
			changes[value] = s.recheck(s.program.dayChecks[day], roster.Span{First: day, Last: day}, false)
		}
	}
	*cell = present
	return changes
}

// scoreChecks calls every check.
func (s *State) scoreChecks() (total cost.Score) {
	for _, c := range s.program.checks {
		s.checked = append(s.checked, s.check(c.id, s.roster))
		total = total.Add(s.checked[len(s.checked)-1])
	}
	return total
}

// edit is new values for some days of a row. Neither slice is part of the row.
type edit struct {
	row        *liveRow
	old, block []roster.Shift
}

// linkDelta returns the change in links and checks that the edits make
// from day on. It leaves the roster's cells as they were.
func (s *State) linkDelta(day int, edits []edit, commit bool) cost.Score {
	for _, e := range edits {
		s.tally(e.row, day, e.old, e.block)
		for _, m := range e.row.meters {
			s.pend([]Entry{{m.Link, 1}}, m.after(e.row, day, e.block)-m.now(e.row))
		}
	}
	delta := s.settle(commit)
	if !edits[0].row.checked && !edits[len(edits)-1].row.checked {
		return delta
	}
	days := roster.Span{First: day, Last: day + len(edits[0].block) - 1}
	for _, e := range edits {
		copy(e.row.shifts[day:], e.block)
	}
	for _, e := range edits {
		delta = delta.Add(s.recheck(e.row.checks, days, commit))
	}
	for i, checks := range s.program.dayChecks[days.First : days.Last+1] {
		if edits[0].old[i] != edits[0].block[i] {
			delta = delta.Add(s.recheck(checks, days, commit))
		}
	}
	delta = delta.Add(s.recheck(s.program.wideChecks, days, commit))
	for _, e := range edits {
		copy(e.row.shifts[day:], e.old)
	}
	return delta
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
