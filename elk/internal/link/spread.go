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
	// meters, by place in the part, stand in for the measures.
	meters map[int]*Meter
}

// addTotal puts the total of the part's i-th employee into some links.
func (r *reader) addTotal(i int, t total, links ...Entry) {
	if m := t.meters[i]; m != nil {
		r.addMeter(m, links...)
	}
	for _, m := range t.measures {
		m.Links = links
		r.addMeasure(i, m)
	}
}

// readMembers returns those of a spread, and what it adds up.
func (r *reader) readMembers(s *engine.Spread) (members []Member, t total) {
	t.meters = map[int]*Meter{}
	for _, b := range s.Blocks {
		t.measures, t.head = append(t.measures, r.within(b.Days, b.Worth)), max(t.head, slices.Max(b.Worth))
	}
	for i, e := range s.Employees {
		now := r.state.Totals()[int(s.First)+i]
		m := Member{Place: engine.Nobody, share: s.Shares[i], now: now, outside: now, low: now, high: now}
		if place, inside := slices.BinarySearch(r.Employees, e); inside {
			m.Place = place
			for _, measure := range t.measures {
				days := int64(len(measure.Days))
				m.open(totalOf(measure, r.rowOf(e)), days*slices.Min(measure.Worth), days*slices.Max(measure.Worth))
			}
		}
		if m.Place != engine.Nobody && s.Meters != nil {
			meter := r.newMeter(m.Place, s.Meters[i])
			m.open(meter.Of(r.rowOf(e)), 0, meter.Most)
			t.meters[m.Place], t.head = meter, max(t.head, meter.head())
		}
		members = append(members, m)
	}
	return members, t
}

// open takes an amount out of a member's total, which may become any from least to most.
func (m *Member) open(present, least, most int64) {
	m.outside, m.low, m.high = m.outside-present, m.low+least-present, m.high+most-present
}

// newSpread also reports whether the rows' graphs can count its totals.
func (r *reader) newSpread(s *engine.Spread, members []Member, t total) (spread *Spread, isCounted bool) {
	spread = &Spread{
		Rule: s, Members: members, Each: s.Each, Floor: len(r.Levels), worth: make([]int64, r.Days.Len()*r.width), meters: t.meters, limits: s.Limits,
	}
	for _, m := range t.measures {
		for _, day := range m.Days {
			copy(spread.worth[day*r.width:], m.Worth)
		}
	}
	for _, e := range members {
		spread.shares += e.share
	}
	spread.total, isCounted = rowgraph.NewTotal(spread.worth, r.width)
	for _, m := range t.meters {
		isCounted = isCounted && m.isPriced
	}
	return spread, isCounted
}

func (r *reader) readSpread(s *engine.Spread) {
	members, t := r.readMembers(s)
	isOwn := s.IsWorst && len(members) == 1
	if len(members) == 0 || isOwn && members[0].Place == engine.Nobody {
		return
	}
	spread, isCounted := r.newSpread(s, members, t)
	switch {
	case isOwn && isCounted:
		r.Present, spread.isOwn = r.Present.Add(s.Price(r.state.Totals())), true
		r.addLevel([2]int64{}, nil)
	case !s.Each:
		r.Present = r.Present.Add(s.Price(r.state.Totals()))
		r.readGap(s, members, t)
	case isCounted:
		r.Present = r.Present.Add(spread.priceInside())
		r.readDistances(slices.DeleteFunc(slices.Clone(s.Limits), func(l cost.Limit) bool { return l.Weight.Hard == 0 }), members, t)
	default:
		r.Present = r.Present.Add(s.Price(r.state.Totals()))
		r.readDistances(s.Limits, members, t)
	}
	if isCounted {
		r.addStakes(spread)
	}
}

func (r *reader) addStakes(s *Spread) {
	s.Roof = len(r.Levels) - 1
	s.widest, r.Spreads = s.Zone(r.Levels), append(r.Spreads, s)
	for _, e := range s.Members {
		if e.Place == engine.Nobody {
			continue
		}
		if m := s.meters[e.Place]; m != nil {
			m.Place = len(r.rows[e.Place].stakes)
		}
		r.rows[e.Place].stakes = append(r.rows[e.Place].stakes, Stake{s, e})
	}
}

// priceInside returns what a spread with Each now charges the members who are in the part.
func (s *Spread) priceInside() (price cost.Score) {
	var sum int64
	for _, e := range s.Members {
		sum += e.now
	}
	for _, e := range s.Members {
		if over := s.shares*e.now - e.share*sum; e.Place != engine.Nobody {
			price = price.Add(s.limits.Price(max(over, -over) / s.shares))
		}
	}
	return price
}

func hardLimit(bound int64, lower bool) cost.Limit {
	return cost.Limit{Bound: bound, Lower: lower, Step: 1, Weight: cost.Score{Hard: 1}}
}

// readGap keeps each total between a lowest and a highest level, and charges for their difference. The lowest
// level of the worst total is 0.
func (r *reader) readGap(s *engine.Spread, members []Member, t total) {
	lowest, highest := [2]int64{math.MaxInt64, math.MaxInt64}, [2]int64{}
	for _, e := range members {
		for end, amount := range [2]int64{e.low, e.high} {
			scaled := engine.Scaled(amount, e.share)
			lowest[end], highest[end] = min(lowest[end], scaled), max(highest[end], scaled)
		}
	}
	if s.IsWorst {
		lowest = [2]int64{}
	}
	gap := r.add(Link{Limits: s.Limits, Head: t.head})
	floor, roof := []Entry{{Link: gap, Worth: -1}}, []Entry{{Link: gap, Worth: 1}}
	for _, e := range members {
		if e.Place == engine.Nobody {
			continue // the levels' ranges keep it
		}
		round := engine.RoundingOf(e.share)
		var ties []Entry
		if !s.IsWorst {
			above := r.add(Link{Limits: cost.Limits{hardLimit(round.Least, true)}, Outside: round.Total * e.now})
			floor, ties = append(floor, Entry{Link: above, Worth: -round.Level}), append(ties, Entry{Link: above, Worth: round.Total})
		}
		below := r.add(Link{Limits: cost.Limits{hardLimit(round.Most, false)}, Outside: round.Total * e.now})
		roof, ties = append(roof, Entry{Link: below, Worth: -round.Level}), append(ties, Entry{Link: below, Worth: round.Total})
		r.addTotal(e.Place, t, ties...)
	}
	r.addLevel(lowest, floor)
	r.addLevel(highest, roof)
}

// readDistances has one level, the sum of all totals, and charges each mix's distance from its share of that by some limits.
// Those that rows charge for too must be hard.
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
	for _, e := range members {
		links := []Entry{{Link: sum, Worth: 1}}
		if scaled != nil {
			distance := r.add(Link{Limits: scaled, Outside: shares * e.now, Head: shares * t.head})
			level, links = append(level, Entry{Link: distance, Worth: -e.share / unit}), append(links, Entry{Link: distance, Worth: shares})
		}
		if e.Place != engine.Nobody {
			r.addTotal(e.Place, t, links...)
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
