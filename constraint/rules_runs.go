package constraint

import (
	"fmt"
	"slices"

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

func consecutive(n int, lower bool, shifts []string) Rule {
	shifts = slices.Clone(shifts)
	name := fmt.Sprintf("%s %d %s in a row", limitWords(lower), n, nounFor(shifts))
	return newRule(name, usual, func(s *scope) error {
		set, err := s.named(shifts)
		if leave := s.excusing(set); lower && !leave.IsEmpty() {
			s.keepTogether(set, leave, n, nounFor(shifts))
		} else {
			s.limitRuns(set, Limit{Bound: int64(n), Lower: lower, Cost: s.cost}, nounFor(shifts))
		}
		return firstError(err, notNegative(n))
	})
}

// excusing returns the leave beside which a run of the set is never too short.
func (s *scope) excusing(set roster.ShiftSet) roster.ShiftSet {
	if !set.Has(roster.Off) {
		return roster.ShiftSet{}
	}
	return s.off.Without(set)
}

// keepTogether counts a run's days up to n. One that follows leave or an unknown day starts there.
func (s *scope) keepTogether(set, leave roster.ShiftSet, n int, noun string) {
	shown := Automaton{Window: min(n, s.NumDays()) + 1, Reason: fmt.Sprintf("fewer than %d %s in a row", n, noun), largest: int64(n)}
	addMachines(s, n, func(length int, today Cell) (int, int64) {
		switch {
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
		once := s.cost
		once.Shape = Constant
		s.limitRuns(set, AtMost(int64(slices.Max(lengths)), once), nounFor([]string{shift}))
		return nil
	})
}
