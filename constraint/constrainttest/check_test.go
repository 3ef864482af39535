package constrainttest_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/kit/kittest"
	"github.com/elkroster/elkroster/roster"
)

func TestEachFaultOfARuleIsCaught(t *testing.T) {
	perRow := func(check func(row constraint.Row, calls int)) func(*roster.Period) constraint.Rule {
		return func(p *roster.Period) constraint.Rule {
			var calls int
			return constraint.PerRow("mine", func(row constraint.Row) { check(row, calls/p.NumEmployees()); calls++ })
		}
	}
	for _, test := range []struct {
		want, shrunk string
		rule         func(*roster.Period) constraint.Rule
	}{
		{"changes the roster", "e0: A -\n", perRow(func(row constraint.Row, _ int) { slices.Sort(row.Shifts) })},
		{"a cost is never negative", "e0: A\n", perRow(func(row constraint.Row, _ int) { row.Charge(0, 0, -int64(row.Shifts[0])) })},
		{"not a part of the period", "e0: -\n", perRow(func(row constraint.Row, _ int) { row.Charge(0, len(row.Shifts), 1) })},
		{"panics", "e0: -\n", perRow(func(row constraint.Row, _ int) { row.Charge(0, 0, int64(row.Shifts[1])) })},
		{"is not deterministic", "e0: -\n", perRow(func(row constraint.Row, calls int) { row.Charge(0, 0, int64(calls)) })},
		{"violations add up to", "e0: -\n", perRow(func(row constraint.Row, calls int) { row.Charge(0, 0, int64(calls/3)) })},
		{"reads outside its scope, which is days 0 to 0 of e0", "e0: - -\n", func(p *roster.Period) constraint.Rule {
			return constraint.FromTerms("mine", constraint.Check{Cost: constraint.Cost{Weight: 1}, Func: func(g constraint.Grid) {
				g.Charge(0, 0, 0, int64(g.Roster.At(0, p.NumDays()-1)))
			}})
		}},
		{"in a search", "e0: - -\n", func(*roster.Period) constraint.Rule {
			var yesterday roster.Shift // which belongs in the automaton's state
			return constraint.FromTerms("mine", constraint.Automaton{Cost: constraint.Cost{Weight: 1}, Step: func(day, _ int, s roster.Shift) (_ int, size int64) {
				size, yesterday = int64(min(day, 1))*int64(yesterday), s
				return 0, size
			}})
		}},
		{"when compiled again", "e0: -\n", func(*roster.Period) constraint.Rule {
			var calls int64
			return constraint.PerWindow("mine", 1, func(constraint.Window) int64 { calls++; return calls })
		}},
		{"window panics", "e0: -\n", func(*roster.Period) constraint.Rule {
			return constraint.PerWindow("mine", 1, func(constraint.Window) int64 { panic("window panics") })
		}},
		{" and then ", "e0: -\n", func(*roster.Period) constraint.Rule {
			return constraint.StateMachine("mine", new(int64), func(days *int64, _ constraint.Cell) (*int64, int64) { *days++; return days, *days })
		}},
		{"does not fit the period", "e0: -\n", func(*roster.Period) constraint.Rule { return constraint.MaxShifts(1, "X").Named("mine") }},
	} {
		t.Run(test.want, func(t *testing.T) {
			got := kittest.Failure(t, func(t rapid.TB) { constrainttest.CheckRule(t, nil, test.rule) })
			if !strings.Contains(got, `rule "mine" `) || !strings.Contains(got, test.want) || !strings.Contains(got, ":\n"+test.shrunk) {
				t.Errorf("want the rule's name and the roster %q in\n%s", test.shrunk, got)
			}
		})
	}
}

func TestAWrongCostIsCaught(t *testing.T) {
	rule := constraint.MaxConsecutive(2, "N").Weight(30)
	constrainttest.CheckRow(t, rule, "N N N - own", 30)
	got := kittest.Failure(t, func(t rapid.TB) { constrainttest.CheckRow(t, rule, "N N N N", 30) })
	if !strings.Contains(got, "costs 60, not 30") || !strings.Contains(got, "e0: N N N N") || !strings.Contains(got, rule.Name()) {
		t.Errorf("got %q", got)
	}
}
