// Package branch has the ways to part a node's rosters. A new [Rule] is a file here, and an entry in [Rules].
package branch

import (
	"math"

	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/link"
)

// integral is how near to a whole number a quantity counts as settled.
const integral = 0.03

// Rule is a kind of quantity that is a whole number in every roster. Its values must be comparable.
type Rule interface {
	// Splits returns those that would part the mix, in which every employee has a column.
	Splits(s *colgen.Solver, n *colgen.Node) []Split
	// Keep leaves a node the rosters in which a quantity is in a range.
	Keep(n *colgen.Node, q Quantity, r link.Range)
}

// Rules returns those of the tree.
func Rules() []Rule {
	return []Rule{Shortfall{}, Fairness{}, Counts{}, Alike{IsOff: true}, Cells{IsOff: true}, Alike{}, Cells{}}
}

// Quantity is one of a rule's.
type Quantity struct {
	Rule            Rule
	Employee, Index int
}

// Split parts a node's rosters into those in which a quantity is at most At, and those in which it is above.
type Split struct {
	Quantity
	At float64
	// Urgency, unless it is 0, is about the price by which the mix is cheaper than any roster near it. No heuristic
	// mends that, so such splits come first.
	Urgency float64
}

// Side is one of a split's two.
type Side int

// The sides.
const (
	Below Side = iota
	Above
)

// Distance returns how far a side moves the quantity.
func (c Split) Distance(side Side) float64 { return math.Abs(math.Floor(c.At) + float64(side) - c.At) }

// Branch is a side of a split.
type Branch struct {
	Split
	Side Side
}

// Other returns the opposite side.
func (b Branch) Other() Branch { return Branch{b.Split, Above - b.Side} }

// Take leaves a node the rosters on the side.
func (b Branch) Take(n *colgen.Node) {
	below := int64(math.Floor(b.At))
	kept := link.Range{Least: math.MinInt64, Most: below}
	if b.Side == Above {
		kept = link.Range{Least: below + 1, Most: math.MaxInt64}
	}
	b.Rule.Keep(n, b.Quantity, kept)
	n.Rounds = 0
}

// Splits returns those of all rules.
func Splits(s *colgen.Solver, n *colgen.Node) (all []Split) {
	for _, rule := range Rules() {
		all = append(all, rule.Splits(s, n)...)
	}
	return all
}

// IsOpen reports whether a quantity is far enough from whole to be split.
func IsOpen(at float64) bool { return math.Abs(at-math.RoundToEven(at)) >= integral }

// isInside reports whether a split would leave something of a range on each side.
func isInside(at float64, r link.Range) bool { return float64(r.Least) < at && at < float64(r.Most) }
