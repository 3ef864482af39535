package colgen

import "math/bits"

const (
	// A dive may backtrack so many times its number in Luby's sequence.
	backtrackUnit = 5
	// The rounds for each node of a careful dive, of a quick one, which every quickPeriod-th is, and of a greedy one.
	carefulRounds, quickRounds, quickPeriod, greedyRounds = 16, 4, 3, 2
)

// Diver is a subsolver that dives from the root. A dive that exhausts it proves the optimum.
type Diver struct{ *Tree }

// Ready reports whether there is a root.
func (t Diver) Ready() bool { return t.HasRoot() }

// IsFresh reports whether the first dive from the root has yet to end.
func (t *Tree) IsFresh() bool { return t.dives == 0 || t.dives == 1 && t.dive.next != nil }

// Step goes on with a dive, or begins one. Restarts of every length get equal time.
func (t Diver) Step() {
	if t.dive.next == nil {
		if t.state == nil && !t.w.Load(&t.state, t.w.Best.Roster) {
			return
		}
		t.lower(t.root)
		t.priceAll(t.root, true)
		t.dives++
		t.dive = dive{next: t.root.clone(), backtracks: backtrackUnit * luby(t.dives), rounds: carefulRounds}
		if t.dives == 1 && t.w.Number > 0 {
			t.dive.backtracks, t.dive.rounds, t.dive.greedy = 0, greedyRounds, true
		} else if t.dives%quickPeriod == 1 {
			t.dive.rounds = quickRounds
		}
	}
	if t.advance(&t.dive, t.w.InSlice) {
		t.root.empty = true
		t.lower(t.root)
	}
}

// luby is the sequence 1 1 2 1 1 2 4 …, from i = 1.
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
