package constraint

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/eval/window"
	"github.com/elkroster/elkroster/roster"
)

type collector = window.Collector[Pattern]

// longestWindow bounds [Rule.Rolling].
const longestWindow = 366

// scope is a rule's settings resolved against a period, and the terms that the
// rule has produced so far.
type scope struct {
	*roster.Period
	rule      Rule
	cost      Cost
	employees []int
	// span is the rule's days in the period, and dates all that [Rule.Between] leaves it.
	span, dates roster.Span
	// listed has the days of [Rule.OnDates], as true, and of [Rule.ExceptDates], as false.
	listed map[int]bool
	// off is the values that are not work: a day off, and leave.
	off     roster.ShiftSet
	history [][]roster.Shift
	stints  []stint
	// wraps says that the rule reads across the seams of a cycle. It may then give [scope.add] days outside the period.
	wraps bool
	seams []seam
	// others are the terms of the other rules, for a rule about penalties.
	others []namedTerm
	points
	terms  []Term
	room   *allowance
	doubts []string
	// contracts are its limits on all of an employee's hours.
	contracts []contract
}

func newScope(p *roster.Period, r Rule, history [][]roster.Shift) (*scope, error) {
	s := &scope{Period: p, rule: r, cost: r.cost, span: p.Span(), off: p.Everything().Without(p.Working()), history: history}
	s.dates = always
	for _, day := range slices.Concat(r.weekdays, r.weekend[:]) {
		if day < time.Sunday || day > time.Saturday {
			return nil, fmt.Errorf("there is no weekday %d", day)
		}
	}
	if r.given&between != 0 {
		s.dates.First, _ = p.Day(r.from)
		s.dates.Last, _ = p.Day(r.to)
		if s.span = s.span.Intersect(s.dates); s.span.Len() == 0 {
			return nil, fmt.Errorf("no day of the period lies from %s to %s",
				r.from.Format(time.DateOnly), r.to.Format(time.DateOnly))
		}
	}
	switch {
	case r.given&rolling != 0 && (r.window < 1 || r.window > longestWindow):
		return nil, fmt.Errorf("its window is not from 1 to %d days", longestWindow)
	case r.given&perDays != 0 && (r.stretchDays < 1 || r.stretchDays > longestWindow):
		return nil, fmt.Errorf("its stretches are not from 1 to %d days", longestWindow)
	case bits.OnesCount32(uint32(r.given&(rolling|stretched))) > 1:
		return nil, errors.New("it takes either Rolling or PerWeek, PerMonth or PerDays")
	}
	s.wraps = p.Cycle() != roster.Once && s.span == p.Span() && r.given&perMonth == 0
	s.list(r.dates, true)
	s.list(r.except, false)
	return s, firstError(r.cost.validate(), s.selectEmployees(), s.readPoints(), s.checkWeeks())
}

func (s *scope) list(dates []time.Time, selected bool) {
	for _, date := range dates {
		if s.listed == nil {
			s.listed = map[int]bool{}
		}
		day, _ := s.Day(date)
		s.listed[day] = selected
	}
}

func (s *scope) employee(id string) (int, error) {
	e, ok := s.EmployeeByID(id)
	if !ok {
		return 0, fmt.Errorf("there is no employee %q", id)
	}
	return e, nil
}

func (s *scope) selectEmployees() error {
	for _, id := range s.rule.employees {
		e, err := s.employee(id)
		if err != nil {
			return err
		}
		s.employees = append(s.employees, e)
	}
	slices.Sort(s.employees)
	if s.employees = slices.Compact(s.employees); s.employees == nil {
		s.employees = roster.Span{Last: s.NumEmployees() - 1}.Days()
	}
	for _, id := range s.rule.excepted {
		e, err := s.employee(id)
		if err != nil {
			return err
		}
		s.employees = slices.DeleteFunc(s.employees, func(other int) bool { return other == e })
	}
	if len(s.employees) == 0 {
		s.doubt("it applies to nobody")
	}
	if len(s.rule.skills) == 0 {
		return nil
	}
	for _, skill := range s.rule.skills {
		if !slices.ContainsFunc(s.employees, func(e int) bool { return s.Employee(e).HasSkill(skill) }) {
			return fmt.Errorf("none of its employees has the skill %q", skill)
		}
	}
	s.employees = slices.DeleteFunc(s.employees, func(e int) bool {
		return !slices.ContainsFunc(s.rule.skills, s.Employee(e).HasSkill)
	})
	return nil
}

func (s *scope) add(t Term) {
	if s.wraps {
		s.wrap(t)
	} else {
		s.keep(t)
	}
}

// keep is for a term that lies in the period.
func (s *scope) keep(t Term) {
	if s.room.take(s.Period, t); !s.room.isSpent() {
		s.terms = append(s.terms, t)
	}
}

// named resolves shift names; none means any shift.
func (s *scope) named(shifts []string) (roster.ShiftSet, error) {
	if len(shifts) == 0 {
		return s.Working(), nil
	}
	set, err := s.Shifts(shifts...)
	if err == nil && set.IsEmpty() {
		s.doubt("its group has no shift type")
	}
	return set, err
}

