package constraint

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint/internal/shape"
)

// ForbidPattern forbids a shape in a row. Each day of the period on which a match ends is a breach of size 1. A match
// may begin in known previous days. With [Rule.PerWeek] and the like, it lies within one stretch.
//
// A pattern is days, with spaces between:
//
//	N               a shift or a group; "$" is any shift, "*" anything, and "-" or off a day off
//	!N              anything else
//	same, other     work of the shift type that the match had last, or of another
//	(E | L N)       alternatives
//	N{2} N{2,} N{0,3}   so many times; at least so many; from so many to so many
//
// So "$ !${0,} other", per week, wants one type of shift in a week. A name with a space or one of these signs goes in
// double quotes. A pattern has at most 1000 characters, and 4096 ways in which the days so far can matter. As with a
// [StateMachine], one with more than 256 is not compiled.
func ForbidPattern(pattern string) Rule {
	return newRule("no "+pattern, usual|stretched, func(s *scope) error {
		m, err := shape.Ends(s.Period, pattern)
		if err == nil {
			s.limitMatches(m, AtMost(0, Cost{}), Automaton{})
		}
		return err
	})
}

// MaxMatches allows each employee at most n matches of a pattern, as [ForbidPattern] takes it; the breach is the excess.
// Matches do not overlap. Each is counted on the day on which it is first complete, and takes in the days that lengthen
// it. So "off{2,}" counts the breaks of two or more days.
func MaxMatches(n int, pattern string) Rule { return matches(n, false, pattern) }

// MinMatches wants at least n matches of a pattern, counted as by [MaxMatches]; the breach is the shortfall. A week or
// other stretch with unknown days is not judged.
func MinMatches(n int, pattern string) Rule { return matches(n, true, pattern) }

func matches(n int, lower bool, pattern string) Rule {
	return newRule(fmt.Sprintf("%s %d times %s", limitWords(lower), n, pattern), usual|stretched, func(s *scope) error {
		m, err := shape.Apart(s.Period, pattern)
		if err = firstError(err, notNegative(n)); err != nil {
			return err
		}
		limit := Limit{Bound: int64(n), Lower: lower, Cost: s.cost}
		s.limitMatches(m, limit, Automaton{Reason: Unit{Name: "matches"}.breaking(limit), largest: int64(n)})
		return nil
	})
}

// matching is a matcher's state, and the matches of the present stretch.
type matching struct{ state, count int }

// limitMatches takes the shape of a maximum from the limit's cost, and the rest from the rule's.
func (s *scope) limitMatches(m *shape.Matcher, limit Limit, shown Automaton) {
	n, isStretched := int(limit.Bound), s.rule.given&stretched != 0
	grow := func(count int) (int, int64) { return min(count+1, n), 0 }
	if limit.Lower {
		shown.Window = max(s.stretchOf(s.span.First).Len(), s.stretchOf(s.span.Last).Len())
	} else {
		s.cost.Shape = limit.Cost.Shape
		grow = s.growth(n, longestWindow+s.span.Len()).grow
	}
	addMachines(s, matching{}, func(was matching, today Cell) (matching, int64) {
		now, breach := was, int64(0)
		var isMatch bool
		if now.state, isMatch = m.Step(was.state, today.Shift); isMatch && (isStretched || today.Day >= 0) {
			now.count, breach = grow(was.count)
		}
		if today.Day < 0 {
			now.count = min(now.count, n)
		}
		stretch := s.stretchOf(today.Day)
		if today.Day != stretch.Last {
			return now, breach
		}
		if limit.Lower && stretch.First >= s.known(today.Employee).First {
			breach = int64(n - now.count)
		}
		if isStretched {
			return matching{}, breach
		}
		return matching{state: now.state}, breach
	}, shown)
}
