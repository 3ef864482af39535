package constraint_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func TestAPanicNamesItsRuleInBothEvaluators(t *testing.T) {
	r := rostertest.FromRows(t, "- - -")
	fragile := func(s roster.Shift) {
		if s != roster.Off {
			panic("boom")
		}
	}
	for kind, rule := range map[string]constraint.Rule{
		"check": constraint.PerRow("mine", func(row constraint.Row) { fragile(row.Shifts[1]) }),
		"automaton": constraint.FromTerms("mine", constraint.Automaton{Step: func(_, _ int, s roster.Shift) (int, int64) {
			fragile(s)
			return 0, 0
		}}),
	} {
		obj := must.Get(constraint.New(r.Period(), rule))
		state := must.Get(obj.NewState(r))
		state.Set(0, 1, 1)
		_, plain := obj.Score(state.Roster())
		for _, err := range []error{state.Err(), plain} {
			if !errors.As(err, new(*constraint.PanicError)) || !strings.HasPrefix(err.Error(), `rule "mine": panic: boom`) || !strings.Contains(err.Error(), "errors_test.go") {
				t.Errorf("%s: got %v", kind, err)
			}
		}
	}
}
