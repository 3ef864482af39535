package constraint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

// Together wants employees to work the same shifts and have the same days off or leave.
// Each day on which one of the others differs from the first is a breach of size 1.
func Together(employee, other string, more ...string) Rule {
	ids := append([]string{employee, other}, more...)
	return colleagues(strings.Join(ids, ", ")+" together", ids, func(s *scope, staff []int) {
		kinds := append([]roster.ShiftSet{s.off}, s.kinds()...)
		for _, days := range s.stretches() {
			for _, e := range staff[1:] {
				for _, kind := range kinds {
					s.add(Pair{e, staff[0], days, kind, s.Everything().Without(kind), s.cost})
				}
			}
		}
	})
}

// Apart keeps employees off each other's shifts. A shift type that several of
// them start on one day is a breach the size of their number less 1. Different
// shift types may overlap by the clock.
func Apart(employee, other string, more ...string) Rule {
	ids := append([]string{employee, other}, more...)
	return colleagues(strings.Join(ids, ", ")+" apart", ids, func(s *scope, staff []int) {
		slices.Sort(staff)
		s.eachShift(func(days []int, id string, one roster.ShiftSet) {
			s.add(Link{
				Blocks: []Block{{staff, days, worthOf(s.Period, one, 1)}},
				Limits: []Limit{AtMost(1, s.cost)}, Unit: Unit{Name: "on " + id},
			})
		})
	})
}

// Mentored lets a newcomer work a shift only beside one of the mentors, on the
// same shift type. Each shift without one is a breach of size 1.
func Mentored(newcomer, mentor string, more ...string) Rule {
	ids := append([]string{newcomer, mentor}, more...)
	return colleagues(newcomer+" beside a mentor", ids, func(s *scope, staff []int) {
		slices.Sort(staff[1:])
		s.eachShift(func(days []int, id string, one roster.ShiftSet) {
			s.add(Link{
				Blocks: []Block{{staff[:1], days, worthOf(s.Period, one, 1)}, {staff[1:], days, worthOf(s.Period, one, -1)}},
				Limits: []Limit{AtMost(0, s.cost)}, Unit: Unit{Name: "on " + id + " without a mentor"},
			})
		})
	})
}

// colleagues gives lower the employees' numbers, in the order of their IDs.
func colleagues(name string, ids []string, lower func(s *scope, staff []int)) Rule {
	return newRule(name, priced|between|onWeekdays, func(s *scope) error {
		var staff []int
		for _, id := range ids {
			e, err := s.employee(id)
			if err != nil {
				return err
			}
			if slices.Contains(staff, e) {
				return fmt.Errorf("it names %q twice", id)
			}
			staff = append(staff, e)
		}
		lower(s, staff)
		return nil
	})
}

// eachShift visits each shift type that is worked, on each of the rule's days.
func (s *scope) eachShift(visit func(day []int, id string, roles roster.ShiftSet)) {
	var ids []string
	var sets []roster.ShiftSet
	for _, t := range s.Spec().Shifts {
		if set, _ := s.Shifts(t.ID); !t.Manual && !t.Leave {
			ids, sets = append(ids, t.ID), append(sets, set)
		}
	}
	for _, day := range s.days(s.span) {
		for i, id := range ids {
			visit([]int{day}, id, sets[i])
		}
	}
}

// stretches returns the rule's days as few spans.
func (s *scope) stretches() (spans []roster.Span) {
	for _, day := range s.days(s.span) {
		if n := len(spans); n > 0 && spans[n-1].Last == day-1 {
			spans[n-1].Last = day
		} else {
			spans = append(spans, roster.Span{First: day, Last: day})
		}
	}
	return spans
}
