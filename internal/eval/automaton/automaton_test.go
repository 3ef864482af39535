package automaton_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	_ "github.com/elkroster/elkroster/internal/testing/seeded"
)

const days, width = 12, 3

// drawMachine returns one of a few states, whose odd days differ from its even ones.
func drawMachine(t *rapid.T) automaton.Machine {
	states := rapid.IntRange(1, 5).Draw(t, "states")
	table := func(label string, most int) []int {
		return rapid.SliceOfN(rapid.IntRange(0, most), 2*states*width, 2*states*width).Draw(t, label)
	}
	next, penalty := table("next", states-1), table("penalty", 2)
	return automaton.Machine{
		DayKind: func(day int) int { return day % 2 },
		Step: func(day int, state uint64, value int) (uint64, cost.Score, uint64) {
			i := (day%2*states+int(state))*width + value
			return uint64(next[i]), cost.Score{Penalty: int64(penalty[i])}, uint64(i % 2)
		},
	}
}

type total struct {
	penalty int64
	tally   uint64
}

func stepThrough(row []int, machines ...automaton.Machine) (sum total) {
	for _, m := range machines {
		state := m.Start
		for day, value := range row {
			next, c, tally := m.Step(day, state, value)
			state, sum = next, total{sum.penalty + c.Penalty, sum.tally + tally}
		}
	}
	return sum
}

func walk(row []int, a *automaton.Automaton) (sum total) {
	var state int
	for day, value := range row {
		arc := a.Layers[day].Arcs[state*width+value]
		state, sum = int(arc.Next), total{sum.penalty + arc.Cost.Penalty, sum.tally + arc.Tally}
	}
	return sum
}

func TestAutomataChargeWhatTheirMachinesDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, first, second := automaton.NewFactory(days, width), drawMachine(t), drawMachine(t)
		row := rapid.SliceOfN(rapid.IntRange(0, width-1), days, days).Draw(t, "row")
		a := f.Unfold(first)
		if got, want := walk(row, a), stepThrough(row, first); got != want || got.penalty > a.Worst().Penalty {
			t.Errorf("one: got %v, want %v, at worst %v", got, want, a.Worst())
		}
		if got, want := walk(row, f.Minimise(f.Product(a, f.Unfold(second)))), stepThrough(row, first, second); got != want {
			t.Errorf("the product: got %v, want %v", got, want)
		}
		if f.Unfold(first) != a {
			t.Error("equal automata are not one object")
		}
	})
}

func TestStatesAreMergedOrElseLimited(t *testing.T) {
	remembering := func(states uint64) *automaton.Automaton {
		return automaton.NewFactory(days, width).Unfold(automaton.Machine{Step: func(_ int, state uint64, value int) (uint64, cost.Score, uint64) {
			return (state*width + uint64(value)) % states, cost.Score{Penalty: int64(value)}, 0
		}})
	}
	if arcs := remembering(automaton.MaxStates).Layers[days-1].Arcs; len(arcs) != width {
		t.Errorf("states that never matter leave %d arcs", len(arcs))
	}
	if remembering(automaton.MaxStates+1) != nil {
		t.Error("more states than the limit were unfolded")
	}
}
