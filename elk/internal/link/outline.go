package link

import (
	"math"
	"math/bits"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
)

const (
	// A quadratic cost has a point at each of its first exactSteps, and then ever fewer.
	exactSteps = 16
	// roundedDown takes more off a product than floating point can add.
	roundedDown = 1 - 1e-9
)

// Point is a price at an amount.
type Point struct{ Amount, Price int64 }

// Outline returns points, by increasing amount, such that the lines between them are nowhere above the
// link's price. They span the amounts at which no limit is hard or charges more than ceiling, and are nil
// if there are none. A cover's convex cost is met exactly, but for the tail of a quadratic one.
func (l Link) Outline(scale rowgraph.Scale, ceiling int64) []Point {
	low, high := l.Low, l.High
	for _, limit := range l.Limits {
		free, steps := limit.Bound-l.Outside, affordable(limit, ceiling)
		if limit.Lower && steps <= (free-low)/limit.Step {
			low = max(low, free-steps*limit.Step)
		} else if !limit.Lower && steps <= (high-free)/limit.Step {
			high = min(high, free+steps*limit.Step)
		}
	}
	if l.step > 1 {
		low, high = ceilDiv(low, l.step)*l.step, high-(high%l.step+l.step)%l.step
	}
	if low > high {
		return nil
	}
	points := append(make([]Point, 0, 2+len(l.Limits)), Point{Amount: low}, Point{Amount: high})
	for _, limit := range l.Limits {
		points = addBends(points, limit, limit.Bound-l.Outside, low, high)
	}
	slices.SortFunc(points, func(a, b Point) int { return int(min(max(a.Amount-b.Amount, -1), 1)) })
	points = slices.Compact(points)
	for i := range points {
		for _, limit := range l.Limits {
			points[i].Price = min(points[i].Price+smooth(limit, l.Outside+points[i].Amount, scale), rowgraph.Banned)
		}
	}
	return points
}

// Span returns the amounts that an outline allows.
func Span(outline []Point) Range { return Range{outline[0].Amount, outline[len(outline)-1].Amount} }

// Narrowed returns the part of an outline that lies in a range, or nil. New ends are rounded down.
func Narrowed(outline []Point, r Range) (points []Point) {
	for i, p := range outline {
		before := outline[max(0, i-1)]
		for _, end := range slices.Compact([]int64{r.Least, r.Most}) {
			if before.Amount < end && end < p.Amount && r.Least <= r.Most {
				points = append(points, between(before, p, end))
			}
		}
		if r.Least <= p.Amount && p.Amount <= r.Most {
			points = append(points, p)
		}
	}
	return points
}

// between returns the point at an amount on the line from a to b, rounded down.
func between(a, b Point, amount int64) Point {
	low, high, way := a, b, amount-a.Amount
	if b.Price < a.Price {
		low, high, way = b, a, b.Amount-amount
	}
	upper, lower := bits.Mul64(uint64(high.Price-low.Price), uint64(way))
	rise, _ := bits.Div64(upper, lower, uint64(b.Amount-a.Amount))
	return Point{amount, low.Price + int64(rise)}
}

// affordable returns a number of steps past which a limit is hard or charges more than ceiling.
func affordable(limit cost.Limit, ceiling int64) int64 {
	if limit.Weight.Hard > 0 || limit.Weight.Penalty > ceiling {
		return 0
	}
	switch times := ceiling / limit.Weight.Penalty; limit.Shape {
	case cost.Constant:
		return math.MaxInt64
	case cost.Quadratic:
		return int64(math.Sqrt(float64(times)) / roundedDown)
	default:
		return times
	}
}

// addBends adds the amounts from low to high at which a limit's [smooth] price bends.
func addBends(points []Point, limit cost.Limit, free, low, high int64) []Point {
	sign, room := int64(1), high-free
	if limit.Lower {
		sign, room = -1, free-low
	}
	for past := int64(0); past < room; {
		if amount := free + sign*past; low < amount && amount < high {
			points = append(points, Point{Amount: amount})
		}
		switch {
		case limit.Shape == cost.Quadratic:
			past += stride(past/limit.Step) * limit.Step
		case limit.Shape == cost.Constant && past == 0:
			past++
		default:
			return points
		}
	}
	return points
}

// stride is the number of steps from one point of a quadratic cost to the next.
func stride(steps int64) int64 { return 1 + steps/exactSteps }

// smooth is a limit's price with a started step charged only in part.
func smooth(limit cost.Limit, total int64, scale rowgraph.Scale) int64 {
	past := total - limit.Bound
	if limit.Lower {
		past = -past
	}
	if past <= 0 {
		return 0
	}
	steps := past / limit.Step
	whole, next := limit.Shape.Of(steps), limit.Shape.Of(steps+1)-limit.Shape.Of(steps)
	switch limit.Shape {
	case cost.Constant:
		whole, next = 1, 0
	case cost.Quadratic:
		whole -= stride(steps) * stride(steps) / 4 // the most by which a chord passes the curve
	}
	started := float64(scale.Price(limit.Weight.Penalty)) * float64(next) * float64(past%limit.Step) / float64(limit.Step)
	return min(scale.Price(limit.Weight.Penalty*whole), rowgraph.Banned) + int64(min(started*roundedDown, rowgraph.Banned))
}
