package ring

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// guess is where a row has led from one state on its eve, and what that has cost more than the cheapest guess.
type guess struct{ state, owed int64 }

// Unrolled returns a step function that reads a ring of one row just once, from state 0, and charges in all what the
// ring does. It follows each state in which the row may begin, and charges what all of those cost. On the last day it
// knows which was right. size gives what a breach counts for.
func (r *Row) Unrolled(size func(breach int64) int64) Step[int] {
	first := make([]guess, r.States(0))
	for state := range first {
		first[state].state = int64(state)
	}
	states, numbers := [][]guess{first}, map[string]int{}
	return func(day, state int, s roster.Shift) (int, int64) {
		guesses, certain := slices.Clone(states[state]), int64(math.MaxInt64)
		for i, g := range guesses {
			a := r.Arc(day, int(g.state), s)
			guesses[i] = guess{int64(a.Next), g.owed + size(a.Breach)}
			certain = min(certain, guesses[i].owed)
		}
		if day == len(r.Layers)-1 {
			return 0, guesses[Entry(0, len(r.Layers), func(began int64) int64 { return guesses[began].state })].owed
		}
		var key []byte
		for i := range guesses {
			guesses[i].owed -= certain
			key = binary.AppendVarint(binary.AppendVarint(key, guesses[i].state), guesses[i].owed)
		}
		if numbers[string(key)] == 0 {
			numbers[string(key)], states = len(states), append(states, guesses)
		}
		return numbers[string(key)], certain
	}
}

// Total returns what the breaches of some rows count for.
func (m Machine) Total(rowOf func(place int) []roster.Shift, size func(breach int64) int64) (total int64) {
	var began int32
	lap := func(state int32) int32 {
		began, total = state, 0
		for place, row := range m {
			for day, s := range rowOf(place) {
				a := &row.Layers[day][int(state)*row.Width+int(s)]
				if state = a.Next; a.Breach != 0 {
					total += size(a.Breach)
				}
			}
		}
		return state
	}
	if entry := Entry(0, m.Days(), lap); entry != began {
		lap(entry)
	}
	return total
}
