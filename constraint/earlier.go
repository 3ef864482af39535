package constraint

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// After goes on from earlier rosters, in any order, which leave no gap up to the eve of the period and do not overlap.
// Employees and shift types are matched by ID.
//
//   - They are the previous days, in place of any that [PreviousDays] gives.
//   - Each fairness rule starts with what it counts on those days, added to any [Rule.Carried]. For a roster that
//     lacks an employee, that is a fair share of what the others have in it.
//   - A limit with [Rule.Balanced] carries its balance.
func After(earlier ...*roster.Roster) Rule {
	r := newRule("earlier periods", 0, (*scope).doubtLeavers)
	for _, one := range earlier {
		if one != nil {
			one = one.Clone()
		}
		r.earlier = append(r.earlier, one)
	}
	return r
}

// Balanced makes a limit on the whole period carry its balance from the rosters of [After]: what each employee had
// there, less the limit for that many days.
func (r Rule) Balanced() Rule {
	r.given |= balanced
	return r
}

func (s *scope) doubtLeavers() error {
	for _, earlier := range s.rule.earlier {
		for e := range earlier.Period().NumEmployees() {
			id := earlier.Period().Employee(e).ID
			if _, stays := s.EmployeeByID(id); !stays {
				s.doubt("%q has left, and is passed over", id)
			}
		}
	}
	return nil
}

// stint is an earlier roster, in the period's days and values.
type stint struct {
	days roster.Span
	// rows are by employee, and nil for whoever is not on it.
	rows [][]roster.Shift
}

func (t stint) at(employee, day int) roster.Shift { return t.rows[employee][day-t.days.First] }

func newStint(p *roster.Period, earlier *roster.Roster) (t stint, err error) {
	if earlier == nil {
		return t, errors.New("a roster is nil")
	}
	was := earlier.Period()
	t.days.First, _ = p.Day(was.Date(0))
	t.days.Last, t.rows = t.days.First+was.NumDays()-1, make([][]roster.Shift, p.NumEmployees())
	for e := range t.rows {
		if row, ok := was.EmployeeByID(p.Employee(e).ID); ok {
			err = firstError(err, recall(p, t.rows, e, labelsIn(p, was, earlier.Row(row))))
		}
	}
	if !slices.ContainsFunc(t.rows, func(row []roster.Shift) bool { return row != nil }) {
		return t, fmt.Errorf("the roster of %s has none of the period's employees", isoSpan(p, t.days))
	}
	return t, err
}

func isoSpan(p *roster.Period, days roster.Span) string {
	if days.Len() == 1 {
		return p.Date(days.First).Format(time.DateOnly)
	}
	return p.Date(days.First).Format(time.DateOnly) + " to " + p.Date(days.Last).Format(time.DateOnly)
}

// readStints returns those of all the rules, oldest first, or the place of the rule that fails.
func readStints(p *roster.Period, rules []Rule) (stints []stint, place int, err error) {
	place = -1
	for i, r := range rules {
		for _, earlier := range r.earlier {
			t, err := newStint(p, earlier)
			if err != nil {
				return nil, i, &RuleError{r.Name(), err}
			}
			stints, place = append(stints, t), i
		}
	}
	slices.SortStableFunc(stints, func(a, b stint) int { return a.days.First - b.days.First })
	if err := checkAdjoining(p, stints); err != nil {
		return nil, place, &RuleError{rules[place].Name(), err}
	}
	return stints, -1, nil
}

func checkAdjoining(p *roster.Period, stints []stint) error {
	next, name := p.Span(), "the period"
	for _, t := range slices.Backward(stints) {
		own := "the roster of " + isoSpan(p, t.days)
		switch gap, overlap := (roster.Span{First: t.days.Last + 1, Last: next.First - 1}), t.days.Intersect(next); {
		case p.Cycle() != roster.Once:
			return errRepeats
		case gap.Len() > 0:
			return fmt.Errorf("there is a gap between %s and %s: no roster has %s", own, name, isoSpan(p, gap))
		case overlap.Len() > 0:
			return fmt.Errorf("there is an overlap: %s and %s both have %s", own, name, isoSpan(p, overlap))
		case t.days.First > next.Last:
			return fmt.Errorf("%s comes after %s, which leaves a gap before that", own, name)
		case t.days.First < -roster.MaxDays:
			return fmt.Errorf("the rosters have more than %d days", roster.MaxDays)
		}
		next, name = t.days, own
	}
	return nil
}

