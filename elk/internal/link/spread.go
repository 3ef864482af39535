package link

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

// member is one of the employees whom a spread compares.
type member struct {
	// place is the employee's number in the part, or engine.Nobody.
	place int
	// The total is now, and lies from low to high.
	share, now, low, high int64
}

func (r *reader) readSpread(s *engine.Spread) {
	m := r.within(s.Days, s.Worth)
	members, days := make([]member, len(s.Employees)), int64(len(m.Days))
	for i, e := range s.Employees {
		now := r.state.Totals()[int(s.First)+i]
		members[i] = member{engine.Nobody, s.Shares[i], now, now, now}
		if place, inside := slices.BinarySearch(r.Employees, e); inside {
			outside := now - totalOf(m, r.rowOf(e))
			members[i] = member{place, s.Shares[i], now, outside + days*slices.Min(m.Worth), outside + days*slices.Max(m.Worth)}
		}
	}
	if len(members) == 0 {
		return
	}
	if r.Present = r.Present.Add(s.Price(r.state.Totals())); s.Each {
		r.readDistances(s.Limits, members, m)
	} else {
		r.readGap(s.Limits, members, m)
	}
}

func hardLimit(bound int64, lower bool) cost.Limit {
	return cost.Limit{Bound: bound, Lower: lower, Step: 1, Weight: cost.Score{Hard: 1}}
}

// readGap keeps each total between a lowest and a highest level, and charges for their difference.
func (r *reader) readGap(limits cost.Limits, members []member, m engine.Measure) {
	lowest, highest := [2]int64{math.MaxInt64, math.MaxInt64}, [2]int64{}
	for _, e := range members {
		for end, total := range [2]int64{e.low, e.high} {
			scaled := engine.Scaled(total, e.share)
			lowest[end], highest[end] = min(lowest[end], scaled), max(highest[end], scaled)
		}
	}
	gap := r.add(Link{Limits: limits, Head: slices.Max(m.Worth)})
	floor, roof := []Entry{{Link: gap, Worth: -1}}, []Entry{{Link: gap, Worth: 1}}
	for _, e := range members {
		if e.place == engine.Nobody {
			continue // the levels' ranges keep it
		}
		round := engine.RoundingOf(e.share)
		above := r.add(Link{Limits: cost.Limits{hardLimit(round.Least, true)}, Outside: round.Total * e.now})
		below := r.add(Link{Limits: cost.Limits{hardLimit(round.Most, false)}, Outside: round.Total * e.now})
		floor, roof = append(floor, Entry{Link: above, Worth: -round.Level}), append(roof, Entry{Link: below, Worth: -round.Level})
		m.Links = []Entry{{Link: above, Worth: round.Total}, {Link: below, Worth: round.Total}}
		r.addMeasure(e.place, m)
	}
	r.addLevel(lowest, floor)
	r.addLevel(highest, roof)
}

// readDistances has one level, the sum of all totals, and charges each total's distance from its share of that.
func (r *reader) readDistances(limits cost.Limits, members []member, m engine.Measure) {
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
	for _, e := range members {
		distance := r.add(Link{Limits: scaled, Outside: shares * e.now, Head: shares * slices.Max(m.Worth)})
		if level = append(level, Entry{Link: distance, Worth: -e.share / unit}); e.place != engine.Nobody {
			m.Links = []Entry{{Link: sum, Worth: 1}, {Link: distance, Worth: shares}}
			r.addMeasure(e.place, m)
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
	r.Levels = append(r.Levels, Level{ends[1] - ends[0], links})
}
