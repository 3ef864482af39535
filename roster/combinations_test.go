package roster_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func combined(combinations ...[]string) roster.Spec {
	return roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 2, Combinations: combinations, Employees: []roster.Employee{{ID: "a", Skills: []string{"x"}}, {ID: "b"}},
		Shifts: []roster.ShiftType{{ID: "A"}, {ID: "B"}, {ID: "R", Roles: []string{"x", "y"}}, {ID: "A+B"}, {ID: "AL", Leave: true}},
	}
}

func labelsOf(p *roster.Period, set roster.ShiftSet) (labels []string) {
	for s := range set.All() {
		labels = append(labels, p.Label(s))
	}
	return labels
}

func TestANameStandsForItsCombinationsButAPinDoesNot(t *testing.T) {
	spec := combined([]string{"A", "B"}, []string{"R", "B"}, []string{"B", "R"})
	spec.Pins = []roster.Pin{{Employee: "b", Date: spec.Start, Shift: "B"}}
	spec.Restrictions = []roster.Restriction{{Employee: "a", Date: spec.Start, Allowed: []string{"B", "R"}}}
	p := must.Get(roster.NewPeriod(spec))
	for want, set := range map[string]roster.ShiftSet{
		"B B+A R/x+B R/y+B": must.Get(p.Shifts("B")), "A+B": must.Get(p.Shifts("A+B")), "R/y+B": must.Get(p.Shifts("B+R/y")),
		"B": p.Allowed(1, 0), "B R/x R/x+B": p.Allowed(0, 0),
	} {
		if diff := cmp.Diff(strings.Fields(want), labelsOf(p, set)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestAFaultyCombinationIsRefused(t *testing.T) {
	for _, items := range [][]string{{"A"}, {"A", "A"}, {"A", "AL"}, {"A", "-"}, {"A", "Z"}} {
		if _, err := roster.NewPeriod(combined(items)); !errors.Is(err, roster.ErrInvalid) {
			t.Errorf("%q: got %v", items, err)
		}
	}
}

func TestACycleIsLaidOut(t *testing.T) {
	for cycle, want := range map[roster.Cycle]string{roster.Rotating: "a: A - B B A\nb: B B A - B\n", roster.Repeating: "a: A - A - A\nb: B B B B B\n"} {
		spec := combined()
		spec.Cycle = cycle
		r := roster.New(must.Get(roster.NewPeriod(spec)))
		must.Do(errors.Join(r.SetRow(0, "A -"), r.SetRow(1, "B B")))
		if got := must.Get(r.LaidOut(5)).String(); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}
