package swaptest_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/kit/kittest"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/swaptest"
)

// counting takes turns by how much it has been told.
type counting struct {
	told   *int
	meddle func(*constraint.State, []swap.Swap)
}

func (c counting) Learn(swap.Outcome) { *c.told++ }

func (c counting) Choose(state *constraint.State, candidates []swap.Swap, _ *rand.Rand) int {
	if c.meddle != nil {
		c.meddle(state, candidates)
	}
	return *c.told % len(candidates)
}

func TestEachFaultOfALearnerIsCaught(t *testing.T) {
	swaptest.CheckLearner(t, nil, func(*roster.Period) swap.Learner { return counting{told: new(int)} })
	shared := new(int)
	for want, begin := range map[string]func() counting{
		"is not deterministic": func() counting { return counting{told: shared} },
		"changes its candidates": func() counting {
			return counting{new(int), func(_ *constraint.State, c []swap.Swap) { slices.Reverse(c) }}
		},
		"changes the roster in Choose": func() counting { return counting{new(int), func(s *constraint.State, c []swap.Swap) { c[0].Apply(s) }} },
	} {
		t.Run(want, func(t *testing.T) {
			got := kittest.Failure(t, func(t rapid.TB) { swaptest.CheckLearner(t, nil, func(*roster.Period) swap.Learner { return begin() }) })
			if !strings.Contains(got, want) {
				t.Error(got)
			}
		})
	}
}

func TestEachFaultOfAnOperatorIsCaught(t *testing.T) {
	type state = *constraint.State
	swaptest.CheckOperators(t, nil, swap.Operators{Mutate: func(_ state, c swap.Chain, _ *rand.Rand) swap.Chain { slices.Reverse(c); return c }})
	firstDay := swap.Swap{Employee2: 1, BlockSize: 1}
	for want, operators := range map[string]swap.Operators{
		"changes the roster in Mutate": {Mutate: func(s state, c swap.Chain, _ *rand.Rand) swap.Chain { c[0].Apply(s); return c }},
		"longer than the chain length": {Cross: func(_ state, a, b swap.Chain, _ int, _ *rand.Rand) swap.Chain { return append(a, b...) }},
		"is not undone":                {Draw: func(state, swap.Chain, int, *rand.Rand) swap.Move { return forgetful{firstDay} }},
	} {
		t.Run(want, func(t *testing.T) {
			if got := kittest.Failure(t, func(t rapid.TB) { swaptest.CheckOperators(t, nil, operators) }); !strings.Contains(got, want) {
				t.Error(got)
			}
		})
	}
}
