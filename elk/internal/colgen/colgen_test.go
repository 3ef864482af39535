package colgen

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/internal/testing/alone"
	"github.com/elkroster/elkroster/internal/testing/brute"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

func drawWard(t *rapid.T) *constraint.Objective {
	p := brute.Period(t)
	return wards.Heavy(must.Get(constraint.New(p, append(constrainttest.Rules(p).Draw(t, "rules"), constraint.ExactCover(1).Weight(9))...))).Draw(t, "weights")
}

// Unlike a worker's, a node's bound is not capped by the best roster, and is there even if that is infeasible.
func TestNoRootProvesMoreThanTheOptimum(t *testing.T) {
	var positive int
	rapid.Check(t, func(t *rapid.T) {
		obj, proven, optimum := drawWard(t), int64(0), constraint.Score{}
		alone.Run(obj, roster.New(obj.Period()), 100_000, func(w *team.Worker) []team.Subsolver {
			tree := NewTree(w, new(Shared))
			optimum = brute.Optimum(w.Objective)
			return []team.Subsolver{alone.Step(func() {
				tree.Observe()
				if b := (Bounder{tree}); !b.Ready() {
					w.Spend(unlimited)
				} else if b.Step(); tree.root != nil && tree.running() {
					proven = max(proven, tree.root.proven())
				}
			})}
		})
		if optimum.Feasible() && proven > optimum.Penalty {
			t.Fatalf("a root proves %d, but the optimum is %v", proven, optimum)
		}
		if optimum.Feasible() && proven > 0 {
			positive++
		}
	})
	if positive == 0 && !testing.Short() { // a short run draws too few wards
		t.Error("no root proved anything")
	}
}

func TestAnExhaustedPartHasNoBetterRoster(t *testing.T) {
	var judged int
	rapid.Check(t, func(t *rapid.T) {
		p := brute.Period(t)
		obj := must.Get(constraint.New(p, append(constrainttest.Rules(p).Draw(t, "rules"), constraint.ExactCover(1).Weight(9))...))
		part := Part{Employees: roster.Span{Last: rapid.IntRange(0, p.NumEmployees()-1).Draw(t, "last employee")}.Days(), Days: rostertest.Span(p).Draw(t, "days")}
		start, exhausted := roster.New(p), false
		got := alone.Run(obj, start, 300_000, func(w *team.Worker) []team.Subsolver {
			s := NewSolver(w)
			return []team.Subsolver{alone.Step(func() {
				exhausted = s.Improve(part) && !s.IsBlind()
				w.Spend(unlimited)
			})}
		})
		isFree := func(e, day int) bool { return slices.Contains(part.Employees, e) && part.Days.Has(day) }
		if want := brute.Around(obj, start, isFree); got.Score.Less(want) || exhausted && want.Feasible() && got.Score != want {
			t.Fatalf("got %v, exhausted %v; the part's optimum is %v", got.Score, exhausted, want)
		} else if exhausted && want.Feasible() {
			judged++
		}
	})
	if judged == 0 {
		t.Error("no part was exhausted")
	}
}

func TestTheTreeProvesAnOptimumOnItsOwn(t *testing.T) {
	obj := wards.Rotating(6, 2)
	got := alone.Run(obj, roster.New(obj.Period()), 20_000_000, func(w *team.Worker) []team.Subsolver {
		tree := NewTree(w, new(Shared))
		return []team.Subsolver{Bounder{tree}, Brancher{tree}}
	})
	if !got.Optimal {
		t.Errorf("penalty %v and bound %d", got.Score, got.LowerBound)
	}
}
