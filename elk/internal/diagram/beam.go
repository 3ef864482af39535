package diagram

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	rowsReported = 3
	labelWork    = 12 // arcs that could be priced in the time it takes to extend a label
)

// beam searches forwards through a diagram with the blamed counters in its labels. The
// diagram's distances, with tolls, say how much a label must still cost.
type beam struct {
	followed []follower
	// By kind of arc: what it adds to a label's key, and where its changes start.
	keys    []uint64
	starts  []int32
	changes []change
	// exactKeys says that labels with equal keys surely have equal counts.
	exactKeys bool

	labels         []label // of every day so far
	next           []label
	counts, spares []int32 // of the last day's labels, and room for the next's
	bounds, floors []int64
	table          table
}

// follower is a counter that labels keep. The tables have, by count, the least price less toll
// at or above it and at or below it.
type follower struct {
	*lane
	toll         int64
	key          uint64
	above, below []int64
}

type change struct{ follower, gain int32 }

type label struct {
	key    uint64
	cost   int64 // so far, with the counters that are finished
	bound  int64 // on the whole row
	parent int32
	arc    int32
}

// floor is the least that a counter at n can come to cost from a day on, less the tolls on
// what it gains.
func (f *follower) floor(n int32, day int) int64 {
	if f.reach[day] == 0 {
		return f.price(n)
	}
	return max(f.above[n], f.below[min(int(n+f.reach[day]), len(f.below)-1)]) + f.toll*int64(n)
}

func (b *beam) follow(r *Row) (work int) {
	used := bits.Len(uint(r.nodes()))
	b.followed, b.exactKeys = b.followed[:0], true
	for i, g := range r.gauges {
		if !r.watches(i) {
			continue
		}
		b.followed = slices.Grow(b.followed, 1)[:len(b.followed)+1]
		f := &b.followed[len(b.followed)-1]
		f.lane, f.toll, f.key = &r.lanes[i], g.toll.PerUnit, 1<<used
		if used += bits.Len(uint(len(f.over))); used > 64 {
			f.key, b.exactKeys = bits.RotateLeft64(uint64(2*i+1)*0x9e3779b97f4a7c15, 7*i)|1, false
		}
		last := len(f.over) - 1
		above, below := filled(&f.above, last+1, 0), filled(&f.below, last+1, 0)
		up, down := int64(unreached), int64(unreached)
		for n := range above {
			up, down = min(up, f.price(int32(n))-f.toll*int64(n)), min(down, f.price(int32(last-n))-f.toll*int64(last-n))
			below[n], above[last-n] = up, down
		}
		work += 3*last + len(f.gains)
	}
	b.keys, b.starts, b.changes = b.keys[:0], append(b.starts[:0], 0), b.changes[:0]
	for kind := range len(r.tallies) / r.words {
		var key uint64
		for i := range b.followed {
			if gain := b.followed[i].gains[kind]; gain != 0 {
				key, b.changes = key+uint64(gain)*b.followed[i].key, append(b.changes, change{int32(i), gain})
			}
		}
		b.keys, b.starts = append(b.keys, key), append(b.starts, int32(len(b.changes)))
	}
	return work
}

// search returns a lower bound, which is exact unless a label that might have beaten the best
// row had to be dropped.
func (b *beam) search(s *Solver, r *Row, prices []int64, cutoff int64, found func([]roster.Shift)) (bound int64, exact, foundAny bool) {
	work := b.follow(r)
	b.labels, b.counts = append(b.labels[:0], label{cost: r.base * Unit, arc: -1}), append(b.counts[:0], make([]int32, len(b.followed))...)
	dropped, first := int64(unreached), 0
	for day := range r.days {
		end := len(b.labels)
		b.table.clear()
		b.next = b.next[:0]
		for i := first; i < end; i++ {
			work += labelWork*b.extend(r.Diagram, s.toGo, prices, day, int32(i), b.counts[(i-first)*len(b.followed):], cutoff) + 4*len(b.followed)
		}
		if !s.Budget(work + 10) {
			return -Banned, true, false
		}
		dropped = min(dropped, b.keep(r.beam))
		b.recount(r.Diagram, day, first, end)
		first, work = end, 0
	}
	finished := b.labels[first:]
	slices.SortStableFunc(finished, func(x, y label) int { return cmp.Compare(x.cost, y.cost) })
	bound, exact = cutoff, b.exactKeys
	for i, l := range finished[:min(len(finished), rowsReported)] {
		b.trace(s, r.Diagram, l)
		if watched := b.price(s.words); i == 0 {
			bound, exact = l.cost, exact && s.blame(r) == watched
		}
		found(s.shifts)
	}
	if !b.exactKeys {
		dropped = -Banned
	}
	return min(bound, dropped), exact && dropped >= bound, len(finished) > 0
}

