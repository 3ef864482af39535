package branch

import (
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
)

// Counts is the amount of a link that counts heads, such as a cover of a shift or of a time of day.
type Counts struct{}

// Splits returns the counts that are not whole.
func (c Counts) Splits(_ *colgen.Solver, n *colgen.Node) (splits []Split) {
	for i, l := range n.Links[:n.Plain] {
		if at := n.Amount(i); l.Head == 1 && IsOpen(at) && isInside(at, link.Span(n.Outlines[i])) {
			splits = append(splits, Split{Quantity: Quantity{Rule: c, Index: i}, At: at})
		}
	}
	return splits
}

// Keep narrows the link.
func (Counts) Keep(n *colgen.Node, q Quantity, r link.Range) { n.KeepAmount(q.Index, r) }
