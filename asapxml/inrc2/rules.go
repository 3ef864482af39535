package inrc2

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// The validator's headings. Its minimal cover is the hard part of cover, and its optimal cover the soft one.
const (
	cover            = "cover"
	succession       = "succession"
	consecutiveWork  = "consecutive work"
	consecutiveOff   = "consecutive off"
	preferences      = "preferences"
	completeWeekends = "complete weekends"
	totalAssignments = "total assignments"
	workingWeekends  = "working weekends"
)

// The competition's weights.
const (
	perNurseShort, perDayOfShift, perDayOfRun, perRequest = 30, 15, 30, 10
	perSplitWeekend, perShift, perWeekend                 = 30, 20, 30
	// unit divides them all. Weights of our own are multiples too, since the solver gains from that.
	unit = 5
)

var off = roster.SetOf(roster.Off)

// book gathers an instance's terms under their headings.
type book struct {
	*roster.Period
	*History
	terms     map[string][]constraint.Term
	days      []int
	steps     []roster.Span
	saturdays []int
}

func newBook(p *roster.Period, h *History, weeks []*Week) *book {
	b := &book{Period: p, History: h, terms: map[string][]constraint.Term{}, days: p.Span().Days(), steps: constraint.EachDay(p.Span())}
	for i, week := range weeks {
		b.saturdays = append(b.saturdays, 7*i+5)
		b.addWeek(7*i, week)
	}
	for e := range p.NumEmployees() {
		b.addSequences(e)
		b.addTotals(e)
	}
	return b
}

func (b *book) add(heading string, t constraint.Term) { b.terms[heading] = append(b.terms[heading], t) }

func (b *book) rules() (rules []constraint.Rule) {
	for _, heading := range []string{cover, succession, consecutiveWork, consecutiveOff, preferences, completeWeekends, totalAssignments, workingWeekends} {
		rules = append(rules, constraint.FromTerms(heading, b.terms[heading]...))
	}
	return slices.Clip(rules)
}

func pattern(starts []int, days ...roster.ShiftSet) constraint.Pattern {
	return constraint.Pattern{Starts: starts, Days: days}
}

// addWeek counts everyone in a cover, since only those with its skill can hold its value.
func (b *book) addWeek(monday int, week *Week) {
	everyone := roster.Span{Last: b.NumEmployees() - 1}.Days()
	for day := range 7 {
		for value := range b.Working().All() {
			if limits := week.cover[value][day].limits(); limits != nil {
				b.add(cover, constraint.Cover{Day: monday + day, Employees: everyone, Shifts: roster.SetOf(value), Limits: limits, HardAlone: true})
			}
		}
	}
	for _, q := range week.requests {
		b.add(preferences, constraint.Forbid{
			Employee: q.nurse, Patterns: []constraint.Pattern{pattern([]int{monday + q.day}, q.unwanted)}, Cost: constraint.Cost{Weight: perRequest}, Reason: "asked not to work",
		})
	}
}

// addRuns leaves free what the history alone has too many. A run that is too short is charged even if the history ends it.
func (b *book) addRuns(heading string, runs constraint.Runs, limits bounds, weight int64) {
	runs.Steps, runs.OpenEnd = b.steps, true
	runs.Unit.Name += " in a row"
	runs.Limits = []constraint.Limit{constraint.AtLeast(limits[0], constraint.Cost{Weight: weight})}
	b.add(heading, runs)
	runs.Carry, runs.Limits = min(runs.Carry, limits[1]), []constraint.Limit{constraint.AtMost(limits[1], constraint.Cost{Weight: weight})}
	b.add(heading, runs)
}

func (b *book) addSequences(e int) {
	was, c := b.nurses[e], b.scenario.contracts[e]
	var barred []constraint.Pattern
	for _, t := range b.scenario.shifts {
		runs := constraint.Runs{Employee: e, Shifts: t.roles, Unit: constraint.Unit{Name: t.id + " shifts"}}
		if t.id == was.Last {
			runs.Carry, barred = was.OfShift, append(barred, pattern([]int{0}, t.barred))
		}
		barred = append(barred, pattern(b.days[:len(b.days)-1], t.roles, t.barred))
		b.addRuns(consecutiveWork, runs, t.run, perDayOfShift)
	}
	barred = slices.DeleteFunc(barred, func(p constraint.Pattern) bool { return p.Days[len(p.Days)-1].IsEmpty() })
	b.add(succession, constraint.Forbid{Employee: e, Patterns: barred, Cost: constraint.Cost{Hard: true}, Reason: "a shift may not follow the one before"})
	b.addRuns(consecutiveWork, constraint.Runs{Employee: e, Shifts: b.Working(), Carry: was.OfWork, Unit: constraint.Unit{Name: "working days"}}, c.work, perDayOfRun)
	b.addRuns(consecutiveOff, constraint.Runs{Employee: e, Shifts: off, Carry: was.OfRest, Unit: constraint.Unit{Name: "days off"}}, c.rest, perDayOfRun)
	if c.complete {
		split := []constraint.Pattern{pattern(b.saturdays, b.Working(), off), pattern(b.saturdays, off, b.Working())}
		b.add(completeWeekends, constraint.Forbid{Employee: e, Patterns: split, Cost: constraint.Cost{Weight: perSplitWeekend}, Reason: "a split weekend"})
	}
}

func (b *book) addTotals(e int) {
	was, c := b.nurses[e], b.scenario.contracts[e]
	b.add(totalAssignments, constraint.Count{
		Employee: e, Patterns: []constraint.Pattern{pattern(b.days, b.Working())}, Carry: was.Shifts, Unit: constraint.Unit{Name: "shifts"},
		Limits: append(b.inProportion(constraint.AtLeast, c.total[0], was.Shifts, perShift), b.inProportion(constraint.AtMost, c.total[1], was.Shifts, perShift)...),
	})
	b.add(workingWeekends, constraint.Count{
		Employee: e, Patterns: []constraint.Pattern{pattern(b.saturdays, b.Working()), pattern(b.saturdays, off, b.Working())}, Carry: was.Weekends,
		Limits: b.inProportion(constraint.AtMost, c.weekends, was.Weekends, perWeekend), Unit: constraint.Unit{Name: "weekends worked"},
	})
}

// inProportion gives the instance's weeks their part of what a bound on the horizon has left. If that lies between
// two whole numbers, they share the weight.
func (b *book) inProportion(limit func(int64, constraint.Cost) constraint.Limit, bound, done, weight int64) []constraint.Limit {
	weeks, left := int64(len(b.saturdays)), int64(b.scenario.Weeks-b.week)
	if weeks == left || bound <= done {
		return []constraint.Limit{limit(bound, constraint.Cost{Weight: weight})}
	}
	whole, rest := (bound-done)*weeks/left, (bound-done)*weeks%left
	upper := (weight/unit*rest + left/2) / left * unit
	return []constraint.Limit{limit(done+whole, constraint.Cost{Weight: weight - upper}), limit(done+whole+1, constraint.Cost{Weight: upper})}
}
