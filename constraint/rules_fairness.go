package constraint

import (
	"fmt"
	"math"
	"slices"
)

// FairShares allows a gap of at most n between the employee with the most of the
// given shifts and the one with the fewest; the breach is the excess. It counts
// the shifts that start in the period. Use [Rule.Share] or [Rule.For] for unlike
// contracts, and [Rule.On] to share out weekend days.
func FairShares(n int, shifts ...string) Rule {
	return fairness(fmt.Sprintf("%s shared to within %d", nounFor(shifts), n), false, shiftMeasure(n, shifts))
}

// FairHours is [FairShares] for hours; the breach is in started hours.
func FairHours(hours float64) Rule {
	return fairness("hours shared to within "+rounded(hours), false, hourMeasure(hours))
}

// NearFairShare wants each employee within n of a fair share of the given shifts:
// their sum, divided by [Rule.Share] or else equally. The breach is each one's
// whole shifts beyond that, so with n = 0 a share of 4.3 allows 4 or 5. Unlike
// [FairShares], it charges for everyone who is off, and not only for the extremes.
func NearFairShare(n int, shifts ...string) Rule {
	return fairness(fmt.Sprintf("%s within %d of a fair share", nounFor(shifts), n), true, shiftMeasure(n, shifts))
}

// NearFairHours is [NearFairShare] for hours; the breach is in started hours.
func NearFairHours(hours float64) Rule {
	return fairness(fmt.Sprintf("hours within %s of a fair share", rounded(hours)), true, hourMeasure(hours))
}

// personal is a number for one employee.
type personal struct {
	employee string
	number   float64
}

func withPersonal(list []personal, number float64, employee string, more []string) []personal {
	list = slices.Clip(list)
	for _, id := range append([]string{employee}, more...) {
		list = append(list, personal{id, number})
	}
	return list
}

// Share tells a fairness rule that these employees are due so many percent, from
// 1 to 1000, of what the others are: 50 for half time. For a gap, their totals
// are scaled to 100 percent and rounded to the nearest shift.
func (r Rule) Share(percent int, employee string, more ...string) Rule {
	r.given, r.shares = r.given|fair, withPersonal(r.shares, float64(percent), employee, more)
	return r
}

// Carried tells a fairness rule that these employees each start with so many
// shifts or hours: those of earlier periods, or a credit for having joined late.
func (r Rule) Carried(total float64, employee string, more ...string) Rule {
	r.given, r.carried = r.given|fair, withPersonal(r.carried, total, employee, more)
	return r
}

func fairness(name string, each bool, resolve func(*scope) (measure, error)) Rule {
	return newRule(name, usual|onWeekdays|during|fair, func(s *scope) error {
		m, err := resolve(s)
		if err = firstError(err, s.checkClock(1)); err != nil {
			return err
		}
		if len(s.employees) == 1 {
			s.doubt("it has only one employee to compare")
		}
		t := s.spreadOver(s.tally(m, s.clockSpan(), true).inside)
		t.Limits, t.Unit, t.Each = m.limits(false, s.cost), m.unit, each
		if t.Unit.Name = "gap in " + m.unit.Name; each {
			t.Unit.Name = m.unit.Name + " from a fair share"
		}
		if t.Shares, err = s.byEmployee("share", s.rule.shares, 1); err != nil {
			return err
		}
		t.Carry, err = s.byEmployee("carried total", s.rule.carried, max(m.unit.Per, 1))
		s.add(t)
		return err
	})
}

// spreadOver takes the block with the most days for the rule, and the others for exceptions.
func (s *scope) spreadOver(blocks []Block) Spread {
	t := Spread{Employees: s.employees, Worth: make([]int64, s.NumShiftTypes()+1)}
	slices.SortStableFunc(blocks, func(a, b Block) int { return len(b.Days) - len(a.Days) })
	for i, b := range blocks {
		if t.Days = append(t.Days, b.Days...); i == 0 {
			t.Worth = b.Worth
			continue
		}
		if t.Except == nil {
			t.Except = map[int][]int64{}
		}
		for _, day := range b.Days {
			t.Except[day] = b.Worth
		}
	}
	slices.Sort(t.Days)
	return t
}

// byEmployee resolves the numbers, and multiplies them by per.
func (s *scope) byEmployee(what string, list []personal, per int64) (map[int]int64, error) {
	if len(list) == 0 {
		return nil, nil
	}
	numbers := map[int]int64{}
	for _, given := range list {
		e, err := s.employee(given.employee)
		switch _, twice := numbers[e]; {
		case err != nil:
			return nil, err
		case twice:
			return nil, fmt.Errorf("the %s of %q is given twice", what, given.employee)
		case !slices.Contains(s.employees, e):
			return nil, fmt.Errorf("%q has a %s, but the rule does not apply to them", given.employee, what)
		case !(given.number >= 0 && given.number <= 1e9) || per == 1 && given.number != math.Round(given.number):
			return nil, fmt.Errorf("the %s of %q, %g, is not a number of shifts or hours from 0 to 1e9", what, given.employee, given.number)
		}
		numbers[e] = int64(math.Round(given.number * float64(per)))
	}
	return numbers, nil
}
