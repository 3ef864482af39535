package search

import (
	"iter"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

// The largest blocks of a swap and of a change.
const longestSwap, longestChange = 7, 2

// move is a swap or, if from and to differ, a change in the first employee's row. Either is its
// own inverse. A [swap.Move] would cost an allocation for each one that is scored.
type move struct {
	swap.Swap
	from, to roster.Shift
}

func (m move) change() swap.Change {
	return swap.Change{Employee: m.Employee1, Day: m.Day, BlockSize: m.BlockSize, From: m.from, To: m.to}
}

// delta also reports whether the move would change the roster.
func (m move) delta(state *constraint.State) (delta constraint.Score, changes bool) {
	switch {
	case m.from == m.to && m.Changes(state):
		return m.Delta(state), true
	case m.from != m.to && m.change().Changes(state):
		return m.change().Delta(state), true
	}
	return delta, false
}

func (m move) apply(state *constraint.State) {
	if m.from == m.to {
		m.Apply(state)
	} else {
		m.change().Apply(state)
	}
}

// print hashes the cells that the move spans.
func (m move) print(state *constraint.State) uint64 {
	hash := printBlock(state, m.Employee1, m.Day, m.BlockSize)
	if m.from == m.to {
		hash ^= printBlock(state, m.Employee2, m.Day, m.BlockSize)
	}
	return hash
}

// randomMove is a swap four times in five.
func randomMove(state *constraint.State, rng *rand.Rand) (m move) {
	p := state.Period()
	employees, values, longest := p.NumEmployees(), p.NumShiftTypes()+1, longestSwap
	isSwap := employees > 1 && rng.IntN(5) > 0
	if !isSwap {
		longest = longestChange
	}
	m.Employee1, m.BlockSize = rng.IntN(employees), 1+rng.IntN(min(longest, p.NumDays()))
	if m.Day = rng.IntN(p.NumDays() - m.BlockSize + 1); isSwap {
		m.Employee2 = (m.Employee1 + 1 + rng.IntN(employees-1)) % employees
	} else {
		m.from = state.At(m.Employee1, m.Day)
		m.to = roster.Shift((int(m.from) + 1 + rng.IntN(values-1)) % values)
	}
	return m
}

// allMoves yields every swap, and every change of one cell, of the employees in a random order.
func allMoves(state *constraint.State, rng *rand.Rand) iter.Seq[move] {
	p := state.Period()
	return func(yield func(move) bool) {
		order := rng.Perm(p.NumEmployees())
		for i, e := range order {
			for day := range p.NumDays() {
				for to := range p.Everything().All() {
					if from := state.At(e, day); from != to && !yield(move{swap.Swap{Employee1: e, Day: day, BlockSize: 1}, from, to}) {
						return
					}
				}
				if !swapsFrom(state, e, day, order[i+1:], yield) {
					return
				}
			}
		}
	}
}

// swapsFrom leaves out the blocks that start or end with equal cells, since a shorter one does the same.
func swapsFrom(state *constraint.State, e, day int, others []int, yield func(move) bool) bool {
	for _, other := range others {
		for last := day; last < min(day+longestSwap, state.Period().NumDays()) && state.At(e, day) != state.At(other, day); last++ {
			m := move{Swap: swap.Swap{Employee1: e, Employee2: other, Day: day, BlockSize: last - day + 1}}
			if state.At(e, last) != state.At(other, last) && !yield(m) {
				return false
			}
		}
	}
	return true
}
