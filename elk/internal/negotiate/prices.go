package negotiate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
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
	// The work, in arcs, of a turn besides its search: for each entry in a link, cell value and day.
	entryWork, cellWork, dayWork = 12, 3, 60
)

// pricer prices the links of a roster.
type pricer struct {
	*link.Model
	links              []linkState
	width              int
	lightest, steepest float64
	// rho is the penalty parameter: how much a price rises for each head too many.
	rho float64
	// step is the most that a multiplier moves in this run.
	step  float64
	rates []link.Rate
	usage link.Usage
	cells []int64
}

type linkState struct {
	master.Hull
	amount              int64
	perUnit, multiplier float64 // the first in heads
}

func newPricer(state *engine.State, scale rowgraph.Scale, lightest int64) *pricer {
	p := state.Roster().Period()
	m := &pricer{Model: link.Read(state, link.Whole(p)), width: p.NumShiftTypes() + 1, lightest: scale.Of(lightest)}
	m.cells, m.rates = make([]int64, p.NumDays()*m.width), make([]link.Rate, len(m.Links))
	steepest := float64(lightest)
	for _, l := range m.Links[:m.Plain] {
		for _, limit := range l.Limits {
			steepest = max(steepest, float64(limit.Weight.Penalty)*max(1, float64(l.Head)/float64(limit.Step)))
		}
	}
	hard := min(max(hardSlopes*steepest, hardWeights*float64(lightest)), rowgraph.Banned)
	for i, l := range m.Links {
		l.Limits = slices.Clone(l.Limits)
		if i >= m.Plain {
			l.Limits = nil // the rows' bands stand in for a spread's links
		}
		for i, limit := range l.Limits {
			if limit.Weight.Hard > 0 {
				l.Limits[i].Step, l.Limits[i].Weight = max(limit.Step, l.Head), cost.Score{Penalty: int64(min(float64(limit.Weight.Hard)*hard, rowgraph.Banned))}
				steepest = hard
			}
		}
		outline := l.Outline(scale, rowgraph.MaxTotal)
		if outline == nil {
			outline = []link.Point{{Amount: l.Low}, {Amount: l.High + 1}} // beyond all pricing
		}
		m.links = append(m.links, linkState{Hull: l.Hull(outline), perUnit: l.Heads(1)})
	}
	m.steepest = scale.Of(int64(min(steepest, rowgraph.Banned)))
	return m
}

// load begins with a roster, and keeps the multipliers.
func (m *pricer) load(r *roster.Roster) {
	for i := range m.links {
		m.links[i].amount = 0
	}
	for e := range r.Period().NumEmployees() {
		m.count(e, r.Row(e), 1)
	}
}

// count adds a row to the links' amounts if sign is 1, and takes it out if -1.
func (m *pricer) count(employee int, shifts []roster.Shift, sign int64) {
	m.Use(employee, shifts, &m.usage)
	for _, i := range m.usage.Covers {
		m.links[i].amount += sign
	}
	for _, e := range m.usage.Amounts {
		m.links[e.Link].amount += sign * e.Worth
	}
}

// slope returns the price of a head, half way from a link's amount to so much more.
func (m *pricer) slope(i int32, more int64) float64 {
	l := &m.links[i]
	price, _ := l.Price(float64(2*l.amount+more)*l.perUnit/2, l.multiplier, m.rho)
	return price
}

// setRho is for a point of a run, from 0 to 1.
func (m *pricer) setRho(progress float64) {
	m.rho = rhoPart * m.lightest * math.Pow(m.steepest/m.lightest, progress)
	if progress >= closingPart {
		m.rho = closingRho * m.steepest
	}
}

// prices takes an employee's row out of the links, and returns what each cell value costs in them, given
// the others' rows. The prices last until the next call. A link of several days has its slope at that row.
func (m *pricer) prices(employee int, shifts []roster.Shift, rng *rand.Rand) []int64 {
	for _, measure := range m.Measures(employee) {
		for _, e := range measure.Links {
			m.rates[e.Link] = m.RateOf(int(e.Link), m.slope(e.Link, 0))
		}
	}
	m.count(employee, shifts, -1)
	for cell := range m.cells {
		var price float64
		covers, counted := m.Cell(employee, cell)
		for _, i := range covers {
			price += m.slope(i, 1) + noise*m.lightest*rng.Float64()
		}
		for _, e := range counted {
			price += m.slope(e.Link, e.Worth) * float64(e.Worth) * m.links[e.Link].perUnit
		}
		m.cells[cell] = int64(min(max(price, -rowgraph.MaxPrice), rowgraph.MaxPrice))
	}
	m.AddMeasures(employee, m.rates, m.cells)
	return m.cells
}

// isMeasured reports whether an employee is in a link of several days that has a price.
func (m *pricer) isMeasured(employee int) bool {
	return slices.ContainsFunc(m.Measures(employee), func(measure engine.Measure) bool { return int(measure.Links[0].Link) < m.Plain })
}

// cost returns what the links that a row is not yet in would charge more with it.
func (m *pricer) cost(employee int, shifts []roster.Shift) (total float64) {
	m.Use(employee, shifts, &m.usage)
	for _, i := range m.usage.Covers {
		total += m.slope(i, 1)
	}
	for _, e := range m.usage.Amounts {
		l := &m.links[e.Link]
		total += l.Value(float64(l.amount+e.Worth)*l.perUnit, l.multiplier, m.rho) - l.Value(float64(l.amount)*l.perUnit, l.multiplier, m.rho)
	}
	return total
}

// updateMultipliers moves each towards its price.
func (m *pricer) updateMultipliers() {
	part := min(1, m.step*m.lightest/m.rho)
	for i := range m.links {
		m.links[i].multiplier += part * (m.slope(int32(i), 0) - m.links[i].multiplier)
	}
}

func (m *pricer) work(employees int) int {
	return entryWork*(m.Covers+m.Size/employees) + cellWork*len(m.cells) + dayWork*len(m.cells)/m.width
}
