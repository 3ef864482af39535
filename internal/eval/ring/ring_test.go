package ring_test

import (
	"testing"

	"pgregory.net/rapid"

	_ "github.com/elkroster/elkroster/internal/testing/seeded"

	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

func TestAnUnrolledRowChargesWhatItsRingDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		arcs := rapid.SliceOfN(rapid.IntRange(0, 8), 6, 6).Draw(t, "arcs")
		row := rapid.SliceOfN(rapid.SampledFrom([]roster.Shift{0, 1}), 1, 6).Draw(t, "row")
		m := ring.Tabulate(0, []ring.Step[int]{func(_, state int, s roster.Shift) (int, int64) {
			return arcs[2*state+int(s)] % 3, int64(arcs[2*state+int(s)] / 3)
		}}, len(row), 2)
		square := func(breach int64) int64 { return breach * breach }
		step, state, got := m[0].Unrolled(square), 0, int64(0)
		for day, s := range row {
			next, size := step(day, state, s)
			state, got = next, got+size
		}
		if want := m.Total(func(int) []roster.Shift { return row }, square); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestHowMachinesRemember(t *testing.T) {
	for name, c := range map[string]struct {
		next             func(state, value int) int
		settles, forgets bool
	}{
		"a short run":     {func(state, value int) int { return min(state+1, 3) * value }, true, true},
		"any work so far": {func(state, value int) int { return max(state, value) }, true, false},
		"odd or even":     {func(state, value int) int { return (state + value) % 2 }, false, false},
	} {
		m := ring.Tabulate(0, []ring.Step[int]{func(_, state int, s roster.Shift) (int, int64) { return c.next(state, int(s)), 0 }}, 3, 2)
		if m.Settles() != c.settles || m.Forgets() != c.forgets {
			t.Errorf("%s: it settles %v, and forgets %v", name, m.Settles(), m.Forgets())
		}
	}
}
