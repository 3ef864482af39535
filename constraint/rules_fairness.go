package constraint

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// FairShares allows a gap of at most n between the employee with the most of the
// given shifts and the one with the fewest; the breach is the excess. It counts
// the shifts that start in the period. Unlike contracts have their [roster.Employee.FTE] or
// [Rule.Share]. Use [Rule.On] to share out weekend days.
func FairShares(n int, shifts ...string) Rule {
	return fairness(fmt.Sprintf("%s shared to within %d", nounFor(shifts), n), false, 0, shiftMeasure(n, shifts))
}

// FairHours is [FairShares] for hours; the breach is in started hours.
func FairHours(hours float64) Rule {
	return fairness("hours shared to within "+rounded(hours), false, ofShifts, hourMeasure(hours))
}

// NearFairShare wants each employee within n of a fair share of the given shifts:
// their sum, divided by [Rule.Share] or else equally. The breach is each one's
// whole shifts beyond that, so with n = 0 a share of 4.3 allows 4 or 5. Unlike
// [FairShares], it charges for everyone who is off, and not only for the extremes.
func NearFairShare(n int, shifts ...string) Rule {
	return fairness(fmt.Sprintf("%s within %d of a fair share", nounFor(shifts), n), true, 0, shiftMeasure(n, shifts))
}

// NearFairHours is [NearFairShare] for hours; the breach is in started hours.
func NearFairHours(hours float64) Rule {
	return fairness(fmt.Sprintf("hours within %s of a fair share", rounded(hours)), true, ofShifts, hourMeasure(hours))
}

// FairWeekends is [FairShares] for weekends worked, as [MaxWeekends] counts them.
func FairWeekends(n int) Rule {
	return weekendFairness(fmt.Sprintf("weekends shared to within %d", n), false, n)
}

// NearFairWeekends is [NearFairShare] for weekends worked.
func NearFairWeekends(n int) Rule {
	return weekendFairness(fmt.Sprintf("weekends within %d of a fair share", n), true, n)
}

// mostPersonal bounds a number for one employee.
const mostPersonal = 1e9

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
// are scaled to 100 percent and rounded to the nearest shift. Whoever has no share has the FTE, to the nearest percent.
func (r Rule) Share(percent int, employee string, more ...string) Rule {
	r.given, r.shares = r.given|shared, withPersonal(r.shares, float64(percent), employee, more)
	return r
}

// LessLeave shrinks each share of a fairness rule by the part of the rule's days on which the employee has leave,
// those of [After] included. Whoever has leave on all in the period is not compared.
func (r Rule) LessLeave() Rule {
	r.given, r.lessLeave = r.given|shared, true
	return r
}

func fairness(name string, each bool, also option, resolve func(*scope) (measure, error)) Rule {
	return newRule(name, measured|shared|carried|also, func(s *scope) error {
		m, err := resolve(s)
		if err = firstError(err, s.checkClock(1)); err != nil {
			return err
		}
		return s.addSpread(s.spreadOver(s.wholeTally(m).inside), each, m, s.shiftsIn(m))
	})
}

func weekendFairness(name string, each bool, n int) Rule {
	return newRule(name, forWeekends|shared|carried, func(s *scope) error {
		var c collector
		for _, weekend := range s.weekends(s.span) {
			if s.wraps && weekend.First < 0 {
				return errors.New("the seam of the cycle cuts a weekend, which is then no one row's")
			}
			s.countWorked(&c, weekend)
		}
		t := s.spreadOver(nil)
		t.Patterns = c.Patterns
		return firstError(notNegative(n), s.addSpread(t, each, measure{bound: int64(n), unit: weekendsWorked}, s.weekendsIn))
	})
}

func (s *scope) addSpread(t Spread, each bool, m measure, earlier stintCounter) (err error) {
	if len(s.employees) == 1 {
		s.doubt("it has only one employee to compare")
	}
	t.Limits, t.Unit, t.Each = m.limits(false, s.cost), m.unit, each
	if t.Unit.Name = "gap in " + m.unit.Name; each {
		t.Unit.Name = m.unit.Name + " from a fair share"
	}
	if t.Shares, err = s.byEmployee("share", s.rule.shares, 1, 0); err != nil {
		return err
	}
	t.Carry, err = s.byEmployee("carried total", s.rule.carried, max(m.unit.Per, 1), 0)
	s.add(s.withEarlierTotals(s.withShares(t), earlier))
	return err
}

// withShares gives a spread those that follow from contracts and leave.
func (s *scope) withShares(t Spread) Spread {
	given := t.Shares
	t.Employees, t.Shares = nil, nil
	for _, e := range s.employees {
		share, presence := engine.FullShare*s.fte(e), s.presence(e)
		own, hasOwn := given[e]
		if hasOwn {
			share = float64(own)
		}
		if presence == 0 {
			delete(t.Carry, e)
			continue
		}
		t.Employees = append(t.Employees, e)
		if share *= presence; share != engine.FullShare || hasOwn {
			if t.Shares == nil {
				t.Shares = map[int]int64{}
			}
			t.Shares[e] = int64(max(math.Round(share), math.Ceil(min(share, 1))))
		}
	}
	return t
}

// presence returns the part of the rule's days that leave does not take, if the rule asks about that.
func (s *scope) presence(employee int) float64 {
	days := s.days(s.span)
	if !s.rule.lessLeave || len(days) == 0 {
		return 1
	}
	all, leave := len(days), s.off.Without(roster.SetOf(roster.Off))
	days = slices.DeleteFunc(days, func(day int) bool { return s.Allowed(employee, day).Without(leave).IsEmpty() })
	if len(days) == 0 {
		return 0
	}
	earlierDays, earlierLeave := s.earlierLeave(employee)
	return float64(len(days)+earlierDays-earlierLeave) / float64(all+earlierDays)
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
func (s *scope) byEmployee(what string, list []personal, per int64, least float64) (map[int]int64, error) {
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
		case !(given.number >= least && given.number <= mostPersonal) || per == 1 && given.number != math.Round(given.number):
			return nil, fmt.Errorf("the %s of %q, %g, is not a number of shifts or hours from %g to 1e9", what, given.employee, given.number, least)
		}
		numbers[e] = int64(math.Round(given.number * float64(per)))
	}
	return numbers, nil
}
