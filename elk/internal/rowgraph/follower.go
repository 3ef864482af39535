package rowgraph

import (
	"math/bits"
	"slices"
)

// followWork is the work, in arcs, of a counter in a label or a table.
const followWork = 4

// follower is a counter that labels keep. The tables have, by count, the least price less multiplier
// at or above it and at or below it.
type follower struct {
	*counter
	multiplier int64
	// key is what a unit adds to a label's key. It is 0 for a maximum, where a lower count dominates a higher.
	key          uint64
	above, below []int64
	// top is their last count, left the most that the days after today can add, and most the highest count today.
	top, left, most int64
}

// floor is the least that a counter at n after today can come to cost, less the multiplier on what it gains.
func (f *follower) floor(n int64) int64 {
	if n > f.most {
		return Banned
	}
	if f.left == 0 {
		return f.price(n)
	}
	return max(f.above[min(n, f.top)], f.below[min(n+f.left, f.top)]) + f.multiplier*n
}

func (f *follower) tabulate() {
	f.above, f.below = slices.Grow(f.above[:0], len(f.over))[:len(f.over)], slices.Grow(f.below[:0], len(f.over))[:len(f.over)]
	least := int64(MaxTotal)
	for n, over := range f.over {
		f.above[n] = min(over+f.under[n], Banned) - f.multiplier*int64(n)
		least = min(least, f.above[n])
		f.below[n] = least
	}
	for n := len(f.above) - 2; n >= 0; n-- {
		f.above[n] = min(f.above[n], f.above[n+1])
	}
}

// followers are the watched counters of a row.
type followers struct {
	followed []follower
	places   []int64 // by counter: where it is in followed, or dead
	// open has the places of those that have begun and are not yet charged. The floors of those to come add up to waiting.
	open    []int
	waiting int64
	// gains has, by kind, what it adds to them, by their places.
	gains [][]gain
}

func (b *followers) follow(r *Row) (work int) {
	used, places := bits.Len(uint(r.nodes())), filled(&b.places, len(r.duals), dead)
	b.followed = b.followed[:0]
	for i, d := range r.duals {
		if !r.watches(i) {
			continue
		}
		places[i], b.followed = int64(len(b.followed)), slices.Grow(b.followed, 1)[:len(b.followed)+1]
		f := &b.followed[places[i]]
		f.counter, f.multiplier, f.key, f.top = r.counters[i], d.multiplier, 0, r.counters[i].last()
		if f.under[0] > 0 || f.isJagged || f.isUneven() {
			f.key = bits.RotateLeft64(1, used)
			used += bits.Len(uint(len(f.over)))
		}
		f.tabulate()
		work += followWork * len(f.over)
	}
	b.gains = slices.Grow(b.gains[:0], len(r.kinds))[:len(r.kinds)]
	for i := range r.kinds {
		b.gains[i] = b.gainsOf(&r.kinds[i], b.gains[i][:0])
		work += 1 + min(len(b.followed), len(r.kinds[i].gains))
	}
	return work
}

// gainsOf appends what a kind adds to the followers. It goes through the shorter of the two lists.
func (b *followers) gainsOf(k *kind, gains []gain) []gain {
	if len(k.gains) < len(b.followed) {
		for _, g := range k.gains {
			if place := b.places[g.counter]; place != dead {
				gains = append(gains, gain{int32(place), g.units})
			}
		}
		return gains
	}
	for place := range b.followed {
		if units := b.followed[place].count(k.tallies); units > 0 {
			gains = append(gains, gain{int32(place), int32(units)})
		}
	}
	return gains
}

// turnTo finds the counters that are open on a day.
func (b *followers) turnTo(day int) {
	b.open, b.waiting = b.open[:0], 0
	for i := range b.followed {
		f := &b.followed[i]
		f.left, f.most = f.reach(day+1), f.mostBy(day)
		switch {
		case day < f.first:
			b.waiting += f.floor(0)
		case day == 0 || f.reach(day) > 0:
			b.open = append(b.open, i)
		}
	}
}

// compare reports whether some counts can come to cost no more than others, whatever is added to both, and the reverse.
func (b *followers) compare(counts, others []int64) (noWorse, noBetter bool) {
	noWorse, noBetter = true, true
	for _, i := range b.open {
		switch {
		case counts[i] == others[i]:
		case b.followed[i].key != 0:
			return false, false
		case counts[i] < others[i]:
			noBetter = false
		default:
			noWorse = false
		}
	}
	return noWorse, noBetter
}
