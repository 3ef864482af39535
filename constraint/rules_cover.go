package constraint

import (
	"fmt"
	"slices"
	"strings"
)

// MinCover wants at least n employees on the given shifts, together, on each day
// of the period. Each day with fewer is a breach the size of its shortfall. An
// overnight shift covers the day on which it starts. One employee counts towards
// every cover rule that fits.
func MinCover(n int, shifts ...string) Rule { return cover("at least", n, shifts, AtLeast) }

// MaxCover allows at most n employees on the given shifts; the breach is the
// excess. It counts as [MinCover] does.
func MaxCover(n int, shifts ...string) Rule { return cover("at most", n, shifts, AtMost) }

// ExactCover is [MinCover] and [MaxCover] in one.
func ExactCover(n int, shifts ...string) Rule { return cover("exactly", n, shifts, AtLeast, AtMost) }

func cover(words string, n int, shifts []string, bounds ...func(int64, Cost) Limit) Rule {
	shifts = slices.Clone(shifts)
	label := strings.Join(shifts, " or ")
	if label == "" {
		label = "any shift"
	}
	return newRule(fmt.Sprintf("%s %d on %s", words, n, label), usual|onWeekdays, func(s *scope) error {
		set, err := s.named(shifts)
		term := Cover{Employees: s.employees, Shifts: set, Label: label}
		if who := slices.Concat(s.rule.skills, s.rule.employees); len(who) > 0 {
			term.Label += " (" + strings.Join(who, ", ") + ")"
		}
		for _, bound := range bounds {
			term.Limits = append(term.Limits, bound(int64(n), s.cost))
		}
		for _, term.Day = range s.days(s.span) {
			s.add(term)
		}
		return firstError(err, notNegative(n))
	})
}
