package master

import (
	"math"
	"slices"
)

const (
	// A multiplier goes this part of the way to its price in a step.
	dualStep = 0.5
	// While a link misses by more than leastMiss heads in one direction its step grows, from firstMomentum by
	// momentumGain to mostMomentum: prices may have to reach hundreds of times rho.
	leastMiss, firstMomentum, momentumGain, mostMomentum = 0.01, 0.02, 1.2, 20
)

// Links are counts that have prices, whatever adds to them.
type Links struct {
	// Box is the most that a multiplier may be, either way. Where the columns cannot meet a hard limit yet, it
	// would otherwise run far past the price that they need.
	Box float64

	rho    float64
	covers int
	hulls  []Hull // clones share them
	states []linkState
}

// linkState is a link's count, its multiplier, and what [Hull.Price] makes of those two.
type linkState struct {
	heads, multiplier, price, curvature float64
	// From low to high heads the price is one line, so most moves need not ask the hull.
	low, high float64
	// momentum is how much faster than usual the multiplier moves, signed by its direction.
	momentum float64
}

// NewLinks returns links that begin with so many covers. The penalty parameter rho is how much a price rises for each
// head too many.
func NewLinks(hulls []Hull, covers int, rho float64) Links {
	l := Links{math.Inf(1), rho, covers, hulls, make([]linkState, len(hulls))}
	for i := covers; i < len(hulls); i++ {
		l.reprice(i) // its count may matter before anything is in it
	}
	return l
}

// AddLink adds one with nothing in it.
func (l *Links) AddLink(hull Hull) {
	l.hulls = append(slices.Clip(l.hulls), hull)
	l.states = append(l.states, linkState{})
	l.reprice(len(l.hulls) - 1)
}

// SetHull changes what a link charges.
func (l *Links) SetHull(i int, hull Hull) {
	l.hulls = slices.Clone(l.hulls)
	l.hulls[i] = hull
	l.reprice(i)
}

// Move changes a count and returns its new price.
func (l *Links) Move(i int, heads float64) float64 {
	s := &l.states[i]
	s.heads, s.price = s.heads+heads, s.price+s.curvature*l.rho*heads
	if s.heads <= s.low || s.heads >= s.high {
		l.reprice(i)
	}
	return s.price
}

// moveAll is [Links.Move] for some covers. It returns the sum of their prices.
func (l *Links) moveAll(covers []int32, heads float64) (total float64) {
	states, rise := l.states, l.rho*heads
	for _, i := range covers {
		s := &states[i]
		now := s.heads + heads
		s.heads, s.price = now, s.price+s.curvature*rise
		if now <= s.low || now >= s.high {
			l.reprice(int(i))
		}
		total += s.price
	}
	return total
}

// priceOfAll adds up four at a time, so that no addition waits for the one before.
func (l *Links) priceOfAll(covers []int32) (total float64) {
	states := l.states
	for ; len(covers) >= 4; covers = covers[4:] {
		total += (states[covers[0]].price + states[covers[1]].price) + (states[covers[2]].price + states[covers[3]].price)
	}
	for _, i := range covers {
		total += states[i].price
	}
	return total
}

func (l *Links) reprice(i int) {
	s := &l.states[i]
	s.price, s.curvature, s.low, s.high = l.hulls[i].line(s.heads, s.multiplier, l.rho)
}

// Count returns a link's in the mix.
func (l *Links) Count(i int) float64 { return l.states[i].heads }

// Heads returns the count that a link's price stands for. It is the mix's, but for the miss.
func (l *Links) Heads(i int) float64 {
	s := &l.states[i]
	return s.heads - (s.price-s.multiplier)/l.rho
}

// Price returns what one more head in a link costs.
func (l *Links) Price(i int) float64 { return l.states[i].price }

// PriceOf returns about what so many more heads in a link cost.
func (l *Links) PriceOf(i int, heads float64) float64 {
	price, _ := l.hulls[i].Price(l.states[i].heads+heads/2, l.states[i].multiplier, l.rho)
	return price * heads
}

// Rho returns the penalty parameter.
func (l *Links) Rho() float64 { return l.rho }

// SetRho changes it, and keeps the multipliers.
func (l *Links) SetRho(rho float64) {
	l.rho = rho
	for i := range l.states {
		l.reprice(i)
	}
}

// Advance moves the multipliers towards the prices.
func (l *Links) Advance() {
	for i := range l.states {
		s := &l.states[i]
		pull := s.price - s.multiplier
		if pull*s.momentum < 0 || s.curvature == 0 || math.Abs(pull) < leastMiss*l.rho {
			s.momentum = 0
		} else {
			s.momentum = math.Copysign(min(math.Abs(s.momentum)*momentumGain+firstMomentum, mostMomentum), pull)
		}
		s.multiplier += (dualStep + math.Abs(s.momentum)) * pull
		s.multiplier = min(max(s.multiplier, -l.Box), l.Box)
		l.reprice(i)
	}
}

// Value returns the links' part of [LP.Value].
func (l *Links) Value() (value, missed float64) {
	for i, s := range l.states {
		miss := (s.price - s.multiplier) / l.rho
		value += l.hulls[i].at(s.heads-miss) + s.price*miss
		missed += miss * miss
	}
	return value, missed
}
