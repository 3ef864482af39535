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
	// enforcesSkills is set in [SkilledShifts].
	enforcesSkills bool
	// isAboutPenalties is set in rules that read the others' terms, and isUncharged by [Rule.Uncharged].
	isAboutPenalties, isUncharged bool
	// measures names the rules whose penalties it reads.
	measures []string
	// remember is set in rules that tell of the days before the period.
	remember func(p *roster.Period, past [][]roster.Shift) error
	// earlier is set by [After], pastEnd by [PastBefore], and isRequest in a request.
	earlier   []*roster.Roster
	pastEnd   *time.Time
	isRequest bool

	// replaced has the methods that were called again, and forgot their first arguments.
	takes, given, replaced option
	cost                   Cost
	factors                []float64
	priority               *int
	employees, excepted    []string
	skills                 []string
	from, to               time.Time
	weekdays               []time.Weekday
	dates, except          []time.Time
	window                 int
	clock                  interval
	weekend                [2]time.Weekday
	shares, carried        []personal
	stretchDays            int
	stretchStart           time.Time
	shifts, ignored        []string
	points                 []shiftPoints
	datePoints             []datePoints
	office                 []opening
	lessLeave              bool
}

// option is a set of Rule's methods.
type option uint32

const (
	priced option = 1 << iota
	forStaff
	between
	onWeekdays
	perWeek
	weekendDays
	inTotal
	shared
	rolling
	during
	carried
	perMonth
	perDays
	proRata
	ofShifts
	withPoints
	outside
	ignoring
	percent
	balanced

	usual = priced | forStaff | between
	// measured is for a rule that adds up shifts or hours, and stretched for a limit on such a total.
	measured  = usual | onWeekdays | during | withPoints | outside
	stretched = perWeek | perMonth | perDays
)

var optionNames = [...]string{
	"a weight, hardness or shape", "For, WithSkill or Except", "Between", "On, OnDates or ExceptDates", "PerWeek", "Weekend", "InTotal",
	"Share or LessLeave", "Rolling", "During", "Carried", "PerMonth", "PerDays", "ProRata", "Shifts", "Points or PointsOn", "Outside", "Ignoring", "Percent", "Balanced",
}

func newRule(name string, takes option, lower func(*scope) error) Rule {
	return Rule{
		name: name, takes: takes, lower: lower,
		cost: Cost{Weight: 1}, weekend: [2]time.Weekday{time.Saturday, time.Sunday},
	}
}

// FromTerms returns a rule made of the given terms. They carry their own costs,
// rows and days, so of the rule's methods only Named, Scaled, Priority and Uncharged apply.
func FromTerms(name string, terms ...Term) Rule {
	terms = slices.Clone(terms)
	return newRule(name, 0, func(s *scope) error {
		if s.wraps = false; s.stints != nil {
			s.doubt("it is stated as terms, which do not look into earlier periods")
		}
		for _, t := range terms {
			s.add(t)
		}
		return nil
	})
}

// Name returns the name under which the rule's violations are listed.
func (r Rule) Name() string {
	name := r.name
	if r.renamed {
		return name
	}
	if len(r.shifts) > 0 {
		name += " of " + strings.Join(r.shifts, " or ")
	}
	if r.given&during != 0 {
		name += " " + r.clock.String()
	}
	if len(r.weekdays) > 0 {
		var days []string
		for _, day := range r.weekdays {
			days = append(days, day.String())
		}
		name += " on " + strings.Join(days, ", ")
	}
	if r.dates != nil {
		name += " on " + describeDates(r.dates)
	}
	if len(r.except) > 0 {
		name += " except on " + describeDates(r.except)
	}
	if r.given&rolling != 0 {
		name += strings.Replace(fmt.Sprintf(" in any %d days", r.window), " 1 days", " day", 1)
	}
	for _, suffix := range []struct {
		option
		words string
	}{
		{outside, " outside office times"}, {withPoints, " in points"}, {perWeek, " per week"}, {perMonth, " per month"},
		{perDays, fmt.Sprintf(" per %d days", r.stretchDays)}, {proRata, " pro rata"}, {inTotal, " in total"}, {percent, ", in percent"},
	} {
		if r.given&suffix.option != 0 {
			name += suffix.words
		}
	}
	if len(r.skills) > 0 {
		name += " (" + strings.Join(r.skills, " or ") + ")"
	}
	return name
}

func describeDates(dates []time.Time) string {
	const spelledOut = 3
	if len(dates) == 0 || len(dates) > spelledOut {
		return fmt.Sprintf("%d dates", len(dates))
	}
	var words []string
	for _, date := range dates {
		words = append(words, date.Format("2 Jan"))
	}
	return strings.Join(words, ", ")
}

// first names the first method of the set.
func (o option) first() string { return optionNames[bits.TrailingZeros32(uint32(o))] }

func (r Rule) lowered(l *lowering) (*scope, error) {
	if r.lower == nil {
		return nil, errors.New("it was not made by a constructor")
	}
	if stray := r.given &^ r.takes; stray != 0 {
		if stray&priced != 0 && r.remember == nil && r.earlier == nil && r.pastEnd == nil {
			return nil, fmt.Errorf("it does not take %s; its terms have their own, which Scaled multiplies", stray.first())
		}
		return nil, fmt.Errorf("it does not take %s", stray.first())
	}
	s, err := newScope(l.period, r, l.past)
	if err != nil {
		return nil, err
	}
	s.room, s.others, s.stints = l.room, l.measurable, l.stints
	s.doubtSettings()
	if err := r.lower(s); err != nil {
		return s, err
	}
	s.closeSeams()
	if r.priority != nil {
		prioritise(s.terms, *r.priority)
	}
	return s, scale(s.terms, r.factors)
}
