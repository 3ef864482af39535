package conflict

import (
	"cmp"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/eval/window"
	"github.com/elkroster/elkroster/roster"
)

// mostDetails are spelled out for one member.
const mostDetails = 4

// owner is a rule, and whom it binds.
type owner struct {
	rule     string
	employee int
}

// member is an owner's pieces, as far as they lie on some days.
type member struct {
	owner
	pieces []piece
	days   roster.Span
	// needed says that the members beside it have been found feasible.
	needed bool
}

// membersOf returns the hard rules of an objective, and the cells that a search from r cannot change freely.
func membersOf(obj *constraint.Objective, r *roster.Roster) (members []member) {
	p, places := obj.Period(), map[owner]int{}
	add := func(o owner, pieces []piece) {
		for _, one := range pieces {
			if _, known := places[o]; !known {
				places[o], members = len(members), append(members, member{owner: o, days: noDays})
			}
			m := &members[places[o]]
			m.pieces, m.days = append(m.pieces, one), hull(m.days, one.days)
		}
	}
	isEveryones := rulesOfAllLines(obj)
	for rule, term := range obj.Terms() {
		switch {
		case rule == constraint.FixedCells:
		case isEveryones[rule]:
			add(owner{rule, constraint.Nobody}, piecesOf(p, term))
		default:
			add(owner{rule, bound(term)}, piecesOf(p, term))
		}
	}
	for e := range p.NumEmployees() {
		add(owner{constraint.FixedCells, e}, fixedCells(r, e))
	}
	// Those of one employee are then dropped together.
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(a.employee, b.employee) })
	return members
}

// rulesOfAllLines returns those of a rotating rota that every row has. Everyone works each row, so they bind the ward.
func rulesOfAllLines(obj *constraint.Objective) map[string]bool {
	p, rows, all := obj.Period(), map[string]map[int]bool{}, map[string]bool{}
	for rule, term := range obj.Terms() {
		if e := bound(term); p.Cycle() == roster.Rotating && e != constraint.Nobody {
			if rows[rule] == nil {
				rows[rule] = map[int]bool{}
			}
			rows[rule][e] = true
			all[rule] = len(rows[rule]) == p.NumEmployees()
		}
	}
	return all
}

// bound returns the one employee that a term is about.
func bound(term constraint.Term) int {
	switch t := term.(type) {
	case constraint.Forbid:
		return t.Employee
	case constraint.Count:
		return t.Employee
	case constraint.Ratio:
		return t.Employee
	case constraint.Runs:
		return t.Employee
	case constraint.Automaton:
		return t.Employee
	case constraint.Check:
		return t.Employee
	case constraint.Ring:
		if len(t.Rows) == 1 {
			return t.Rows[0].Employee
		}
	}
	return constraint.Nobody
}

// usual returns what a search may give an employee in a cell that is not fixed.
func usual(p *roster.Period, employee int) roster.ShiftSet {
	lacksRole := func(part roster.Shift) bool {
		return p.Role(part) != "" && !p.Employee(employee).HasSkill(p.Role(part))
	}
	return roster.SetOf(slices.DeleteFunc(slices.Collect(p.Everything().All()), func(s roster.Shift) bool {
		return p.ShiftType(s).Manual || slices.ContainsFunc(p.Parts(s), lacksRole)
	})...)
}

func fixedCells(r *roster.Roster, employee int) (pieces []piece) {
	p, free := r.Period(), usual(r.Period(), employee)
	for day, domain := range engine.Domains(r, employee, p.Span()) {
		if domain == free {
			continue
		}
		var labels []string
		for s := range domain.All() {
			labels = append(labels, cmp.Or(p.Label(s), "off"))
		}
		pieces = append(pieces, forbidden(constraint.Forbid{
			Employee: employee, Cost: hard, Reason: "must be " + strings.Join(labels, " or "),
			Patterns: []constraint.Pattern{{Starts: []int{day}, Days: []roster.ShiftSet{p.Everything().Without(domain)}}},
		})...)
	}
	return pieces
}

// unplaceable forbids the manual shifts that no person has put into an employee's cells. No conflict can drop it.
func unplaceable(r *roster.Roster, employee int) constraint.Forbid {
	var cells window.Collector[constraint.Pattern]
	others := r.Period().Everything().Without(usual(r.Period(), employee))
	for day, s := range r.Row(employee) {
		cells.Add(day, 1, others.Without(roster.SetOf(s)))
	}
	return constraint.Forbid{Employee: employee, Patterns: cells.Patterns, Cost: hard}
}

// within returns the member on fewer days, and whether it asks anything of those.
func (m member) within(days roster.Span) (member, bool) {
	days = days.Intersect(m.days)
	cut := member{owner: m.owner, days: noDays, needed: m.needed}
	for _, p := range m.pieces {
		if p.within(days) != nil {
			cut.pieces, cut.days = append(cut.pieces, p), hull(cut.days, p.days.Intersect(days))
		}
	}
	return cut, cut.pieces != nil
}

func (m member) isDaily() bool {
	return !slices.ContainsFunc(m.pieces, func(p piece) bool { return !p.daily })
}

// byDay splits the members that are daily.
func byDay(members []member) (split []member) {
	for _, m := range members {
		if !m.isDaily() || m.days.Len() == 1 {
			split = append(split, m)
			continue
		}
		m.needed = false
		for _, day := range m.days.Days() {
			if one, ok := m.within(oneDay(day)); ok {
				split = append(split, one)
			}
		}
	}
	return split
}

// state words members as a conflict, with those of adjoining days as one.
func state(members []member, minimal bool) *constraint.Conflict {
	c := &constraint.Conflict{Minimal: minimal}
	var details []string
	for i, m := range members {
		if i == 0 || members[i-1].owner != m.owner || members[i-1].days.Last+1 != m.days.First {
			c.Members, details = append(c.Members, constraint.ConflictMember{Rule: m.rule, Employee: m.employee, Days: m.days}), nil
		}
		for _, p := range m.pieces {
			if len(details) <= mostDetails && p.detail != "" && !strings.Contains(m.rule, p.detail) && !slices.Contains(details, p.detail) {
				details = append(details, p.detail)
			}
		}
		last := &c.Members[len(c.Members)-1]
		last.Days.Last, last.Detail = m.days.Last, strings.Join(details[:min(len(details), mostDetails)], "; ")
		if len(details) > mostDetails {
			last.Detail += "; …"
		}
	}
	return c
}
