package negotiate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// In lightest weights: the most that a multiplier moves in a sweep for each head missed, and the noise that breaks ties.
	dualStep, noise = 1.5, 0.1
	// Over a run rho rises from rhoPart of the lightest weight to rhoPart of the steepest slope. From closingPart
	// of the run on it is closingRho times that slope, so that prices are the true costs.
	rhoPart, closingPart, closingRho = 0.5, 0.9, 100
	// A head's hard violation costs so many times the steepest soft slope, or the lightest weight if that is more.
	hardSlopes, hardWeights = 4, 100
	// The work, in arcs, of a turn besides its search: for each cover, cell value and day.
	coverWork, cellWork, dayWork = 12, 3, 60
)

// pricer prices the covers of the roster that a state holds.
type pricer struct {
	state              *engine.State
	covers             []cover
	width              int
	lightest, steepest float64
	// rho is the penalty parameter: how much a price rises for each head too many.
	rho      float64
	counting map[int][]int32 // by class of employee: the covers that count it
	cells    []int64
}

type cover struct {
	engine.Cover
	master.Hull
	values     []roster.Shift
	multiplier float64
}

func newPricer(state *engine.State, scale rowgraph.Scale, lightest int64) *pricer {
	p := state.Roster().Period()
	m := &pricer{state: state, width: p.NumShiftTypes() + 1, lightest: scale.Of(lightest), steepest: scale.Of(lightest), counting: map[int][]int32{}}
	m.cells = make([]int64, p.NumDays()*m.width)
	for _, c := range state.Covers() {
		for _, limit := range c.Limits {
			m.steepest = max(m.steepest, scale.Of(limit.Weight.Penalty))
		}
	}
	hard := math.Ceil(max(hardSlopes*m.steepest, hardWeights*m.lightest))
	for _, c := range state.Covers() {
		costs := make([]float64, len(c.Employees)+1)
		for heads := range costs {
			score := c.Limits.Price(int64(heads))
			if costs[heads] = float64(score.Hard)*hard + float64(scale.Price(score.Penalty)); score.Hard > 0 {
				m.steepest = hard
			}
		}
		m.covers = append(m.covers, cover{Cover: c, Hull: master.NewHull(costs), values: slices.Collect(c.Values.All())})
	}
	return m
}

// setRho is for a point of a run, from 0 to 1.
func (m *pricer) setRho(progress float64) {
	if m.rho = rhoPart * m.lightest * math.Pow(m.steepest/m.lightest, progress); progress >= closingPart {
		m.rho = closingRho * m.steepest
	}
}

// prices returns what each of an employee's cell values costs in cover, given the others' rows. They last until the next call.
func (m *pricer) prices(employee int, rng *rand.Rand) []int64 {
	clear(m.cells)
	row, class := m.state.Roster().Row(employee), m.state.CoverClass(employee)
	for i, known := 0, m.counting[class] != nil; !known && i < len(m.covers); i++ {
		if _, counts := slices.BinarySearch(m.covers[i].Employees, employee); counts {
			m.counting[class] = append(m.counting[class], int32(i))
		}
	}
	for _, i := range m.counting[class] {
		c := &m.covers[i]
		others := m.state.Heads(c.Cover)
		if c.Values.Has(row[c.Day]) {
			others--
		}
		slope, _ := c.Price(float64(2*others+1)/2, c.multiplier, m.rho)
		price := int64(slope + noise*m.lightest*rng.Float64())
		for _, value := range c.values {
			cell := &m.cells[c.Day*m.width+int(value)]
			*cell = min(max(*cell+price, -rowgraph.MaxPrice), rowgraph.MaxPrice)
		}
	}
	return m.cells
}

// updateMultipliers moves each towards its price.
func (m *pricer) updateMultipliers() {
	part := min(1, dualStep*m.lightest/m.rho)
	for i := range m.covers {
		c := &m.covers[i]
		price, _ := c.Price(float64(m.state.Heads(c.Cover)), c.multiplier, m.rho)
		c.multiplier += part * (price - c.multiplier)
	}
}

func (m *pricer) work() int {
	return coverWork*len(m.covers) + cellWork*len(m.cells) + dayWork*len(m.cells)/m.width
}
