package constraint

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// longestSequence bounds the days that a rule spells out one by one.
const longestSequence = 60

// MaxConsecutive allows at most n days in a row on the given shifts, in any mix.
// Each longer run is a breach the size of its excess. With [roster.DayOff] it
// limits days off in a row. A run goes on from known previous days, and the
// edges of the period cut it short. Leave ends a run of either kind.
func MaxConsecutive(n int, shifts ...string) Rule { return consecutive(n, false, shifts) }

// MinConsecutive wants at least n days in a row on the given shifts, in any mix.
// Each shorter run is a breach the size of its shortfall. With [roster.DayOff]
// it keeps days off together. A run that touches the last day, or the first
// known day, may go on unseen and is not charged. Nor are days off beside leave.
func MinConsecutive(n int, shifts ...string) Rule { return consecutive(n, true, shifts) }

// Ignoring makes a limit on days in a row pass over these shifts, such as sickness: they neither end a run nor add to it.
func (r Rule) Ignoring(shift string, more ...string) Rule {
	r.given, r.ignored = r.given|ignoring, slices.Concat(r.ignored, []string{shift}, more)
	return r
}

func consecutive(n int, lower bool, shifts []string) Rule {
	shifts = slices.Clone(shifts)
	name := fmt.Sprintf("%s %d %s in a row", limitWords(lower), n, nounFor(shifts))
	return newRule(name, usual|ignoring, func(s *scope) error {
		set, err := s.named(shifts)
		ignored, fault := s.Shifts(s.rule.ignored...)
		if err = firstError(err, fault, notNegative(n)); err != nil {
			return err
		}
		r := run{set.Without(ignored), ignored, nounFor(shifts)}
		switch isPlain := !s.wraps && ignored.IsEmpty(); {
		case isPlain && (!lower || s.excusing(set).IsEmpty()):
			s.limitRuns(set, Limit{Bound: int64(n), Lower: lower, Cost: s.cost}, r.noun)
		case lower:
			s.keepTogether(r, n)
		default:
			s.keepShort(r, n)
		}
		return nil
	})
}

// run is what a run is made of, and what it passes over.
type run struct {
	shifts, ignored roster.ShiftSet
	noun            string
}

// growth charges a count as it grows past a maximum, so that a state machine need not remember all of it.
type growth struct {
	most  int
	shape cost.Shape
	// top is the highest count that is told from others.
	top int
}

// growth makes the rule's cost linear, and takes over its shape. No count is above longest, unless it has no end.
func (s *scope) growth(most, longest int) growth {
	g := growth{most, cost.Shape(s.cost.Shape), most}
	if s.cost.Shape != Linear {
		g.top = max(most, longest) + 1
	}
	s.cost.Shape = Linear
	return g
}

// grow charges a count without an end for each step.
func (g growth) grow(count int) (next int, breach int64) {
	over := int64(count - g.most)
	if breach = g.shape.Of(over+1) - g.shape.Of(over); count == g.top {
		return count, max(breach, 1)
	}
	return count + 1, breach
}

// keepShort is [scope.limitRuns] for a maximum, as a state machine.
func (s *scope) keepShort(r run, n int) {
	longest := s.ringDays() + n
	if s.cost.Shape == Constant && s.wraps && r.ignored.IsEmpty() {
		s.forbidLongRuns(r, n)
		return
	}
	g := s.growth(n, longest)
	shown := Automaton{Window: min(n, s.NumDays()) + 1, Reason: fmt.Sprintf("more than %d %s in a row", n, r.noun), largest: 2 * int64(g.top)}
	addMachines(s, 0, func(length int, today Cell) (int, int64) {
		switch {
		case r.ignored.Has(today.Shift):
			return length, 0
		case !r.shifts.Has(today.Shift):
			return 0, 0
		case today.Day < 0:
			return min(length+1, n), 0
		}
		return g.grow(length)
	}, shown)
}

