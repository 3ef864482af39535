package shape

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// A matcher has at most mostStates, and its making follows at most mostSteps threads.
const mostStates, mostSteps = 4096, 20_000_000

// Matcher reads a row from left to right, from state 0.
type Matcher struct {
	arcs  []arc
	width int
}

type arc struct {
	next    int
	isMatch bool
}

// Step returns the state after a day, and whether a match is counted on it.
func (m *Matcher) Step(state int, s roster.Shift) (next int, isMatch bool) {
	a := m.arcs[state*m.width+int(s)]
	return a.next, a.isMatch
}

// Ends returns a matcher that counts each day on which a match ends.
func Ends(p *roster.Period, pattern string) (*Matcher, error) { return compile(p, pattern, false) }

// Apart returns one that counts matches which do not overlap. A match is counted on the first day on which it is
// complete, and the days by which it can then be lengthened belong to it.
func Apart(p *roster.Period, pattern string) (*Matcher, error) { return compile(p, pattern, true) }

// thread is a match under way: a node, and the first value of the latest shift type that it has had.
type thread struct {
	node   int
	latest roster.Shift
	// rank orders threads by the days on which they began, where matches must not overlap.
	rank int
}

// state has the threads of matches that have yet to be counted, and those that may lengthen the last that was.
type state struct{ fresh, counted []thread }

type compiler struct {
	*parser
	// kinds has the first value of each value's shift type, or Off if it is not work or the pattern does not compare.
	kinds []roster.Shift
	steps int
}

func compile(p *roster.Period, pattern string, isApart bool) (*Matcher, error) {
	parsed, first, err := parse(p, pattern)
	if err != nil {
		return nil, err
	}
	c, m := &compiler{parser: parsed, kinds: kindsOf(p, parsed.compares)}, &Matcher{width: p.NumShiftTypes() + 1}
	beginning := c.reach(nil, thread{node: first}, map[thread]bool{})
	if isComplete(beginning) {
		return nil, errors.New("the pattern matches even no day at all")
	}
	states, numbers := []state{{}}, map[string]int{fmt.Sprint(state{}): 0}
	for i := 0; i < len(states); i++ {
		fresh := slices.Concat(states[i].fresh, beginning)
		for k := len(states[i].fresh); isApart && k < len(fresh); k++ {
			fresh[k].rank = len(states[i].fresh)
		}
		for s := range p.Everything().All() {
			next, isMatch := state{c.follow(fresh, s), c.follow(states[i].counted, s)}.settled(isApart)
			key := fmt.Sprint(next)
			if _, known := numbers[key]; !known {
				numbers[key], states = len(states), append(states, next)
			}
			m.arcs = append(m.arcs, arc{numbers[key], isMatch})
		}
		if len(states) > mostStates || c.steps > mostSteps {
			return nil, fmt.Errorf("%w: the days so far can matter in more than %d ways", errTooLarge, min(len(states)-1, mostStates))
		}
	}
	return m, nil
}

func kindsOf(p *roster.Period, compares bool) []roster.Shift {
	kinds, firsts := make([]roster.Shift, p.NumShiftTypes()+1), map[string]roster.Shift{}
	for s := range p.Working().All() {
		if id := p.ShiftType(s).ID; compares && firsts[id] == roster.Off {
			firsts[id] = s
		}
		kinds[s] = firsts[p.ShiftType(s).ID]
	}
	return kinds
}

// settled takes out the threads that are complete, and reports whether a match is counted.
func (s state) settled(isApart bool) (state, bool) {
	isMatch := isComplete(s.fresh)
	switch {
	case isComplete(s.counted):
		s.fresh, isMatch = nil, false
	case isMatch && isApart:
		earliest := s.fresh[slices.IndexFunc(s.fresh, thread.isComplete)].rank
		s = state{counted: slices.DeleteFunc(s.fresh, func(t thread) bool { return t.rank != earliest })}
	}
	return state{underWay(s.fresh), underWay(s.counted)}, isMatch
}

// underWay returns the threads that are not complete, ranked from 0 without gaps.
func underWay(threads []thread) (kept []thread) {
	rank, previous := -1, -1
	for _, t := range slices.DeleteFunc(threads, thread.isComplete) {
		if t.rank != previous {
			rank, previous = rank+1, t.rank
		}
		kept = append(kept, thread{t.node, t.latest, rank})
	}
	return kept
}

func (t thread) isComplete() bool { return t.node == 0 }

func isComplete(threads []thread) bool { return slices.ContainsFunc(threads, thread.isComplete) }

// follow returns what a day makes of some threads, in order.
func (c *compiler) follow(threads []thread, s roster.Shift) (next []thread) {
	const workOfAKey = 20
	seen, kind := map[thread]bool{}, c.kinds[s]
	for _, t := range threads {
		n := c.nodes[t.node]
		if !n.values.Has(s) || n.comparison == same && kind != t.latest || n.comparison == other && (kind == t.latest || t.latest == roster.Off) {
			continue
		}
		if kind != roster.Off {
			t.latest = kind
		}
		next = c.reach(next, thread{n.next[0], t.latest, t.rank}, seen)
	}
	c.steps += len(threads) + workOfAKey*(1+len(seen))
	slices.SortFunc(next, func(a, b thread) int { return cmp.Or(a.rank-b.rank, a.node-b.node, int(a.latest)-int(b.latest)) })
	return next
}

// reach adds the threads that one leads to without a day.
func (c *compiler) reach(threads []thread, t thread, seen map[thread]bool) []thread {
	place := thread{node: t.node, latest: t.latest}
	if seen[place] {
		return threads
	}
	seen[place] = true
	if !c.nodes[t.node].isFree {
		return append(threads, t)
	}
	for _, t.node = range c.nodes[t.node].next {
		threads = c.reach(threads, t, seen)
	}
	return threads
}
