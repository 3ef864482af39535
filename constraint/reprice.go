package constraint

import (
	"fmt"
	"math"
	"slices"
)

// Scaled multiplies every weight of the rule, also where each term has its own, as in a rule that was read from a
// benchmark's file. The factors of several calls multiply. Each weight must come to a whole number, so to halve a
// weight of 1, double all the others. A factor of 0 switches a soft rule off.
func (r Rule) Scaled(factor float64) Rule {
	r.factors = append(slices.Clip(r.factors), factor)
	return r
}

func scale(terms []Term, factors []float64) (err error) {
	const noise = 1e-9
	product := 1.0
	for _, factor := range factors {
		if product *= factor; !(factor >= 0 && product <= maxNumber) {
			return fmt.Errorf("the factor %g is negative or too large", factor)
		}
	}
	for i := 0; product != 1 && i < len(terms); i++ {
		terms[i] = Repriced(terms[i], func(c Cost) Cost {
			if c.Hard {
				c.Weight = max(c.Weight, 1)
			}
			scaled := float64(c.Weight) * product
			if math.Abs(scaled-math.Round(scaled)) > noise*scaled || scaled > maxNumber {
				err = firstError(err, fmt.Errorf("its weight of %d, scaled by %g, is not a whole number up to %d", c.Weight, product, int64(maxNumber)))
			}
			c.Weight = int64(math.Round(min(scaled, maxNumber)))
			return c
		})
	}
	return err
}

func costsOf(term Term) (costs []Cost) {
	Repriced(term, func(c Cost) Cost {
		costs = append(costs, c)
		return c
	})
	return costs
}

// Repriced returns a term with each of its costs changed. The terms that a [Burden] measures stay as they are.
func Repriced(term Term, change func(Cost) Cost) Term {
	limits := func(limits []Limit) []Limit {
		limits = slices.Clone(limits)
		for i := range limits {
			limits[i].Cost = change(limits[i].Cost)
		}
		return limits
	}
	switch t := term.(type) {
	case Count:
		t.Limits = limits(t.Limits)
		return t
	case Ratio:
		t.Limits = limits(t.Limits)
		return t
	case Runs:
		t.Limits = limits(t.Limits)
		return t
	case Cover:
		t.Limits = limits(t.Limits)
		return t
	case Link:
		t.Limits = limits(t.Limits)
		return t
	case Spread:
		t.Limits = limits(t.Limits)
		return t
	case Burden:
		t.Limits = limits(t.Limits)
		return t
	case Ring:
		t.Rows = slices.Clone(t.Rows)
		for i := range t.Rows {
			t.Rows[i].Cost = change(t.Rows[i].Cost)
		}
		return t
	case Forbid:
		t.Cost = change(t.Cost)
		return t
	case Automaton:
		t.Cost = change(t.Cost)
		return t
	case Pair:
		t.Cost = change(t.Cost)
		return t
	case Check:
		t.Cost = change(t.Cost)
		return t
	}
	return term
}
