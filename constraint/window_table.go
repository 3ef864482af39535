package constraint

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/roster"
)

// Limits on tabulating a window's function: about a second's calls, and the nodes of its diagram.
const mostCases, mostNodes = 1 << 25, 1 << 17

// topic is a set of things that a window's function may ask.
type topic uint8

const (
	everyValue topic = 1 << iota
	whichWeekday
	whichDay
	whichEmployee
)

// questions is what a function has asked. Cases that they do not tell apart have the same answer.
type questions struct {
	topics topic
	names  []string
	sets   []roster.ShiftSet // by name
	isNew  bool
	err    error
}

func (q *questions) note(t topic) {
	if q != nil && q.topics&t == 0 {
		q.topics, q.isNew = q.topics|t, true
	}
}

func (q *questions) named(p *roster.Period, name string) roster.ShiftSet {
	if i := slices.Index(q.names, name); i >= 0 {
		return q.sets[i]
	}
	set, err := p.Shifts(name)
	q.names, q.sets, q.isNew, q.err = append(q.names, name), append(q.sets, set), true, firstError(q.err, err)
	return set
}

// classes returns one value of each kind that the questions tell apart, and each value's kind.
func (q *questions) classes(p *roster.Period) (samples []roster.Shift, classOf []int) {
	for value := range p.Everything().All() {
		class := slices.IndexFunc(samples, func(other roster.Shift) bool {
			return q.topics&everyValue == 0 && p.Working().Has(other) == p.Working().Has(value) &&
				!slices.ContainsFunc(q.sets, func(set roster.ShiftSet) bool { return set.Has(value) != set.Has(other) })
		})
		if class < 0 {
			class, samples = len(samples), append(samples, value)
		}
		classOf = append(classOf, class)
	}
	return samples, classOf
}

// windowTable is a window's function as a decision diagram, and the automaton that slides it along a row.
// A state of that is the nodes which the open windows have reached. Node 0 charges nothing, whatever follows.
type windowTable struct {
	*scope
	days    int
	samples []roster.Shift
	classOf []int
	// nodes has each one's children by class or, after the last day, its breach.
	nodes  numbered
	roots  map[[2]int]int64 // by context
	topics topic

	states numbered
	arcs   map[[2]int64][]windowArc // by state and the root of the window that opens; then by class
}

type windowArc struct {
	next   int
	breach int64
}

// numbered gives equal lists one number, and 0 to those that are all zeros.
type numbered struct {
	lists   [][]int64
	numbers map[string]int64
	key     []byte
}

func newNumbered(length int) numbered {
	return numbered{lists: [][]int64{make([]int64, length)}, numbers: map[string]int64{}}
}

func (n *numbered) number(list []int64) int64 {
	if !slices.ContainsFunc(list, func(x int64) bool { return x != 0 }) {
		return 0
	}
	n.key = n.key[:0]
	for _, x := range list {
		n.key = binary.AppendVarint(n.key, x)
	}
	number, known := n.numbers[string(n.key)]
	if !known {
		number, n.lists = int64(len(n.lists)), append(n.lists, slices.Clone(list))
		n.numbers[string(n.key)] = number
	}
	return number
}

// tabulate starts again whenever the function asks something new. It returns nil if the
// table would be too large, or if the function panics, which scoring will report.
func tabulate(s *scope, days int, breach func(Window) int64) (t *windowTable, err error) {
	q := &questions{isNew: true}
	defer func() {
		if err = q.err; recover() != nil {
			t = nil
		}
	}()
	for q.isNew && q.err == nil {
		t = &windowTable{scope: s, days: days, topics: q.topics, roots: map[[2]int]int64{}, states: newNumbered(days), arcs: map[[2]int64][]windowArc{}}
		t.samples, t.classOf = q.classes(s.Period)
		q.isNew, t.nodes = false, newNumbered(len(t.samples))
		windows := t.distinctWindows(q)
		if float64(len(windows))*math.Pow(float64(len(t.samples)), float64(days)) > mostCases {
			return nil, nil
		}
		for _, w := range windows {
			t.roots[t.context(w.employee, w.first)] = t.grow(w, 0, make([]int64, days*len(t.samples)), breach)
		}
	}
	if len(t.nodes.lists) > mostNodes || q.err != nil {
		return nil, nil
	}
	return t, nil
}

