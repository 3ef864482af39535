package rowgraph

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// rowsReported is how many of the cheapest rows come out of one search.
	rowsReported = 3
	// The work, in arcs, of extending a label along an arc, and of a counter in a label or a table.
	labelWork, followWork = 12, 4
	// mostFollowed counters can each be banned without an overflow.
	mostFollowed = 1 << 9
)

// labelling searches forwards with the watched counters in its labels, and keeps a beam of them. The
// graph's distances, with multipliers, say how much a label must still cost.
type labelling struct {
	followed []follower
	places   []int64 // by counter: where it is in followed, or dead
	open     []int   // the places of those that are not yet charged
	// gains has, by kind, what it adds to them, by their places.
	gains      [][]gain
	completion completion
	// exactKeys says that labels with equal keys surely have equal counts.
	exactKeys bool

	labels, next   []label // of every day so far, and of the next
	counts, spares []int64 // of the last day's labels, and room for the next's
	bounds, floors []int64
	table          table
}

// follower is a counter that labels keep. The tables have, by count, the least price less multiplier
// at or above it and at or below it.
type follower struct {
	*counter
	multiplier   int64
	key          uint64
	above, below []int64
	// top is their last count, and left the most that the days after today can add.
	top, left int64
	// isCompleted says that its price is in the completion.
	isCompleted bool
}

type label struct {
	key    uint64
	cost   int64 // so far, with the counters that are finished
	bound  int64 // on the whole row
	parent int32
	arc
}

// floor is the least that a counter at n after today can come to cost, less the multiplier on what it gains.
func (f *follower) floor(n int64) int64 {
	if f.isCompleted {
		return 0
	}
	if f.left == 0 {
		return f.price(n)
	}
	return max(f.above[min(n, f.top)], f.below[min(n+f.left, f.top)]) + f.multiplier*n
}

// turnTo finds the counters that have yet to be charged on a day.
func (b *labelling) turnTo(day int) {
	b.open = b.open[:0]
	for i := range b.followed {
		if f := &b.followed[i]; day == 0 || f.reach[day] > 0 {
			f.left, b.open = f.reach[day+1], append(b.open, i)
		}
	}
}

func (b *labelling) follow(r *Row) (work int) {
	used, places := bits.Len(uint(r.nodes())), filled(&b.places, len(r.duals), dead)
	b.followed, b.exactKeys = b.followed[:0], true
	for i, d := range r.duals {
		if !r.watches(i) {
			continue
		}
		places[i], b.followed = int64(len(b.followed)), slices.Grow(b.followed, 1)[:len(b.followed)+1]
		f := &b.followed[places[i]]
		f.counter, f.multiplier, f.key, f.top = &r.counters[i], d.multiplier, 1<<used, r.counters[i].last()
		used += bits.Len(uint(len(f.over)))
		if used > wordBits {
			f.key, b.exactKeys = mix(mix(golden, uint64(i)), 0)|1, false
		}
		above, below, last := filled(&f.above, len(f.over), 0), filled(&f.below, len(f.over), 0), f.top
		up, down := int64(MaxTotal), int64(MaxTotal)
		for n := range last + 1 {
			up, down = min(up, f.price(n)-f.multiplier*n), min(down, f.price(last-n)-f.multiplier*(last-n))
			below[n], above[last-n] = up, down
		}
		f.isCompleted = i == b.completion.counter
		work += followWork * len(f.over)
	}
	b.gains = slices.Grow(b.gains[:0], len(r.kinds))[:len(r.kinds)]
	for i, k := range r.kinds {
		b.gains[i] = b.gains[i][:0]
		for _, g := range k.gains {
			if places[g.counter] != dead {
				b.gains[i] = append(b.gains[i], gain{int32(places[g.counter]), g.units})
			}
		}
	}
	return work
}

// label returns a lower bound, which is exact unless a label that might have beaten the best row had to be dropped.
// It also returns the cost of the cheapest row that it has found, or cutoff.
func (s *Solver) label(r *Row, beam int, prices []int64, cutoff int64, found func([]roster.Shift)) (bound int64, exact bool, cheapest int64) {
	cheapest = cutoff
	b := &s.labelling
	work := b.follow(r)
	if len(b.followed) > mostFollowed {
		return -Banned, false, cutoff
	}
	b.labels = append(b.labels[:0], label{cost: r.base})
	filled(&b.counts, len(b.followed), 0)
	filled(&b.floors, len(b.followed), 0)
	dropped, first := int64(Banned), 0
	for day := range r.layers {
		end := len(b.labels)
		b.table.clear()
		b.turnTo(day)
		b.next = b.next[:0]
		for i := first; i < end; i++ {
			work += b.extend(r.Graph, s.toGo[r.starts[day+1]:], prices[day*r.width:], day, i, b.counts[(i-first)*len(b.followed):], cutoff)
		}
		if !s.Budget(work + dayWork) {
			return -Banned, true, cutoff
		}
		dropped = min(dropped, b.keep(beam))
		b.recount(first, end)
		first, work = end, 0
	}
	finished := b.labels[first:]
	slices.SortStableFunc(finished, func(x, y label) int { return cmp.Compare(x.cost, y.cost) })
	bound, exact = cutoff, b.exactKeys
	for i, last := range finished[:min(len(finished), rowsReported)] {
		for day, l := len(s.path)-1, last; day >= 0; day, l = day-1, b.labels[l.parent] {
			s.path[day] = l.arc
		}
		cost := s.read(r.Graph, prices) + s.blame(r, true)
		if i == 0 {
			bound, exact = last.cost, exact && cost == last.cost
		}
		if cost < cutoff {
			found(s.shifts)
			cheapest = min(cheapest, cost)
		}
	}
	if !b.exactKeys {
		dropped = -Banned
	}
	return min(bound, dropped), exact && dropped >= bound, cheapest
}

