package detour

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// label is the start of a row. Its counts are those that it would have with the rest of the old row.
type label struct {
	cost   int64 // with tolls
	strain int64 // what its counts are hoped to cost
	rank   int64 // those two and the distance to the end
	key    uint64
	parent int32
	arc
}

type beam struct {
	labels, next  []label  // of every day so far; the best of the next day, in order
	words, spares []uint64 // of the last day's labels
	rest          []uint64
	keys          []uint64 // by kind: a hash of its tallies that adds up as they do
}

// search keeps the most promising labels of each day, and the safe one: the cheapest of those
// that can go on along the old row.
func (s *Searcher) search(req Request) Outcome {
	b := &s.beam
	b.words, b.rest = append(b.words[:0], make([]uint64, s.words)...), append(b.rest[:0], make([]uint64, s.words)...)
	s.count(b.words)
	start, work := label{}, 0
	s.gauges = slices.Grow(s.gauges[:0], len(s.counters))[:len(s.counters)]
	for i := range s.gauges {
		g := &s.gauges[i]
		work += g.set(&s.counters[i], s.counters[i].count(b.words), req.Reluctance)
		start.strain += at(g.hoped, g.place(b.words, 0))
	}
	b.keys = b.keys[:0]
	for _, k := range s.kinds {
		var key uint64
		for _, tally := range k.tallies {
			key = key*0x9e3779b97f4a7c15 + tally
		}
		b.keys = append(b.keys, key*0xbf58476d1ce4e5b9)
	}
	b.labels = append(b.labels[:0], start)
	first, safe := 0, 0
	for day, old := range s.path {
		end := len(b.labels)
		b.next = b.next[:0]
		for i := first; i < end; i++ {
			work += s.extend(day, i, b.words[(i-first)*s.words:][:s.words], req.Width)
		}
		from := b.labels[safe]
		b.labels = append(append(b.labels, b.next...), label{
			cost: from.cost + s.prices[day*s.width+int(old.value)] + s.tolled[old.kind], strain: from.strain, key: from.key, parent: int32(safe), arc: old,
		})
		safe, first = s.recount(day, first, end), end
		if !s.Budget(work + len(b.next)*(8+len(s.gauges))) {
			return Unchanged
		}
		work = 0
	}
	words := b.words[(safe-first)*s.words:]
	for day := len(s.path) - 1; day >= 0; day, safe = day-1, int(b.labels[safe].parent) {
		req.Shifts[day] = roster.Shift(b.labels[safe].value)
	}
	if slices.ContainsFunc(s.counters, func(c counter) bool { return c.price(c.count(words)) > breach }) {
		return Broken
	}
	return Sound
}

func (s *Searcher) extend(day, parent int, words []uint64, width int) (work int) {
	b, old := &s.beam, s.path[day].kind
	from := b.labels[parent]
	for _, gain := range s.kinds[old].gains {
		g := &s.gauges[gain.counter]
		from.strain += at(g.hoped, g.place(words, -gain.units)) - at(g.hoped, g.place(words, 0))
	}
	for word, tally := range s.kinds[old].tallies {
		b.rest[word] = words[word] - tally
	}
	prices, toGo, arcs := s.prices[day*s.width:][:s.width], s.toGo[day+1], s.layers[day].from(from.to)
	cutoff := b.cutoff(width)
	for _, a := range arcs {
		cost := from.cost + prices[a.value] + s.tolled[a.kind]
		if cost+toGo[a.to] >= cutoff {
			continue
		}
		strain := from.strain
		for _, gain := range s.kinds[a.kind].gains {
			g := &s.gauges[gain.counter]
			strain += at(g.hoped, g.place(b.rest, gain.units)) - at(g.hoped, g.place(b.rest, 0))
		}
		if work += 6; cost+toGo[a.to]+strain < cutoff {
			b.insert(label{cost, strain, cost + toGo[a.to] + strain, from.key + b.keys[a.kind] - b.keys[old], int32(parent), a}, width)
			cutoff, work = b.cutoff(width), work+width
		}
	}
	return work + 15 + len(arcs)
}

func (b *beam) cutoff(width int) int64 {
	if len(b.next) < width {
		return banned / 128
	}
	return b.next[width-1].rank
}

// insert keeps the better of two labels with the same node and counts.
func (b *beam) insert(l label, width int) {
	place := len(b.next)
	for i := range b.next {
		if other := &b.next[i]; other.key == l.key && other.to == l.to {
			if place = i; other.rank <= l.rank {
				return
			}
			break
		}
	}
	if place == width {
		place--
	} else if place == len(b.next) {
		b.next = append(b.next, l)
	}
	for ; place > 0 && b.next[place-1].rank > l.rank; place-- {
		b.next[place] = b.next[place-1]
	}
	b.next[place] = l
}

// recount gives the labels from end on their counts, whose parents start at first, and returns the safe one.
func (s *Searcher) recount(day, first, end int) (safe int) {
	b, old, lowest := &s.beam, s.path[day], int64(math.MaxInt64)
	b.spares = b.spares[:0]
	for i := end; i < len(b.labels); i++ {
		l := &b.labels[i]
		for word, count := range b.words[(int(l.parent)-first)*s.words:][:s.words] {
			b.spares = append(b.spares, count+s.kinds[l.kind].tallies[word]-s.kinds[old.kind].tallies[word])
		}
		if total := l.cost; (l.to == old.to || day == len(s.path)-1) && total+l.strain < lowest {
			for j := range s.gauges {
				total += at(s.gauges[j].due, s.gauges[j].place(b.spares[len(b.spares)-s.words:], 0))
			}
			if total < lowest {
				safe, lowest = i, total
			}
		}
	}
	b.words, b.spares = b.spares, b.words
	return safe
}
