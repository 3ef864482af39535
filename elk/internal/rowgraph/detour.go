package rowgraph

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// The work, in arcs, of a detour's day, and of pricing its counts on an arc.
const detourWork, strainWork = 15, 6

// Request asks for a better row.
type Request struct {
	// Shifts is the present row, which is overwritten.
	Shifts []roster.Shift
	// Prices has what each day's values cost, with the prices from [Builder.New].
	Prices []int64
	// Width is the number of detours to follow at a time.
	Width int
	// Mending is what a detour is charged for a day's count that a later one must undo.
	Mending int64
	// Steps is the number of shortest paths, at least 1, by which the multipliers are corrected first.
	Steps int
}

// detour is the start of a row. Its counts are those that it would have with the rest of the old row.
type detour struct {
	cost   int64 // with multipliers
	strain int64 // what its counts are hoped to cost
	rank   int64 // those two and the distance to the end
	key    uint64
	parent int32
	arc
}

// detours is a beam search along the present row. It keeps the most promising detours of each day, and the
// safe one: the cheapest that can go on along the old row. So a weekend given up in May can be worked in October.
type detours struct {
	all, next     []detour // of every day so far; the best of the next day, in order
	words, spares []uint64 // of the last day's
	rest          []uint64
	gauges        []gauge // by increasing word
	// original has the old row's words, whose counts cost due. The gauges of each begin at its firstGauge.
	original   []uint64
	due        int64
	firstGauge []int32
}

// Improve leaves in the request a row that is no dearer, or replaces one that the graph does not have. It
// reports whether the row is known to keep all hard rules of the graph.
func (s *Solver) Improve(r *Row, req Request) (sound bool) {
	req.Prices = s.fold(r.Graph, req.Prices)
	for step := range req.Steps {
		if step > 0 {
			r.correctLocally(s.words)
		}
		if feasible, _ := s.relax(r, req.Prices); !feasible {
			return false
		}
		s.shortest(r.Graph, req.Prices)
	}
	defer r.correctLocally(slices.Clone(s.words)) // for the next time; the search needs the multipliers of its distances
	if s.walk(r.Graph, func(day int, a arc) bool {
		return a.value == r.standIn(day, req.Shifts[day]) && req.Prices[day*r.width+int(a.value)] < possible
	}) {
		s.read(r.Graph, req.Prices)
	} else {
		s.shortest(r.Graph, req.Prices)
	}
	if !s.searchDetours(r, req) {
		return false
	}
	s.read(r.Graph, req.Prices)
	copy(req.Shifts, s.shifts)
	return !slices.ContainsFunc(r.counters, func(c *counter) bool { return c.softPrice(c.count(s.words), r.scale) > breach })
}

// correctLocally moves each multiplier against a count, if one more or one fewer would be cheaper with it.
func (r *Row) correctLocally(words []uint64) {
	for i, d := range r.duals {
		c := r.counters[i]
		n := c.count(words)
		switch here := c.softPrice(n, r.scale); {
		case n > 0 && c.softPrice(n-1, r.scale)+d.multiplier < here:
			r.push(i, 1)
		case n < c.Most && c.softPrice(n+1, r.scale)-d.multiplier < here:
			r.push(i, -1)
		}
	}
}

// searchDetours replaces the path by the last safe detour, and reports whether the search goes on.
func (s *Solver) searchDetours(r *Row, req Request) bool {
	b, start, work := &s.detours, detour{}, 0
	b.words, b.rest = append(b.words[:0], s.words...), append(b.rest[:0], s.words...)
	b.gauges = slices.Grow(b.gauges[:0], len(r.counters))[:len(r.counters)]
	b.original, b.due = append(b.original[:0], s.words...), 0
	filled(&b.firstGauge, r.words+1, 0)
	for i := range b.gauges {
		g := &b.gauges[i]
		work += g.set(r, i, r.counters[i].count(b.words), req.Mending)
		start.strain += g.at(g.hoped, b.words, 0)
		b.due += g.at(g.due, b.words, 0)
		b.firstGauge[g.word+1]++
	}
	for word := range r.words {
		b.firstGauge[word+1] += b.firstGauge[word]
	}
	b.all = append(b.all[:0], start)
	first, safe := 0, 0
	for day, old := range s.path {
		end := len(b.all)
		b.next = b.next[:0]
		for i := first; i < end; i++ {
			work += s.branch(r.Graph, req.Prices[day*r.width:], day, i, b.words[(i-first)*r.words:][:r.words], req.Width)
		}
		from := b.all[safe]
		b.all = append(append(b.all, b.next...), detour{
			cost: from.cost + req.Prices[day*r.width+int(old.value)] + s.charges[old.kind], strain: from.strain, key: from.key, parent: int32(safe), arc: old,
		})
		safe, first = b.recount(r.Graph, old, first, end), end
		if !s.Budget(work + len(b.next)*(readWork+min(len(b.gauges), followWork*r.words+len(r.kinds[old.kind].gains)))) {
			return false
		}
		work = 0
	}
	for day := len(s.path) - 1; day >= 0; day, safe = day-1, int(b.all[safe].parent) {
		s.path[day] = b.all[safe].arc
	}
	return true
}

