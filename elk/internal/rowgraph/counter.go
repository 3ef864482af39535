package rowgraph

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

// maxCount is the highest count that is tabulated. A counter that can pass it is left out of bounds.
const maxCount = engine.MaxCount

// none is no counter.
const none = -1

// A price with more than fewCorners is a curve or a staircase, and has no slope to rest at.
const fewCorners = 6

// counter is a resource: a total over a path's arcs, whose limits price it at the end. Counts leave out
// what the days outside the graph add.
type counter struct {
	engine.Counter
	outside int64
	hard    span // the counts that keep the hard limits
	// It can gain on so many days, from a first one on. reaches has [counter.reach] from there to its end.
	days    int64
	first   int
	reaches []int64
	// largest is the most that an arc adds.
	largest int64
	// caps, unless it is nil, has the highest count at the end of each day. They keep the counters that are a prefixOf it.
	caps     []int64
	prefixOf int
	// feed is nil unless it is a feeder, and isFed says that it is the total of one.
	feed  *feed
	isFed bool
	// isJagged says that it has a ratio's limits. Its price rises and falls, so only an exact count says anything.
	isJagged bool
	tariff
}

// tariff is what a counter's limits charge. It never changes, and counters with the same limits share it.
type tariff struct {
	// under and over have what the lower and the upper limits charge at each count, up to the first that is too high.
	under, over []int64
	// corners are the counts at which the price bends. Under any multiplier, one of them is cheapest.
	corners []int64
}

// addCounters gives a new graph the counters that are not free on every path.
func (b *Builder) addCounters(g *Graph, all []engine.Counter, counted []uint64) {
	kindsOf, kindsOn := map[*layer][]uint16{}, make([][]uint16, len(g.layers))
	for day, l := range g.layers {
		if kindsOf[l] == nil {
			b.nodes.clear()
			for _, a := range l.arcs {
				if _, isNew := b.nodes.number(uint64(a.kind)); isNew {
					kindsOf[l] = append(kindsOf[l], a.kind)
				}
			}
		}
		kindsOn[day] = kindsOf[l]
	}
	mosts := make([]int64, len(g.layers))
	for _, model := range all {
		c := &counter{Counter: model, prefixOf: none, isJagged: model.Limits.Radix() > 0}
		for day, kinds := range kindsOn {
			mosts[day] = 0
			for _, k := range kinds {
				mosts[day] = max(mosts[day], c.count(g.kinds[k].tallies))
			}
			b.Budget(2 * len(kinds))
		}
		c.measure(mosts)
		c.outside = c.count(counted)
		isFree := c.score(0).Add(c.score(min(c.reach(0), c.Most-c.outside))) == cost.Score{}
		if isFree && !c.isTotal() && !c.isJagged {
			continue
		}
		c.hard = c.allowed()
		b.tabulate(c, g.rules)
		b.Budget(len(g.kinds) + len(c.over)*readWork)
		g.counters, g.held = append(g.counters, c), append(g.held, false)
	}
	g.findPrefixes(kindsOn)
	g.listGains()
}

// measure takes the most that each day can add.
func (c *counter) measure(mosts []int64) {
	c.largest = max(slices.Max(mosts), 1)
	c.first = max(slices.IndexFunc(mosts, func(most int64) bool { return most > 0 }), 0)
	end := len(mosts)
	for end > c.first && mosts[end-1] == 0 {
		end--
	}
	c.reaches = make([]int64, end-c.first+1)
	for i, most := range slices.Backward(mosts[c.first:end]) {
		c.reaches[i] = min(c.reaches[i+1]+most, c.Most)
		c.days += min(most, 1)
	}
}

// reach returns the most that the days from one on can add.
func (c *counter) reach(day int) int64 { return c.reaches[min(max(day-c.first, 0), len(c.reaches)-1)] }

// listGains gives each kind its gains. With a rolling limit they are most of a graph's memory, so none has spare room.
func (g *Graph) listGains() {
	var gains []gain
	for i, k := range g.kinds {
		gains = gains[:0]
		for counter := range g.counters {
			if units := g.counters[counter].count(k.tallies); units > 0 {
				gains = append(gains, gain{int32(counter), int32(min(units, math.MaxInt32))})
			}
		}
		g.kinds[i].gains = slices.Clone(gains)
	}
}

// tariffKey is all that a tariff of one or two limits depends on, in one builder.
type tariffKey struct {
	limits              [2]cost.Limit
	unit, outside, last int64
}

// tabulate makes one tariff for all the windows of a rolling limit, and for all who have that limit.
func (b *Builder) tabulate(c *counter, r *rules) {
	key := tariffKey{unit: c.Unit, outside: c.outside, last: min(c.reach(0), c.Most-c.outside)}
	isKeyed := copy(key.limits[:], c.Limits) == len(c.Limits)
	if known, isKnown := b.tariffs[key]; isKeyed && isKnown {
		c.tariff = known
		return
	}
	c.tabulate(r, key.last)
	if isKeyed {
		b.tariffs[key] = c.tariff
	}
}

func (c *counter) tabulate(r *rules, last int64) {
	for n := int64(0); last <= maxCount && n <= last && (n == 0 || c.over[n-1] < Banned || c.isJagged); n++ {
		var under, over cost.Score
		for _, limit := range c.Limits {
			if price := limit.Price((c.outside + n) * c.Unit); limit.Lower {
				under = under.Add(price)
			} else {
				over = over.Add(price)
			}
		}
		c.under, c.over = append(c.under, r.scale.charge(under, r.ceiling)), append(c.over, r.scale.charge(over, r.ceiling))
	}
	for n := range int64(len(c.over)) {
		if c.price(n) < Banned && (n == 0 || n == c.last() || c.price(n-1)+c.price(n+1) > 2*c.price(n)) {
			c.corners = append(c.corners, n)
		}
	}
}

func (c *counter) count(words []uint64) int64 {
	return int64(words[c.Word] >> (c.Shift % wordBits) & c.Mask)
}

func (c *counter) score(n int64) cost.Score { return c.Limits.Price((c.outside + n) * c.Unit) }

func (c *counter) last() int64 { return int64(len(c.over) - 1) }

// least is a bound on the price of a count that will end from low to high. It is Banned or more if none may.
func (c *counter) least(low, high int64) int64 {
	if c.isJagged && low < high {
		return 0
	}
	return c.over[min(low, c.last())] + c.under[min(high, c.last())]
}

// price is a final count's, or Banned.
func (c *counter) price(n int64) int64 { return min(c.least(n, n), Banned) }

// towards moves a multiplier to another, but rests at 0 and at any slope of the price on the way. There a whole range
// of counts is right, so the best multiplier is usually one of those.
func (c *counter) towards(from, to int64) int64 {
	rest := func(slope int64) {
		if min(from, to) < slope && slope < max(from, to) {
			to = slope
		}
	}
	rest(0)
	for i := 1; i < len(c.corners) && len(c.corners) <= fewCorners; i++ {
		low, high := c.corners[i-1], c.corners[i]
		rest((c.price(high) - c.price(low)) / (high - low))
	}
	return to
}

// refund returns the least that a count's price less its multiplier can be, and the lowest and
// highest counts at which it is.
func (c *counter) refund(multiplier int64) (least, low, high int64) {
	least = Banned
	for _, n := range c.corners {
		if net := c.price(n) - multiplier*n; net < least {
			least, low, high = net, n, n
		} else if net == least {
			high = n
		}
	}
	return least, low, high
}

// isGranular reports whether a multiplier is a poor guide to the counter's limits.
func (c *counter) isGranular() bool { return c.largest > 1 || c.caps != nil }
