package constraint

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// Rule is one named demand on a roster. As a constructor returns it, it is soft
// and linear with weight 1, and holds for every employee on every day. Each
// method returns a changed copy. A mistake in a rule, including a method that
// means nothing for it, is reported by [New].
type Rule struct {
	name    string
	renamed bool
	lower   func(*scope) error
	// remember is set in rules that tell of the days before the period.
	remember func(p *roster.Period, past [][]roster.Shift) error

	takes, given    option
	cost            Cost
	employees       []string
	skills          []string
	from, to        time.Time
	weekdays        []time.Weekday
	weekend         [2]time.Weekday
	shares, carried []personal
}

// option is a set of Rule's methods.
type option uint8

const (
	priced option = 1 << iota
	forStaff
	between
	onWeekdays
	perWeek
	weekendDays
	inTotal
	fair

	usual = priced | forStaff | between
)

var optionNames = [...]string{"a weight, hardness or shape", "For or WithSkill", "Between", "On", "PerWeek", "Weekend", "InTotal", "Share or Carried"}

func newRule(name string, takes option, lower func(*scope) error) Rule {
	return Rule{
		name: name, takes: takes, lower: lower,
		cost: Cost{Weight: 1}, weekend: [2]time.Weekday{time.Saturday, time.Sunday},
	}
}

// FromTerms returns a rule made of the given terms. They carry their own costs,
// rows and days, so of the rule's methods only Named applies.
func FromTerms(name string, terms ...Term) Rule {
	terms = slices.Clone(terms)
	return newRule(name, 0, func(s *scope) error {
		s.terms = terms
		return nil
	})
}

// Name returns the name under which the rule's violations are listed.
func (r Rule) Name() string {
	name := r.name
	if r.renamed {
		return name
	}
	if len(r.weekdays) > 0 {
		var days []string
		for _, day := range r.weekdays {
			days = append(days, day.String())
		}
		name += " on " + strings.Join(days, ", ")
	}
	if r.given&perWeek != 0 {
		name += " per week"
	}
	if r.given&inTotal != 0 {
		name += " in total"
	}
	if len(r.skills) > 0 {
		name += " (" + strings.Join(r.skills, " or ") + ")"
	}
	return name
}

// Named replaces the rule's name. Rules may share one.
func (r Rule) Named(name string) Rule {
	r.name, r.renamed = name, true
	return r
}

// Weight sets the cost of a breach of size 1. Each constructor says what the
// size of a breach is.
func (r Rule) Weight(weight int64) Rule {
	r.given, r.cost.Weight = r.given|priced, weight
	return r
}

// Hard makes the rule one that a feasible roster keeps. Its weight then only
// ranks rosters that break it.
func (r Rule) Hard() Rule {
	r.given, r.cost.Hard = r.given|priced, true
	return r
}

// Quadratic makes a breach cost the weight times the square of its size.
func (r Rule) Quadratic() Rule {
	r.given, r.cost.Shape = r.given|priced, Quadratic
	return r
}

// Constant makes a breach cost the weight, whatever its size.
func (r Rule) Constant() Rule {
	r.given, r.cost.Shape = r.given|priced, Constant
	return r
}

// For narrows the rule to the employees with these IDs. In a cover rule, only
// they count.
func (r Rule) For(employee string, more ...string) Rule {
	r.given, r.employees = r.given|forStaff, slices.Concat(r.employees, []string{employee}, more)
	return r
}

// WithSkill narrows the rule to the employees who have one of these skills,
// secondary or not. In a cover rule, only they count.
func (r Rule) WithSkill(skill string, more ...string) Rule {
	r.given, r.skills = r.given|forStaff, slices.Concat(r.skills, []string{skill}, more)
	return r
}

// Between narrows the rule to the dates from first to last, both included. It
// then treats those as it would the edges of the period.
func (r Rule) Between(first, last time.Time) Rule {
	r.given, r.from, r.to = r.given|between, first, last
	return r
}

// On narrows a rule about counts, cover or single days to some weekdays. For
// [ForbidSequence] it gives the weekdays on which the sequence starts.
func (r Rule) On(weekday time.Weekday, more ...time.Weekday) Rule {
	r.given, r.weekdays = r.given|onWeekdays, slices.Concat(r.weekdays, []time.Weekday{weekday}, more)
	return r
}

// PerWeek applies a limit on shifts or hours to each week, Monday to Sunday.
// Known previous days count towards the first week. In a week that still has
// unknown days a maximum holds and a minimum does not.
func (r Rule) PerWeek() Rule {
	r.given |= perWeek
	return r
}

// InTotal applies a limit on shifts or hours to the sum over the rule's employees,
// and not to each of them.
func (r Rule) InTotal() Rule {
	r.given |= inTotal
	return r
}

// Weekend tells a weekend rule the first and the last day of a weekend, in place
// of Saturday and Sunday.
func (r Rule) Weekend(first, last time.Weekday) Rule {
	r.given, r.weekend = r.given|weekendDays, [2]time.Weekday{first, last}
	return r
}

func (r Rule) lowered(p *roster.Period, past [][]roster.Shift) ([]Term, error) {
	if r.lower == nil {
		return nil, errors.New("it was not made by a constructor")
	}
	if stray := r.given &^ r.takes; stray != 0 {
		return nil, fmt.Errorf("it does not take %s", optionNames[bits.TrailingZeros8(uint8(stray))])
	}
	s, err := newScope(p, r, past)
	if err != nil {
		return nil, err
	}
	err = r.lower(s)
	return s.terms, err
}
