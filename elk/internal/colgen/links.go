package colgen

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
)

// Amount returns a link's in the mix.
func (n *Node) Amount(i int) float64 { return n.LP.Heads(i) * float64(n.Links[i].Head) }

// KeepAmount leaves the node the rosters in which a link's amount is in a range.
func (n *Node) KeepAmount(i int, r link.Range) {
	outline := link.Narrowed(n.Outlines[i], r)
	if outline == nil {
		n.Empty = true
		return
	}
	n.Outlines = slices.Clone(n.Outlines)
	n.Outlines[i] = outline
	n.LP.SetHull(i, n.Links[i].Hull(outline))
}

// Gain adds a link that charges nothing, and returns its number. Narrowed, it is a branch or a cut.
func (n *Node) Gain(sum link.Sum) int {
	n.Model = n.With(sum)
	last := len(n.Links) - 1
	outline := n.Links[last].Outline(n.Scale, n.Ceiling)
	n.Outlines = append(slices.Clip(n.Outlines), outline)
	n.LP.AddLink(n.Links[last].Hull(outline))
	var usage link.Usage
	for e, shares := range n.LP.Blocks {
		for i, share := range shares {
			n.Use(e, share.Shifts, &usage)
			n.LP.Restate(e, i, n.InHeads(usage.Amounts, 1))
		}
	}
	return last
}

// Level returns a level's value in the mix.
func (n *Node) Level(i int) float64 {
	return float64(n.Levels[i].Least) + n.LP.Level(i)*float64(n.Levels[i].Most-n.Levels[i].Least)
}

// KeepLevel leaves the node the rosters in which a level is in a range.
func (n *Node) KeepLevel(i int, r link.Range) {
	levels, value := slices.Clone(n.Levels), n.Level(i)
	levels[i].Range = levels[i].Within(r)
	if levels[i].Least > levels[i].Most {
		n.Empty = true
		return
	}
	n.Model = n.WithLevels(levels)
	n.placeLevel(i, value)
	for _, spread := range n.Spreads {
		if spread.Floor == i || spread.Roof == i {
			n.limitRows(spread)
		}
	}
}

// placeLevel puts a level into the master, as near to a value as it may be.
func (n *Node) placeLevel(i int, value float64) {
	l := n.Levels[i]
	part := (value - float64(l.Least)) / float64(max(l.Most-l.Least, 1))
	ends := [2][]master.Amount{n.InHeads(l.Links, l.Least-l.Base), n.InHeads(l.Links, l.Most-l.Base)}
	n.LP.SetLevel(i, ends, min(max(part, 0), 1))
}
