package asapxml

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

func (c clause) successions() {
	allowed := make([]roster.ShiftSet, c.NumShiftTypes()+1)
	value := func(n *node) roster.Shift {
		if n.Text() == "" {
			return roster.Off
		}
		return c.shift(n)
	}
	for _, n := range c.node.All("Succession") {
		first := value(n.Need("ShiftTypeID1"))
		allowed[first] = allowed[first].Union(roster.SetOf(value(n.Need("ShiftTypeID2"))))
	}
	var unlisted []succession
	for first, seconds := range allowed {
		if seconds != c.Everything() {
			unlisted = append(unlisted, succession{roster.Shift(first), c.other(seconds), 1})
		}
	}
	c.named("ShiftTypeSuccessions").forbidSuccessions(unlisted, "a succession that is not allowed")
}

func (c clause) twoFreeDaysAfterNights() {
	var windows collector
	daytime := c.Working().Without(c.nights)
	for day := range c.NumDays() - 1 {
		windows.Add(day, 2, c.nights, daytime)
		if day+2 < c.NumDays() {
			windows.Add(day, 1, c.nights, off, c.Working())
		}
	}
	if c.history.flags["PreviousNightShift"] {
		switch c.history.numbers["PreviousFreeDaysAfterNightShift"] {
		case 0:
			windows.Add(0, 2, daytime)
			if c.NumDays() > 1 {
				windows.Add(0, 1, off, c.Working())
			}
		case 1:
			windows.Add(0, 1, c.Working())
		}
	}
	c.forbid(&windows, "fewer than two free days after a night")
}

// symbol is one day of a pattern: the values that it matches on an ordinary day
// and on a duty day.
type symbol struct{ usually, onDuty roster.ShiftSet }

// readSymbols also returns their spelling.
func (c clause) readSymbols(pattern *node) (symbols []symbol, spelling string) {
	var words []string
	for _, n := range pattern.All("Shift", "NotShift", "ShiftGroup") {
		symbols, words = append(symbols, c.readSymbol(n)), append(words, n.Name, n.Text())
	}
	if len(symbols) == 0 {
		pattern.Fail("it has no days")
	}
	return symbols, strings.Join(words, "\n")
}

func (c clause) readSymbol(n *node) symbol {
	if n.Is("Shift") {
		switch n.Text() {
		case "":
			return symbol{usually: off}
		case "$":
			return symbol{c.Working(), c.Everything()}
		case "+":
			return symbol{onDuty: c.Everything()}
		case "*":
			return symbol{c.Everything(), c.Everything()}
		}
	}
	set := c.shiftOrGroup(n)
	if n.Is("NotShift") {
		set = c.other(set)
	}
	return symbol{set, set}
}

// occurrence returns the values that make symbols occur at start, or nil if they
// do not lie within the past days and the period, or do not end in the period.
// With workedOnly, $ does not match a duty day of the period that has no shift.
func (c clause) occurrence(symbols []symbol, start int, workedOnly bool) []roster.ShiftSet {
	past := c.history.past
	if start < -len(past) || !c.Span().Has(start+len(symbols)-1) {
		return nil
	}
	days := make([]roster.ShiftSet, len(symbols))
	for i, s := range symbols {
		day := start + i
		switch {
		case day < 0 && past[len(past)+day].duty:
			days[i] = c.when(s.onDuty.Has(roster.Off))
		case day < 0:
			days[i] = c.when(s.usually.Has(past[len(past)+day].shift))
		case c.duty[day] && (!workedOnly || s.usually != c.Working()):
			days[i] = s.onDuty
		default:
			days[i] = s.usually
		}
	}
	return days
}

// badPatterns keeps only the last of the equal patterns that have no start.
func (c clause) badPatterns() {
	type identity struct {
		spelling string
		start    *node
	}
	var patterns lastWins[identity, *node]
	for _, n := range c.node.All("Pattern") {
		_, spelling := c.readSymbols(n)
		weightIn(n.Child("@weight"))
		patterns.put(n, identity{spelling, n.Child("StartDay", "StartDate")}, n)
	}
	for _, n := range patterns.values {
		symbols, _ := c.readSymbols(n)
		start := n.Child("StartDay", "StartDate")
		startsOn := c.startTest(start)
		var windows collector
		for day := max(-len(c.history.past), 1-len(symbols)); day < c.NumDays(); day++ {
			if !startsOn(day) {
				continue
			}
			if days := c.occurrence(symbols, day, start != nil); len(days) > 0 {
				c.place(&windows, day, 1, days...)
			}
		}
		c.cost.Weight = n.Child("@weight").Int()
		c.forbid(&windows, "an unwanted pattern")
	}
}

// choice is a good pattern, and what it costs if it is the first to match.
type choice struct {
	constraint.Pattern
	weight int64
}

func (c clause) goodPatterns() {
	for _, group := range c.node.All("PatternGroup") {
		var choices []choice
		for _, n := range group.All("Pattern") {
			symbols, _ := c.readSymbols(n)
			start, _ := c.dayOf(n.Need("StartDate"))
			weight := n.Child("@weight").Int()
			var window collector
			if days := c.occurrence(symbols, start, false); len(days) > 0 {
				c.place(&window, start, 1, days...)
			}
			for _, p := range window.Patterns {
				choices = append(choices, choice{p, weight})
			}
		}
		c.lowerChoices(choices, weightIn(group.Child("@weight")))
	}
}

func (c clause) lowerChoices(choices []choice, otherwise int64) {
	if !slices.ContainsFunc(choices, func(ch choice) bool { return ch.weight > 0 }) {
		var patterns []constraint.Pattern
		for _, ch := range choices {
			patterns = append(patterns, ch.Pattern)
		}
		c.count(patterns, 0, constraint.AtLeast(1, constraint.Cost{Weight: otherwise}), "wanted patterns")
		return
	}
	employee := c.index
	c.add(c.rule, constraint.Check{Employee: employee, Days: c.Span(), Cost: constraint.Cost{Weight: 1}, Func: func(g constraint.Grid) {
		row := g.Roster.Row(employee)
		for _, ch := range choices {
			start, matched := ch.Starts[0], 0
			for matched < len(ch.Days) && ch.Days[matched].Has(row[start+matched]) {
				matched++
			}
			if matched == len(ch.Days) {
				g.Charge(employee, start, start+matched-1, ch.weight)
				return
			}
		}
		g.Charge(employee, 0, len(row)-1, otherwise)
	}})
}
