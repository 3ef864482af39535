package inrc

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/window"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// maxWork bounds the days of all windows that contracts are lowered into.
const maxWork = 50_000_000

const weightless = "its weight is 0, so it is never charged"

type collector = window.Collector[constraint.Pattern]

// clause is one rule of a contract, for those who have it.
type clause struct {
	*ward
	staff    []int
	weekends []roster.Span
	node     *node
	cost     constraint.Cost
}

var clauses = []struct {
	names []string
	lower func(clause)
}{
	{[]string{"MaxNumAssignments", "MinNumAssignments"}, clause.assignments},
	{[]string{"MaxConsecutiveWorkingDays", "MinConsecutiveWorkingDays"}, func(c clause) { c.runs(constraint.EachDay(c.Span()), c.Working(), "working days") }},
	{[]string{"MaxConsecutiveFreeDays", "MinConsecutiveFreeDays"}, func(c clause) { c.runs(constraint.EachDay(c.Span()), off, "free days") }},
	{[]string{"MaxConsecutiveWorkingWeekends", "MinConsecutiveWorkingWeekends"}, func(c clause) { c.runs(c.weekends, c.Working(), "weekends worked") }},
	{[]string{"CompleteWeekends"}, clause.completeWeekends},
	{[]string{"IdenticalShiftTypesDuringWeekend"}, clause.identicalWeekends},
	{[]string{"AlternativeSkillCategory"}, clause.skills},
	{[]string{"TwoFreeDaysAfterNightShifts"}, clause.afterNights},
	{[]string{"NoNightShiftBeforeFreeWeekend", "MaxWorkingWeekendsInFourWeeks"}, func(c clause) {
		c.node.Warn("the competition never charged it, and so neither do we")
	}},
}

func isLimit(name string) bool {
	return strings.HasPrefix(name, "Max") || strings.HasPrefix(name, "Min")
}

func (w *ward) readContracts() {
	contracts, byID := w.declared("Contracts", "Contract")
	_, patterns := w.declared("Patterns", "Pattern")
	w.root.Child("Patterns").Ignore() // those that a contract lists are read there
	for _, n := range w.named {
		if byID[n.Text()] == nil {
			n.Fail("there is no contract %s", textfile.Quote(n.Text()))
		}
	}
	for _, contract := range contracts {
		c := clause{ward: w, staff: w.holders[contract.Child("@ID").Text()]}
		if len(c.staff) == 0 {
			contract.Warn("nobody has it")
			contract.Ignore()
			continue
		}
		c.weekends = w.weekendsOf(contract.Child("WeekendDefinition"))
		c.read(contract)
		for _, n := range contract.Child("UnwantedPatterns").All("Pattern") {
			if c.node = patterns[n.Text()]; c.node == nil {
				n.Fail("there is no pattern %s", textfile.Quote(n.Text()))
			}
			c.unwantedPattern()
		}
	}
}

func (c clause) read(contract *node) {
	if single := contract.Child("SingleAssignmentPerDay"); !single.Bool(true) {
		single.Warn("it is false, but an employee never has more than one shift a day")
	}
	contract.Skip("Description", "SingleAssignmentPerDay")
	for _, kind := range clauses {
		for _, name := range kind.names {
			c.node = contract.Child(name)
			c.cost.Weight = c.node.Child("@weight").Int()
			isOn := c.node != nil && c.node.Child("@on").Bool(true) && (isLimit(name) || c.node.Bool(false))
			if c.node.Text(); isOn && c.cost.Weight == 0 {
				c.node.Warn(weightless)
			} else if isOn {
				kind.lower(c)
			}
		}
	}
}

// weekendsOf judges a weekend that an edge of the period cuts by its days inside.
func (w *ward) weekendsOf(definition *node) (weekends []roster.Span) {
	kind := definition.Choice("SaturdaySunday", "FridaySaturdaySunday", "SaturdaySundayMonday", "FridaySaturdaySundayMonday")
	for day := -2; day <= w.NumDays(); day++ {
		whole := roster.Span{First: day - kind%2, Last: day + 1 + kind/2}
		if days := whole.Intersect(w.Span()); w.Weekday(day) == time.Saturday && days.Len() > 0 {
			if weekends = append(weekends, days); days != whole {
				w.root.Child("StartDate").Warn("the period cuts a weekend, which the competition never did; it is judged by its days inside")
			}
		}
	}
	return weekends
}

// afford books windows' days, and reports whether to go on.
func (c clause) afford(days int) bool {
	if c.work += days; c.work > maxWork {
		c.node.Fail("applied to every contract and day, the rules up to here exceed the limit of %d rule-days", maxWork)
	}
	return c.root.Err() == nil
}

func (c clause) limits() []constraint.Limit {
	return []constraint.Limit{{Bound: c.node.Int(), Lower: strings.HasPrefix(c.node.Name, "Min"), Cost: c.cost}}
}

func (c clause) assignments() {
	patterns := []constraint.Pattern{{Starts: c.Span().Days(), Days: []roster.ShiftSet{c.Working()}}}
	for _, e := range c.staff {
		c.add(c.node.Name, constraint.Count{Employee: e, Patterns: patterns, Limits: c.limits(), Unit: constraint.Unit{Name: "shifts"}})
	}
}

