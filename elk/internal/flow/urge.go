package flow

import (
	"math"
	"slices"
)

const (
	// A divided row is urged once in urgePeriod rounds, by firstUrge lightest weights. That grows by urgeGrowth while
	// the settling's patience runs out.
	urgePeriod, firstUrge, urgeGrowth = 4, 3, 4
	// An urge keeps fading of its force in a round, and is dropped below lastUrge.
	fading, lastUrge = 0.9, 0.02
	// An edge whose flow is nearer to 0 or 1 is not worth one.
	leastDivided = 0.02
)

// urge is a discount on one value of a cell. A stretch that is divided evenly is pulled alike both ways, and so needs
// one. Unlike a fix it fades, so the row can give way again.
type urge struct {
	cell  int
	force float64 // in lightest weights
}

// urge may draw one of a row's divided edges, the heavier the likelier, and urge its value.
func (s *settling) urge(r *row) {
	if s.w.Rand.IntN(urgePeriod) != 0 {
		return
	}
	var total float64
	drawn := urge{force: firstUrge * math.Pow(urgeGrowth, float64(s.rounds-s.lowAt)/float64(s.patience+1))}
	for day, edges := range r.edges {
		for _, e := range edges {
			if e.flow < leastDivided || e.flow > 1-leastDivided {
				continue
			}
			odds := e.flow * e.flow * e.flow * (1 - e.flow)
			total += odds
			if s.w.Rand.Float64()*total < odds {
				drawn.cell = day*s.width + int(e.Value)
			}
		}
	}
	if total > 0 {
		r.urges = append(r.urges, drawn)
	}
	s.work += len(r.all)
}

func (r *row) followUrges(lightest float64) {
	for i := range r.urges {
		u := &r.urges[i]
		r.bias[u.cell] -= int64(following * u.force * lightest)
		u.force *= fading
	}
	r.urges = slices.DeleteFunc(r.urges, func(u urge) bool { return u.force < lastUrge })
}