// recallStints makes their days the previous ones, as far back as each employee is on all.
func (o *Objective) recallStints() {
	for e, given := range o.past {
		var days []roster.Shift
		for _, t := range o.stints {
			if days = append(days, t.rows[e]...); t.rows[e] == nil {
				days = nil
			}
		}
		if days == nil {
			continue
		}
		if both := min(len(given), len(days)); !slices.Equal(given[len(given)-both:], days[len(days)-both:]) {
			o.warnings = append(o.warnings, fmt.Sprintf("the previous days of %q differ from the earlier roster, which replaces them", o.period.Employee(e).ID))
		}
		o.past[e] = days
	}
}

// stintCounter returns what a rule counts of the rows of a stint, by employee.
type stintCounter func(stint) []int64

// shiftsIn counts a measure. A shift belongs to the roster that it is on, whenever it ends.
func (s *scope) shiftsIn(m measure) stintCounter {
	return func(t stint) []int64 {
		totals, days := make([]int64, len(t.rows)), t.days
		if !s.byClock() {
			days = days.Intersect(s.dates)
		}
		for _, day := range days.Days() {
			worths := s.worths(m, tally{stretch: always}, day)
			for _, e := range s.present(t) {
				totals[e] += worths[t.at(e, day)]
			}
		}
		return totals
	}
}

func (s *scope) weekendsIn(t stint) []int64 {
	totals, days := make([]int64, len(t.rows)), t.days.Intersect(s.dates)
	for _, weekend := range s.weekends(days) {
		for _, e := range s.present(t) {
			if slices.ContainsFunc(weekend.Intersect(days).Days(), func(day int) bool { return s.Working().Has(t.at(e, day)) }) {
				totals[e]++
			}
		}
	}
	return totals
}

// present returns those of the rule's employees who are on a stint.
func (s *scope) present(t stint) []int {
	return slices.DeleteFunc(slices.Clone(s.employees), func(e int) bool { return t.rows[e] == nil })
}

// withEarlierTotals adds them to a spread's carry.
func (s *scope) withEarlierTotals(spread Spread, count stintCounter) Spread {
	if spread.Carry == nil && s.stints != nil {
		spread.Carry = map[int]int64{}
	}
	for _, t := range s.stints {
		totals := count(t)
		var sum, shares int64
		for _, e := range spread.Employees {
			if t.rows[e] != nil {
				sum, shares = sum+totals[e], shares+spread.Share(e)
			}
		}
		for _, e := range spread.Employees {
			if t.rows[e] == nil && shares > 0 {
				totals[e] = int64(math.Round(float64(sum) * float64(spread.Share(e)) / float64(shares)))
			}
			if totals[e] > 0 {
				spread.Carry[e] += totals[e]
			}
		}
	}
	return spread
}

// earlierLeave returns the rule's days on the stints, and how many of them an employee had leave on.
func (s *scope) earlierLeave(employee int) (all, leave int) {
	for _, t := range s.stints {
		for _, day := range slices.DeleteFunc(t.days.Intersect(s.dates).Days(), func(day int) bool { return !s.selects(day) }) {
			if all++; t.rows[employee] != nil && s.ShiftType(t.at(employee, day)).Leave {
				leave++
			}
		}
	}
	return all, leave
}

// addEarlierBalances rounds in the employee's favour. In total, the first employee has the team's.
func (s *scope) addEarlierBalances(balances map[int]int64, m measure, lower bool) {
	const noise = 1e-6
	exact := map[int]float64{}
	for _, t := range s.stints {
		totals, limit := s.shiftsIn(m)(t), m.limits(lower, s.cost)[0]
		periods := float64(t.days.Intersect(s.dates).Len()) / float64(s.span.Len())
		for i, e := range s.present(t) {
			holder, due := e, periods*float64(s.proRata(limit, e).Bound)
			if s.rule.given&inTotal != 0 {
				holder, due = s.employees[0], due*float64(1-min(i, 1))
			}
			exact[holder] += float64(totals[e]) - due
		}
	}
	for e, balance := range exact {
		if lower {
			balances[e] += int64(math.Ceil(balance - noise))
		} else {
			balances[e] += int64(math.Floor(balance + noise))
		}
	}
}
