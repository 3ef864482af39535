package search

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// The tests that every solver must pass are in package elk.

func TestTheHashFollowsTheRoster(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj := constrainttest.Objective(rostertest.Period(rostertest.Shape{}).Draw(t, "period")).Draw(t, "objective")
		must.Get(baseline(t.Context(), obj, Options{Seed: rapid.Uint64().Draw(t, "seed")}, func(w *walk) {
			for range 20 {
				m, before := randomMove(w.state, w.Rand()), w.print
				_, changes := m.delta(w.state)
				predicted := w.printAfter(m)
				if w.take(m); w.print != predicted || w.print != w.printAll() || changes != (w.print != before) {
					t.Fatalf("%+v: the hash went from %x to %x, and %x was predicted", m, before, w.print, predicted)
				}
			}
		}))
	})
}

func TestThoseThatCanGoUphillSolveTinyWards(t *testing.T) {
	for name, solve := range map[string]Solver{"tabu": Tabu, "vds": VariableDepth, "anneal": Anneal} {
		var runs, solved int
		rapid.Check(t, func(t *rapid.T) {
			obj := constrainttest.Objective(brute.Period(t)).Draw(t, "objective")
			if runs++; must.Get(solve(t.Context(), obj, Options{Evaluations: 30_000})).Score == brute.Optimum(obj) {
				solved++
			}
		})
		if solved < runs*9/10 {
			t.Errorf("%s found %d of %d optima", name, solved, runs)
		}
	}
}

func TestEachLocalSearchFarOutdoesRandomSearch(t *testing.T) {
	p, rules, err := sample.Ward()
	must.Do(err)
	obj, opts := must.Get(constraint.New(p, rules...)), Options{Evaluations: 1_000_000}
	random := must.Get(Random(t.Context(), obj, opts))
	if len(random.Trace) < 2 {
		t.Errorf("random search never beat its first roster, %v", random.Score)
	}
	for name, solve := range map[string]Solver{"hill": HillClimb, "tabu": Tabu, "vds": VariableDepth, "anneal": Anneal, "scatter": Scatter} {
		if got := must.Get(solve(t.Context(), obj, opts)).Score; !got.Feasible() || got.Penalty > random.Score.Penalty/4 {
			t.Errorf("%s has %v, and random search %v", name, got, random.Score)
		}
	}
}
