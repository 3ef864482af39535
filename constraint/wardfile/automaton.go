package wardfile

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

// mostSteps bounds the calls of a step function that is written as a table.
const mostSteps = 20_000_000

var transitionKeys = []string{"from", "shifts", "days", "to", "breach"}

// transition is what some values do to an automaton's state.
type transition struct {
	from, to int
	shifts   roster.ShiftSet
	breach   int64
}

type dayState struct{ day, state int }

func (w *reader) automaton(head value, f fields) []constraint.Term {
	table, given := map[dayState][]transition{}, map[dayState]roster.ShiftSet{}
	for _, entry := range head.list() {
		step := entry.fields(transitionKeys)
		t := transition{step.need("from").whole(), step.get("to").whole(), w.shiftSet(step.need("shifts")), step.get("breach").wholeUpTo(cost.MaxNumber)}
		for _, day := range w.days(step) {
			at := dayState{day, t.from}
			if !given[at].Intersect(t.shifts).IsEmpty() {
				entry.fail("an earlier entry already says where one of these shifts leads from state %d on day %d", t.from, day)
			}
			if !t.shifts.IsEmpty() && entry.afford(1) {
				table[at], given[at] = append(table[at], t), given[at].Union(t.shifts)
			}
		}
	}
	a := constraint.Automaton{Start: f.get("state").whole(), Cost: f.cost(), Reason: f.get("reason").text(), Window: f.get("window").whole()}
	a.Step = func(day, state int, s roster.Shift) (int, int64) {
		for _, t := range table[dayState{day, state}] {
			if t.shifts.Has(s) {
				return t.to, t.breach
			}
		}
		return 0, 0
	}
	return w.eachRow(f, func(e int) constraint.Term { a.Employee = e; return a })
}

// table is a step function on the states that a row can reach, which are numbered anew but for 0.
type table struct {
	start       int
	transitions []transition
	days        map[transition][]int
	numbers     map[int]int
}

func (t *table) number(state int) int {
	if _, known := t.numbers[state]; !known {
		t.numbers[state] = len(t.numbers)
	}
	return t.numbers[state]
}

// tabulate leaves out what leads to state 0 without a breach.
func tabulate(p *roster.Period, a constraint.Automaton) (t *table, err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("its function panics: %v", value)
		}
	}()
	t = &table{days: map[transition][]int{}, numbers: map[int]int{0: 0}}
	t.start = t.number(a.Start)
	states, steps := []int{a.Start}, 0
	for day := range p.NumDays() {
		if steps += len(states) * p.Everything().Len(); steps > mostSteps {
			return nil, fmt.Errorf("its automaton has too many states to be written: %d on day %d", len(states), day)
		}
		var reached []int
		for _, state := range states {
			reached = append(reached, t.addState(p, a, day, state)...)
		}
		slices.Sort(reached)
		states = slices.Compact(reached)
	}
	return t, nil
}

// tableOf keeps the numbers of a ring's states.
func tableOf(p *roster.Period, row *ring.Row) *table {
	t := &table{days: map[transition][]int{}, numbers: map[int]int{}}
	for day := range p.NumDays() {
		for state := range row.States(day) {
			t.numbers[state] = state
		}
	}
	for day := range p.NumDays() {
		for state := range row.States(day) {
			t.addState(p, constraint.Automaton{Step: row.Step}, day, state)
		}
	}
	return t
}

// addState returns the states that it leads to.
func (t *table) addState(p *roster.Period, a constraint.Automaton, day, state int) (reached []int) {
	var ways []transition
	for s := range p.Everything().All() {
		next, breach := a.Step(day, state, s)
		way := transition{from: t.number(state), to: t.number(next), breach: breach}
		i := slices.IndexFunc(ways, func(other transition) bool { return other.to == way.to && other.breach == breach })
		if i < 0 {
			i, ways, reached = len(ways), append(ways, way), append(reached, next)
		}
		ways[i].shifts = ways[i].shifts.Union(roster.SetOf(s))
	}
	for _, way := range ways {
		if way.to == 0 && way.breach == 0 {
			continue
		}
		if t.days[way] == nil {
			t.transitions = append(t.transitions, way)
		}
		t.days[way] = append(t.days[way], day)
	}
	return reached
}
