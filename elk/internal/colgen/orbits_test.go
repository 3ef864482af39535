package colgen

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func withRoot(obj *constraint.Objective, use func(*Node)) {
	alone.Once(obj, roster.New(obj.Period()), 5_000_000, func(w *team.Worker) {
		if n := NewSolver(w).PoseRoot(link.Whole(obj.Period()), Unlimited); n != nil && !n.Empty {
			use(n)
		}
	})
}

func TestAnOrbitsRowsCanBeExchanged(t *testing.T) {
	var exchanges int
	rapid.Check(t, func(t *rapid.T) {
		p := wards.Period(5, 7)
		obj := constrainttest.Objective(p).Draw(t, "objective")
		r, rng := rostertest.Roster(p).Draw(t, "roster"), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		withRoot(obj, func(n *Node) {
			keeps := keepACell(n, rng)
			for a := range n.Employees {
				for _, b := range n.Orbit(a) {
					exchanged := r.Clone()
					copy(exchanged.Row(a), r.Row(b))
					copy(exchanged.Row(b), r.Row(a))
					before, after := must.Get(obj.Score(r)), must.Get(obj.Score(exchanged))
					if !before.Feasible() {
						continue
					}
					if before != after || keeps(r) != keeps(exchanged) {
						t.Fatalf("rows %d and %d take %v to %v, and the node keeps: %v, %v", a, b, before, after, keeps(r), keeps(exchanged))
					}
					exchanges += max(b-a, 0)
				}
			}
		})
	})
	if exchanges == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no ward had an orbit")
	}
}

func TestAnythingThatTellsEmployeesApartPartsTheirOrbit(t *testing.T) {
	p, never := wards.Period(3, 3), func(constraint.Grid) {}
	request := func(employee int, weight int64) constraint.Term {
		return constraint.Forbid{Employee: employee, Patterns: []constraint.Pattern{{Starts: []int{0}, Days: []roster.ShiftSet{p.Working()}}}, Cost: constraint.Cost{Weight: weight}}
	}
	for name, c := range map[string]struct {
		rule constraint.Rule
		want []int
	}{
		"nothing":            {constraint.MaxShifts(2), []int{0, 1, 2}},
		"a contract":         {constraint.MaxShifts(2).For("2"), []int{0, 1}},
		"a request":          {constraint.FromTerms("request", request(2, 1)), []int{0, 1}},
		"a cover":            {constraint.MinCover(1, "L").For("0", "1"), []int{0, 1}},
		"fairness":           {constraint.FairShares(0), []int{0}},
		"a function":         {constraint.FromTerms("check", constraint.Check{Days: p.Span(), Cost: constraint.Cost{Weight: 1}, Func: never}), []int{0}},
		"less than one unit": {constraint.FromTerms("requests", request(0, 1<<40), request(1, 1<<40+1)), []int{0}},
	} {
		var got []int
		withRoot(must.Get(constraint.New(p, c.rule, constraint.MinCover(1, "D").Hard())), func(n *Node) { got = n.Orbit(0) })
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
