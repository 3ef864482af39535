package learn

import (
	"math/rand/v2"
	"testing"

	"github.com/elkroster/elkroster/roster"
)

const width = 6

func oneIf(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// each adds up a cost of so many places in a row, from every stride-th.
func each(places, stride int, cost func(Word) int64) func(Word) int64 {
	return func(word Word) (total int64) {
		for first := 0; first+places <= len(word); first += stride {
			total += cost(word[first : first+places])
		}
		return total
	}
}

func sum(word Word, worth func(roster.Shift) int64) (total int64) {
	for _, s := range word {
		total += worth(s)
	}
	return total
}

func count(word Word, s roster.Shift) int64 {
	return sum(word, func(other roster.Shift) int64 { return oneIf(other == s) })
}

func worked(word Word) int64 { return int64(len(word)) - count(word, roster.Off) }

func eachShift(cost func(Word, roster.Shift) int64) func(Word) int64 {
	return func(word Word) int64 {
		return sum(Word{1, 2, 3, 4, 5}, func(s roster.Shift) int64 { return cost(word, s) })
	}
}

func testsOf(seed uint64) *Tests {
	return NewTests(nil, []Word{make(Word, 28)}, width, rand.New(rand.NewPCG(seed, 0)))
}

func oracle(cost func(Word) int64) Oracle {
	calls := 500_000
	return Oracle{func(w Word) int64 { calls--; return cost(w) }, func() bool { return calls > 0 }}
}

func requireAlike(t *testing.T, m Model, cost func(Word) int64) {
	t.Helper()
	for _, word := range testsOf(99).words {
		if m.Cost(word) != cost(word) {
			t.Fatalf("%v costs %d, but %d in the model", word, cost(word), m.Cost(word))
		}
	}
}

func TestCountsAndSumsAreLearned(t *testing.T) {
	hours := func(s roster.Shift) int64 { return []int64{0, 8, 8, 10, 12, 4}[s] }
	for name, cost := range map[string]func(Word) int64{
		"apart":    each(2, 2, func(w Word) int64 { return oneIf(w[0] != roster.Off && w[0] == w[1]) }),
		"together": each(2, 4, func(w Word) int64 { return oneIf(w[0] != w[1]) }),
		"mentor":   each(4, 5, func(w Word) int64 { return oneIf(w[0] != roster.Off && count(w, w[0]) == 1) }),
		"senior":   eachShift(func(w Word, s roster.Shift) int64 { return oneIf(count(w[:9], s) == 0) }),
		"juniors":  eachShift(func(w Word, s roster.Shift) int64 { return max(0, count(w[:12], s)-count(w[12:], s)) }),
		"squared":  func(w Word) int64 { return (worked(w) - 17) * (worked(w) - 17) },
		"balance":  func(w Word) int64 { return max(0, count(w, 1)-count(w, 2)-1, count(w, 2)-count(w, 1)-1) },
		"rolling":  each(7, 1, func(w Word) int64 { return max(0, worked(w)-4) }),
		"hours":    each(7, 7, func(w Word) int64 { return max(0, sum(w, hours)-40) }),
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(3) {
				m := Tallies(oracle(cost), testsOf(seed), 200)
				if m == nil {
					t.Fatalf("seed %d has no model", seed)
				}
				requireAlike(t, m, cost)
			}
		})
	}
}

func TestSequencesAreLearned(t *testing.T) {
	for name, cost := range map[string]func(Word) int64{
		"change":  each(2, 1, func(w Word) int64 { return oneIf(worked(w) == 2 && w[0] != w[1]) }),
		"run":     each(5, 1, func(w Word) int64 { return oneIf(worked(w) == 5) }),
		"week":    each(7, 7, func(w Word) int64 { return max(0, worked(w)-4) }),
		"minimum": each(7, 7, func(w Word) int64 { return 1 + max(0, 2-count(w, 1)) }),
	} {
		t.Run(name, func(t *testing.T) {
			m := Automaton(oracle(cost), testsOf(0), 8, 256)
			if m == nil {
				t.Fatal("no model")
			}
			requireAlike(t, m, cost)
		})
	}
}

func TestNoiseHasNoModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(0, 0))
	noise := func(Word) int64 { return rng.Int64N(3) }
	if Automaton(oracle(noise), testsOf(0), 8, 256) != nil || Tallies(oracle(noise), testsOf(0), 200) != nil {
		t.Error("it has one")
	}
}
