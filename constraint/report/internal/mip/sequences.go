package mip

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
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

// addAutomaton sends one unit of flow through the states that the row can reach.
func (m *model) addAutomaton(t constraint.Automaton) error {
	states, inflow := []int{t.Start}, map[int]sum{t.Start: constant(1)}
	values := make([]sum, m.width)
	for day := range m.days {
		for value := range values {
			values[value] = m.holds(t.Employee, day, roster.Shift(value))
		}
		if len(states) > mostStates {
			return fmt.Errorf("its automaton has more than %d states on day %d", mostStates, day)
		}
		var nextStates []int
		nextInflow, byValue := map[int]sum{}, make([]sum, len(values))
		for _, state := range states {
			var outflow sum
			for value, is := range values {
				next, breach := t.Step(day, state, roster.Shift(value))
				price := t.Cost.Of(breach)
				if is.most == 0 || price.Hard > 0 {
					continue
				}
				if _, known := nextInflow[next]; !known {
					nextStates = append(nextStates, next)
				}
				flow := m.continuous(1)
				outflow, byValue[value], nextInflow[next] = outflow.add(flow, 1), byValue[value].add(flow, 1), nextInflow[next].add(flow, 1)
				m.pay(flow, price.Penalty)
			}
			m.equal(outflow, inflow[state])
		}
		for value, is := range values {
			if is.most > 0 {
				m.equal(byValue[value], is)
			}
		}
		states, inflow = nextStates, nextInflow
	}
	return nil
}
