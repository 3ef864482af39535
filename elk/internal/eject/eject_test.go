package eject

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
	"github.com/elkroster/elkroster/swap/swaptest"
)

func open(state *constraint.State, rng *rand.Rand) *market.Market {
	return market.New(state, market.Setup{Lightest: 1, Heaviest: 100, Rand: rng, Budget: func(int) bool { return true }, Afford: func(limit int) int { return limit }})
}

func TestTheOperatorsPassTheKit(t *testing.T) {
	var r *Rebuilder
	var of *constraint.State
	swaptest.CheckOperators(t, nil, swap.Operators{
		Mutate: Regrow(4), Cross: ByRows(4),
		Draw: func(state *constraint.State, chain swap.Chain, employee int, rng *rand.Rand) swap.Move {
			if state != of {
				r, of = NewRebuilder(open(state, rng), (*constraint.State).Score, NewStock(state.Period().NumEmployees())), state
			}
			return r.Draw(state, chain, employee, rng)
		},
	})
}

func TestALinkHandsOnToWhomItDisplacesUntilTheChainGains(t *testing.T) {
	p := wards.Period(3, 2)
	r, rng := roster.New(p), rand.New(rand.NewPCG(1, 2))
	r.Set(2, 0, 1)
	state := must.Get(must.Get(constraint.New(p, constraint.ExactCover(1, "D"))).NewState(r))
	rebuilder := &Rebuilder{judge: (*constraint.State).Score, before: state.Score()}
	for want, shifts := range map[int][]roster.Shift{2: {1, 0}, constraint.Nobody: {0, 1}} {
		link := &rebuild{Rebuilder: rebuilder, shifts: shifts}
		link.Apply(state)
		if got := link.HandsOn(state, rng); got != want {
			t.Errorf("with the row %v it hands on to %d, want %d", shifts, got, want)
		}
		link.Undo(state)
	}
}

func TestTheCrossoverLeavesTheHeadsRowsAlone(t *testing.T) {
	head := swap.Chain{swap.Swap{Employee1: 0, Employee2: 1}, swap.Change{Employee: 4}}
	tail := swap.Chain{swap.Change{Employee: 1}, swap.Change{Employee: 4}, swap.Swap{Employee1: 2, Employee2: 0}, swap.Change{Employee: 3}}
	if got := ByRows(4)(nil, slices.Clone(head), tail, 1, nil); !slices.Equal(got, swap.Chain{head[0], tail[1], tail[3]}) {
		t.Errorf("the child is %v", got)
	}
}

func TestAFullStockDropsTheRowUnusedForLongest(t *testing.T) {
	p := wards.Period(1, 7)
	state, s := engine.Of(must.Get(must.Get(constraint.New(p)).NewState(roster.New(p)))), NewStock(1)
	row := func(number int) (shifts []roster.Shift) {
		for day := range p.NumDays() {
			shifts = append(shifts, roster.Shift(number>>day&1))
		}
		return shifts
	}
	for number := range stockSize {
		s.add(state, 0, row(number))
	}
	s.add(state, 0, row(0))
	s.add(state, 0, row(stockSize))
	has := func(number int) bool {
		return slices.ContainsFunc(s.rows[0], func(o market.Offer) bool { return slices.Equal(o.Shifts, row(number)) })
	}
	if len(s.rows[0]) != stockSize || !has(0) || has(1) || !has(stockSize) || s.novelty >= 1 {
		t.Errorf("it has %v, at a novelty of %g", s.rows[0], s.novelty)
	}
}

func TestCyclesGrowAndOneInVainIsFollowedByShortOnes(t *testing.T) {
	obj, rng := wards.Rotating(3, 1), rand.New(rand.NewPCG(1, 2))
	r := roster.New(obj.Period())
	ends := func(best func(sweep int64) int64) (sweeps []int64) {
		c := Cycles{Market: open(must.Get(obj.NewState(r)), rng), Rand: rng}
		for sweep := int64(0); len(sweeps) < 6; sweep++ {
			if c.Sweep(r, constraint.Score{Penalty: best(sweep)}) {
				sweeps = append(sweeps, sweep)
			}
		}
		return sweeps
	}
	if diff := cmp.Diff([]int64{10, 30, 70, 150, 310, 630}, ends(func(sweep int64) int64 { return -sweep })); diff != "" {
		t.Errorf("while it gains (-want +got):\n%s", diff)
	}
	if got := ends(func(int64) int64 { return 5 }); got[4] != 310 || got[5] < 630+80 {
		t.Errorf("without a gain they end after %v sweeps", got)
	}
}
