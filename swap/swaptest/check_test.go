package swaptest_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/kit/kittest"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/swaptest"
)

type (
	eager     struct{ swap.Swap }
	oneSided  struct{ swap.Swap }
	silent    struct{ swap.Swap }
	forgetful struct{ swap.Swap }
	forceful  struct{ swap.Swap }
)

func (m eager) Delta(state *constraint.State) constraint.Score    { return m.Apply(state) }
func (m oneSided) Delta(state *constraint.State) constraint.Score { return m.Delta1(state) }
func (forgetful) Undo(*constraint.State)                          {}

func (m silent) Apply(state *constraint.State) constraint.Score {
	m.Swap.Apply(state)
	return constraint.Score{}
}

// Apply gets round the state, which would not move a fixed cell.
func (m forceful) Apply(state *constraint.State) constraint.Score {
	r := state.Roster()
	if r.Period().Movable(m.Employee1, m.Day).Has(r.At(m.Employee1, m.Day)) {
		return m.Swap.Apply(state)
	}
	r.Set(m.Employee1, m.Day, 1-min(r.At(m.Employee1, m.Day), 1))
	*state = *must.Get(must.Get(constraint.New(r.Period())).NewState(r))
	return constraint.Score{}
}

func requireCaught(t *testing.T, got, want, subject string) {
	t.Helper()
	if !strings.Contains(got, want) || !strings.Contains(got, subject) || !strings.Contains(got, "\ne1: ") || strings.Contains(got, "\ne3: ") {
		t.Errorf("want %q, %q and a small roster in\n%s", want, subject, got)
	}
}

func TestEachFaultOfAMoveIsCaught(t *testing.T) {
	for want, spoil := range map[string]func(swap.Swap) swap.Move{
		"is not legal":                    func(s swap.Swap) swap.Move { s.BlockSize++; return s },
		"changes the roster in Delta":     func(s swap.Swap) swap.Move { return eager{s} },
		"predicts a change of":            func(s swap.Swap) swap.Move { return oneSided{s} },
		"from Apply":                      func(s swap.Swap) swap.Move { return silent{s} },
		"is not undone":                   func(s swap.Swap) swap.Move { return forgetful{s} },
		"does not respect the fixed cell": func(s swap.Swap) swap.Move { return forceful{s} },
	} {
		t.Run(want, func(t *testing.T) {
			requireCaught(t, kittest.Failure(t, func(t rapid.TB) {
				swaptest.CheckMove(t, nil, func(t *rapid.T, p *roster.Period) swap.Move { return spoil(swaptest.Swap(p).Draw(t, "swap")) })
			}), want, "Swap(")
		})
	}
}

type chooser func(*constraint.State, []swap.Swap) int

func (c chooser) Choose(state *constraint.State, candidates []swap.Swap, _ *rand.Rand) int {
	return c(state, candidates)
}

func TestEachFaultOfADayChoiceIsCaught(t *testing.T) {
	var turn int
	for want, choice := range map[string]chooser{
		"picks candidate":        func(_ *constraint.State, c []swap.Swap) int { return len(c) },
		"changes its candidates": func(_ *constraint.State, c []swap.Swap) int { slices.Reverse(c); return 0 },
		"changes the roster":     func(state *constraint.State, c []swap.Swap) int { c[0].Apply(state); return 0 },
		"is not deterministic":   func(_ *constraint.State, c []swap.Swap) int { turn++; return turn % len(c) },
	} {
		t.Run(want, func(t *testing.T) {
			requireCaught(t, kittest.Failure(t, func(t rapid.TB) { swaptest.CheckDayChoice(t, nil, choice) }), want, "swaptest_test.chooser")
		})
	}
}
