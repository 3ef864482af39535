package constraint

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

const maxNumber = cost.MaxNumber

// maxTotal bounds what a term adds up.
const maxTotal = 1000 * maxNumber

var errOverflow = errors.New("its total could overflow")

// Shape is how a cost grows with the size x of a breach.
type Shape uint8

// The shapes of a cost.
const (
	Linear    Shape = iota // weight × x
	Quadratic              // weight × x²
	Constant               // weight, whatever x is
)

// Cost is the price of breaking a term.
type Cost struct {
	// Weight is never negative. A soft cost of weight 0 is free, and a hard one
	// has weight 1.
	Weight int64
	// Hard sends the cost to [Score.Hard] instead of [Score.Penalty].
	Hard bool
	// Shape is [Linear] by default.
	Shape Shape
	// Priority orders soft costs for a solver; see [Rule.Priority]. It has no effect on a score.
	Priority int
}

// Of returns what a breach of size x costs.
func (c Cost) Of(x int64) Score {
	n := cost.Shape(c.Shape).Of(x)
	if c.Hard {
		return Score{Hard: max(c.Weight, 1) * n}
	}
	return Score{Penalty: c.Weight * n}
}

// worst is Of without overflow.
func (c Cost) worst(x float64) float64 {
	weight := float64(max(c.Weight, 1))
	switch c.Shape {
	case Quadratic:
		return weight * x * x
	case Constant:
		return weight
	default:
		return weight * x
	}
}

func (c Cost) validate() error {
	if c.Shape > Constant {
		return fmt.Errorf("there is no shape %d", c.Shape)
	}
	if c.Priority < 0 || c.Priority > lastPriority {
		return fmt.Errorf("the priority, %d, is not from 1 to %d", c.Priority, lastPriority)
	}
	return inRange("weight", c.Weight, 0)
}

func inRange(what string, n, least int64) error {
	if n < least || n > maxNumber {
		return fmt.Errorf("the %s, %d, is not between %d and %d", what, n, least, int64(maxNumber))
	}
	return nil
}

// Limit bounds a total. The size of a breach is the distance past Bound, less
// Slack, in started Steps.
type Limit struct {
	// Bound is the largest total that is free or, if Lower, the smallest.
	Bound int64
	// Lower makes the limit a minimum.
	Lower bool
	// Slack is how far past Bound a total may go for free.
	Slack int64
	// Step is the size of one unit of breach. Zero means 1.
	Step int64
	// Cost prices the breach.
	Cost Cost
}

// AtMost returns a maximum.
func AtMost(bound int64, c Cost) Limit { return Limit{Bound: bound, Cost: c} }

// AtLeast returns a minimum.
func AtLeast(bound int64, c Cost) Limit { return Limit{Bound: bound, Lower: true, Cost: c} }

// Of returns what the limit charges for a total.
func (l Limit) Of(total int64) Score { return l.Cost.Of(l.breach(total)) }

func (l Limit) breach(total int64) int64 {
	past := total - l.Bound
	if l.Lower {
		past = -past
	}
	step := max(l.Step, 1)
	return (max(0, past-l.Slack) + step - 1) / step
}

// compileLimits restates limits for a total that leaves out carry, and drops
// those that are free.
func compileLimits(limits []Limit, carry int64) cost.Limits {
	var compiled cost.Limits
	for _, l := range limits {
		bound := l.Bound + l.Slack
		if l.Lower {
			bound = l.Bound - l.Slack
		}
		if weight := l.Cost.Of(1); weight != (Score{}) {
			compiled = append(compiled, cost.Limit{
				Bound: bound - carry, Lower: l.Lower, Step: max(l.Step, 1),
				Weight: cost.Score(weight), Shape: cost.Shape(l.Cost.Shape),
			})
		}
	}
	return compiled
}

// validateLimits also returns the most that the limits can charge for a total
// between least and most.
func validateLimits(limits []Limit, least, most float64) (worst float64, err error) {
	if most > maxTotal {
		return 0, errOverflow
	}
	for _, l := range limits {
		err := firstError(l.Cost.validate(), inRange("bound", l.Bound, -maxNumber),
			inRange("slack", l.Slack, 0), inRange("step", l.Step, 0))
		if err != nil {
			return 0, err
		}
		past := most - float64(l.Bound)
		if l.Lower {
			past = float64(l.Bound) - least
		}
		worst += l.Cost.worst(max(0, past)/float64(max(l.Step, 1)) + 1)
	}
	return worst, nil
}

func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// Unit says how to read a total out to people. It has no effect on a score.
type Unit struct {
	// Name is what is counted, in the plural: "nights", "hours".
	Name string
	// Per is how much of the total makes one. Zero means 1.
	Per int64
}

// rounded writes a number for people, with at most two decimals.
func rounded(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

// explain words a broken limit: "nights: 5, but at most 4 allowed".
func (u Unit) explain(total int64, l Limit) string {
	name, limit := u.Name, "at most "+u.number(l.Bound)+" allowed"
	if name == "" {
		name = "total"
	}
	if l.Lower {
		limit = "at least " + u.number(l.Bound) + " wanted"
	}
	return name + ": " + u.number(total) + ", but " + limit
}

// breaking words any breach of a limit: "more than 4 nights".
func (u Unit) breaking(l Limit) string {
	if l.Lower {
		return "fewer than " + u.number(l.Bound) + " " + u.Name
	}
	return "more than " + u.number(l.Bound) + " " + u.Name
}

func (u Unit) number(n int64) string { return rounded(float64(n) / float64(max(u.Per, 1))) }
