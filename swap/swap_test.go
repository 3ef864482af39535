package swap_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/swaptest"
)

func drawState(t *rapid.T) (*constraint.Objective, *constraint.State) {
	p := rostertest.Period(rostertest.Shape{MinEmployees: 2}).Draw(t, "period")
	obj := constrainttest.Objective(p).Draw(t, "objective")
	return obj, must.Get(obj.NewState(rostertest.Roster(p).Draw(t, "roster")))
}

func column(r *roster.Roster, day int) []roster.Shift {
	var shifts []roster.Shift
	for e := range r.Period().NumEmployees() {
		shifts = append(shifts, r.At(e, day))
	}
	slices.Sort(shifts)
	return shifts
}

func TestSwapKeepsCoverAndPinsAndIsItsOwnInverse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, state := drawState(t)
		p, before, score := obj.Period(), state.Roster(), state.Score()
		s := swaptest.Swap(p).Draw(t, "swap")
		want := before.Clone()
		for day := s.Day; day < s.Day+s.BlockSize; day++ {
			x, y := before.At(s.Employee1, day), before.At(s.Employee2, day)
			if open := p.Movable(s.Employee1, day).Intersect(p.Movable(s.Employee2, day)); open.Has(x) && open.Has(y) {
				want.Set(s.Employee1, day, y)
				want.Set(s.Employee2, day, x)
			}
		}
		delta, changes := s.Delta(state), s.Changes(state)
		if s.Apply(state); !state.Roster().Equal(want) || changes == want.Equal(before) {
			t.Fatalf("changes is %v, and the roster is\n%vand not\n%v", changes, state.Roster(), want)
		}
		if plain := must.Get(obj.Score(want)).Sub(score); delta != plain {
			t.Fatalf("the delta is %v and not %v", delta, plain)
		}
		for day := range p.NumDays() {
			if diff := cmp.Diff(column(before, day), column(state.Roster(), day)); diff != "" {
				t.Fatalf("day %d (-before +after):\n%s", day, diff)
			}
		}
		if s.Apply(state); !state.Roster().Equal(before) || state.Score() != score {
			t.Fatalf("twice gave\n%v", state.Roster())
		}
	})
}

func TestOurMovesAndHeuristicsPassTheKit(t *testing.T) {
	swaptest.CheckMove(t, nil, func(t *rapid.T, p *roster.Period) swap.Move { return swaptest.Swap(p).Draw(t, "swap") })
	swaptest.CheckMove(t, nil, func(t *rapid.T, p *roster.Period) swap.Move { return swaptest.Change(p).Draw(t, "change") })
	for _, choice := range []swap.DayChoice{swap.FirstBest(), swap.BothBest(), swap.EitherBest()} {
		swaptest.CheckDayChoice(t, nil, choice)
	}
}

// checkRated scores each prefix with the plain evaluator.
func checkRated(t *rapid.T, obj *constraint.Objective, state *constraint.State, got swap.Rated) {
	before, want := state.Score(), swap.Rated{Chain: got.Chain}
	for i, s := range got.Chain {
		s.Apply(state)
		if drop := before.Sub(must.Get(obj.Score(state.Roster()))); i == 0 || !drop.Less(want.Fitness) {
			want.Fitness, want.BestPoint = drop, i+1
		}
	}
	got.Chain.Undo(state)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

func TestFitnessIsTheLargestDropOverPrefixes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		obj, state := drawState(t)
		checkRated(t, obj, state, swaptest.Chain(obj.Period()).Draw(t, "chain").Rate(state))
	})
}

