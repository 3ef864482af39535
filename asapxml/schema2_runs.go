package asapxml

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// runs returns a limit on runs of days. A minimum spares the run that is still
// going on the last day, but not the one that starts on the first.
func (c clause) runs(set roster.ShiftSet, carry int64, limit constraint.Limit, unit string) constraint.Runs {
	return constraint.Runs{
		Employee: c.index, Steps: c.everyDay(), Shifts: set, Carry: carry, OpenEnd: true,
		Limits: []constraint.Limit{limit}, Unit: constraint.Unit{Name: unit + " in a row"},
	}
}

// exceptions lists the days on which a kind differs from the usual.
func (w *ward) exceptions(k kind, usual roster.ShiftSet) map[int]roster.ShiftSet {
	except := map[int]roster.ShiftSet{}
	for day := range w.NumDays() {
		if k(day) != usual {
			except[day] = k(day)
		}
	}
	return except
}

func anyFlag(flags map[int]bool) bool {
	for _, set := range flags {
		if set {
			return true
		}
	}
	return false
}

func (c clause) consecutiveWorkingDays() {
	runs := c.runs(c.Working(), c.history.numbers["PreviousConsecutiveWorkingDays"], c.limit(c.node), "working days")
	runs.Except = c.exceptions(c.busy, runs.Shifts)
	c.add(c.rule, runs)
}

// maxConsecutiveFreeDays passes over leave, and ends a run just after a duty day.
func (c clause) maxConsecutiveFreeDays() {
	carry, limit := c.history.numbers["PreviousConsecutiveFreeDays"], c.limit(c.node)
	holiday, duty := c.holiday, c.duty
	if !anyFlag(holiday) && !anyFlag(duty) {
		c.add(c.rule, c.runs(off, carry, limit, "free days"))
		return
	}
	most := int(limit.Bound)
	c.add(c.rule, constraint.Automaton{
		Employee: c.index, Start: int(carry), Cost: c.cost, Reason: fmt.Sprintf("more than %d free days in a row", most),
		Step: func(day, free int, s roster.Shift) (int, int64) {
			if s == roster.Off && !holiday[day] {
				free++
			}
			excess := int64(max(0, free-most))
			if s != roster.Off || duty[day] {
				return 0, excess
			}
			return min(free, most), excess
		},
	})
}

// minConsecutiveFreeDays counts leave in a run's length, but spares a run that
// has no free day.
func (c clause) minConsecutiveFreeDays() {
	carry, limit := c.history.numbers["PreviousConsecutiveFreeDaysAndHoliday"], c.limit(c.node)
	carriesFreeDay := carry > 0 && c.history.flags["PreviousConsecutiveFreeDaysAndHolidayIncludesAtLeastOneNonWorkingDay"]
	holiday := c.holiday
	if !anyFlag(holiday) && (carry == 0 || carriesFreeDay) {
		c.add(c.rule, c.runs(off, carry, limit, "free days"))
		return
	}
	// The state is the length, negative until the run has a free day.
	least, start := int(limit.Bound), -int(carry)
	if carriesFreeDay {
		start = -start
	}
	c.add(c.rule, constraint.Automaton{
		Employee: c.index, Start: start, Cost: c.cost, Reason: fmt.Sprintf("fewer than %d free days in a row", least),
		Step: func(day, state int, s roster.Shift) (int, int64) {
			length := min(max(state, -state)+1, least)
			switch {
			case s != roster.Off && state > 0:
				return 0, int64(max(0, least-state))
			case s != roster.Off:
				return 0, 0
			case state > 0 || !holiday[day]:
				return length, 0
			}
			return -length, 0
		},
	})
}

const noLimit = "in <%s> 0 means no limit, so it is never charged"

func (c clause) consecutiveShifts() {
	for _, e := range c.entries(c.item(), "Value") {
		limit, carry := c.limit(e.value), c.history.consecutive[e.key()]
		if e.group && limit.Lower {
			carry = 0
		}
		if limit.Bound > 0 {
			c.add(e.rule, c.runs(e.set, carry, limit, e.id+" shifts"))
		} else if !limit.Lower {
			e.value.Warn(noLimit, c.rule)
		}
	}
}

func (c clause) daysBetweenShifts() {
	for _, e := range c.entries(c.rule[:3]+"DaysBetweenShifts", "Value") {
		limit := c.limit(e.value)
		if e.group {
			e.value.Warn("in <%s> one for a group is never charged", c.rule)
		} else if limit.Bound == 0 && !limit.Lower {
			e.value.Warn(noLimit, c.rule)
		}
		if e.group || limit.Bound == 0 {
			continue
		}
		carry, known := c.history.daysSince[e.key()]
		if !limit.Lower && carry > limit.Bound {
			carry = 0
		}
		runs := c.runs(c.other(e.set), carry, limit, "days without "+e.id)
		runs.OpenStart = !known
		c.add(c.rule, runs)
	}
}

func (c clause) validShiftRuns() {
	var subjects []subject
	for s := range c.Working().All() {
		subjects = append(subjects, subject{id: c.ShiftType(s).ID, set: roster.SetOf(s)})
	}
	c.named("NumConsecutiveShiftTypes").validRuns("ShiftType", subjects)
}

func (c clause) validGroupRuns() {
	var subjects []subject
	for _, id := range c.groupOrder {
		subjects = append(subjects, subject{id, true, c.groups[id]})
	}
	if c.afford(c.node, len(subjects)*c.NumDays()) {
		c.named("NumConsecutiveShiftGroups").validRuns("ShiftGroup", subjects)
	}
}

// neverValid is longer than any run that the format can call valid.
const neverValid = 13

// validRuns holds for every subject, even one that has no valid length listed.
func (c clause) validRuns(child string, subjects []subject) {
	valid := map[string]uint{} // a bit per length
	for _, n := range c.node.All(c.item()) {
		length := n.Need("Value").Int()
		if length < 1 || length >= neverValid {
			n.Fail("its length is not from 1 to %d", neverValid-1)
			return
		}
		valid[c.subject(n.Need(child)).key()] |= 1 << length
	}
	for _, s := range subjects {
		c.add(c.rule, c.validRun(s, valid[s.key()]))
	}
}

// validRun lets leave stand in for the shift: a run of length days, worked of them
// on the shift, is valid if any length between those two is.
func (c clause) validRun(s subject, valid uint) constraint.Automaton {
	pack := func(worked, length int) int { return min(worked, neverValid)<<4 | min(length, neverValid) }
	worked, holiday := int(c.history.consecutive[s.key()]), c.holiday
	return constraint.Automaton{
		Employee: c.index, Cost: c.cost, Reason: "a run of " + s.id + " of an unwanted length",
		Start: pack(worked, min(worked, neverValid)+int(min(c.history.numbers["PreviousConsecutiveHolidayDaysOff"], neverValid))),
		Step: func(day, state int, value roster.Shift) (int, int64) {
			worked, length := state>>4, state&15
			switch {
			case s.set.Has(value):
				return pack(worked+1, length+1), 0
			case value == roster.Off && holiday[day]:
				return pack(worked, length+1), 0
			case worked > 0 && valid&(2<<length-1)>>worked == 0:
				return 0, 1
			}
			return 0, 0
		},
	}
}