// distinctWindows returns one of each context.
func (t *windowTable) distinctWindows(q *questions) (windows []Window) {
	shifts := make([]roster.Shift, t.days)
	for _, e := range t.employees {
		for _, first := range t.windowStarts(e, t.days) {
			if _, known := t.roots[t.context(e, first)]; !known {
				t.roots[t.context(e, first)], windows = 0, append(windows, Window{t.Period, shifts, e, first, q})
			}
		}
	}
	return windows
}

// context is the same for windows that the function does not tell apart.
func (t *windowTable) context(employee, first int) (c [2]int) {
	if t.topics&whichEmployee != 0 {
		c[0] = employee
	}
	if t.topics&whichDay != 0 {
		c[1] = first
	} else if t.topics&whichWeekday != 0 {
		c[1] = int(t.Weekday(first))
	}
	return c
}

// grow returns the node for the window's days from i on.
func (t *windowTable) grow(w Window, i int, room []int64, breach func(Window) int64) int64 {
	if w.asked.isNew || len(t.nodes.lists) > mostNodes {
		return 0
	}
	children := room[:len(t.samples)]
	for class, value := range t.samples {
		if w.shifts[i] = value; i == t.days-1 {
			children[class] = breach(w)
		} else {
			children[class] = t.grow(w, i+1, room[len(children):], breach)
		}
	}
	return t.nodes.number(children)
}

// leave returns the arcs from a state, on a day on which a window with that root opens.
func (t *windowTable) leave(state int, root int64) []windowArc {
	arcs, known := t.arcs[[2]int64{int64(state), root}]
	for class := 0; !known && class < len(t.samples); class++ {
		open := append([]int64{root}, t.states.lists[state][:t.days-1]...)
		for i, node := range open {
			open[i] = t.nodes.lists[node][class]
		}
		arcs = append(arcs, windowArc{int(t.states.number(open[:t.days-1])), open[t.days-1]})
	}
	t.arcs[[2]int64{int64(state), root}] = arcs
	return arcs
}

// automaton reports false if there is no table, or the automaton is too large.
func (t *windowTable) automaton(employee int) (Automaton, bool) {
	if t == nil {
		return Automaton{}, false
	}
	past, roots := t.past(employee), map[int]int64{}
	for _, first := range t.windowStarts(employee, t.days) {
		roots[first] = t.roots[t.context(employee, first)]
	}
	a := Automaton{Employee: employee, Cost: t.cost, Window: t.days}
	for day := -min(len(past), t.days-1); day < 0; day++ {
		a.Start = t.leave(a.Start, roots[day])[t.classOf[past[len(past)+day]]].next
	}
	for day, states := 0, []int{a.Start}; day < t.NumDays(); day++ {
		var reached []int
		for _, state := range states {
			for _, arc := range t.leave(state, roots[day]) {
				reached = append(reached, arc.next)
			}
		}
		if states = slices.Compact(slices.Sorted(slices.Values(reached))); len(states) > automaton.MaxStates {
			return a, false
		}
	}
	a.Step = func(day, state int, s roster.Shift) (int, int64) {
		arc := t.arcs[[2]int64{int64(state), roots[day]}][t.classOf[s]]
		return arc.next, arc.breach
	}
	return a, true
}

// step is for a cycle. It changes the table, and so is only to be tabulated.
func (t *windowTable) step(state int, today Cell) (int, int64) {
	var root int64
	if _, has := slices.BinarySearch(t.employees, today.Employee); has && t.selects(today.Day) {
		root = t.roots[t.context(today.Employee, today.Day)]
	}
	arc := t.leave(state, root)[t.classOf[today.Shift]]
	return arc.next, arc.breach
}
