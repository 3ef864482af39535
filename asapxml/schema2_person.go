package asapxml

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// person is an employee in schema 2.4. Rules are lowered for each person, since
// flags and history differ even within a contract.
type person struct {
	*schema2
	index   int
	element *node
	terms   *node // the contract, if any
	// A day-off request may flag its day as a holiday, or as duty elsewhere.
	holiday, duty map[int]bool
	history       history
}

// kind is a kind of day: the values that make a given day one of that kind.
type kind func(day int) roster.ShiftSet

func always(set roster.ShiftSet) kind { return func(int) roster.ShiftSet { return set } }

// when returns, for a condition that no roster can change, every value or none.
func (w *ward) when(condition bool) roster.ShiftSet {
	if condition {
		return w.Everything()
	}
	return roster.ShiftSet{}
}

func (p *person) worked(int) roster.ShiftSet { return p.Working() }

func (p *person) busy(day int) roster.ShiftSet {
	if p.duty[day] {
		return p.Everything()
	}
	return p.Working()
}

func (p *person) idle(day int) roster.ShiftSet { return offUnless(p.duty[day]) }
func (p *person) free(day int) roster.ShiftSet { return offUnless(p.holiday[day]) }

func offUnless(flag bool) roster.ShiftSet {
	if flag {
		return roster.ShiftSet{}
	}
	return off
}

// each returns the patterns that match a day of a kind, among the given days.
func each(k kind, days []int) []constraint.Pattern {
	var c collector
	for _, day := range days {
		c.Add(day, 1, k(day))
	}
	return c.Patterns
}

// place adds a window that may stick out of the period. A day outside matches if
// its set is not empty; a window wholly outside becomes a constant.
func (w *ward) place(c *collector, start int, worth int64, days ...roster.ShiftSet) {
	if slices.ContainsFunc(days, roster.ShiftSet.IsEmpty) {
		return
	}
	inside := w.Span().Intersect(roster.Span{First: start, Last: start + len(days) - 1})
	if inside.Len() == 0 {
		c.Add(0, worth, w.Everything())
		return
	}
	c.Add(inside.First, worth, days[inside.First-start:][:inside.Len()]...)
}

// clause is a rule that is switched on for a person.
type clause struct {
	*person
	rule string
	node *node
	cost constraint.Cost
}

func (c clause) named(rule string) clause {
	c.rule = rule
	return c
}

// forbid charges for each window collected.
func (c clause) forbid(windows *collector, reason string) {
	if len(windows.Patterns) > 0 && c.cost.Weight > 0 {
		c.add(c.rule, constraint.Forbid{Employee: c.index, Patterns: windows.Patterns, Cost: c.cost, Reason: reason})
	}
}

// count puts one limit on a count.
func (c clause) count(patterns []constraint.Pattern, carry int64, limit constraint.Limit, unit string) {
	c.add(c.rule, constraint.Count{
		Employee: c.index, Patterns: patterns, Carry: carry,
		Limits: []constraint.Limit{limit}, Unit: constraint.Unit{Name: unit},
	})
}

func (c clause) isMinimum() bool { return strings.HasPrefix(c.rule, "Min") }

// limit is the rule's minimum or maximum.
func (c clause) limit(value *node) constraint.Limit {
	return constraint.Limit{Bound: value.Int(), Lower: c.isMinimum(), Cost: c.cost}
}