// branch extends a detour along each of its arcs.
func (s *Solver) branch(g *Graph, prices []int64, day, parent int, words []uint64, width int) (work int) {
	b, old := &s.detours, s.path[day].kind
	from := b.all[parent]
	from.strain += b.strain(g.kinds[old].gains, words, -1)
	for word, tally := range g.kinds[old].tallies {
		b.rest[word] = words[word] - tally
	}
	toGo, arcs, cutoff := s.toGo[g.starts[day+1]:], g.layers[day].out(from.to), b.cutoff(width)
	for _, a := range arcs {
		cost := from.cost + prices[a.value] + s.charges[a.kind]
		if cost+toGo[a.to] >= cutoff {
			continue
		}
		strain := from.strain + b.strain(g.kinds[a.kind].gains, b.rest, 1)
		work += strainWork + len(g.kinds[a.kind].gains)
		if cost+toGo[a.to]+strain < cutoff {
			b.insert(detour{cost, strain, cost + toGo[a.to] + strain, from.key + g.kinds[a.kind].hash - g.kinds[old].hash, int32(parent), a}, width)
			cutoff, work = b.cutoff(width), work+width
		}
	}
	return work + detourWork + len(arcs)
}

// strain returns the change in what counts are hoped to cost, if gains are added with a sign.
func (b *detours) strain(gains []gain, words []uint64, sign int64) (change int64) {
	for _, gain := range gains {
		g := &b.gauges[gain.counter]
		change += g.at(g.hoped, words, sign*int64(gain.units)) - g.at(g.hoped, words, 0)
	}
	return change
}

func (b *detours) cutoff(width int) int64 {
	if len(b.next) < width {
		return tooDear
	}
	return b.next[width-1].rank
}

// insert keeps the better of two detours with the same node and counts.
func (b *detours) insert(d detour, width int) {
	place := len(b.next)
	for i := range b.next {
		if other := &b.next[i]; other.key == d.key && other.to == d.to {
			place = i
			if other.rank <= d.rank {
				return
			}
			break
		}
	}
	if place == width {
		place--
	} else if place == len(b.next) {
		b.next = append(b.next, d)
	}
	for ; place > 0 && b.next[place-1].rank > d.rank; place-- {
		b.next[place] = b.next[place-1]
	}
	b.next[place] = d
}

// recount gives the detours from end on their counts, whose parents start at first, and returns the safe one.
func (b *detours) recount(g *Graph, old arc, first, end int) (safe int) {
	lowest := int64(math.MaxInt64)
	b.spares = b.spares[:0]
	for i := end; i < len(b.all); i++ {
		d := &b.all[i]
		for word, count := range b.words[(int(d.parent)-first)*g.words:][:g.words] {
			b.spares = append(b.spares, count+g.kinds[d.kind].tallies[word]-g.kinds[old.kind].tallies[word])
		}
		if d.to != old.to || d.cost+d.strain >= lowest {
			continue
		}
		if total := d.cost + b.dueFor(b.spares[len(b.spares)-g.words:]); total < lowest {
			safe, lowest = i, total
		}
	}
	b.words, b.spares = b.spares, b.words
	return safe
}

// dueFor returns what some counts cost. Few of a long row's differ from the old row's.
func (b *detours) dueFor(words []uint64) int64 {
	total := b.due
	for word := range words {
		if words[word] == b.original[word] {
			continue
		}
		for i := b.firstGauge[word]; i < b.firstGauge[word+1]; i++ {
			g := &b.gauges[i]
			total += g.at(g.due, words, 0) - g.at(g.due, b.original, 0)
		}
	}
	return total
}