// kinds returns the values of each shift type that is worked, and of each combination: all its roles.
func (s *scope) kinds() (kinds []roster.ShiftSet) {
	places := map[string]int{}
	for shift := range s.Working().All() {
		id := s.ShiftType(shift).ID
		if _, known := places[id]; !known {
			places[id], kinds = len(kinds), append(kinds, roster.ShiftSet{})
		}
		kinds[places[id]] = kinds[places[id]].Union(roster.SetOf(shift))
	}
	return kinds
}

// partsIn returns the parts of a value that a set has, or else the value itself: a day off, or a combination
// that was named as a whole.
func (s *scope) partsIn(set roster.ShiftSet, shift roster.Shift) []roster.Shift {
	parts := s.Parts(shift)
	if len(parts) > 1 {
		parts = slices.DeleteFunc(slices.Clone(parts), func(part roster.Shift) bool { return !set.Has(part) })
	}
	if len(parts) == 0 {
		return []roster.Shift{shift}
	}
	return parts
}

// selects reports whether a day, perhaps a previous one, is one of the rule's
// weekdays and dates.
func (s *scope) selects(day int) bool {
	day = s.column(day)
	if selected, listed := s.listed[day]; !selected && (listed || s.rule.dates != nil) {
		return false
	}
	return len(s.rule.weekdays) == 0 || slices.Contains(s.rule.weekdays, s.Weekday(day))
}

// days lists the rule's days within a span.
func (s *scope) days(within roster.Span) []int {
	return slices.DeleteFunc(within.Intersect(s.span).Days(), func(day int) bool { return !s.selects(day) })
}

// past returns an employee's known previous days, if they adjoin the rule's.
func (s *scope) past(employee int) []roster.Shift {
	if s.span.First > 0 {
		return nil
	}
	return s.history[employee]
}

// known returns the days that the rule can see of an employee.
func (s *scope) known(employee int) roster.Span {
	if s.wraps {
		return roster.Span{First: -roster.MaxDays, Last: s.span.Last}
	}
	return roster.Span{First: s.span.First - len(s.past(employee)), Last: s.span.Last}
}

// pastOn returns the part of an employee's known previous days within a span.
func (s *scope) pastOn(employee int, days roster.Span) []roster.Shift {
	past := s.past(employee)
	if days = days.Intersect(roster.Span{First: -len(past), Last: -1}); days.Len() == 0 {
		return nil
	}
	return past[len(past)+days.First:][:days.Len()]
}

// place adds a window if it lies on known days, ends in the period and agrees
// with the previous days, which are then cut off.
func (s *scope) place(c *collector, employee, start int, worth int64, days ...roster.ShiftSet) {
	if s.wraps { // no earlier period has charged for it
		days = slices.Concat(days, repeat(s.Everything(), max(0, 1-start-len(days))))
	}
	at := roster.Span{First: start, Last: start + len(days) - 1}
	if at.Intersect(s.known(employee)) != at || at.Last < 0 {
		return
	}
	if past := s.pastOn(employee, at); fits(days[:len(past)], past) {
		c.Add(start+len(past), worth, days[len(past):]...)
	}
}

// forbid charges every employee for each match of the sequences that begins on
// a day for which starts is true.
func (s *scope) forbid(starts func(day int) bool, sequences ...Pattern) {
	var inside []Pattern
	startsByLength := map[int][]int{}
	for _, p := range sequences {
		if startsByLength[len(p.Days)] == nil {
			all := roster.Span{First: s.span.First, Last: s.span.Last - len(p.Days) + 1}.Days()
			startsByLength[len(p.Days)] = slices.DeleteFunc(all, func(day int) bool { return !starts(day) })
		}
		if p.Starts = startsByLength[len(p.Days)]; len(p.Starts) > 0 && !slices.ContainsFunc(p.Days, roster.ShiftSet.IsEmpty) {
			inside = append(inside, p)
		}
	}
	for _, e := range s.employees {
		var c collector
		for _, p := range sequences {
			for start := max(1-len(p.Days), s.known(e).First); start < 0; start++ {
				if starts(start) {
					s.place(&c, e, start, p.worth(), p.Days...)
				}
			}
		}
		if s.add(Forbid{Employee: e, Patterns: inside, Cost: s.cost}); len(c.Patterns) > 0 {
			s.add(Forbid{e, c.Patterns, s.cost, "given the previous days"})
		}
	}
}

func setWhere(set roster.ShiftSet, keep func(roster.Shift) bool) roster.ShiftSet {
	return roster.SetOf(slices.DeleteFunc(slices.Collect(set.All()), func(s roster.Shift) bool { return !keep(s) })...)
}

func repeat(set roster.ShiftSet, n int) []roster.ShiftSet {
	return slices.Repeat([]roster.ShiftSet{set}, n)
}

// sandwich returns first, n days of middle, and last.
func sandwich(first, middle roster.ShiftSet, n int, last roster.ShiftSet) []roster.ShiftSet {
	return append(append([]roster.ShiftSet{first}, repeat(middle, n)...), last)
}

func notNegative(n int) error {
	if n < 0 {
		return errors.New("its number is negative")
	}
	return nil
}

// nounFor words a number of shifts for a rule's name.
func nounFor(shifts []string) string {
	switch {
	case len(shifts) == 0, slices.Equal(shifts, []string{roster.AnyShift}):
		return "shifts"
	case slices.Equal(shifts, []string{roster.DayOff}):
		return "days off"
	}
	return strings.Join(shifts, " or ") + " shifts"
}

func limitWords(lower bool) string {
	if lower {
		return "at least"
	}
	return "at most"
}
