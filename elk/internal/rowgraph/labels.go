package rowgraph

import (
	"cmp"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// rowsReported is how many of the cheapest rows come out of one search.
	rowsReported = 3
	// labelWork is the work, in arcs, of extending a label along an arc.
	labelWork = 14
	// mostFollowed counters can each be banned without an overflow.
	mostFollowed = 1 << 9
)

// labelling searches forwards with the watched counters in its labels, and keeps a beam of them. The
// graph's distances, with multipliers, say how much a label must still cost.
type labelling struct {
	followers
	// So many of the completions are completed, for the latest prices.
	completions [mostCompleted]completion
	completed   int

	labels, next []label // of every day so far, and of the next
	// counts has those of the last day's labels, and nextCounts those of the next's.
	counts, nextCounts    []int64
	bounds, floors, tolls []int64
	// table numbers the keys of the next day's labels, and newest has the last label with each.
	table  table
	newest []int32
}

type label struct {
	key   uint64
	cost  int64 // so far, with the counters that are finished
	bound int64 // on the whole row
	// relaxed is the cost so far with multipliers alone, and the least that the counters refund.
	relaxed int64
	// rival is an earlier label of the day with the same node and key, or none.
	parent, rival int32
	arc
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
	b.labels = append(b.labels[:0], label{cost: r.fixedCost(), relaxed: r.offset()})
	b.tolls = s.tolls
	filled(&b.counts, len(b.followed), 0)
	filled(&b.floors, len(b.followed), 0)
	dropped, first := int64(Banned), 0
	for day := 0; day < len(r.layers) && first < len(b.labels); day++ {
		end := len(b.labels)
		b.table.clear()
		b.turnTo(day)
		b.next, b.nextCounts, b.newest = b.next[:0], b.nextCounts[:0], b.newest[:0]
		// Once the beam is full, no label need be made that is worse than all in it.
		dayCutoff, full := cutoff, beam
		for i := first; i < end; i++ {
			work += b.extend(r.Graph, &s.charges, s.toGo[r.starts[day+1]:], prices[day*r.width:], day, i, b.countsOf(b.counts, i-first), dayCutoff)
			if len(b.next) > full && i+1 < end {
				edge, _ := b.edge(beam)
				dayCutoff, full = min(dayCutoff, edge+1), len(b.next)+beam/2
			}
		}
		if !s.Budget(work + dayWork + followWork*len(b.followed) + len(b.nextCounts)/2) {
			return -Banned, true, cutoff
		}
		dropped = min(dropped, dayCutoff, b.keep(r, beam))
		first, work = end, 0
	}
	finished := b.labels[first:]
	slices.SortStableFunc(finished, func(x, y label) int { return cmp.Compare(x.cost, y.cost) })
	bound, exact = cutoff, true
	for i, last := range finished[:min(len(finished), rowsReported)] {
		for day, l := len(s.path)-1, last; day >= 0; day, l = day-1, b.labels[l.parent] {
			s.path[day] = l.arc
		}
		cost := s.read(r.Graph, prices) + s.blame(r, true)
		if i == 0 {
			bound, exact = min(last.cost, cutoff), cost == last.cost // feeders may have raised it past labels that were cut off
		}
		if cost < cutoff {
			found(s.shifts)
			cheapest = min(cheapest, cost)
		}
	}
	return min(bound, dropped), exact && dropped >= bound, cheapest
}

func (b *labelling) countsOf(all []int64, label int) []int64 {
	return all[label*len(b.followed):][:len(b.followed)]
}

