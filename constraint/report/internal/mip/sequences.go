package mip

import (
	"errors"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

const mostStates = 1000

func (m *model) addRuns(t constraint.Runs) {
	holds := make([]sum, len(t.Steps))
	for i, step := range t.Steps {
		var days []sum
		for _, day := range step.Days() {
			set, replaced := t.Except[day]
			if !replaced {
				set = t.Shifts
			}
			if t.AnyDay {
				set = m.period.Everything().Without(set)
			}
			days = append(days, m.in(t.Employee, day, set))
		}
		if holds[i] = m.all(days, true); t.AnyDay {
			holds[i] = not(holds[i])
		}
	}
	for _, l := range t.Limits {
		if l.Lower {
			m.addShortRuns(t, l, holds)
		} else {
			m.addLongRuns(t.Carry, l, holds)
		}
	}
}

// eachRun passes on every run that can start, with the conditions for its having reached a step
// and its length there. A run that is all carry ends at step -1.
func eachRun(carry int64, holds []sum, longest int64, visit func(first, last int, length int64, conditions []sum)) {
	if carry > 0 {
		visit(0, -1, carry, nil)
	}
	for first := range holds {
		conditions, length := []sum(nil), carry
		if first > 0 {
			conditions, length = []sum{not(holds[first-1])}, 0
		}
		for last := first; last < len(holds) && length < longest; last++ {
			conditions, length = append(conditions, holds[last]), length+1
			visit(first, last, length, slices.Clip(conditions))
		}
	}
}

func (m *model) addShortRuns(t constraint.Runs, l constraint.Limit, holds []sum) {
	eachRun(t.Carry, holds, l.Bound, func(first, last int, length int64, conditions []sum) {
		switch {
		case first == 0 && t.OpenStart:
		case last+1 < len(holds):
			m.charge(l.Of(length), append(conditions, not(holds[last+1]))...)
		case !t.OpenEnd:
			m.charge(l.Of(length), conditions...)
		}
	})
}

// addLongRuns charges each step of a run for what it adds.
func (m *model) addLongRuns(carry int64, l constraint.Limit, holds []sum) {
	free := l.Bound + l.Slack
	if free < 0 || !l.Cost.Hard && (l.Cost.Shape != constraint.Linear || l.Step > 1) {
		eachRun(carry, holds, carry+int64(len(holds)), func(_, last int, length int64, conditions []sum) {
			price := l.Of(length)
			if last >= 0 && length > 1 {
				price = price.Sub(l.Of(length - 1))
			}
			m.charge(price, conditions...)
		})
		return
	}
	// Every step past the free ones adds the same, wherever its run began.
	m.charge(l.Of(carry))
	for last := range holds {
		if first := int64(last) - free; first >= -carry {
			m.charge(l.Cost.Of(1), holds[max(first, 0):last+1]...)
		}
	}
}

// reading is the flow into each state that a row can have reached.
type reading struct {
	states []int
	inflow map[int]sum
}

// addAutomaton sends one unit of flow through the states that the row can reach.
func (m *model) addAutomaton(t constraint.Automaton) error {
	_, err := m.read(t, reading{[]int{t.Start}, map[int]sum{t.Start: constant(1)}})
	return err
}

// addRatio follows both of its counts, since a quotient is not linear.
func (m *model) addRatio(t constraint.Ratio) error {
	radix, working := m.days+1, m.period.Working()
	for _, l := range t.Limits {
		size := l
		size.Cost = constraint.Cost{Weight: 1}
		step := func(day, counts int, s roster.Shift) (next int, breach int64) {
			if working.Has(s) {
				counts += radix
			}
			if working.Has(s) && t.Shifts.Has(s) {
				counts++
			}
			if day < m.days-1 {
				return counts, 0
			}
			return 0, size.Of(int64(cost.Whole * (counts % radix) / max(counts/radix, 1))).Penalty
		}
		if err := m.addAutomaton(constraint.Automaton{Employee: t.Employee, Step: step, Cost: l.Cost}); err != nil {
			return err
		}
	}
	return nil
}

// addRing sends one unit round, which ends in the state in which it begins.
func (m *model) addRing(t constraint.Ring) (err error) {
	var steps []ring.Step[int]
	for _, a := range t.Rows {
		steps = append(steps, a.Step)
	}
	machine := ring.Tabulate(t.Rows[0].Start, steps, m.days, m.width)
	if machine == nil || !machine.Forgets() {
		return errors.New("it has too many states, or can remember something all round the cycle")
	}
	first, all := reading{inflow: map[int]sum{}}, sum{}
	for state := range machine[0].States(0) {
		first.states, first.inflow[state] = append(first.states, state), m.continuous(1)
		all = all.add(first.inflow[state], 1)
	}
	m.equal(all, constant(1))
	now := first
	for i, a := range t.Rows {
		a.Step = machine[i].Step
		if now, err = m.read(a, now); err != nil {
			return err
		}
	}
	for _, state := range first.states {
		m.equal(now.inflow[state], first.inflow[state])
	}
	return nil
}

// read takes the flow through a row.
func (m *model) read(t constraint.Automaton, now reading) (reading, error) {
	for day := range m.days {
		if len(now.states) > mostStates {
			return now, fmt.Errorf("its automaton has more than %d states on day %d", mostStates, day)
		}
		now = m.readDay(t, day, now)
	}
	return now, nil
}

func (m *model) readDay(t constraint.Automaton, day int, now reading) reading {
	values, byValue, after := make([]sum, m.width), make([]sum, m.width), reading{inflow: map[int]sum{}}
	for value := range values {
		values[value] = m.holds(t.Employee, day, roster.Shift(value))
	}
	for _, state := range now.states {
		var outflow sum
		for value, is := range values {
			next, breach := t.Step(day, state, roster.Shift(value))
			price := t.Cost.Of(breach)
			if is.most == 0 || price.Hard > 0 {
				continue
			}
			if _, known := after.inflow[next]; !known {
				after.states = append(after.states, next)
			}
			flow := m.continuous(1)
			outflow, byValue[value], after.inflow[next] = outflow.add(flow, 1), byValue[value].add(flow, 1), after.inflow[next].add(flow, 1)
			m.pay(flow, price.Penalty)
		}
		m.equal(outflow, now.inflow[state])
	}
	for value, is := range values {
		if is.most > 0 {
			m.equal(byValue[value], is)
		}
	}
	return after
}
