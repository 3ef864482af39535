package market_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
	"github.com/elkroster/elkroster/internal/testing/wards"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap/swaptest"
)

func open(state *constraint.State) *market.Market {
	m := market.New(state, market.Setup{
		Lightest: 1, Heaviest: 100, Rand: rand.New(rand.NewPCG(1, 2)), Budget: func(int) bool { return true }, Afford: func(limit int) int { return limit },
	})
	m.Width, m.Steps = 6, 2
	return m
}

func TestTheScoreThatFollowsMovesIsTheOneFromScratch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rostertest.Period(rostertest.Shape{MinEmployees: 2}).Draw(t, "period")
		state := must.Get(constrainttest.Objective(p).Draw(t, "objective").NewState(rostertest.Roster(p).Draw(t, "roster")))
		m := open(state)
		m.SetRho(0.7)
		m.UpdateMultipliers(0.3)
		before, move := m.Score(), swaptest.Change(p).Draw(t, "change")
		move.Apply(state)
		followed := m.Score()
		if m.SetRho(0.7); m.Score() != followed {
			t.Fatalf("it has followed to %v, but is %v", followed, m.Score())
		}
		if move.Undo(state); m.Score() != before {
			t.Fatalf("it was %v, and is %v once the move is undone", before, m.Score())
		}
	})
}

func TestACoverThatStaysShortGrowsDearEnoughToBeFilled(t *testing.T) {
	p := wards.Period(2, 1)
	obj := must.Get(constraint.New(p, constraint.MinCover(1, "D").Weight(100), constraint.MaxShifts(0).Weight(10)))
	m := open(must.Get(obj.NewState(roster.New(p))))
	offers := []market.Offer{{Shifts: []roster.Shift{roster.Off}}, {Shifts: []roster.Shift{1}, Score: constraint.Score{Penalty: 10}}}
	m.SetRho(1)
	for sweep := range 15 {
		// The price of a head is the multiplier, which grows by 1 in a sweep, and half of rho.
		wanted := 0
		if sweep >= 10 {
			wanted = 1
		}
		if reply, chosen := m.Reply(0, 1), m.Choose(0, 1, offers); int(reply[0]) != wanted || chosen != wanted {
			t.Errorf("sweep %d: the reply is %v and the choice %d, want %d", sweep, reply, chosen, wanted)
		}
		m.UpdateMultipliers(1)
	}
}