func (b *labelling) extend(g *Graph, charges *[maxKinds]int64, toGo, prices []int64, day, parent int, counts []int64, cutoff int64) (work int) {
	from := &b.labels[parent]
	floors, resting := b.floors, b.waiting
	for _, i := range b.open {
		floors[i] = b.followed[i].floor(counts[i])
		resting += floors[i]
	}
	arcs := g.layers[day].out(from.to)
	for i := range arcs {
		a := &arcs[i]
		relaxed := from.relaxed + charges[a.kind] + prices[a.value]
		if relaxed+toGo[a.to] >= cutoff {
			continue
		}
		work += labelWork + 2*len(b.gains[a.kind])
		cost := from.cost + g.kinds[a.kind].cost + prices[a.value]
		if len(b.tolls) > 0 {
			cost += b.tolls[a.kind]
		}
		bound, key := cost+toGo[a.to]+resting, from.key
		for _, gain := range b.gains[a.kind] {
			f := &b.followed[gain.counter]
			bound, key = bound+f.floor(counts[gain.counter]+int64(gain.units))-floors[gain.counter], key+uint64(gain.units)*f.key
		}
		if bound < cutoff && b.completed > 0 {
			bound += b.surplus(g.starts[day+1]+a.to, a.kind, day, counts, toGo[a.to])
		}
		if bound < cutoff {
			// It is made in its place, since a copy would have to wait for its fields.
			b.next = slices.Grow(b.next, 1)[:len(b.next)+1]
			l := &b.next[len(b.next)-1]
			l.key, l.cost, l.bound, l.relaxed, l.parent, l.arc = key, cost, bound, relaxed, int32(parent), *a
			work += b.enter(l, counts, day == len(g.layers)-1)
		}
	}
	return work + 2*len(arcs) + followWork*len(b.open)
}

// surplus returns the most that a completion adds to the bound of a label that has come to a node.
func (b *labelling) surplus(node int32, kind uint16, day int, counts []int64, toGo int64) (most int64) {
	for i := range b.completed {
		t := &b.completions[i]
		place := b.places[t.counter]
		if f := &b.followed[place]; f.reach(day) > 0 {
			n := counts[place] + t.gains[kind]
			most = max(most, t.at(node, n)-toGo-f.floor(n))
		}
	}
	return most
}

// enter keeps the latest of the next day's labels, in place of one that it dominates, unless one dominates it. On the
// last day all stay, so that several rows come out.
func (b *labelling) enter(l *label, before []int64, isLast bool) (work int) {
	place := len(b.next) - 1
	b.nextCounts = append(b.nextCounts, before...)
	counts := b.countsOf(b.nextCounts, place)
	for _, gain := range b.gains[l.kind] {
		counts[gain.counter] += int64(gain.units)
	}
	number, isNew := b.table.number(l.key + uint64(l.to))
	if isNew {
		b.newest = append(b.newest, none)
	}
	l.rival = b.newest[number]
	for i := l.rival; i != none && !isLast; i = b.next[i].rival {
		rival := &b.next[i]
		noWorse, noBetter := b.compare(counts, b.countsOf(b.nextCounts, int(i)))
		work += followWork
		switch {
		case rival.to != l.to:
			continue
		case noBetter && rival.cost <= l.cost:
		case noWorse && l.cost <= rival.cost:
			l.rival = rival.rival
			*rival = *l
			copy(b.countsOf(b.nextCounts, int(i)), counts)
		default:
			continue
		}
		b.next, b.nextCounts = b.next[:place], b.nextCounts[:place*len(counts)]
		return work
	}
	b.newest[number] = int32(place)
	return work
}

// edge returns the bound of the best new label outside a beam, and how many are below that.
func (b *labelling) edge(width int) (bound int64, below int) {
	b.bounds = b.bounds[:0]
	for i := range b.next {
		b.bounds = append(b.bounds, b.next[i].bound)
	}
	return nth(b.bounds, width)
}

// keep moves the most promising new labels into the beam, and returns the lowest bound among the rest.
func (b *labelling) keep(r *Row, width int) (dropped int64) {
	dropped, ties := int64(Banned), 0
	if len(b.next) > width {
		var below int
		dropped, below = b.edge(width)
		ties = width - below
	}
	b.counts = b.counts[:0]
	for i := range b.next {
		switch bound := b.next[i].bound; {
		case bound < dropped:
			b.admit(r, i)
		case bound == dropped && ties > 0:
			b.admit(r, i)
			ties--
		}
	}
	return dropped
}

// admit puts a new label into the beam, and charges it for the counters that end on this day.
func (b *labelling) admit(r *Row, place int) {
	l, counts := b.next[place], b.countsOf(b.nextCounts, place)
	for _, i := range b.open {
		f := &b.followed[i]
		if f.left > 0 {
			continue
		}
		l.cost, l.key = min(l.cost+f.price(counts[i]), Banned), l.key-uint64(counts[i])*f.key
		if f.feed != nil {
			l.cost += b.feed(r, f.counter, counts[i], counts)
		}
	}
	b.labels, b.counts = append(b.labels, l), append(b.counts, counts...)
}
