package link

import (
	"math"
	"slices"
	"sort"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Spread is a fairness rule. A mix can be fair when none of its rows is, so it is limits on each row's own total,
// which are the tighter the narrower the zone of its levels is. Links tie the levels to the totals.
type Spread struct {
	Rule    *engine.Spread
	Members []Member
	// Each says that each total is compared with a share of the sum, and not the lowest with the highest.
	Each bool
	// Floor and Roof are the levels that keep totals from below and from above. With Each, both are the sum.
	Floor, Roof int

	widest Range   // its zone before any branch
	worth  []int64 // by cell and value
	// total is what is compared, for a row's graph, unless there are meters, by place.
	total  rowgraph.Total
	meters map[int]*Meter
	limits cost.Limits
	shares int64
	// isOwn says that it limits the total of one employee alone. Its one level stays at 0.
	isOwn bool
}

// Member is one of the employees whom a spread compares.
type Member struct {
	// Place is the employee's number in the part, or engine.Nobody.
	Place int
	// The total is now, of which so much is outside the part, and lies from low to high.
	share, now, outside, low, high int64
}

// Stake is an employee's part in a spread.
type Stake struct {
	*Spread
	Member
}

// Stakes returns an employee's in the spreads.
func (m *Model) Stakes(employee int) []Stake { return m.rows[employee].stakes }

// Totals returns those of the stakes, and then those of the other meters.
func (m *Model) Totals(employee int) (totals []rowgraph.Total) {
	for _, stake := range m.Stakes(employee) {
		totals = append(totals, stake.total)
	}
	for _, meter := range m.Meters(employee) {
		if meter.Place == len(totals) {
			totals = append(totals, rowgraph.Total{})
		}
		totals[meter.Place] = meter.total
	}
	return totals
}

// Total returns a row's.
func (s Stake) Total(shifts []roster.Shift) int64 { return s.Of(s.Place, shifts) }

// Of returns the total in the part of the row at a place.
func (s *Spread) Of(place int, shifts []roster.Shift) (total int64) {
	if s.Rule.Meters != nil {
		return s.meters[place].Of(shifts)
	}
	width := len(s.worth) / len(shifts)
	for day, value := range shifts {
		total += s.worth[day*width+int(value)]
	}
	return total
}

// Zone returns the least of the floor and the most of the roof.
func (s *Spread) Zone(levels []Level) Range { return Range{levels[s.Floor].Least, levels[s.Roof].Most} }

// RowLimits returns limits on a member's total in the part, which charge no more than the spread does while its levels
// are in a zone.
func (s Stake) RowLimits(zone Range) cost.Limits {
	charges := s.limits
	if !s.Each && !s.isOwn {
		charges = cost.Limits{hardLimit(0, false)}
	}
	return s.beyond(zone, charges)
}

// BandLimits returns limits that draw a member's total into a zone, by the spread's own weights. They prove nothing.
func (s Stake) BandLimits(zone Range) cost.Limits {
	charges := slices.Clone(s.limits)
	for i := 0; !s.Each && !s.isOwn && i < len(charges); i++ {
		charges[i].Bound -= s.Allowance()
	}
	return s.beyond(zone, charges)
}

// beyond returns limits on a member's total in the part that charge for its distance from a zone.
func (s Stake) beyond(zone Range, charges cost.Limits) (limits cost.Limits) {
	free := s.freeTotals(s.Member, zone)
	for _, l := range charges {
		over, under, allowed := l, l, max(l.Bound, 0)
		if s.isOwn {
			allowed = l.Bound
		}
		over.Bound = free.Most + allowed - s.outside
		under.Bound, under.Lower = free.Least-allowed-s.outside, true
		if !l.Lower {
			limits = append(limits, over)
		}
		if !l.Lower && !s.Rule.IsWorst {
			limits = append(limits, under)
		}
	}
	return limits
}

// Allowance returns the widest gap that costs nothing.
func (s *Spread) Allowance() int64 {
	allowed := s.widest.Most - s.widest.Least
	for _, l := range s.limits {
		if !l.Lower {
			allowed = min(allowed, max(l.Bound, 0))
		}
	}
	return allowed
}

// freeTotals returns a member's totals that are at no distance from some levels of a zone.
func (s *Spread) freeTotals(m Member, zone Range) Range {
	if s.Each {
		return Range{zone.Least * m.share / s.shares, ceilDiv(zone.Most*m.share, s.shares)}
	}
	round := engine.RoundingOf(m.share)
	return Range{ceilDiv(round.Level*zone.Least+round.Least, round.Total), (round.Level*zone.Most + round.Most) / round.Total}
}

// ceilDiv is for a divisor above 0, and a dividend above its negative.
func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }

// Around returns the widest zone around some levels in which every member has the same free totals as at them.
func (s *Spread) Around(levels Range) Range {
	unit := s.total.Unit
	differs := func(zone Range) bool {
		return slices.ContainsFunc(s.Members, func(m Member) bool {
			at, in := s.freeTotals(m, levels), s.freeTotals(m, zone)
			return ceilDiv(at.Least, unit) != ceilDiv(in.Least, unit) || at.Most/unit != in.Most/unit
		})
	}
	down := sort.Search(int(levels.Least-s.widest.Least), func(n int) bool { return differs(Range{levels.Least - int64(n) - 1, levels.Most}) })
	up := sort.Search(int(s.widest.Most-levels.Most), func(n int) bool { return differs(Range{levels.Least, levels.Most + int64(n) + 1}) })
	return Range{levels.Least - int64(down), levels.Most + int64(up)}
}

// LevelsOf returns the floor and the roof of a roster, given each of the part's employees' totals in the part.
func (s *Spread) LevelsOf(total func(place int) int64) Range {
	var sum int64
	gap := Range{s.widest.Most, s.widest.Least}
	for _, m := range s.Members {
		own := m.outside
		if m.Place != engine.Nobody {
			own += total(m.Place)
		}
		scaled := engine.Scaled(own, m.share)
		sum, gap = sum+own, Range{min(gap.Least, scaled), max(gap.Most, scaled)}
	}
	if s.Each {
		return Range{sum, sum}
	}
	if s.Rule.IsWorst {
		return Range{0, min(gap.Most, s.widest.Most)}
	}
	return gap
}

// Band returns the fairest levels for totals that may be fractions: their sum, or a floor and a roof around their
// mean. Those are as far apart as is allowed, or as they must be. The roof of the worst total lies just below it.
func (s *Spread) Band(total func(place int) float64) Range {
	var sum, worst float64
	for _, m := range s.Members {
		own := float64(m.outside)
		if m.Place != engine.Nobody {
			own += total(m.Place)
		}
		sum, worst = sum+own, max(worst, own)
	}
	unit, width := s.total.Unit, s.Allowance()
	if s.Rule.IsWorst {
		return Range{0, min(max(int64(math.Ceil(worst))-1, width), s.widest.Most)}
	}
	if s.Each {
		return Range{int64(math.Round(sum)), int64(math.Round(sum))}
	}
	mean := sum * engine.FullShare / float64(s.shares*unit)
	floor := int64(min(math.Round(mean-float64(width/unit)/2), math.Floor(mean))) * unit
	return Range{max(floor, 0), max(floor+width, int64(math.Ceil(mean))*unit)}
}
