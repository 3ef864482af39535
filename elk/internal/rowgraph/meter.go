package rowgraph

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// A total that is a meter's counts penalties. Those of arcs it gains as any counter does. Those of the row's other
// counters are known only at their ends, when these feed it. Multipliers and distances leave that out, which is safe
// since such a total has only maxima, and a rate that is not negative.

// feed is how a counter's price adds to a total.
type feed struct {
	total  int // among the graph's counters
	limits cost.Limits
}

// connect ties the feeders among a new graph's last counters to their totals.
func (g *Graph) connect(p packing) {
	first := len(g.counters) - len(p.counters)
	for i, place := range p.feeds {
		total := first + len(p.feeds) + place
		g.counters[first+i].feed = &feed{total, p.sources[i].Limits}
		c := g.counters[total]
		c.isFed, c.first, c.reaches = true, 0, append(slices.Repeat([]int64{c.Most}, len(g.layers)), 0)
		g.feeders = append(g.feeders, first+i)
	}
}

// fed returns the units that a feeder's final count adds to its total.
func (r *Row) fed(feeder *counter, n int64) int64 {
	return feeder.feed.limits.Price((feeder.outside+n)*feeder.Unit).Penalty / r.counters[feeder.feed.total].Unit
}

// isUneven reports whether a lower count may feed more.
func (c *counter) isUneven() bool {
	return c.feed != nil && slices.ContainsFunc(c.feed.limits, func(l cost.Limit) bool { return l.Lower || l.Radix > 0 })
}

// SetRate prices each unit of one of the window's totals, for [Solver.Best] and [Solver.Prune].
func (r *Row) SetRate(total int, perUnit int64) {
	r.duals[len(r.counters)-r.totals+total].rate = perUnit
}

// eachRate visits the totals that have one.
func (r *Row) eachRate(visit func(c *counter, rate int64)) {
	for i := len(r.duals) - r.totals; i < len(r.duals); i++ {
		if rate := r.duals[i].rate; rate != 0 {
			visit(r.counters[i], rate)
		}
	}
}

// fixedCost is what every row costs besides its arcs, with the rates.
func (r *Row) fixedCost() int64 {
	total := r.base
	r.eachRate(func(c *counter, rate int64) { total += rate * c.outside })
	return total
}

// addTolls charges each kind at the rates.
func (s *Solver) addTolls(r *Row) {
	s.tolls = s.tolls[:0]
	r.eachRate(func(c *counter, rate int64) {
		if len(s.tolls) == 0 {
			filled(&s.tolls, len(r.kinds), 0)
		}
		for i := range r.kinds {
			toll := rate * c.count(r.kinds[i].tallies)
			s.tolls[i], s.charges[i] = s.tolls[i]+toll, s.charges[i]+toll
		}
	})
}

// blameMeters returns what rates and feeders add to the path's price. It notes the counters that labels must
// follow to see that.
func (s *Solver) blameMeters(r *Row) (total int64) {
	r.eachRate(func(c *counter, rate int64) { total += rate * (c.outside + c.count(s.words)) })
	for rest := r.feeders; len(rest) > 0; {
		place, noted := r.counters[rest[0]].feed.total, len(s.some)
		var fed, more int64
		for ; len(rest) > 0 && r.counters[rest[0]].feed.total == place; rest = rest[1:] {
			feeder := r.counters[rest[0]]
			units := r.fed(feeder, feeder.count(s.words))
			if fed += units; units > 0 && feeder.over != nil {
				s.some = append(s.some, rest[0])
			}
		}
		c := r.counters[place]
		if n := c.count(s.words); c.over != nil {
			more = c.price(n+fed) - c.price(n)
		}
		more += r.duals[place].rate * fed
		if total = min(total+more, Banned); more > 0 && c.over != nil {
			s.some = append(s.some, place)
		} else {
			s.some = s.some[:noted]
		}
	}
	return total
}

// feed adds a finished feeder's price to a label's count of its total, and returns what that costs at the rate.
func (b *labelling) feed(r *Row, feeder *counter, n int64, counts []int64) int64 {
	place := b.places[feeder.feed.total]
	if place == dead {
		return 0
	}
	units := r.fed(feeder, n)
	counts[place] += units
	return units * r.duals[feeder.feed.total].rate
}
