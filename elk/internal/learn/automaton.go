package learn

import (
	"cmp"
	"slices"
	"sort"

	"github.com/elkroster/elkroster/roster"
)

// week is in days.
const week = 7

// learner grows a weighted automaton with a layer for each day. Two beginnings of a row are one state until
// some ending is found that costs more after the one than after the other. The states of a day are the
// leaves of a tree of such endings (Kearns and Vazirani, "An Introduction to Computational Learning Theory", 1994).
type learner struct {
	Oracle
	width int
	trees []*branch
	// states is by day, and spare how many more there may be in all.
	states  [][]*state
	spare   int
	widest  int
	scratch Word
}

// branch is a state or, with an ending, parts beginnings by what that ending adds to their cost.
type branch struct {
	state    *state
	ending   Word
	children map[int64]*branch
}

// state is a beginning. Its cost is that of the row in which days off follow.
type state struct {
	beginning Word
	cost      int64
	number    int
	arcs      []transition // by value
}

// transition is a beginning one day longer, and how far down its tree it has been followed.
type transition struct {
	cost int64
	at   *branch
}

// Automaton learns a function of a row, with so many states a day on average and at most. It returns nil if
// they are not enough.
func Automaton(o Oracle, t *Tests, usual, widest int) *Table {
	l := &learner{Oracle: o, width: t.width, states: make([][]*state, t.length+1), spare: usual * (t.length + 1), widest: widest, scratch: make(Word, t.length)}
	for range l.states {
		l.trees = append(l.trees, new(branch))
	}
	l.newState(l.trees[0], nil, l.ask())
	costs := t.costs(o)
	for before := 0; before != l.spare; {
		before = l.spare
		for i := 0; i < len(costs) && l.going(); i++ {
			l.mend(t.words[i], costs[i])
		}
		for day := 0; day < t.length; day++ {
			for i := 0; i < len(l.states[day])*l.width && l.going(); i++ {
				l.follow(l.states[day][i/l.width], roster.Shift(i%l.width))
			}
		}
		if !l.going() {
			return nil
		}
		// A search would go straight to a row that the automaton has too cheap.
		if before == l.spare {
			l.mend(l.table().cheapest(), -1)
		}
	}
	return l.table()
}

func (l *learner) going() bool { return l.spare >= 0 && l.Alive() }

// ask returns the cost of the row that has some parts, and then days off.
func (l *learner) ask(parts ...Word) int64 {
	rest := l.scratch
	for _, part := range parts {
		rest = rest[copy(rest, part):]
	}
	clear(rest)
	return l.Cost(l.scratch)
}

func (l *learner) newState(at *branch, beginning Word, cost int64) {
	day := len(beginning)
	at.state = &state{beginning, cost, len(l.states[day]), make([]transition, l.width)}
	l.states[day], l.spare = append(l.states[day], at.state), l.spare-1
	if len(l.states[day]) > l.widest {
		l.spare = -1
	}
}

// follow returns the leaf that a value leads to, and what it costs.
func (l *learner) follow(from *state, value roster.Shift) (*branch, int64) {
	t := &from.arcs[value]
	if t.at == nil {
		t.cost, t.at = l.ask(from.beginning, Word{value}), l.trees[len(from.beginning)+1]
	}
	for t.at.children != nil {
		added := l.ask(from.beginning, Word{value}, t.at.ending) - t.cost
		if t.at.children[added] == nil {
			t.at.children[added] = new(branch)
		}
		t.at = t.at.children[added]
	}
	if t.at.state == nil {
		l.newState(t.at, append(slices.Clip(from.beginning), value), t.cost)
	}
	return t.at, t.cost - from.cost
}

// mend adds states until the automaton has a word's cost right. Where that takes any, it also tries the
// word a day and a week earlier and later, since most rules repeat.
func (l *learner) mend(word Word, cost int64) {
	for queue := []Word{word}; len(queue) > 0 && l.going(); queue = queue[1:] {
		word = queue[0]
		if len(queue) > 1 || cost < 0 {
			cost = l.Cost(word)
		}
		mended := false
		for l.going() && l.split(word, cost) {
			mended = true
		}
		for _, by := range []int{1, -1, week, -week} {
			if cut := (by%len(word) + len(word)) % len(word); mended {
				queue = append(queue, slices.Concat(word[cut:], word[:cut]))
			}
		}
		cost = -1
	}
}

// split parts one state in two if the automaton has a word's cost wrong, and reports whether it has. It finds
// the day by bisection (Rivest and Schapire, "Inference of finite automata using homing sequences", 1993).
func (l *learner) split(word Word, cost int64) bool {
	path, paid := []*branch{l.trees[0]}, []int64{l.trees[0].state.cost}
	for day, value := range word {
		next, more := l.follow(path[day].state, value)
		path, paid = append(path, next), append(paid, paid[day]+more)
	}
	if paid[len(word)] == cost {
		return false
	}
	added := func(day int) int64 { return l.ask(path[day].state.beginning, word[day:]) - path[day].state.cost }
	day := sort.Search(len(word), func(day int) bool { return paid[day]+added(day) != cost })
	at, before := path[day], l.spare
	*at = branch{ending: word[day:], children: map[int64]*branch{added(day): {state: at.state}}}
	if day > 0 {
		l.follow(path[day-1].state, word[day-1])
	}
	if l.spare == before {
		l.spare = -1 // the function is not deterministic
	}
	return true
}

// Table is a learned automaton, whose arcs cost nothing negative.
type Table struct {
	width int
	arcs  [][]arc // by day, then state and value
}

type arc struct {
	next int
	cost int64
}

// table charges each arc for what it makes certain, so that a search sees a cost as early as it can.
func (l *learner) table() *Table {
	t, toGo := &Table{l.width, make([][]arc, len(l.scratch))}, make([]int64, len(l.states[len(l.scratch)]))
	for day := len(t.arcs) - 1; day >= 0; day-- {
		var least []int64
		for _, s := range l.states[day] {
			arcs := make([]arc, l.width)
			for value := range arcs {
				next, cost := l.follow(s, roster.Shift(value))
				arcs[value] = arc{next.state.number, cost + toGo[next.state.number]}
			}
			lowest := slices.MinFunc(arcs, byCost).cost
			least = append(least, lowest)
			if day == 0 {
				lowest = min(lowest, -s.cost)
			}
			for value := range arcs {
				arcs[value].cost -= lowest
			}
			t.arcs[day] = append(t.arcs[day], arcs...)
		}
		toGo = least
	}
	return t
}

// Step returns the state after a day, and its cost. The first state is 0.
func (t *Table) Step(day, state int, s roster.Shift) (next int, cost int64) {
	a := t.arcs[day][state*t.width+int(s)]
	return a.next, a.cost
}

// cheapest returns a row that costs least.
func (t *Table) cheapest() (word Word) {
	var state int
	for _, arcs := range t.arcs {
		arcs = arcs[state*t.width:][:t.width]
		best := slices.MinFunc(arcs, byCost)
		word, state = append(word, roster.Shift(slices.Index(arcs, best))), best.next
	}
	return word
}

func byCost(a, b arc) int { return cmp.Compare(a.cost, b.cost) }

// Cost returns that of a row.
func (t *Table) Cost(word Word) (total int64) {
	var state int
	for day, value := range word {
		next, cost := t.Step(day, state, value)
		state, total = next, total+cost
	}
	return total
}
