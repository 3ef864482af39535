package engine

import (
	"github.com/elkroster/elkroster/internal/automaton"
	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/roster"
)

// Pattern matches at a start if each day from there holds a value of its set.
// Starts increase, and every match lies inside the period.
type Pattern struct {
	Starts []int
	Days   []roster.ShiftSet
	Worth  int64
}

// cellRule is a pattern of one day, which needs no automaton.
type cellRule struct {
	days   []int
	values roster.ShiftSet
	effect
}

// Pattern charges c for each match.
func (b *Builder) Pattern(employee int, p Pattern, c cost.Score) bool {
	if len(p.Days) == 1 {
		d := &b.drafts[employee]
		d.cells = append(d.cells, cellRule{p.Starts, p.Days[0], effect{cost: c}})
		return true
	}
	return b.Automaton(employee, b.matcher(p, effect{cost: c}))
}

func (b *Builder) patternKey(k key, p Pattern) key {
	k = k.list(p.Starts).ints(int64(len(p.Days)))
	for _, set := range p.Days {
		k = k.ints(int64(b.setID(set)))
	}
	return k
}

// matcher returns the automaton that has the given effect at each match, or nil.
// Bit i of its state says that the last i+1 days match the pattern's beginning.
func (b *Builder) matcher(p Pattern, onMatch effect) *automaton.Automaton {
	if len(p.Days) > 64 {
		return nil
	}
	return b.unfold(b.patternKey(key{'p'}, p).effect(onMatch), func() automaton.Machine {
		accepts := make([]uint64, b.width)
		for i, set := range p.Days {
			for s := range set.All() {
				accepts[s] |= 1 << i
			}
		}
		starts := make([]uint64, b.program.period.NumDays())
		for _, day := range p.Starts {
			starts[day] = 1
		}
		whole := uint64(1) << (len(p.Days) - 1)
		return automaton.Machine{
			DayKind: func(day int) int { return int(starts[day]) },
			Step: func(day int, state uint64, value int) (uint64, cost.Score, uint64) {
				state = (state<<1 | starts[day]) & accepts[value]
				if state&whole != 0 {
					return state &^ whole, onMatch.cost, onMatch.tally
				}
				return state, cost.Score{}, 0
			},
		}
	})
}
