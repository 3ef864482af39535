package primal

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/tree"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func sharesASum(obj *constraint.Objective) bool {
	for _, term := range obj.Terms() {
		if spread, ok := term.(constraint.Spread); ok && spread.Each {
			return true
		}
	}
	return false
}

func TestAnExhaustedPartHasNoBetterRoster(t *testing.T) {
	var judged int
	rapid.Check(t, func(t *rapid.T) {
		obj := wards.Tiny(t)
		p := obj.Period()
		part := colgen.Part{Employees: roster.Span{Last: rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "last employee")}.Days(), Days: rostertest.Span(p).Draw(t, "days")}
		start, exhausted := roster.New(p), false
		got := alone.Once(obj, start, 300_000, func(w *team.Worker) {
			s := colgen.NewSolver(w)
			exhausted = Improve(s, part) && !s.IsBlind() && !sharesASum(obj)
		})
		want := brute.Around(obj, start, func(e, day int) bool { return slices.Contains(part.Employees, e) && part.Days.Has(day) })
		if got.Score.Less(want) || exhausted && want.Feasible() && got.Score != want {
			t.Fatalf("got %v, exhausted %v; the part's optimum is %v", got.Score, exhausted, want)
		}
		if exhausted && want.Feasible() {
			judged++
		}
	})
	if judged == 0 {
		t.Error("no part was exhausted")
	}
}

func TestSettlingsReachTheRootsBound(t *testing.T) {
	obj := wards.Rotating(6, 2)
	got := alone.Run(obj, roster.New(obj.Period()), 20_000_000, func(w *team.Worker) []team.Subsolver {
		own := tree.New(w, new(tree.Shared))
		return []team.Subsolver{tree.Bounder{Tree: own}, &Settler{Tree: own}, &Walker{Tree: own}}
	})
	if !got.Optimal {
		t.Errorf("penalty %v and bound %d", got.Score, got.LowerBound)
	}
}