// runs excuses none at an edge.
func (c clause) runs(steps []roster.Span, set roster.ShiftSet, unit string) {
	for _, e := range c.staff {
		c.add(c.node.Name, constraint.Runs{Employee: e, Steps: steps, Shifts: set, AnyDay: true, Limits: c.limits(), Unit: constraint.Unit{Name: unit + " in a row"}})
	}
}

func (c clause) forbid(rule string, windows collector, reason string) {
	for i := 0; i < len(c.staff) && len(windows.Patterns) > 0 && c.afford(len(windows.Patterns)+10); i++ {
		c.add(rule, constraint.Forbid{Employee: c.staff[i], Patterns: windows.Patterns, Cost: c.cost, Reason: reason})
	}
}

func repeat(set roster.ShiftSet, n int) []roster.ShiftSet {
	return slices.Repeat([]roster.ShiftSet{set}, n)
}

// completeWeekends charges each run of work in a weekend for the days that it lacks.
func (c clause) completeWeekends() {
	var windows collector
	for _, weekend := range c.weekends {
		for first := weekend.First; first <= weekend.Last; first++ {
			for last := first; last <= weekend.Last; last++ {
				before, after := min(first-weekend.First, 1), min(weekend.Last-last, 1)
				windows.Add(first-before, int64(weekend.Len()-(last-first+1)), slices.Concat(repeat(off, before), repeat(c.Working(), last-first+1), repeat(off, after))...)
			}
		}
	}
	c.forbid(c.node.Name, windows, "a split weekend")
}

// identicalWeekends charges each shift type in a weekend for the days that lack it.
func (c clause) identicalWeekends() {
	var windows collector
	for s := range c.Working().All() {
		either := [2]roster.ShiftSet{c.Everything().Without(roster.SetOf(s)), roster.SetOf(s)}
		for _, weekend := range c.weekends {
			for has := 1; has < 1<<weekend.Len() && c.afford(weekend.Len()); has++ {
				days, lacking := make([]roster.ShiftSet, weekend.Len()), 0
				for i := range days {
					days[i], lacking = either[has>>i&1], lacking+1-has>>i&1
				}
				windows.Add(weekend.First, int64(lacking), days...)
			}
		}
	}
	c.forbid(c.node.Name, windows, "the weekend's days differ")
}

func (c clause) skills() {
	var ids []string
	for _, e := range c.staff {
		ids = append(ids, c.Employee(e).ID)
	}
	c.rules = append(c.rules, constraint.SkilledShifts().Named(c.node.Name).Weight(c.cost.Weight).For(ids[0], ids[1:]...))
}

func (c clause) afterNights() {
	s, _ := c.ShiftByID("N")
	if s == roster.Off {
		c.node.Warn("no shift has the ID N, so it is never charged")
		return
	}
	var windows collector
	night, other := roster.SetOf(s), c.Working().Without(roster.SetOf(s))
	for day := range c.NumDays() - 2 {
		windows.Add(day, 1, night, other)
		windows.Add(day, 1, night, night.Union(off), other)
	}
	c.forbid(c.node.Name, windows, "another shift too soon after a night")
}

// unwantedPattern takes None and then only Any to mean a day off and then any work on the other days.
func (c clause) unwantedPattern() {
	entries := c.node.Need("PatternEntries").All("PatternEntry")
	if c.cost.Weight = c.node.Need("@weight").Int(); c.cost.Weight == 0 {
		c.node.Warn(weightless)
	}
	if len(entries) == 0 {
		c.node.Fail("it has no entries")
	}
	if !c.afford(len(entries) * len(entries) * c.NumDays()) {
		return
	}
	slices.SortStableFunc(entries, func(a, b *node) int { return cmp.Compare(a.Child("@index").Int(), b.Child("@index").Int()) })
	var days []roster.ShiftSet
	for _, entry := range entries {
		days = append(days, c.symbol(entry.Need("ShiftType")))
	}
	ways := [][]roster.ShiftSet{days}
	if isAny := func(n *node) bool { return n.Child("ShiftType").Text() == "Any" }; days[0] == off && len(days) > 1 && !slices.ContainsFunc(entries[1:], func(n *node) bool { return !isAny(n) }) {
		ways = nil
		for daysOff := 1; daysOff < len(days); daysOff++ {
			ways = append(ways, append(repeat(off, daysOff), c.Working()))
		}
	}
	var windows collector
	for day, start := 0, entries[0].Need("Day"); day+len(days) <= c.NumDays(); day++ {
		for i := 0; i < len(ways) && (start.Text() == "Any" || c.Weekday(day) == start.Weekday()); i++ {
			windows.Add(day, 1, ways[i]...)
		}
	}
	c.forbid("UnwantedPatterns", windows, "an unwanted pattern")
}

func (c clause) symbol(n *node) roster.ShiftSet {
	switch n.Text() {
	case "Any":
		return c.Working()
	case "None":
		return off
	}
	return roster.SetOf(c.shift(n))
}
