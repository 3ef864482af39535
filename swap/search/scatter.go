package search

import (
	"context"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

const (
	// The reference set has the best rosters, and those that are furthest from them.
	bestMembers, diverseMembers = 3, 2
	poolSize                    = 8
	// climbPatience is the moves without a gain, for each cell, that end a member's climb.
	climbPatience = 150
)

type member struct {
	*roster.Roster
	score constraint.Score
}

// Scatter is scatter search. It keeps a reference set of good rosters and of diverse ones, combines
// each two of them, and climbs from the result as [HillClimb] does. When no child is among the
// best, all but the best roster are replaced. It is a [Solver].
func Scatter(ctx context.Context, obj *constraint.Objective, opts Options) (Result, error) {
	return baseline(ctx, obj, opts, func(w *walk) {
		var set []member
		improve := func(r *roster.Roster) bool {
			going := w.jump(r) && w.climb(climbPatience*w.cells)
			set = append(set, member{w.state.Roster(), w.state.Score()})
			return going
		}
		for going := improve(w.state.Roster()); going; set = set[:1] {
			for going && len(set) < poolSize {
				going = improve(w.sampler.Draw(w.Rand()))
			}
			for renewed := true; going && renewed; {
				set = referenceSet(set)
				parents := slices.Clone(set)
				for i, a := range parents {
					for _, b := range parents[:i] {
						going = going && improve(w.combine(a.Roster, b.Roster))
					}
				}
				set = referenceSet(set)
				last := min(bestMembers, len(parents), len(set)) - 1
				renewed = set[0].score.Less(parents[0].score) || set[last].score.Less(parents[last].score)
			}
		}
	})
}

// combine returns b with some days in a row from a. Whole days keep their cover.
func (w *walk) combine(a, b *roster.Roster) *roster.Roster {
	child, p := b.Clone(), b.Period()
	days := 1 + w.Rand().IntN((p.NumDays()+1)/2)
	first := w.Rand().IntN(p.NumDays() - days + 1)
	for e := range p.NumEmployees() {
		copy(child.Row(e)[first:first+days], a.Row(e)[first:])
	}
	return child
}

// referenceSet returns the best of a pool, the very best first, and then those furthest from the chosen.
func referenceSet(pool []member) []member {
	slices.SortStableFunc(pool, func(a, b member) int { return a.score.Compare(b.score) })
	var set []member
	for len(set) < bestMembers+diverseMembers {
		next, furthest := 0, 0
		for i, m := range pool {
			if d := distance(m, set); d > furthest && (furthest == 0 || len(set) >= bestMembers) {
				next, furthest = i, d
			}
		}
		if furthest == 0 {
			break // the rest are copies
		}
		set = append(set, pool[next])
	}
	return set
}

// distance is the number of cells in which a roster differs from the nearest of some others.
func distance(m member, others []member) int {
	nearest := math.MaxInt
	for _, other := range others {
		var cells int
		for e := range m.Period().NumEmployees() {
			for day, s := range m.Row(e) {
				if s != other.At(e, day) {
					cells++
				}
			}
		}
		nearest = min(nearest, cells)
	}
	return nearest
}
