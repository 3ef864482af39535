package negotiate

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// stride is the most that a multiplier moves in a sweep for each head missed, in lightest weights.
	stride = 3
	// From this part of a run on, prices are the true costs.
	closing = 0.9
)

// market prices the covers of the roster that a state holds.
type market struct {
	state              *engine.State
	covers             []cover
	width              int
	lightest, steepest float64
	// stiffness is how much a price rises for each head too many.
	stiffness float64
	counting  map[int][]int32 // by class of employee: the covers that count it
	cells     []int64
}

type cover struct {
	engine.Cover
	values []roster.Shift
	// slopes has what one more head costs at each count, up to where that stays the same.
	slopes     []float64
	multiplier float64
}

func newMarket(state *engine.State, lightest float64) *market {
	p := state.Roster().Period()
	m := &market{state: state, width: p.NumShiftTypes() + 1, lightest: lightest, steepest: lightest, counting: map[int][]int32{}}
	m.cells = make([]int64, p.NumDays()*m.width)
	for _, c := range state.Covers() {
		for _, limit := range c.Limits {
			m.steepest = max(m.steepest, float64(min(limit.Weight.Penalty, diagram.MaxCost/64)))
		}
	}
	hard := max(4*m.steepest, 100*lightest)
	for _, c := range state.Covers() {
		var slopes []float64
		for heads := range int64(len(c.Employees)) {
			step := c.Limits.Price(heads + 1).Sub(c.Limits.Price(heads))
			slopes = append(slopes, min(max(float64(step.Hard)*hard+float64(step.Penalty), -diagram.MaxCost/64), diagram.MaxCost/64))
			if step.Hard != 0 {
				m.steepest = hard
			}
		}
		for len(slopes) > 1 && slopes[len(slopes)-1] == slopes[len(slopes)-2] {
			slopes = slopes[:len(slopes)-1]
		}
		if len(slopes) > 0 {
			m.covers = append(m.covers, cover{Cover: c, values: slices.Collect(c.Values.All()), slopes: slices.Clone(slopes)})
		}
	}
	return m
}

// stiffen sets the stiffness for a point of a run, from 0 to 1.
func (m *market) stiffen(progress float64) {
	if m.stiffness = m.lightest * math.Pow(m.steepest/m.lightest, progress); progress >= closing {
		m.stiffness = 100 * m.steepest
	}
}

// price is what a head costs at a count, which may lie between two. It is the multiplier, raised by
// the stiffness for each head past a bend in the cover's cost, and held between the slopes on its sides.
func (c *cover) price(heads, stiffness float64) float64 {
	price := c.slopes[0]
	for bend := 1; bend < len(c.slopes); bend++ {
		if slope := c.slopes[bend]; slope != price {
			pull := c.multiplier + stiffness*(heads-float64(bend))
			switch {
			case slope < price: // the cost is not convex here
				if heads > float64(bend) {
					price = slope
				}
			case pull <= price:
				return price
			case pull < slope:
				return pull
			default:
				price = slope
			}
		}
	}
	return price
}

// prices returns what each of an employee's cell values costs, given the others' rows. They last until the next call.
func (m *market) prices(employee int, noise func() float64) []int64 {
	clear(m.cells)
	row := m.state.Roster().Row(employee)
	for _, i := range m.coversOf(employee) {
		c := &m.covers[i]
		others := float64(m.state.Heads(c.Cover))
		if slices.Contains(c.values, row[c.Day]) {
			others--
		}
		price := int64((c.price(others+0.5, m.stiffness) + noise()) * diagram.Unit)
		for _, value := range c.values {
			m.cells[c.Day*m.width+int(value)] += price
		}
	}
	return m.cells
}

func (m *market) coversOf(employee int) []int32 {
	covers, known := m.counting[m.state.CoverClass(employee)]
	for i := 0; !known && i < len(m.covers); i++ {
		if _, counts := slices.BinarySearch(m.covers[i].Employees, employee); counts {
			covers = append(covers, int32(i))
		}
	}
	m.counting[m.state.CoverClass(employee)] = covers
	return covers
}

// learn moves each multiplier towards its price.
func (m *market) learn() {
	part := min(1, stride*m.lightest/m.stiffness)
	for i := range m.covers {
		c := &m.covers[i]
		c.multiplier += part * (c.price(float64(m.state.Heads(c.Cover)), m.stiffness) - c.multiplier)
	}
}

// work is what a turn costs besides its search, in arcs.
func (m *market) work() int { return 12*len(m.covers) + 3*len(m.cells) + 60*len(m.cells)/m.width }
