package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// A rolling limit is a counter for each window. If they have at most longestRolled days, and one automaton of
// few states does the work of all, it takes their place: a row's graph holds that exactly, but counters only at a price.
const longestRolled, mostRolledStates = 14, 64

// roll replaces the chains of counters that it can. Each of a chain overlaps the one before, and ends a day later.
func (b *Builder) roll(d *draft) {
	isShort := func(c *counter) bool {
		return c.days.Len() <= longestRolled && c.limits.Radix() == 0 && !slices.ContainsFunc(c.patterns, func(p Pattern) bool { return len(p.Days) > 1 })
	}
	var kept []*counter
	for rest, room := d.counters, mostRolledStates; len(rest) > 0; {
		n := 1
		for n < len(rest) && isShort(rest[n-1]) && isShort(rest[n]) && rest[n].days.Last == rest[n-1].days.Last+1 && rest[n].days.First < rest[n].days.Last {
			n++
		}
		var a *automaton.Automaton
		if n > 2 {
			a = b.rolled(rest[:n])
		}
		if a != nil && b.statesOf(a) <= room {
			d.automata, room = append(d.automata, a), room/b.statesOf(a)
		} else {
			kept = append(kept, rest[:n]...)
		}
		rest = rest[n:]
	}
	d.counters = kept
}

func (b *Builder) statesOf(a *automaton.Automaton) (most int) {
	for _, layer := range a.Layers {
		most = max(most, len(layer.Arcs)/b.width)
	}
	return most
}

// totals has those of the windows that are open, by the days until they end, and free for one that cannot be charged.
type totals [longestRolled]int64

const free = -1

func (b *Builder) rolled(chain []*counter) *automaton.Automaton {
	k := key{'w'}
	for _, c := range chain {
		k = k.limits(c.limits).ints(int64(len(c.patterns)))
		for _, p := range c.patterns {
			k = b.patternKey(k, p).ints(p.Worth)
		}
	}
	return b.unfold(k, func() automaton.Machine {
		r := roller{firstEnd: chain[0].days.Last, states: []totals{{}}, numbers: map[totals]uint64{{}: 0}}
		for _, c := range chain {
			r.windows = append(r.windows, b.tabulateWindow(c))
		}
		return automaton.Machine{Step: r.step}
	})
}

// rolledWindow has what each value adds, and the most that the later days can, by the days until it ends.
type rolledWindow struct {
	limits cost.Limits
	gains  [longestRolled][]int64
	later  [longestRolled]int64
}

func (b *Builder) tabulateWindow(c *counter) rolledWindow {
	w := rolledWindow{limits: c.limits}
	for i := range w.gains {
		w.gains[i] = make([]int64, b.width)
	}
	for _, p := range c.patterns {
		for _, day := range p.Starts {
			for value := range p.Days[0].All() {
				w.gains[c.days.Last-day][value] += p.Worth
			}
		}
	}
	for i := 1; i < longestRolled; i++ {
		w.later[i] = w.later[i-1] + slices.Max(w.gains[i-1])
	}
	return w
}

type roller struct {
	firstEnd int
	windows  []rolledWindow
	states   []totals
	numbers  map[totals]uint64
}

func (r *roller) step(day int, state uint64, value int) (uint64, cost.Score, uint64) {
	var next totals
	var charge cost.Score
	for left, total := range r.states[state] {
		i := day + left - r.firstEnd
		if !(roster.Span{Last: len(r.windows) - 1}).Has(i) {
			continue
		}
		w := &r.windows[i]
		if total != free {
			total += w.gains[left][value]
		}
		switch {
		case left == 0 && total != free:
			charge = w.limits.Price(total)
		case left == 0:
		case total == free || w.limits.Price(total).Add(w.limits.Price(total+w.later[left])) == cost.Score{}:
			next[left-1] = free
		default:
			next[left-1] = total
		}
	}
	number, known := r.numbers[next]
	if !known {
		number, r.states = uint64(len(r.states)), append(r.states, next)
		r.numbers[next] = number
	}
	return number, charge, 0
}
