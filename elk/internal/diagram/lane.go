package diagram

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

const maxCount = 1 << 16 // a counter that goes higher is left out

// lane is a counter with its prices by count. One that is too high is Banned.
type lane struct {
	engine.Lane
	under, over []int64
	// corners are the counts at which the price bends. Under any toll, one of them is cheapest.
	corners []int32
	// reach is, by day, the most that the days from there on can add.
	reach []int32
	// gains is what each kind of arc adds, and largest the most that any does.
	gains   []int32
	largest int32
}

// addLane adds a counter that stands at start without the diagram's days, unless it is always free.
func (m *Maker) addLane(d *Diagram, counter engine.Lane, start int64) {
	l := lane{Lane: counter, reach: make([]int32, d.days+1), largest: 1}
	for kind := 0; kind < len(d.tallies); kind += d.words {
		l.gains = append(l.gains, l.count(d.tallies[kind:]))
		l.largest = max(l.largest, l.gains[len(l.gains)-1])
	}
	highest := min(start+int64(l.largest)*int64(d.days), counter.Most)
	if l.Limits.Price(start*l.Unit).Add(l.Limits.Price(highest*l.Unit)) == (cost.Score{}) {
		return
	}
	m.Budget(len(d.arcs) + 10*int(min(highest-start, maxCount)))
	_, most := d.remaining(&l)
	for day := 0; day < d.days && len(d.arcs) > 0; day++ {
		l.reach[day] = slices.Max(most[d.layers[day]:d.layers[day+1]])
	}
	if l.reach[0] > maxCount {
		return
	}
	for n := start; n <= start+int64(l.reach[0]); n++ {
		var under, over cost.Score
		for _, limit := range l.Limits {
			if limit.Lower {
				under = under.Add(limit.Price(n * l.Unit))
			} else {
				over = over.Add(limit.Price(n * l.Unit))
			}
		}
		l.under, l.over = append(l.under, Price(under, d.limit)), append(l.over, Price(over, d.limit))
	}
	for n, last := int32(0), l.reach[0]; n <= last; n++ {
		if l.price(n) < Banned && (n == 0 || n == last || l.price(n-1)+l.price(n+1) > 2*l.price(n)) {
			l.corners = append(l.corners, n)
		}
	}
	d.lanes, d.held = append(d.lanes, l), append(d.held, false)
}

// remaining returns, by node, the least and the most that a counter can still gain.
func (d *Diagram) remaining(l *lane) (least, most []int32) {
	least, most = make([]int32, d.nodes()), make([]int32, d.nodes())
	for node := range d.nodes() - 1 {
		least[node] = maxCount
	}
	for i := len(d.arcs) - 1; i >= 0; i-- {
		a, gain := &d.arcs[i], l.gains[d.kinds[i]]
		least[a.from], most[a.from] = min(least[a.from], gain+least[a.to]), max(most[a.from], gain+most[a.to])
	}
	return least, most
}

func (l *lane) count(words []uint64) int32 { return int32(words[l.Word] >> l.Shift & l.Mask) }

// least is the lowest cost of a count that will end from low to high.
func (l *lane) least(low, high int32) int64 {
	last := int32(len(l.over) - 1)
	return l.over[min(low, last)] + l.under[min(high, last)]
}

// price is a final count's cost in units, or Banned.
func (l *lane) price(n int32) int64 { return min(l.least(n, n), Banned/Unit) * Unit }

// refund returns the least that a count's price less its toll can be, and the lowest and
// highest counts at which it is.
func (l *lane) refund(toll int64) (least int64, low, high int32) {
	least = Banned
	for _, n := range l.corners {
		if net := l.price(n) - toll*int64(n); net < least {
			least, low, high = net, n, n
		} else if net == least {
			high = n
		}
	}
	return least, low, high
}

// setTolls fills s.tolls, and returns the sum of the refunds.
func (s *Solver) setTolls(r *Row) (refunds int64) {
	tolls := filled(&s.tolls, len(r.tallies)/r.words, 0)
	s.tolled = false
	for i, g := range r.gauges {
		if !r.watches(i) {
			continue
		}
		refund, _, _ := r.lanes[i].refund(g.toll.PerUnit)
		if refunds += refund; g.toll.PerUnit != 0 {
			s.Budget(len(tolls))
			s.tolled = true
			for kind, gain := range r.lanes[i].gains {
				tolls[kind] += g.toll.PerUnit * int64(gain)
			}
		}
	}
	return refunds
}

// correctTolls moves each toll against the path's count.
// gap is how far the path's true cost was above the bound.
func (r *Row) correctTolls(words []uint64, gap int64) {
	for i := range r.gauges {
		if !r.watches(i) {
			continue
		}
		g, l := &r.gauges[i], &r.lanes[i]
		_, low, high := l.refund(g.toll.PerUnit)
		n := l.count(words)
		if low <= n && n <= high {
			continue
		}
		direction := int64(1)
		if n < low {
			direction = -1
		}
		g.toll.Move(direction, min(gap, Unit), int64(l.largest))
	}
}
