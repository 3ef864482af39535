package master

import (
	"math"
)

// cover is a convex function of a head count, by its corners.
type cover struct {
	corners []corner
	first   float64 // the slope before the first corner
}

type corner struct{ heads, cost, slopeAfter float64 }

// coverState is a cover's count, its multiplier, and the price that those two give.
type coverState struct {
	heads, multiplier, price float64
	// stiff is 1 while the price follows the count, and 0 while a slope caps it.
	stiff float64
	// haste is how much faster than usual the multiplier moves, signed by its direction.
	haste float64
}

func hull(costs []float64) cover {
	c := cover{first: math.Inf(-1)}
	for heads, cost := range costs {
		if math.IsInf(cost, 1) {
			continue
		}
		next := corner{float64(heads), cost, math.Inf(1)}
		for n := len(c.corners); n > 0; n-- {
			last := &c.corners[n-1]
			if last.slopeAfter = (cost - last.cost) / (next.heads - last.heads); n == 1 || last.slopeAfter > c.corners[n-2].slopeAfter {
				break
			}
			c.corners = c.corners[:n-1]
		}
		c.corners = append(c.corners, next)
	}
	// No count lies beyond the table, so its ends need not be corners.
	if n := len(c.corners); n > 1 && c.corners[n-1].heads == float64(len(costs)-1) {
		c.corners = c.corners[:n-1]
	}
	if len(c.corners) > 1 && c.corners[0].heads == 0 {
		c.first, c.corners = c.corners[0].slopeAfter, c.corners[1:]
	}
	return c
}

// move changes a count and returns its new price.
func (lp *LP) move(i int, heads float64) float64 {
	s, c := &lp.states[i], &lp.covers[i]
	s.heads += heads
	s.price, s.stiff = c.first, 0
	for _, k := range c.corners {
		pull := s.multiplier + lp.Stiffness*(s.heads-k.heads)
		if pull < s.price {
			break
		}
		if s.price = k.slopeAfter; pull <= k.slopeAfter {
			s.price, s.stiff = pull, 1
			break
		}
	}
	return s.price
}
