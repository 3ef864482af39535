package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// eachRow calls visit with each employee's stake in a spread, and its place among that employee's.
func (n *Node) eachRow(spread *link.Spread, visit func(employee, place int, stake link.Stake)) {
	for _, m := range spread.Members {
		for place := 0; m.Place != engine.Nobody && place < len(n.Stakes(m.Place)); place++ {
			if stake := n.Stakes(m.Place)[place]; stake.Spread == spread {
				visit(m.Place, place, stake)
			}
		}
	}
}

// fairness returns what the limits on its totals charge a row.
func (n *Node) fairness(employee int, shifts []roster.Shift) (price cost.Score) {
	for place, stake := range n.Stakes(employee) {
		price = price.Add(n.rows[employee].Limits(place).Price(stake.Total(shifts)))
	}
	return price
}

// limitRows charges a spread's rows what its zone makes certain.
func (n *Node) limitRows(spread *link.Spread) {
	zone := spread.Zone(n.Levels)
	n.eachRow(spread, func(e, place int, stake link.Stake) {
		before, limits := n.rows[e].Limits(place), stake.RowLimits(zone)
		if n.isHeld {
			limits = stake.BandLimits(zone)
		}
		n.rows[e].Limit(place, limits)
		n.LP.Remove(e, func(c *master.Column) bool { return limits.Price(stake.Total(c.Shifts)).Hard > 0 })
		for i, share := range n.LP.Blocks[e] {
			own := stake.Total(share.Shifts)
			n.LP.Blocks[e][i].Cost += float64(n.Scale.Price(limits.Price(own).Penalty) - n.Scale.Price(before.Price(own).Penalty))
		}
	})
}

// Unfairness returns what the limits of a zone would charge the rows of the mix. A row that they ban counts as
// the heaviest weight.
func (n *Node) Unfairness(spread *link.Spread, zone link.Range) (price float64) {
	n.eachRow(spread, func(e, _ int, stake link.Stake) {
		limits := stake.RowLimits(zone)
		for _, share := range n.LP.Blocks[e] {
			if share.Weight == 0 {
				continue
			}
			charge := limits.Price(stake.Total(share.Shifts))
			if charge.Hard > 0 {
				charge.Penalty = max(n.Heaviest, 1)
			}
			price += share.Weight * float64(n.Scale.Price(charge.Penalty))
		}
	})
	return price
}

// LevelsIn returns a spread's floor and roof in a roster.
func (n *Node) LevelsIn(spread *link.Spread, r *roster.Roster) link.Range {
	return spread.LevelsOf(func(e int) int64 { return spread.Of(e, n.rowOf(r, e)) })
}

// Holds reports whether the node allows a roster's levels.
func (n *Node) Holds(r *roster.Roster) bool {
	return !slices.ContainsFunc(n.Spreads, func(spread *link.Spread) bool {
		levels := n.LevelsIn(spread, r)
		return levels.Within(spread.Zone(n.Levels)) != levels
	})
}

// FairestLevels returns whole levels of a spread that are about as fair as the mix's.
func (n *Node) FairestLevels(spread *link.Spread) link.Range {
	inMix := link.Range{Least: int64(math.Round(n.Level(spread.Floor))), Most: int64(math.Round(n.Level(spread.Roof)))}
	if spread.Each || spread.Rule.IsWorst || math.Round(n.Level(spread.Roof)-n.Level(spread.Floor)) > float64(spread.Allowance()) {
		return inMix
	}
	return spread.Band(func(e int) (total float64) {
		for _, share := range n.LP.Blocks[e] {
			total += share.Weight * float64(spread.Of(e, share.Shifts))
		}
		return total
	})
}

// Hold keeps a spread's levels so near to some that its rows are charged as they would be there. A row that
// strays is charged and not banned, since one that meets several totals at once may be hard to find.
func (n *Node) Hold(spread *link.Spread, levels link.Range) {
	n.isHeld = true
	zone := spread.Around(levels)
	n.KeepLevel(spread.Floor, zone)
	if spread.Roof != spread.Floor {
		n.KeepLevel(spread.Roof, zone)
	}
}
