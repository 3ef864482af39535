// Package ring tabulates state machines that read some rows one after another, round and round.
//
// A ring has no first day. So a machine reads it free of charge, lap after lap from its start state, until a lap
// ends in the state in which it began. That lap is charged.
package ring

import (
	"reflect"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A machine has at most mostStates on a day, and mostArcs in all.
	mostStates, mostArcs = 1 << 13, 1 << 22
	// longestMemory is the days after which a machine that has not come back to a state is charged all the same.
	longestMemory = 400
)

// Step returns the state after a day, and the size of the breach found on it.
type Step[S comparable] = func(day int, state S, s roster.Shift) (next S, breach int64)

// Laps returns the most free laps of a ring of so many days.
func Laps(days int) int { return 2 + longestMemory/days }

// Entry returns the state in which the charged lap begins.
func Entry[S comparable](start S, days int, lap func(S) S) S {
	for range Laps(days) {
		next := lap(start)
		if next == start {
			break
		}
		start = next
	}
	return start
}

// Arc is what a value does to a state.
type Arc struct {
	Next   int32
	Breach int64
}

// Row has each day's arcs, by state and then by value.
type Row struct {
	Layers [][]Arc
	Width  int
}

// Arc returns one.
func (r *Row) Arc(day, state int, s roster.Shift) Arc { return r.Layers[day][state*r.Width+int(s)] }

// Step is the row as a step function.
func (r *Row) Step(day, state int, s roster.Shift) (next int, breach int64) {
	a := r.Arc(day, state, s)
	return int(a.Next), a.Breach
}

// States returns how many there are at the start of a day.
func (r *Row) States(day int) int { return len(r.Layers[day]) / r.Width }

// Machine has a row for each of a ring's, and the same one for those that are alike. States are numbered within
// their day, and 0 is the start on each day on which that can occur.
type Machine []*Row

// Tabulate returns nil if the states are too many, or if a step panics or charges less than nothing.
func Tabulate[S comparable](start S, steps []Step[S], days, width int) (m Machine) {
	defer func() {
		if recover() != nil {
			m = nil
		}
	}()
	t := tabulation[S]{start: start, states: make([][]S, days), numbers: make([]map[S]int32, days)}
	rowOf := map[reflect.Value]*Row{}
	for _, step := range steps {
		closure := reflect.ValueOf(step)
		if rowOf[closure] == nil {
			rowOf[closure] = &Row{make([][]Arc, days), width}
			t.steps, t.rows = append(t.steps, step), append(t.rows, rowOf[closure])
		}
		m = append(m, rowOf[closure])
	}
	if !t.close() {
		return nil
	}
	t.putStartFirst()
	for i, row := range m {
		m[i] = t.rows[slices.IndexFunc(t.rows, func(other *Row) bool { return other == row || slices.EqualFunc(other.Layers, row.Layers, slices.Equal) })]
	}
	return m
}

// tabulation has a row for each distinct step function.
type tabulation[S comparable] struct {
	start   S
	steps   []Step[S]
	rows    []*Row
	states  [][]S
	numbers []map[S]int32
	arcs    int
}

func (t *tabulation[S]) number(day int, state S) int32 {
	if t.numbers[day] == nil {
		t.numbers[day] = map[S]int32{}
	}
	n, known := t.numbers[day][state]
	if !known {
		n, t.states[day] = int32(len(t.states[day])), append(t.states[day], state)
		t.numbers[day][state] = n
	}
	return n
}

// close goes round until no day has a state without arcs, and reports whether they have fitted.
func (t *tabulation[S]) close() bool {
	t.number(0, t.start)
	for day := 0; t.rows[0].States(day) < len(t.states[day]); day = (day + 1) % len(t.states) {
		fresh := t.states[day][t.rows[0].States(day):]
		t.arcs += len(fresh) * len(t.rows) * t.rows[0].Width
		if len(t.states[day]) > mostStates || t.arcs > mostArcs {
			return false
		}
		for i, row := range t.rows {
			for cell := range len(fresh) * row.Width {
				next, breach := t.steps[i](day, fresh[cell/row.Width], roster.Shift(cell%row.Width))
				if breach < 0 {
					return false
				}
				row.Layers[day] = append(row.Layers[day], Arc{t.number((day+1)%len(t.states), next), breach})
			}
		}
	}
	return true
}

// putStartFirst exchanges the start's number with 0, since a breach is shown from the last day that began there.
func (t *tabulation[S]) putStartFirst() {
	for day := 1; day < len(t.states); day++ {
		start := t.numbers[day][t.start]
		for _, row := range t.rows {
			for value := range row.Width {
				arcs, other := row.Layers[day], int(start)*row.Width+value
				arcs[value], arcs[other] = arcs[other], arcs[value]
			}
			for i, a := range row.Layers[day-1] {
				if a.Next == 0 || a.Next == start {
					row.Layers[day-1][i].Next = start - a.Next
				}
			}
		}
	}
}

// Days returns the length of the ring.
func (m Machine) Days() int { return len(m) * len(m[0].Layers) }
