package link

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

// total is what a spread adds up for each employee in a part, and head the most that one cell adds.
type total struct {
	measures []engine.Measure
	head     int64
}

// addTotal puts the total of the part's i-th employee into some links.
func (r *reader) addTotal(i int, t total, links ...Entry) {
	for _, m := range t.measures {
		m.Links = links
		r.addMeasure(i, m)
	}
}

func (r *reader) readSpread(s *engine.Spread) {
	var t total
	for _, b := range s.Blocks {
		t = total{append(t.measures, r.within(b.Days, b.Worth)), max(t.head, slices.Max(b.Worth))}
	}
	members := make([]Member, len(s.Employees))
	for i, e := range s.Employees {
		now := r.state.Totals()[int(s.First)+i]
		members[i] = Member{Place: engine.Nobody, share: s.Shares[i], now: now, outside: now, low: now, high: now}
		place, inside := slices.BinarySearch(r.Employees, e)
		if !inside {
			continue
		}
		members[i].Place = place
		for _, m := range t.measures {
			present, days := totalOf(m, r.rowOf(e)), int64(len(m.Days))
			members[i].outside -= present
			members[i].low += days*slices.Min(m.Worth) - present
			members[i].high += days*slices.Max(m.Worth) - present
		}
	}
	if len(members) == 0 {
		return
	}
	r.Present = r.Present.Add(s.Price(r.state.Totals()))
	spread := &Spread{Members: members, Each: s.Each, worth: make([]int64, r.Days.Len()*r.width), limits: s.Limits}
	for _, m := range t.measures {
		for _, day := range m.Days {
			copy(spread.worth[day*r.width:], m.Worth)
		}
	}
	for _, e := range members {
		spread.shares += e.share
	}
	spread.Floor = len(r.Levels)
	if s.Each {
		r.readDistances(s.Limits, members, t)
	} else {
		r.readGap(s.Limits, members, t)
	}
	spread.Roof = len(r.Levels) - 1
	spread.Widest = spread.Zone(r.Levels)
	var isCounted bool
	spread.Total, isCounted = rowgraph.NewTotal(spread.worth, r.width)
	if !isCounted {
		return
	}
	r.Spreads = append(r.Spreads, spread)
	for _, e := range members {
		if e.Place != engine.Nobody {
			r.rows[e.Place].stakes = append(r.rows[e.Place].stakes, Stake{spread, e})
		}
	}
}

func hardLimit(bound int64, lower bool) cost.Limit {
	return cost.Limit{Bound: bound, Lower: lower, Step: 1, Weight: cost.Score{Hard: 1}}
}

// readGap keeps each total between a lowest and a highest level, and charges for their difference.
func (r *reader) readGap(limits cost.Limits, members []Member, t total) {
	lowest, highest := [2]int64{math.MaxInt64, math.MaxInt64}, [2]int64{}
	for _, e := range members {
		for end, amount := range [2]int64{e.low, e.high} {
			scaled := engine.Scaled(amount, e.share)
			lowest[end], highest[end] = min(lowest[end], scaled), max(highest[end], scaled)
		}
	}
	gap := r.add(Link{Limits: limits, Head: t.head})
	floor, roof := []Entry{{Link: gap, Worth: -1}}, []Entry{{Link: gap, Worth: 1}}
	for _, e := range members {
		if e.Place == engine.Nobody {
			continue // the levels' ranges keep it
		}
		round := engine.RoundingOf(e.share)
		above := r.add(Link{Limits: cost.Limits{hardLimit(round.Least, true)}, Outside: round.Total * e.now})
		below := r.add(Link{Limits: cost.Limits{hardLimit(round.Most, false)}, Outside: round.Total * e.now})
		floor, roof = append(floor, Entry{Link: above, Worth: -round.Level}), append(roof, Entry{Link: below, Worth: -round.Level})
		r.addTotal(e.Place, t, Entry{Link: above, Worth: round.Total}, Entry{Link: below, Worth: round.Total})
	}
	r.addLevel(lowest, floor)
	r.addLevel(highest, roof)
}

// readDistances has one level, the sum of all totals, and charges each total's distance from its share of that.
func (r *reader) readDistances(limits cost.Limits, members []Member, t total) {
	var now, shares, unit int64
	var ends [2]int64
	for _, e := range members {
		now, shares, unit, ends = now+e.now, shares+e.share, cost.GCD(unit, e.share), [2]int64{ends[0] + e.low, ends[1] + e.high}
	}
	shares /= unit
	var scaled cost.Limits
	for _, l := range limits {
		// What is left out here, or made milder, only lowers the bound.
		if !l.Lower && l.Bound < ends[1] {
			l.Bound, l.Step = (max(l.Bound, 0)+1)*shares-1, min(l.Step, ends[1]+1)*shares
			under := l
			under.Bound, under.Lower = -l.Bound, true
			scaled = append(scaled, l, under)
		}
	}
	sum := r.add(Link{Limits: cost.Limits{hardLimit(0, true), hardLimit(0, false)}, Outside: now})
	level := []Entry{{Link: sum, Worth: -1}}
	for i, e := range members {
		distance := r.add(Link{Limits: scaled, Outside: shares * e.now, Head: shares * t.head})
		members[i].Distance = int(distance)
		level = append(level, Entry{Link: distance, Worth: -e.share / unit})
		if e.Place != engine.Nobody {
			r.addTotal(e.Place, t, Entry{Link: sum, Worth: 1}, Entry{Link: distance, Worth: shares})
		}
	}
	r.addLevel(ends, level)
}

// addLevel adds a number between two ends. The first end goes outside its links.
func (r *reader) addLevel(ends [2]int64, links []Entry) {
	for _, e := range links {
		r.Links[e.Link].Outside += e.Worth * ends[0]
		r.Links[e.Link].widen(e.Worth, 0, ends[1]-ends[0])
	}
	r.Levels = append(r.Levels, Level{Range{ends[0], ends[1]}, ends[0], links})
}
