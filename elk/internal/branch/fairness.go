package branch

import (
	"cmp"
	"math"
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

// Splits returns those of [Fairness.Nearest].
func (r Fairness) Splits(s *colgen.Solver, n *colgen.Node) (splits []Split) {
	for _, b := range r.Nearest(s, n) {
		splits = append(splits, b.Split)
	}
	return splits
}

// Nearest returns the branches that lead to the rosters whose levels are about the mix's, the most urgent first.
func (r Fairness) Nearest(s *colgen.Solver, n *colgen.Node) (branches []Branch) {
	for _, spread := range n.Spreads {
		own := r.round(n, spread)
		if own == nil {
			own = r.narrow(s, n, spread)
		}
		branches = append(branches, own...)
	}
	slices.SortStableFunc(branches, func(a, b Branch) int { return cmp.Compare(b.Urgency, a.Urgency) })
	return branches
}

// narrow has a branch for each end of a zone that lets the rows of the mix off.
func (r Fairness) narrow(s *colgen.Solver, n *colgen.Node, spread *link.Spread) (branches []Branch) {
	zone := spread.Zone(n.Levels)
	fairest, charged := n.FairestLevels(spread).Within(zone), n.Unfairness(spread, zone)
	// move returns how far an end must move towards the fairest level, and what moving it all the way would charge.
	move := func(way int64, by func(int64) link.Range) (distance, letOff float64) {
		letOff = n.Unfairness(spread, by(way)) - charged
		if letOff < leastUnfairness*n.Lightest || fairest.Least > fairest.Most {
			return 0, 0
		}
		least := sort.Search(int(way), func(d int) bool {
			s.Spend(len(spread.Members) * n.Days)
			return n.Unfairness(spread, by(int64(d)))-charged >= recovered*letOff
		})
		return float64(least) - 0.5, letOff
	}
	d, letOff := move(fairest.Least-zone.Least, func(d int64) link.Range { return link.Range{Least: zone.Least + d, Most: zone.Most} })
	if at := float64(zone.Least) + d; letOff > 0 && isInside(at, n.Levels[spread.Floor].Range) {
		branches = append(branches, Branch{Split{Quantity{Rule: r, Index: spread.Floor}, at, letOff}, Above})
	}
	d, letOff = move(zone.Most-fairest.Most, func(d int64) link.Range { return link.Range{Least: zone.Least, Most: zone.Most - d} })
	if at := float64(zone.Most) - d; letOff > 0 && isInside(at, n.Levels[spread.Roof].Range) {
		branches = append(branches, Branch{Split{Quantity{Rule: r, Index: spread.Roof}, at, letOff}, Below})
	}
	return branches
}

// round has branches that move a floor and a roof outwards to whole numbers, if the gap would then be charged. That is
// what shows that 28 shifts cannot be shared equally among 5.
func (r Fairness) round(n *colgen.Node, spread *link.Spread) (branches []Branch) {
	floor, roof := n.Level(spread.Floor), n.Level(spread.Roof)
	fairest := n.FairestLevels(spread)
	if spread.Each || fairest.Most-fairest.Least <= spread.Allowance() {
		return nil
	}
	if IsOpen(floor) {
		branches = append(branches, Branch{Split{Quantity{Rule: r, Index: spread.Floor}, floor, n.Lightest * (floor - math.Floor(floor))}, Below})
	}
	if IsOpen(roof) {
		branches = append(branches, Branch{Split{Quantity{Rule: r, Index: spread.Roof}, roof, n.Lightest * (math.Ceil(roof) - roof)}, Above})
	}
	return branches
}

// Keep narrows the level.
func (Fairness) Keep(n *colgen.Node, q Quantity, r link.Range) { n.KeepLevel(q.Index, r) }
