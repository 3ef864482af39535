package constraint

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// MinCover wants at least n employees on the given shifts, together, on each day
// of the period. Each day with fewer is a breach the size of its shortfall. An
// overnight shift covers the day on which it starts, unless the rule has [Rule.During].
// One employee counts towards every cover rule that fits, but in one role only: name
// it as "E/senior", or with [Rule.WithSkill]. One with several of the shifts in a combination counts once.
func MinCover(n int, shifts ...string) Rule { return cover("at least", n, shifts, AtLeast) }

// MaxCover allows at most n employees on the given shifts; the breach is the
// excess. It counts as [MinCover] does.
func MaxCover(n int, shifts ...string) Rule { return cover("at most", n, shifts, AtMost) }

// ExactCover is [MinCover] and [MaxCover] in one.
func ExactCover(n int, shifts ...string) Rule { return cover("exactly", n, shifts, AtLeast, AtMost) }

// Percent makes the number of a cover rule a percentage: that of all who are on its shifts, which its own employees
// are to be. So MinCover(60, "N").WithSkill("registered").Percent() is a skill mix. The breach is in started people.
func (r Rule) Percent() Rule {
	r.given |= percent
	return r
}

func cover(words string, n int, shifts []string, bounds ...func(int64, Cost) Limit) Rule {
	shifts = slices.Clone(shifts)
	label := strings.Join(shifts, " or ")
	if label == "" {
		label = "any shift"
	}
	return newRule(fmt.Sprintf("%s %d on %s", words, n, label), usual|onWeekdays|during|percent, func(s *scope) error {
		set, err := s.named(shifts)
		if err = firstError(err, notNegative(n), s.checkClock(1)); err != nil {
			return err
		}
		term := Cover{Employees: s.employees, Label: label}
		term.Shifts = setWhere(set, func(shift roster.Shift) bool { return slices.ContainsFunc(s.partsIn(set, shift), s.isInRole) })
		if who := slices.Concat(s.rule.skills, s.rule.employees); len(who) > 0 {
			term.Label += " (" + strings.Join(who, ", ") + ")"
		}
		if len(s.rule.excepted) > 0 {
			term.Label += " (not " + strings.Join(s.rule.excepted, ", ") + ")"
		}
		for _, bound := range bounds {
			term.Limits = append(term.Limits, bound(int64(n), s.cost))
		}
		if s.rule.given&percent != 0 {
			return s.coverPercent(term, set)
		}
		if term.Limits[0].Lower {
			s.doubtStaff(n, term.Shifts)
		}
		for _, term.Day = range s.clockSpan().Days() {
			switch {
			case !s.selects(term.Day) || s.room.isSpent():
			case s.byClock():
				s.coverByClock(term)
			default:
				s.add(term)
			}
		}
		return nil
	})
}

// coverPercent sets a cover's heads, in hundredths, against its percentage of all who have some values.
func (s *scope) coverPercent(own Cover, all roster.ShiftSet) error {
	const whole = 100
	wanted := own.Limits[0].Bound
	if wanted > whole || s.byClock() {
		return errors.New("with Percent it takes a number up to 100, and no During")
	}
	limits := slices.Clone(own.Limits)
	for i := range limits {
		limits[i].Bound, limits[i].Step = 0, whole
	}
	everyone, unit := s.everyone(), Unit{fmt.Sprintf("%s beyond %d%% of the staff", own.Label, wanted), whole}
	for _, day := range s.days(s.span) {
		s.add(Link{Limits: limits, Unit: unit, Blocks: []Block{
			{own.Employees, []int{day}, worthOf(s.Period, own.Shifts, whole)}, {everyone, []int{day}, worthOf(s.Period, all, -wanted)},
		}})
	}
	return nil
}

// isInRole is false if the rule's skills name other roles of the shift type, and not this one.
func (s *scope) isInRole(shift roster.Shift) bool {
	isWanted := func(role string) bool { return slices.Contains(s.rule.skills, role) }
	return isWanted(s.Role(shift)) || !slices.ContainsFunc(s.ShiftType(shift).Roles, isWanted)
}

// coverByClock cuts a day's interval at each change of shift.
func (s *scope) coverByClock(whole Cover) {
	c, days := s.rule.clock, s.touching(roster.Span{First: whole.Day, Last: whole.Day})
	cuts := []time.Duration{c.from, c.end()}
	var parts []roster.Shift
	for shift := range whole.Shifts.Intersect(s.Working()).All() {
		for _, seen := range s.partsIn(whole.Shifts, shift) {
			parts = append(parts, s.Parts(seen)...)
		}
	}
	for _, day := range days.Days() {
		for _, shift := range parts {
			t := s.ShiftType(shift)
			start := time.Duration(day-whole.Day)*fullDay + t.Start
			cuts = append(cuts, min(max(start, c.from), c.end()), min(max(start+t.Length, c.from), c.end()))
		}
	}
	slices.Sort(cuts)
	for i := range cuts[1:] {
		// What the clocks skip, or lies before the period, needs no cover.
		if part := (interval{s.Clock(whole.Day, cuts[i]), s.Clock(whole.Day, cuts[i+1])}); part.to > max(part.from, 0) && s.room.work(2*days.Len()*s.NumShiftTypes()) {
			named := whole
			named.Label = interval{cuts[i] % fullDay, cuts[i+1] % fullDay}.String() + " " + whole.Label
			s.coverPart(named, part, days)
		}
	}
}

// coverPart covers a stretch of real time in which no shift starts or ends.
func (s *scope) coverPart(term Cover, part interval, days roster.Span) {
	var t tally
	var serving roster.ShiftSet
	for _, day := range days.Days() {
		set := setWhere(term.Shifts, func(shift roster.Shift) bool {
			return slices.ContainsFunc(s.partsIn(term.Shifts, shift), func(seen roster.Shift) bool { return s.timeIn(part, day, seen) > 0 })
		})
		switch block := (Block{s.employees, []int{day}, worthOf(s.Period, set, 1)}); {
		case set.IsEmpty():
		case s.wraps || s.Span().Has(day):
			t.inside, serving = append(t.inside, block), set
		default:
			t.outside = append(t.outside, block)
		}
	}
	switch {
	case len(t.outside) == 0 && len(t.inside) == 0:
		if term.Day, term.Shifts = max(term.Day, 0), serving; term.Limits[0].Lower && term.Limits[0].Bound > 0 {
			s.doubt("no shift serves %s", term.Label)
		}
		s.add(term)
	case len(t.outside) == 0 && len(t.inside) == 1:
		term.Day, term.Shifts = t.inside[0].Days[0], serving
		s.add(term)
	case len(t.inside) > 0:
		s.add(s.coverLink(term, t))
	}
}

// coverLink counts the shifts of several days. Whoever has an unknown day may be there, or not.
func (s *scope) coverLink(term Cover, t tally) Link {
	link := Link{Blocks: t.inside, Unit: Unit{Name: cost.CoverOf + term.Label}}
	var unknown int64
	for _, e := range s.employees {
		carry, _ := s.carry(t, e)
		if link.Carry += carry; slices.ContainsFunc(t.outside, func(b Block) bool { _, known := s.held(e, b.Days[0]); return !known }) {
			unknown++
		}
	}
	link.Carry = min(link.Carry, term.Limits[0].Bound)
	for _, l := range term.Limits {
		if l.Lower {
			l.Slack = unknown
		}
		link.Limits = append(link.Limits, l)
	}
	return link
}
