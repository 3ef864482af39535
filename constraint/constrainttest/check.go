// Package constrainttest tests rules of your own.
//
// [CheckRow] and [CheckRoster] say what one example costs. [CheckRule] looks, on random rosters, for
// the faults that would mislead a solver, and shrinks what it finds. [Rules] and [Objective] are
// [rapid] generators for properties of your own.
package constrainttest

import (
	"errors"
	"fmt"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/kit"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// CheckRow fails the test unless a row, such as "N N - E", costs so much under a rule. The ward is
// that of [rostertest.FromRows].
func CheckRow(t rapid.TB, rule constraint.Rule, row string, cost int64) {
	t.Helper()
	CheckRoster(t, rule, rostertest.FromRows(t, row), cost)
}

// CheckRoster fails the test unless a roster costs so much under a rule, hard or soft, in both evaluators.
func CheckRoster(t rapid.TB, rule constraint.Rule, r *roster.Roster, cost int64) {
	t.Helper()
	kit.Require(t, subject(rule), r, func() error {
		c, err := newCase(rule, r)
		if err != nil {
			return err
		}
		violations, err := c.obj.Violations(r)
		var found string
		var total int64
		for _, v := range violations {
			if v.Rule != constraint.FixedCells {
				total, found = total+v.Cost, found+fmt.Sprintf("\n  %d on days %d to %d: %s", v.Cost, v.Days.First, v.Days.Last, v.Detail)
			}
		}
		if err != nil || total == cost {
			return errors.Join(err, c.incremental(nil))
		}
		return fmt.Errorf("costs %d, not %d%s", total, cost, found)
	})
}

// CheckRule fails the test unless, on random rosters, the rule
//   - leaves the roster alone,
//   - never charges a negative amount, or for a place outside the roster,
//   - gives the same score each time, also when it is compiled again,
//   - lists violations that add up to its score,
//   - depends only on the cells that it declares, and
//   - scores moves as it scores the rosters that they lead to.
//
// A failure names the rule and shows the smallest roster that was found. The rule is made for each
// period, since terms number its employees and days. Nil periods are those of the zero [rostertest.Shape].
func CheckRule(t rapid.TB, periods *rapid.Generator[*roster.Period], rule func(*roster.Period) constraint.Rule) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		p := kit.Periods(periods, rostertest.Shape{}).Draw(t, "period")
		r, other := rostertest.Roster(p).Draw(t, "roster"), rostertest.Roster(p).Draw(t, "other roster")
		moves, made := rapid.SliceOfN(blocks(p), 0, 6).Draw(t, "moves"), rule(p)
		kit.Require(t, subject(made), r, func() error {
			c, err := newCase(made, r)
			for _, check := range []func() error{
				func() error { return c.repeatable(other) }, c.listed,
				func() error { return c.scoped(other) }, func() error { return c.incremental(moves) },
				func() error { return c.compilesAlike(made) },
			} {
				if err == nil {
					err = check()
				}
			}
			return err
		})
	})
}

func subject(rule constraint.Rule) string { return fmt.Sprintf("rule %q", rule.Name()) }
