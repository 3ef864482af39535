package conflict

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// mostGroups of employees are asked whether they are short.
const mostGroups = 24

// need is a hard minimum of cover.
type need struct {
	constraint.Cover
	heads int64
	piece piece
	owner owner
}

// demand is some needs of one group, in no two of which a cell counts.
type demand struct {
	staff []int
	needs []need
	// inHours measures it in seconds of work, and not in shifts.
	inHours bool
}

// needsOf returns those of the members, the largest first.
func needsOf(members []member) (needs []need) {
	for _, m := range members {
		for _, p := range m.pieces {
			c, isCover := p.term.(constraint.Cover)
			n := need{Cover: c, piece: p, owner: m.owner}
			for _, l := range c.Limits {
				if l.Lower {
					n.heads = max(n.heads, l.Bound-l.Slack)
				}
			}
			if isCover && n.heads > 0 && !c.Shifts.Has(roster.Off) {
				needs = append(needs, n)
			}
		}
	}
	slices.SortStableFunc(needs, func(a, b need) int { return cmp.Compare(b.heads, a.heads) })
	return needs
}

// demandsOf lists what a group may be short of: all its shifts or one kind, in the period, at weekends or in a week.
// Smaller groups come first.
func demandsOf(p *roster.Period, members []member) (demands []demand) {
	needs := needsOf(members)
	var groups [][]int
	for _, n := range needs {
		if len(groups) < mostGroups && !slices.ContainsFunc(groups, func(staff []int) bool { return slices.Equal(staff, n.Employees) }) {
			groups = append(groups, n.Employees)
		}
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(a) - len(b) })
	listed := map[string]bool{}
	for _, onDay := range stretches(p) {
		for _, staff := range groups {
			own := slices.DeleteFunc(slices.Clone(needs), func(n need) bool { return !onDay(n.Day) || !isSubset(n.Employees, staff) })
			for _, shifts := range kindsOf(p, own) {
				d := demand{staff: staff, needs: apart(own, shifts)}
				if key := d.key(); len(d.days()) > 1 && !listed[key] {
					listed[key] = true
					demands = append(demands, d, demand{staff, d.needs, true})
				}
			}
		}
	}
	return demands
}

func stretches(p *roster.Period) []func(day int) bool {
	all := []func(int) bool{
		func(int) bool { return true },
		func(day int) bool { return p.Weekday(day) == time.Saturday || p.Weekday(day) == time.Sunday },
	}
	for first := 0; first < p.NumDays(); first += 7 {
		all = append(all, roster.Span{First: first, Last: first + 6}.Has)
	}
	return all
}

func kindsOf(p *roster.Period, needs []need) []roster.ShiftSet {
	kinds := []roster.ShiftSet{p.Everything()}
	for _, n := range needs {
		if !slices.Contains(kinds, n.Shifts) {
			kinds = append(kinds, n.Shifts)
		}
	}
	return kinds
}

// apart returns the needs for some shifts, without those that share a cell with an earlier one.
func apart(needs []need, shifts roster.ShiftSet) (kept []need) {
	byDay := map[int][]need{}
	for _, n := range needs {
		overlaps := func(other need) bool {
			return !n.Shifts.Intersect(other.Shifts).IsEmpty() && slices.ContainsFunc(n.Employees, other.counts)
		}
		if n.Shifts.Without(shifts).IsEmpty() && !slices.ContainsFunc(byDay[n.Day], overlaps) {
			byDay[n.Day], kept = append(byDay[n.Day], n), append(kept, n)
		}
	}
	return kept
}

func (n need) counts(employee int) bool {
	_, found := slices.BinarySearch(n.Employees, employee)
	return found
}

func isSubset(some, all []int) bool {
	return !slices.ContainsFunc(some, func(e int) bool { _, found := slices.BinarySearch(all, e); return !found })
}

func (d demand) key() string {
	var shifts roster.ShiftSet
	for _, n := range d.needs {
		shifts = shifts.Union(n.Shifts)
	}
	return fmt.Sprint(d.staff, d.days(), shifts, len(d.needs))
}

func (d demand) days() (days []int) {
	for _, n := range d.needs {
		days = append(days, n.Day)
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func (d demand) worth(p *roster.Period, day int, s roster.Shift) int64 {
	if d.inHours {
		return int64(p.Worth(day, s) / time.Second)
	}
	return 1
}

// needed returns the least that the group must give.
func (d demand) needed(p *roster.Period) (total int64) {
	for _, n := range d.needs {
		var worths []int64
		for s := range n.Shifts.All() {
			worths = append(worths, d.worth(p, n.Day, s))
		}
		if worths != nil {
			total += min(n.heads, int64(len(n.Employees))+1) * slices.Min(worths)
		}
	}
	return total
}

// worths returns what each value of each of an employee's cells gives.
func (d demand) worths(p *roster.Period, employee int) []int64 {
	width := p.NumShiftTypes() + 1
	cells := make([]int64, p.NumDays()*width)
	for _, n := range d.needs {
		if !n.counts(employee) {
			continue
		}
		for s := range n.Shifts.All() {
			cells[n.Day*width+int(s)] = d.worth(p, n.Day, s)
		}
	}
	return cells
}

// covers returns the needs as members.
func (d demand) covers() (members []member) {
	for _, n := range d.needs {
		members = append(members, member{owner: n.owner, pieces: []piece{n.piece}, days: n.piece.days})
	}
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Or(cmp.Compare(a.rule, b.rule), a.days.First-b.days.First) })
	return members
}