// forbidLongRuns charges each of a cycle's once, with few states. One that goes all round has no beginning to be charged at.
func (s *scope) forbidLongRuns(r run, n int) {
	if n+1 < s.ringDays() {
		s.forbid(func(int) bool { return true }, Pattern{Days: append(repeat(s.Everything().Without(r.shifts), 1), repeat(r.shifts, n+1)...)})
	}
	endless, unit := []Limit{AtMost(int64(s.ringDays()-1), s.cost)}, Unit{Name: r.noun + " all round the cycle"}
	for _, rows := range s.rings(s.employees) {
		if len(rows) == 1 {
			s.add(Count{Employee: rows[0], Patterns: []Pattern{{Starts: s.span.Days(), Days: repeat(r.shifts, 1)}}, Limits: endless, Unit: unit})
		} else {
			s.add(Link{Blocks: []Block{{rows, s.span.Days(), worthOf(s.Period, r.shifts, 1)}}, Limits: endless, Unit: unit})
		}
	}
}

// excusing returns the leave beside which a run of the set is never too short.
func (s *scope) excusing(set roster.ShiftSet) roster.ShiftSet {
	if !set.Has(roster.Off) {
		return roster.ShiftSet{}
	}
	return s.off.Without(set)
}

// keepTogether counts a run's days up to n. One that follows leave or an unknown day starts there.
func (s *scope) keepTogether(r run, n int) {
	set, leave, noun := r.shifts, s.excusing(r.shifts), r.noun
	shown := Automaton{Window: min(n, s.NumDays()) + 1, Reason: fmt.Sprintf("fewer than %d %s in a row", n, noun), largest: int64(n)}
	addMachines(s, n, func(length int, today Cell) (int, int64) {
		switch {
		case r.ignored.Has(today.Shift):
			return length, 0
		case leave.Has(today.Shift):
			return n, 0
		case set.Has(today.Shift):
			return min(length, n-1) + 1, 0
		case length == 0:
			return 0, 0
		}
		return 0, int64(n - length)
	}, shown)
}

func (s *scope) limitRuns(set roster.ShiftSet, limit Limit, noun string) {
	steps := EachDay(s.span)
	for _, e := range s.employees {
		past, carry := s.past(e), 0
		for carry < len(past) && set.Has(past[len(past)-1-carry]) {
			carry++
		}
		s.add(Runs{
			Employee: e, Steps: steps, Shifts: set, Carry: min(int64(carry), limit.Bound),
			OpenStart: carry == len(past), OpenEnd: true, Limits: []Limit{limit}, Unit: Unit{Name: noun + " in a row"},
		})
	}
}

// RunLengths lists the valid numbers of days in a row on a shift or group, each
// at most 60. Every run of another length is a breach of size 1. A run that
// touches the last day, or the first known day, is charged only if it is already
// too long, and so is one of days off beside leave.
func RunLengths(shift string, lengths ...int) Rule {
	lengths = slices.Sorted(slices.Values(lengths))
	return newRule(fmt.Sprintf("%s shifts in runs of %v", shift, lengths), usual, func(s *scope) error {
		set, err := s.Shifts(shift)
		if err != nil {
			return err
		}
		if len(lengths) == 0 || lengths[0] < 1 || slices.Max(lengths) > longestSequence {
			return fmt.Errorf("it needs lengths from 1 to %d", longestSequence)
		}
		other := s.Everything().Without(set).Without(s.excusing(set))
		var invalid []Pattern
		for n := 1; n < slices.Max(lengths); n++ {
			if !slices.Contains(lengths, n) {
				invalid = append(invalid, Pattern{Days: sandwich(other, set, n, other)})
			}
		}
		s.forbid(s.selects, invalid...)
		s.cost.Shape = Constant
		if noun := nounFor([]string{shift}); s.wraps {
			s.forbidLongRuns(run{shifts: set, noun: noun}, slices.Max(lengths))
		} else {
			s.limitRuns(set, AtMost(int64(slices.Max(lengths)), s.cost), noun)
		}
		return nil
	})
}
