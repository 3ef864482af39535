package rowgraph

import (
	"math"
	"slices"
)

// findPrefixes turns each hard maximum on the first days of another counter into a cap on that one. A rolling limit
// that reaches back before the period is dozens of those, which one count can then follow.
func (g *Graph) findPrefixes(kindsOn [][]uint16) {
	for i := range g.counters {
		part := g.counters[i]
		if !part.isHardMaximum() {
			continue
		}
		for j := range g.counters {
			whole := g.counters[j]
			if whole.over == nil || whole.isTotal() || whole.isHardMaximum() && j <= i || !g.begins(whole, part, kindsOn) {
				continue
			}
			if whole.days == part.days || whole.reach(len(g.layers)-1) > 0 {
				whole.addCap(part, len(g.layers))
				part.prefixOf = j
				break
			}
		}
	}
}

// isHardMaximum reports whether the counter's only price is a ban on counts that are too high.
func (c *counter) isHardMaximum() bool {
	n := len(c.over)
	return n > 1 && !c.isJagged && c.over[n-1] == Banned && c.over[n-2] == 0 && c.under[0] == 0 && c.caps == nil
}

// begins reports whether two counters gain the same until the second has ended.
func (g *Graph) begins(whole, part *counter, kindsOn [][]uint16) bool {
	if whole.first != part.first {
		return false
	}
	for day := part.first; part.reach(day) > 0; day++ {
		for _, k := range kindsOn[day] {
			if tallies := g.kinds[k].tallies; whole.count(tallies)*whole.Unit != part.count(tallies)*part.Unit {
				return false
			}
		}
	}
	return true
}

func (c *counter) addCap(part *counter, days int) {
	if c.caps == nil {
		c.caps = slices.Repeat([]int64{math.MaxInt64}, days+1)
	}
	for day := 0; part.reach(day) > 0; day++ {
		c.caps[day] = min(c.caps[day], (part.last()-1)*part.Unit/c.Unit)
	}
}

// mostBy returns the highest count that the caps allow at the end of a day.
func (c *counter) mostBy(day int) int64 {
	if c.caps == nil {
		return math.MaxInt64
	}
	return c.caps[day]
}
