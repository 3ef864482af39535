package engine

import (
	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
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
	cost   cost.Score
	tally  uint64
}

// Pattern charges c for each match.
func (b *Builder) Pattern(employee int, p Pattern, c cost.Score) bool {
	d := &b.drafts[employee]
	if !b.canMatch(p) || !b.reserve(&d.worst, c.Times(int64(len(p.Starts)))) {
		return false
	}
	b.charge(d, p, c)
	return true
}

func (b *Builder) canMatch(p Pattern) bool {
	return len(p.Days) == 1 || b.matcher(p, cost.Score{}, 1) != nil
}

func (b *Builder) charge(d *draft, p Pattern, c cost.Score) {
	if len(p.Days) == 1 {
		d.cells = append(d.cells, cellRule{days: p.Starts, values: p.Days[0], cost: c})
	} else {
		d.automata = append(d.automata, b.matcher(p, c, 0))
	}
}

func (b *Builder) patternKey(k key, p Pattern) key {
	k = k.list(p.Starts).ints(int64(len(p.Days)))
	for _, set := range p.Days {
		k = k.ints(int64(b.setID(set)))
	}
	return k
}

// matcher returns the automaton that charges c and adds tally at each match, or nil.
// Bit i of its state says that the last i+1 days match the pattern's beginning.
func (b *Builder) matcher(p Pattern, c cost.Score, tally uint64) *automaton.Automaton {
	if len(p.Days) > 64 {
		return nil
	}
	return b.unfold(b.patternKey(key{'p'}, p).ints(c.Hard, c.Penalty, int64(tally)), func() automaton.Machine {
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
					return state &^ whole, c, tally
				}
				return state, cost.Score{}, 0
			},
		}
	})
}
