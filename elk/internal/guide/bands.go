package guide

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// isBandable reports whether a term is a spread that wants totals alike.
func isBandable(term constraint.Term) bool {
	s, ok := term.(constraint.Spread)
	return ok && len(s.Employees) > 1 && len(s.Limits) > 0 && slices.Max(s.Worth) > 0 &&
		!slices.ContainsFunc(s.Limits, func(l constraint.Limit) bool { return l.Lower })
}

// band returns limits on each employee's total under which a spread is kept, or nearly, and the levels that
// they come from. They suit the sum of a roster's totals or, if varied, differ a little from that.
func band(s constraint.Spread, r *roster.Roster, varied bool, rng *rand.Rand) (counts []constraint.Term, levels [2]int64) {
	var sum, shares, unit int64
	present, tightest := [2]int64{math.MaxInt64, 0}, int64(math.MaxInt64)
	for _, e := range s.Employees {
		scaled := engine.Scaled(s.Total(r, e), s.Share(e))
		sum, shares, present = sum+s.Total(r, e), shares+s.Share(e), [2]int64{min(present[0], scaled), max(present[1], scaled)}
	}
	for _, worth := range s.Worth {
		unit = cost.GCD(unit, worth)
	}
	for _, l := range s.Limits {
		tightest = min(tightest, allowance(l))
	}
	if !s.Each {
		levels = gapLevels(float64(sum)*engine.FullShare/float64(shares), tightest, unit)
	}
	switch {
	case s.Each && varied:
		levels[0] = max(0, sum+unit*int64(rng.NormFloat64()*float64(len(s.Employees))/2))
	case s.Each:
		levels[0] = sum
	case varied:
		levels = vary([][2]int64{levels, present}[rng.IntN(2)], tightest, unit, rng)
	}
	var patterns []constraint.Pattern
	for _, b := range s.Blocks() {
		patterns = append(patterns, patternsOf(b.Worth, b.Days)...)
	}
	for _, e := range s.Employees {
		count := constraint.Count{Employee: e, Patterns: patterns, Carry: s.Carry[e]}
		for _, l := range s.Limits {
			low, high := float64(levels[0]-allowance(l)+tightest), float64(levels[1]+allowance(l)-tightest)
			if round := engine.RoundingOf(s.Share(e)); s.Each {
				fair := float64(levels[0]) * float64(s.Share(e)) / float64(shares)
				low, high = math.Floor(fair)-float64(allowance(l)), math.Ceil(fair)+float64(allowance(l))
			} else {
				low = math.Ceil((float64(round.Level)*low + float64(round.Least)) / float64(round.Total))
				high = math.Floor((float64(round.Level)*high + float64(round.Most)) / float64(round.Total))
			}
			count.Limits = append(count.Limits,
				constraint.Limit{Bound: int64(low), Lower: true, Step: l.Step, Cost: l.Cost}, constraint.Limit{Bound: int64(high), Step: l.Step, Cost: l.Cost})
		}
		counts = append(counts, count)
	}
	return counts, levels
}

func allowance(l constraint.Limit) int64 { return max(0, l.Bound+l.Slack) }

// gapLevels returns two around a mean, as far apart as is allowed or, if the mean is not whole, as they must be.
func gapLevels(mean float64, allowed, unit int64) [2]int64 {
	units, middle := float64(allowed/unit), mean/float64(unit)
	low := int64(min(math.Round(middle-units/2), math.Floor(middle))) * unit
	return [2]int64{low, max(low+allowed, int64(math.Ceil(middle))*unit)}
}

// vary moves each level by up to a unit, and brings them closer if they are further apart than is allowed.
func vary(levels [2]int64, allowed, unit int64, rng *rand.Rand) [2]int64 {
	if levels[1]-levels[0] <= allowed {
		low := levels[0] + unit*(rng.Int64N(3)-1)
		return [2]int64{low, low + allowed}
	}
	low := min(levels[0]+unit*rng.Int64N(2), levels[1]-allowed)
	return [2]int64{low, max(levels[1]-unit*rng.Int64N(2), low+allowed)}
}
