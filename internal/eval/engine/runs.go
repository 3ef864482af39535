package engine

import (
	"math"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Runs limits the length of each run of steps that hold. Its fields mean what
// those of constraint.Runs do; Values has a set for every day.
type Runs struct {
	Steps              []roster.Span
	Values             func(day int) roster.ShiftSet
	AnyDay             bool
	Carry              int64
	OpenStart, OpenEnd bool
	Limits             cost.Limits
}

// What a day does in a run automaton. A day outside every step has none of the
// first three.
const (
	inStep = 1 << iota
	opensStep
	closesStep
	firstDay
	lastDay
	roleBits = iota
)

// A run automaton's state is the run's length above these flags.
const (
	holdsSoFar = 1 << iota // within a step of several days
	exempt                 // the run reaches back to the first step, and is open there
	flagBits   = iota
)

// Runs adds a limit on runs.
func (b *Builder) Runs(employee int, r Runs) bool {
	kinds := make([]int, b.program.period.NumDays())
	for _, step := range r.Steps {
		for day := step.First; day <= step.Last; day++ {
			kinds[day] = b.setID(r.Values(day))<<roleBits | inStep
		}
		kinds[step.First] |= opensStep
		kinds[step.Last] |= closesStep
	}
	kinds[0] |= firstDay
	kinds[len(kinds)-1] |= lastDay
	k := key{'r'}.list(kinds).limits(r.Limits).ints(r.Carry, bit(r.AnyDay), bit(r.OpenStart), bit(r.OpenEnd))
	return b.Automaton(employee, b.unfold(k, func() automaton.Machine { return newRunMachine(r, kinds) }))
}

// runMachine charges upper limits as a run grows, and lower ones when it ends.
type runMachine struct {
	Runs
	kinds        []int
	upper, lower cost.Limits
	// From this length on, every further step costs the same.
	saturated int64
}

func newRunMachine(r Runs, kinds []int) automaton.Machine {
	m := runMachine{Runs: r, kinds: kinds, saturated: 1}
	for _, l := range r.Limits {
		switch {
		case l.Lower:
			m.lower = append(m.lower, l)
			m.saturated = max(m.saturated, l.Bound)
		case l.Bound < r.Carry+int64(len(r.Steps)):
			m.upper = append(m.upper, l)
			m.saturated = max(m.saturated, l.Bound+1)
			if l.Shape == cost.Quadratic || l.Shape == cost.Linear && l.Step > 1 {
				m.saturated = math.MaxInt64
			}
		}
	}
	start := uint64(min(r.Carry, m.saturated)) << flagBits
	if r.OpenStart {
		start |= exempt
	}
	return automaton.Machine{Start: start, Step: m.step, DayKind: func(day int) int { return kinds[day] }}
}

func (m runMachine) step(day int, state uint64, value int) (uint64, cost.Score, uint64) {
	kind, length, flags := m.kinds[day], int64(state>>flagBits), state&(1<<flagBits-1)
	var charge cost.Score
	if kind&firstDay != 0 {
		charge = m.tooLong(m.Carry)
	}
	if kind&inStep != 0 {
		holds := m.Values(day).Has(roster.Shift(value))
		if before := flags&holdsSoFar != 0; kind&opensStep == 0 && before == m.AnyDay {
			holds = before
		}
		flags &^= holdsSoFar
		switch {
		case kind&closesStep == 0:
			flags |= uint64(bit(holds)) * holdsSoFar
		case holds:
			charge = charge.Add(m.tooLong(length + 1)).Sub(m.tooLong(length))
			length = min(length+1, m.saturated)
		default:
			charge = charge.Add(m.tooShort(length, flags))
			length, flags = 0, 0
		}
	}
	if kind&lastDay != 0 && !m.OpenEnd {
		charge = charge.Add(m.tooShort(length, flags))
	}
	return uint64(length)<<flagBits | flags, charge, 0
}

func (m runMachine) tooLong(length int64) cost.Score {
	if length == 0 {
		return cost.Score{}
	}
	return m.upper.Price(length)
}

func (m runMachine) tooShort(length int64, flags uint64) cost.Score {
	if length == 0 || flags&exempt != 0 {
		return cost.Score{}
	}
	return m.lower.Price(length)
}