func TestBredChainsStayValid(t *testing.T) {
	choices := rapid.SampledFrom([]swap.DayChoice{swap.FirstBest(), swap.BothBest(), swap.EitherBest()})
	rapid.Check(t, func(t *rapid.T) {
		obj, state := drawState(t)
		before, length := state.Roster(), rapid.IntRange(1, 10).Draw(t, "length")
		b := must.Get(swap.NewBreeder(state, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), swap.ChainOptions{
			Length: length, MaxBlock: rapid.IntRange(0, 20).Draw(t, "max block"),
			DayChoice: choices.Draw(t, "choice"), EarliestDay: rapid.Bool().Draw(t, "earliest"),
			ChangeRate: rapid.SampledFrom([]float64{0, 0.4}).Draw(t, "change rate"),
		}))
		pool := []swap.Chain{b.Random().Chain, swaptest.Chain(obj.Period()).Draw(t, "chain")}
		for range 6 {
			head, tail := rapid.SampledFrom(pool).Draw(t, "head"), rapid.SampledFrom(pool).Draw(t, "tail")
			parents, spent := slices.Concat(head, tail), b.Evaluations()
			var child swap.Rated
			if cut := rapid.IntRange(-1, 11).Draw(t, "cut"); cut < 0 {
				child = b.Mutate(head)
			} else if child, cut = b.Cross(head, tail, cut), min(cut, len(head), length); !slices.Equal(child.Chain[:cut], head[:cut]) {
				t.Fatalf("%v does not begin as %v does", child.Chain, head)
			}
			if err := child.Chain.Validate(obj.Period()); err != nil || len(child.Chain) > length {
				t.Fatalf("%v: %v", child.Chain, err)
			}
			if !slices.Equal(parents, slices.Concat(head, tail)) || !state.Roster().Equal(before) || b.Evaluations()-spent > b.MaxEvaluations() {
				t.Fatal("breeding changed a parent or the state, or overspent")
			}
			checkRated(t, obj, state, child)
			pool = append(pool, child.Chain)
		}
	})
}

// pairOfRows has a on every day and b on none.
func pairOfRows(rules ...constraint.Rule) *constraint.State {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 1), Days: 4, Shifts: []roster.ShiftType{{ID: "D"}}, Employees: []roster.Employee{{ID: "a"}, {ID: "b"}},
	}))
	r := roster.New(p)
	must.Do(r.SetRow(0, "D D D D"))
	return must.Get(must.Get(constraint.New(p, rules...)).NewState(r))
}

func TestTheThreeHeuristicsDiffer(t *testing.T) {
	on := func(id string, day int, weight int64) constraint.Rule {
		return constraint.RequestOn(id, roster.Date(2027, 3, 1+day)).Weight(weight)
	}
	off := func(id string, day int, weight int64) constraint.Rule {
		return constraint.RequestOff(id, roster.Date(2027, 3, 1+day)).Weight(weight)
	}
	// Gains for a and b: none on day 0, 8 and -8 on day 1, 5 and 5 on day 2, -9 and 9 on day 3.
	state := pairOfRows(off("a", 1, 8), off("b", 1, 8), off("a", 2, 5), on("b", 2, 5), on("a", 3, 9), on("b", 3, 9))
	var candidates []swap.Swap
	for day := range 4 {
		candidates = append(candidates, swap.Swap{Employee2: 1, Day: day, BlockSize: 1})
	}
	var got []int
	for _, choice := range []swap.DayChoice{swap.FirstBest(), swap.BothBest(), swap.EitherBest()} {
		got = append(got, choice.Choose(state, candidates, nil))
	}
	if diff := cmp.Diff([]int{1, 2, 3}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	s := func(a, b, day, size int) swap.Swap {
		return swap.Swap{Employee1: a, Employee2: b, Day: day, BlockSize: size}
	}
	for want, chain := range map[string]swap.Chain{
		"has 2 employees":     {s(0, 2, 0, 1)},
		"with themself":       {s(1, 1, 0, 1)},
		"not a part":          {s(0, 1, 3, 2)},
		"does not start with": {s(0, 1, 0, 1), s(0, 1, 1, 1)},
		"undoes an earlier":   {s(0, 1, 0, 1), s(1, 0, 0, 1)},
	} {
		if err := chain.Validate(pairOfRows().Period()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
