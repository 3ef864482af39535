package swap_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

// foreign is a user's move, and relay one that says who is next.
type (
	foreign struct{ swap.Swap }
	relay   struct {
		swap.Swap
		next int
	}
	lasting struct{ swap.Swap }
)

func (m relay) HandsOn(*constraint.State, *rand.Rand) int { return m.next }
func (lasting) Undo(*constraint.State)                    {}

var firstDays = swap.Swap{Employee1: 0, Employee2: 1, Day: 0, BlockSize: 2}

func breeder(o swap.ChainOptions) (*swap.Breeder, *constraint.State) {
	p := wards.Period(4, 7)
	obj := must.Get(constraint.New(p, constraint.MaxShifts(0).For(p.Employee(0).ID), constraint.MaxConsecutive(2)))
	r := roster.New(p)
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			r.Set(e, day, roster.Shift((1+2*e+day/2)%3))
		}
	}
	state := must.Get(obj.NewState(r))
	return must.Get(swap.NewBreeder(state, rand.New(rand.NewPCG(1, 2)), o)), state
}

func drawing(m swap.Move) *swap.Operators {
	return &swap.Operators{DrawRate: 1, Draw: func(*constraint.State, swap.Chain, int, *rand.Rand) swap.Move { return m }}
}

func TestAUsersMoveSurvivesMutationAndCrossover(t *testing.T) {
	b, _ := breeder(swap.ChainOptions{Length: 4})
	own := foreign{firstDays}
	parent := append(b.Random().Chain[:2:2], own, b.Random().Chain[0])
	var kept int
	for range 100 {
		if child := b.Cross(b.Random().Chain, parent, 1).Chain; !slices.Contains(child, swap.Move(own)) {
			t.Fatalf("the crossover gives %v", child)
		}
		if slices.Contains(b.Mutate(parent).Chain, swap.Move(own)) {
			kept++
		}
	}
	if kept < 60 || kept == 100 || b.Err() != nil {
		t.Errorf("%d of 100 mutations keep it, want about three in four; %v", kept, b.Err())
	}
}

func TestALinkSaysWhoIsNext(t *testing.T) {
	b, _ := breeder(swap.ChainOptions{Length: 3})
	if got := b.Fit(swap.Chain{relay{firstDays, 3}, nil}).Chain; len(got) != 2 || got[1].(swap.Swap).Employee1 != 3 {
		t.Errorf("%v, want a swap from employee 3", got)
	}
	if got := b.Fit(swap.Chain{relay{firstDays, constraint.Nobody}, nil, nil}).Chain; len(got) != 1 {
		t.Errorf("%v, want the link alone", got)
	}
}

func TestOperatorsReplaceTheBreeders(t *testing.T) {
	b, state := breeder(swap.ChainOptions{Length: 3, Operators: &swap.Operators{
		Mutate: func(_ *constraint.State, parent swap.Chain, _ *rand.Rand) swap.Chain {
			parent[0] = firstDays
			return parent[:1]
		},
		Cross: func(_ *constraint.State, _, tail swap.Chain, _ int, _ *rand.Rand) swap.Chain { return tail },
		Judge: func(s *constraint.State) constraint.Score { return constraint.Score{Penalty: 100 * int64(s.At(0, 0))} },
	}})
	one, other := b.Random().Chain, b.Random().Chain
	before, drop := slices.Clone(one), 100*(int64(state.At(0, 0))-int64(state.At(1, 0)))
	if got := b.Mutate(one); !slices.Equal(got.Chain, swap.Chain{firstDays}) || got.Fitness.Penalty != drop || !slices.Equal(one, before) {
		t.Errorf("the mutation gives %+v and leaves %v; want a fitness of %d", got, one, drop)
	}
	if got := b.Cross(one, other, 2).Chain; !slices.Equal(got, other) {
		t.Errorf("the crossover gives %v, want %v", got, other)
	}
}

func TestAFaultyOperatorIsAnError(t *testing.T) {
	for want, operators := range map[string]*swap.Operators{
		"foreign is not valid":   drawing(foreign{swap.Swap{Employee2: 9, BlockSize: 1}}),
		"hands on to employee 7": drawing(relay{firstDays, 7}),
		"not taken back":         drawing(lasting{firstDays}),
		"longer than the chain":  {Mutate: func(*constraint.State, swap.Chain, *rand.Rand) swap.Chain { return make(swap.Chain, 4) }},
	} {
		b, _ := breeder(swap.ChainOptions{Length: 3, Operators: operators})
		if b.Mutate(b.Random().Chain); b.Err() == nil || !strings.Contains(b.Err().Error(), want) {
			t.Errorf("%v, want %q", b.Err(), want)
		}
	}
}

type diary struct {
	swap.DayChoice
	told []swap.Outcome
}

func (d *diary) Learn(o swap.Outcome) { d.told = append(d.told, o) }

func TestALearnerIsToldWhatBecameOfEachChoice(t *testing.T) {
	d := &diary{DayChoice: swap.BothBest()}
	b, state := breeder(swap.ChainOptions{Length: 5, DayChoice: swap.Learning(func(*roster.Period) swap.Learner { return d })})
	chain := b.Random()
	var want []swap.Outcome
	for i, m := range chain.Chain {
		want = append(want, swap.Outcome{Swap: m.(swap.Swap), Delta: m.Apply(state), Fitness: chain.Fitness, IsKept: i < chain.BestPoint})
	}
	chain.Chain.Undo(state)
	for _, o := range want[:chain.BestPoint] {
		o.IsApplied = true
		want = append(want, o)
	}
	if b.Apply(chain); len(chain.Chain) != 5 || !slices.Equal(d.told, want) {
		t.Errorf("it was told %+v, want %+v", d.told, want)
	}
}
