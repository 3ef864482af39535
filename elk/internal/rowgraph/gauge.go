package rowgraph

import "math"

const (
	// breach is what a detour pays for missing a hard limit: more than any cell. Each unit missed, up to
	// maxCount, adds missedUnit, which leads back to the limit.
	breach, missedUnit = MaxPrice << 6, MaxPrice >> 4
	// tooDear is a rank that no detour reaches, and offGauge the price of a count that has strayed too far.
	tooDear, offGauge = breach << 6, breach << 7
	// A count may stray from the present row's by strayDays' gains, and at most by strayUnits or, a ratio's, by strayShifts.
	strayDays, strayUnits, strayShifts = 5, 40, 2
	// mendUnits is the most by which one search brings a count towards its hard limits.
	mendUnits = 200
)

// allowed returns the counts that keep the hard limits.
func (c *counter) allowed() span {
	s := span{0, c.Most}
	for _, l := range c.Limits {
		switch {
		case l.Weight.Hard == 0 || l.Radix > 0:
		case l.Lower:
			s.low = max(s.low, (l.Bound+c.Unit-1)/c.Unit)
		case l.Bound < 0:
			s.high = -1
		default:
			s.high = min(s.high, l.Bound/c.Unit)
		}
	}
	return span{s.low - c.outside, s.high - c.outside}
}

// softPrice is a count's price, with hard limits made very dear.
func (c *counter) softPrice(n int64, scale Scale) int64 {
	if missed := max(0, c.hard.low-n) + max(0, n-c.hard.high); missed > 0 {
		return breach + min(missed, maxCount)*missedUnit
	}
	score := c.score(n)
	if score.Hard > 0 {
		return breach + min(score.Hard, maxCount)*missedUnit
	}
	return min(scale.Price(score.Penalty), MaxPrice)
}

// gauge prices the counts near the present row's, less their multiplier.
type gauge struct {
	word       int
	shift      uint
	mask, low  uint64
	due, hoped []int64 // if the count stays; if later detours may still mend it
	undoing    []int64 // by units: what mending so many costs
}

// set tabulates a counter around n. mending is what it is expected to cost to undo one day's gain.
func (g *gauge) set(r *Row, counter int, n, mending int64) (work int) {
	c := r.counters[counter]
	reach := min(strayDays*c.largest, max(strayUnits, strayShifts*c.Limits.Radix()))
	goal := min(max(min(max(n, c.hard.low), c.hard.high), n-mendUnits), n+mendUnits)
	low, high := max(0, min(n, goal)-reach), min(max(n, goal)+reach, c.Most)
	g.word, g.shift, g.mask, g.low, g.due, g.hoped = c.Word, c.Shift, c.Mask, uint64(low), g.due[:0], g.hoped[:0]
	least := int64(math.MaxInt64)
	for m := low; m <= high; m++ {
		g.due = append(g.due, c.softPrice(m, r.scale)-r.duals[counter].multiplier*(m-n))
		least = min(least, g.due[m-low])
	}
	g.undoing = g.undoing[:0]
	for i := range g.due {
		days := float64(i) / float64(c.largest)
		g.due[i], g.undoing = g.due[i]-least, append(g.undoing, int64(float64(mending)*days*(days+1)/2))
	}
	for i := range g.due {
		hoped := g.due[i]
		for far := 1; far < len(g.due) && g.undoing[far] < hoped; far++ {
			hoped, work = min(hoped, g.undoing[far]+min(g.due[max(i-far, 0)], g.due[min(i+far, len(g.due)-1)])), work+1
		}
		g.hoped = append(g.hoped, hoped)
	}
	return work + len(g.due)*readWork
}

// at looks up a count with more units.
func (g *gauge) at(table []int64, words []uint64, more int64) int64 {
	if place := words[g.word]>>(g.shift%wordBits)&g.mask + uint64(more) - g.low; place < uint64(len(table)) {
		return table[place]
	}
	return offGauge
}
