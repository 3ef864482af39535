package branch

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
)

const (
	// heavyShortfall is the price, in lightest weights, from which a part of a missing head is worth more than all else that is open.
	heavyShortfall = 10
	// A count is scarce if a head in it is worth at least this part of the most that one is in any.
	scarcePart = 0.5
	// The small misses of many counts can add up to a part of a head, but not to this.
	farFromWhole = 0.15
)

// Shortfall is the sum of the counts in which heads are scarce. Where a mix lacks a part of a head among them, a split
// of any one count only moves that part to another. A branch adds a link for the sum.
type Shortfall struct{}

// Splits returns one if heads are very scarce, and the sum is not whole.
func (r Shortfall) Splits(_ *colgen.Solver, n *colgen.Node) []Split {
	counts, price := scarce(n)
	var heads float64
	for _, i := range counts {
		heads += n.LP.Count(i)
	}
	part := math.Abs(heads - math.Round(heads))
	if price < heavyShortfall*n.Lightest || part < farFromWhole {
		return nil
	}
	return []Split{{Quantity: Quantity{Rule: r}, At: heads, Urgency: price * part}}
}

// Keep adds the link, and narrows it.
func (Shortfall) Keep(n *colgen.Node, _ Quantity, r link.Range) {
	counts, _ := scarce(n)
	n.KeepAmount(n.Gain(n.SumOf(counts)), r)
}

// scarce also returns the most that a head is worth.
func scarce(n *colgen.Node) (counts []int, dearest float64) {
	for i := range n.Plain {
		if n.Links[i].Head == 1 {
			dearest = max(dearest, -n.LP.Price(i))
		}
	}
	for i := range n.Plain {
		if n.Links[i].Head == 1 && -n.LP.Price(i) >= scarcePart*dearest {
			counts = append(counts, i)
		}
	}
	return counts, dearest
}
