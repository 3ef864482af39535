// Package cost holds the arithmetic of scores, below everything that adds
// them up.
package cost

// MaxNumber bounds a weight, and every other number in a term, so that adding a few cannot overflow.
const MaxNumber = 1e15

// Whole is the highest percentage.
const Whole = 100

// CoverOf begins the name of a cover's unit, also where the cover is a link of several days.
const CoverOf = "cover of "

// Score is an amount of hard violation and a penalty.
type Score struct {
	Hard, Penalty int64
}

// Add returns a + b.
func (a Score) Add(b Score) Score { return Score{a.Hard + b.Hard, a.Penalty + b.Penalty} }

// Sub returns a - b.
func (a Score) Sub(b Score) Score { return Score{a.Hard - b.Hard, a.Penalty - b.Penalty} }

// Times returns n times a.
func (a Score) Times(n int64) Score { return Score{a.Hard * n, a.Penalty * n} }

// Max returns the larger hard violation with the larger penalty.
func (a Score) Max(b Score) Score { return Score{max(a.Hard, b.Hard), max(a.Penalty, b.Penalty)} }

// Less orders scores by hard violation, then by penalty.
func (a Score) Less(b Score) bool {
	return a.Hard < b.Hard || a.Hard == b.Hard && a.Penalty < b.Penalty
}

// Shape is how a cost grows with the size of the breach.
type Shape uint8

// The shapes, in the order of their public counterparts.
const (
	Linear Shape = iota
	Quadratic
	Constant
)

// Of returns the multiple of the weight that a breach of size x costs.
func (s Shape) Of(x int64) int64 {
	switch {
	case x <= 0:
		return 0
	case s == Quadratic:
		return x * x
	case s == Constant:
		return 1
	}
	return x
}

// Limit prices a total that lies above Bound, or below it if Lower.
type Limit struct {
	Bound  int64
	Step   int64 // the breach is measured in started steps; at least 1
	Weight Score
	Lower  bool
	Shape  Shape
	// Alone says that, while it charges hard violation, the other limits on its total charge no penalty.
	Alone bool
	// Radix, unless it is 0, makes it a limit on a percentage: that of a total's low digit in its high one.
	Radix int64
}

// Price returns what the limit charges for a total.
func (l Limit) Price(total int64) Score {
	if l.Radix > 0 {
		total = min(Whole*(total%l.Radix)/max(total/l.Radix, 1), Whole)
	}
	x := total - l.Bound
	if l.Lower {
		x = -x
	}
	if x <= 0 {
		return Score{}
	}
	if l.Step > 1 {
		x = (x + l.Step - 1) / l.Step
	}
	return l.Weight.Times(l.Shape.Of(x))
}

// Limits are limits on one total.
type Limits []Limit

// Price returns what the limits charge together.
func (ls Limits) Price(total int64) Score {
	var sum Score
	var waived bool
	for i := range ls {
		price := ls[i].Price(total)
		sum, waived = sum.Add(price), waived || ls[i].Alone && price.Hard > 0
	}
	if waived {
		sum.Penalty = 0
	}
	return sum
}

// Radix returns that of a limit on a percentage, or 0 if there is none. With one, the price rises and falls with the total.
func (ls Limits) Radix() (radix int64) {
	for _, l := range ls {
		radix = max(radix, l.Radix)
	}
	return radix
}

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
