package master

import "math"

// Hull is a convex function of a head count, by its corners.
type Hull struct {
	corners []corner
	first   float64 // the slope before the first corner
}

type corner struct{ heads, cost, slopeAfter float64 }

// Point is a cost at a number of heads.
type Point struct{ Heads, Cost float64 }

// Free returns the hull of a link that charges nothing.
func Free() Hull { return Hull{corners: []corner{{}}} }

// NewHull returns the lower convex hull of points, by increasing heads. The count always lies from low
// to high, and is not allowed beyond the points.
func NewHull(points []Point, low, high float64) Hull {
	c := Hull{first: math.Inf(-1), corners: make([]corner, 0, len(points))}
	for _, p := range points {
		if n := len(c.corners); n > 0 && c.corners[n-1].heads == p.Heads {
			continue // amounts too large to tell apart
		}
		next := corner{p.Heads, p.Cost, math.Inf(1)}
		for n := len(c.corners); n > 0; n-- {
			last := &c.corners[n-1]
			last.slopeAfter = (next.cost - last.cost) / (next.heads - last.heads)
			if n == 1 || last.slopeAfter > c.corners[n-2].slopeAfter {
				break
			}
			c.corners = c.corners[:n-1]
		}
		c.corners = append(c.corners, next)
	}
	// No count lies beyond low and high, so they need not be corners.
	if n := len(c.corners); n > 1 && c.corners[n-1].heads >= high {
		c.corners = c.corners[:n-1]
	}
	if len(c.corners) > 1 && c.corners[0].heads <= low {
		c.first, c.corners = c.corners[0].slopeAfter, c.corners[1:]
	}
	return c
}

// Price is the augmented Lagrangian's slope at a count: the multiplier, raised by rho for each head past a
// corner, and held between the slopes on its sides. curvature is 0 where it is so held, and otherwise 1.
func (c *Hull) Price(heads, multiplier, rho float64) (price, curvature float64) {
	price, curvature, _, _ = c.line(heads, multiplier, rho)
	return price, curvature
}

// line is [Hull.Price] with the counts between which its curvature stays the same.
func (c *Hull) line(heads, multiplier, rho float64) (price, curvature, low, high float64) {
	price, low, perRho := c.first, math.Inf(-1), 1/rho
	for _, k := range c.corners {
		high = k.heads + (price-multiplier)*perRho
		if heads < high {
			return price, 0, low, high
		}
		low, high = high, k.heads+(k.slopeAfter-multiplier)*perRho
		if heads <= high {
			return multiplier + rho*(heads-k.heads), 1, low, high
		}
		price, low = k.slopeAfter, high
	}
	return price, 0, low, math.Inf(1)
}

// Value is the augmented Lagrangian of which [Hull.Price] is the slope.
func (c *Hull) Value(heads, multiplier, rho float64) float64 {
	price, _ := c.Price(heads, multiplier, rho)
	return c.tangent(heads, price) - (price-multiplier)*(price-multiplier)/(2*rho)
}

// at returns the height at a count.
func (c *Hull) at(heads float64) float64 {
	from, slope := c.corners[0], c.first
	for _, k := range c.corners {
		if k.heads <= heads {
			from, slope = k, k.slopeAfter
		}
	}
	if math.IsInf(slope, 0) {
		return from.cost // only rounding has put the count beyond
	}
	return from.cost + slope*(heads-from.heads)
}

// tangent returns the height, at a count, of the line with a slope that touches the hull.
func (c *Hull) tangent(heads, slope float64) float64 {
	least := math.Inf(1)
	for _, k := range c.corners {
		least = min(least, k.cost-slope*k.heads)
	}
	return least + slope*heads
}
