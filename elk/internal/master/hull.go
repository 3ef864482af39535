package master

import "math"

// Hull is a convex function of a head count, by its corners.
type Hull struct {
	corners []corner
	first   float64 // the slope before the first corner
}

type corner struct{ heads, cost, slopeAfter float64 }

// NewHull returns the lower convex hull of a cost at each head count, which is +Inf where that is not allowed.
func NewHull(costs []float64) Hull {
	c := Hull{first: math.Inf(-1)}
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

// Price is the augmented Lagrangian's slope at a count: the multiplier, raised by rho for each head past a
// corner, and held between the slopes on its sides. curvature is 0 where it is so held, and otherwise 1.
func (c *Hull) Price(heads, multiplier, rho float64) (price, curvature float64) {
	price = c.first
	for _, k := range c.corners {
		pull := multiplier + rho*(heads-k.heads)
		if pull < price {
			break
		}
		if price = k.slopeAfter; pull <= price {
			return pull, 1
		}
	}
	return price, 0
}
