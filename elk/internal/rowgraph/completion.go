package rowgraph

import (
	"cmp"
	"slices"
)

const (
	// entriesPerArc is how many entries of a completion are filled in the time of one arc.
	entriesPerArc = 4
	// mostCompleted counters have a completion at a time.
	mostCompleted = 3
)

// completion has what the rest of a row costs at least, by node and by the count so far of one counter. A multiplier
// cannot see that shifts come in whole lengths, so labels would follow every path that only seems to end within the limits.
type completion struct {
	counter int
	// By node: the counts that can lead to a row, and where the first of those is in costs.
	counts []span
	first  []int
	costs  []int64
	gains  []int64 // by kind
}

func (t *completion) at(node int32, count int64) int64 {
	if s := t.counts[node]; s.low <= count && count <= s.high {
		return t.costs[t.first[node]+int(count-s.low)]
	}
	return Banned
}

// toComplete returns the few watched counters whose multipliers say the least about them, the worst first.
func (r *Row) toComplete() (counters []int) {
	for i := range r.duals {
		if r.watches(i) && !r.counters[i].isFed {
			counters = append(counters, i)
		}
	}
	harm := func(i int) int64 { return int64(r.duals[i].broken) * r.counters[i].largest * r.counters[i].days }
	slices.SortStableFunc(counters, func(a, b int) int { return cmp.Compare(harm(b), harm(a)) })
	return counters[:min(len(counters), mostCompleted)]
}

// complete gives the labels a table for rows below a cutoff, after [Solver.relax], unless it would be too large. It
// returns the bound that the table proves, if that is below the cutoff.
func (s *Solver) complete(r *Row, which int, prices []int64, cutoff int64) (bound int64) {
	b := &s.labelling
	t, c, multiplier := &b.completions[b.completed], r.counters[which], r.duals[which].multiplier
	t.counter, t.gains = which, t.gains[:0]
	for _, k := range r.kinds {
		t.gains = append(t.gains, c.count(k.tallies))
	}
	size := t.layOut(r.Graph, c, c.within(multiplier, cutoff-r.offset()-s.toGo[0]))
	if size > s.MaxEntries/mostCompleted || !s.Budget(r.size*readWork) {
		return -Banned
	}
	filled(&t.costs, size, Banned)
	end := r.nodes() - 1
	for n := t.counts[end].low; n <= t.counts[end].high; n++ {
		t.costs[t.first[end]+int(n-t.counts[end].low)] = c.price(n)
	}
	for day, l := range slices.Backward(r.layers) {
		var entries int
		for _, a := range l.arcs {
			cost := prices[day*r.width+int(a.value)] + s.charges[a.kind] - multiplier*t.gains[a.kind]
			entries += t.follow(r.starts[day]+a.from, r.starts[day+1]+a.to, t.gains[a.kind], cost)
		}
		s.Budget(entries / entriesPerArc)
	}
	b.completed++
	refund, _, _ := c.refund(multiplier)
	return min(t.at(0, 0)+r.offset()-refund, cutoff)
}

// within returns the final counts whose price less their multiplier is less than slack above the least.
func (c *counter) within(multiplier, slack int64) span {
	least, _, _ := c.refund(multiplier)
	counts := noCounts()
	for n := range c.last() + 1 {
		if c.price(n) < Banned && c.price(n)-multiplier*n-least < slack {
			counts = span{min(counts.low, n), n}
		}
	}
	return counts
}

func noCounts() span { return span{low: maxCount + 1, high: -1} }

// layOut finds each node's counts, on the paths that can end in some counts. It returns how many there are.
func (t *completion) layOut(g *Graph, c *counter, ends span) (size int) {
	rest := g.remaining(t.gains)
	t.counts, t.first = slices.Grow(t.counts[:0], g.nodes())[:g.nodes()], t.first[:0]
	for node := range t.counts {
		t.counts[node] = noCounts()
	}
	t.counts[0] = span{}
	for day, l := range g.layers {
		most := c.mostBy(day)
		for _, a := range l.arcs {
			from, to := g.starts[day]+a.from, g.starts[day+1]+a.to
			low := max(t.counts[from].low+t.gains[a.kind], ends.low-rest[to].high)
			high := min(t.counts[from].high+t.gains[a.kind], ends.high-rest[to].low, most)
			if low <= high {
				t.counts[to] = span{min(t.counts[to].low, low), max(t.counts[to].high, high)}
			}
		}
	}
	for _, counts := range t.counts {
		t.first = append(t.first, size)
		size += int(max(counts.high-counts.low+1, 0))
	}
	return size
}

// follow lowers a node's entries by way of an arc, and returns how many it has looked at.
func (t *completion) follow(from, to int32, gain, cost int64) int {
	here, next := t.counts[from], t.counts[to]
	low, high := max(here.low, next.low-gain), min(here.high, next.high-gain)
	if low > high || cost >= possible {
		return 1
	}
	own := t.costs[t.first[from]+int(low-here.low):][:high-low+1]
	onward := t.costs[t.first[to]+int(low+gain-next.low):][:len(own)]
	lower(own, onward, cost)
	return len(own)
}
