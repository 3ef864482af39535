package conflict

import (
	"slices"
	"sort"

	"github.com/elkroster/elkroster/roster"
)

// shrinker makes an infeasible set of members smaller, and keeps it infeasible.
type shrinker struct {
	*oracle
	members []member
	// work is spent on each question.
	work int64
}

// shrink drops whole rules, then single days, and then days at the ends. What stays in doubt gets more work.
func (s *shrinker) shrink() {
	s.w.Refute(state(s.members, false), false)
	s.drop()
	s.members = byDay(s.members)
	s.drop()
	for i := range s.members {
		s.trim(i)
	}
	for !s.isMinimal() && s.work < mostWork && s.w.Spend(0) {
		s.work *= workGrowth
		s.drop()
	}
	s.w.Refute(state(s.members, s.isMinimal()), true)
}

func (s *shrinker) isMinimal() bool {
	return !slices.ContainsFunc(s.members, func(m member) bool { return !m.needed })
}

// try takes other members if they are infeasible too.
func (s *shrinker) try(members []member) verdict {
	v := s.decide(members, s.work)
	if v == infeasible {
		s.members = members
		s.w.Refute(state(members, false), false)
	}
	return v
}

// drop tries ever smaller stretches of the list. A member that is needed stays so as the others weaken.
func (s *shrinker) drop() {
	for size := len(s.members) + 1; size > 1; {
		size = max(1, min(size, len(s.members))/2)
		for i := 0; i < len(s.members) && s.w.Spend(0); {
			end, v := min(i+size, len(s.members)), unknown
			if !slices.ContainsFunc(s.members[i:end], func(m member) bool { return m.needed }) {
				v = s.try(slices.Concat(s.members[:i], s.members[end:]))
			}
			if v == feasible && end == i+1 {
				s.members[i].needed = true
			}
			if v != infeasible {
				i = end
			}
		}
	}
}

// trim takes days off the end of a member, and then off its start, by bisection.
func (s *shrinker) trim(i int) {
	for _, side := range []roster.Span{{Last: -1}, {First: 1}} {
		whole := s.members[i]
		tooMany := func(days int) bool {
			cut, asks := whole.within(roster.Span{First: whole.days.First + days*side.First, Last: whole.days.Last + days*side.Last})
			return !asks || !s.w.Spend(0) || s.try(slices.Replace(slices.Clone(s.members), i, i+1, cut)) != infeasible
		}
		if !tooMany(1) {
			sort.Search(whole.days.Len()-1, func(more int) bool { return tooMany(more + 2) })
		}
	}
}
