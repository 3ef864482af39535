package branch

import (
	"cmp"
	"slices"
	"sort"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
)

const (
	// A split charges the mix at least this part of what its zone has let off. A larger part gives narrower zones, and more.
	recovered = 0.9
	// It is worth making from this price, in lightest weights.
	leastUnfairness = 0.2
)

// Fairness is a level of a spread: the sum that is shared, or the lowest or highest total. The narrower their zone,
// the more of the spread is charged to each row in place of the mix.
type Fairness struct{}

// Splits returns one for each end of a zone that lets the rows of the mix off.
func (r Fairness) Splits(s *colgen.Solver, n *colgen.Node) (splits []Split) {
	for _, spread := range n.Spreads {
		zone, inMix := spread.Zone(n.Levels), n.LevelsInMix(spread)
		charged := n.Unfairness(spread, zone)
		// narrow returns how far an end must move towards the mix's level, and what moving it all the way would charge.
		narrow := func(way int64, by func(int64) link.Range) (distance, letOff float64) {
			letOff = n.Unfairness(spread, by(way)) - charged
			if letOff < leastUnfairness*n.Lightest {
				return 0, 0
			}
			least := sort.Search(int(way), func(d int) bool {
				s.Spend(len(spread.Members) * n.Days)
				return n.Unfairness(spread, by(int64(d)))-charged >= recovered*letOff
			})
			return float64(least) - 0.5, letOff
		}
		if d, letOff := narrow(inMix.Least-zone.Least, func(d int64) link.Range { return link.Range{Least: zone.Least + d, Most: zone.Most} }); letOff > 0 {
			splits = append(splits, Split{Quantity{Rule: r, Index: spread.Floor}, float64(zone.Least) + d, letOff})
		}
		if d, letOff := narrow(zone.Most-inMix.Most, func(d int64) link.Range { return link.Range{Least: zone.Least, Most: zone.Most - d} }); letOff > 0 {
			splits = append(splits, Split{Quantity{Rule: r, Index: spread.Roof}, float64(zone.Most) - d, letOff})
		}
	}
	return splits
}

// Keep narrows the level.
func (Fairness) Keep(n *colgen.Node, q Quantity, r link.Range) { n.KeepLevel(q.Index, r) }

// Nearest returns the sides of all its splits on which the mix is, the most urgent first.
func (r Fairness) Nearest(s *colgen.Solver, n *colgen.Node) (branches []Branch) {
	for _, c := range r.Splits(s, n) {
		side := Below
		if n.Level(c.Index) >= c.At {
			side = Above
		}
		branches = append(branches, Branch{c, side})
	}
	slices.SortStableFunc(branches, func(a, b Branch) int { return cmp.Compare(b.Urgency, a.Urgency) })
	return branches
}