func (b *beam) price(words []uint64) (total int64) {
	for i := range b.followed {
		total += b.followed[i].price(b.followed[i].count(words))
	}
	return total
}

// isOver reports whether the counter was charged before a day.
func (f *follower) isOver(day int) bool { return day > 0 && f.reach[day] == 0 }

// extend returns the number of arcs that it followed.
func (b *beam) extend(d *Diagram, toGo, prices []int64, day int, parent int32, counts []int32, cutoff int64) int {
	from, node := &b.labels[parent], int32(0)
	if from.arc >= 0 {
		node = d.arcs[from.arc].to
	}
	floors, resting := filled(&b.floors, len(b.followed), 0), int64(0)
	for i := range b.followed {
		if f := &b.followed[i]; !f.isOver(day) {
			floors[i] = f.floor(counts[i], day+1)
			resting += floors[i]
		}
	}
	first, end := d.out(node)
	for k := first; k < end; k++ {
		a, kind := &d.arcs[k], d.kinds[k]
		l := label{key: from.key + b.keys[kind], cost: from.cost + int64(a.cost)*Unit + prices[a.cell], parent: parent, arc: k}
		l.bound = l.cost + toGo[a.to] + resting
		for _, c := range b.changes[b.starts[kind]:b.starts[kind+1]] {
			l.bound += b.followed[c.follower].floor(counts[c.follower]+c.gain, day+1) - floors[c.follower]
		}
		if l.bound >= cutoff {
			continue
		}
		// On the last day no labels are merged, so that several rows come out.
		key := l.key + uint64(a.to)
		if day == d.days-1 {
			key = uint64(len(b.next))
		}
		if i, isNew := b.table.number(key); isNew {
			b.next = append(b.next, l)
		} else if l.cost < b.next[i].cost {
			b.next[i] = l
		}
	}
	return int(end - first)
}

// keep moves the most promising new labels into the beam, and returns the lowest bound among
// the rest.
func (b *beam) keep(width int) (dropped int64) {
	if len(b.next) <= width {
		b.labels = append(b.labels, b.next...)
		return unreached
	}
	b.bounds = b.bounds[:0]
	for i := range b.next {
		b.bounds = append(b.bounds, b.next[i].bound)
	}
	slices.Sort(b.bounds)
	dropped = b.bounds[width]
	below, _ := slices.BinarySearch(b.bounds, dropped)
	for i, ties := 0, width-below; i < len(b.next); i++ {
		if l := &b.next[i]; l.bound < dropped {
			b.labels = append(b.labels, *l)
		} else if l.bound == dropped && ties > 0 {
			b.labels, ties = append(b.labels, *l), ties-1
		}
	}
	return dropped
}

// recount gives the labels from end on their counts, whose parents start at first, and charges
// the counters that end on this day.
func (b *beam) recount(d *Diagram, day, first, end int) {
	n := len(b.followed)
	b.spares = b.spares[:0]
	for i := end; i < len(b.labels); i++ {
		l := &b.labels[i]
		b.spares = append(b.spares, b.counts[(int(l.parent)-first)*n:][:n]...)
		counts, kind := b.spares[len(b.spares)-n:], d.kinds[l.arc]
		for _, c := range b.changes[b.starts[kind]:b.starts[kind+1]] {
			counts[c.follower] += c.gain
		}
		for j := range b.followed {
			if f := &b.followed[j]; f.isOver(day+1) && !f.isOver(day) {
				l.cost, l.key = l.cost+f.price(counts[j]), l.key-uint64(counts[j])*f.key
			}
		}
	}
	b.counts, b.spares = b.spares, b.counts
}

// trace follows a finished label back, into s.shifts and s.words.
func (b *beam) trace(s *Solver, d *Diagram, l label) {
	clear(s.words)
	for day := d.days - 1; day >= 0; day, l = day-1, b.labels[l.parent] {
		s.take(d, day, l.arc)
	}
}