func (b *labelling) extend(g *Graph, toGo, prices []int64, day, parent int, counts []int64, cutoff int64) (work int) {
	from := &b.labels[parent]
	floors, resting, completed := b.floors, int64(0), none
	for _, i := range b.open {
		if b.followed[i].isCompleted {
			completed = i
		}
		floors[i] = b.followed[i].floor(counts[i])
		resting += floors[i]
	}
	arcs := g.layers[day].out(from.to)
	for _, a := range arcs {
		cost := from.cost + g.kinds[a.kind].cost + prices[a.value]
		bound, key := cost+toGo[a.to]+resting, from.key
		if completed != none {
			bound = cost + b.completion.at(g.starts[day+1]+a.to, counts[completed]+b.completion.gains[a.kind]) + resting
		}
		for _, gain := range b.gains[a.kind] {
			f := &b.followed[gain.counter]
			bound, key = bound+f.floor(counts[gain.counter]+int64(gain.units))-floors[gain.counter], key+uint64(gain.units)*f.key
		}
		if bound >= cutoff {
			continue
		}
		// On the last day no labels are merged, so that several rows come out.
		l := label{key, cost, bound, int32(parent), a}
		key += uint64(a.to)
		if day == len(g.layers)-1 {
			key = uint64(len(b.next))
		}
		if i, isNew := b.table.number(key); isNew {
			b.next = append(b.next, l)
		} else if l.cost < b.next[i].cost {
			b.next[i] = l
		}
	}
	return labelWork*len(arcs) + followWork*len(b.open)
}

// keep moves the most promising new labels into the beam, and returns the lowest bound among the rest.
func (b *labelling) keep(width int) (dropped int64) {
	if len(b.next) <= width {
		b.labels = append(b.labels, b.next...)
		return Banned
	}
	b.bounds = b.bounds[:0]
	for i := range b.next {
		b.bounds = append(b.bounds, b.next[i].bound)
	}
	dropped, below := nth(b.bounds, width)
	for i, ties := 0, width-below; i < len(b.next); i++ {
		if l := &b.next[i]; l.bound < dropped {
			b.labels = append(b.labels, *l)
		} else if l.bound == dropped && ties > 0 {
			b.labels, ties = append(b.labels, *l), ties-1
		}
	}
	return dropped
}

// nth returns what would be at place n if the values were sorted, and how many are less. It overwrites them.
func nth(values []int64, n int) (value int64, less int) {
	for {
		pivot, below, above := values[len(values)/2], 0, 0
		for _, v := range values {
			below, above = below+isNegative(v-pivot), above+isNegative(pivot-v)
		}
		sign, kept := int64(1), 0
		if notAbove := len(values) - above; n >= notAbove {
			sign, n, less = -1, n-notAbove, less+notAbove
		} else if n >= below {
			return pivot, less + below
		}
		for _, v := range values {
			values[kept] = v
			kept += isNegative(sign * (v - pivot))
		}
		values = values[:kept]
	}
}

// isNegative is 1 or 0, without a branch to mispredict.
func isNegative(n int64) int { return int(uint64(n) >> (wordBits - 1)) }

// recount gives the labels from end on their counts, whose parents start at first, and charges
// the counters that end on this day.
func (b *labelling) recount(first, end int) {
	n := len(b.followed)
	b.spares = b.spares[:0]
	for i := end; i < len(b.labels); i++ {
		l := &b.labels[i]
		b.spares = append(b.spares, b.counts[(int(l.parent)-first)*n:][:n]...)
		counts := b.spares[len(b.spares)-n:]
		for _, gain := range b.gains[l.kind] {
			counts[gain.counter] += int64(gain.units)
		}
		for _, j := range b.open {
			if f := &b.followed[j]; f.left == 0 {
				l.cost, l.key = l.cost+f.price(counts[j]), l.key-uint64(counts[j])*f.key
			}
		}
	}
	b.counts, b.spares = b.spares, b.counts
}
