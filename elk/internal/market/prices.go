package market

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
)

const (
	// At closingRho times the steepest slope, prices are the true costs.
	closingRho = 100
	// The work, in arcs, of pricing a row's cells: for each entry in a link, cell value and day.
	entryWork, cellWork, dayWork = 12, 3, 60
	// probeWork is the arcs that a function of a day takes for each employee.
	probeWork = 2
)

// Steepest returns the steepest slope of any link, in lightest weights.
func (m *Market) Steepest() float64 { return m.steepest / m.lightest }

// SetRho takes one in lightest weights.
func (m *Market) SetRho(rho float64) { m.rho, m.isValued = rho*m.lightest, false }

// Close makes prices the true costs.
func (m *Market) Close() { m.SetRho(closingRho * m.Steepest()) }

// SetMultipliers takes the price of a head in each link.
func (m *Market) SetMultipliers(prices []float64) {
	for i := range m.links {
		m.links[i].multiplier = prices[i]
	}
	m.isValued = false
}

// UpdateMultipliers moves each towards its price, by at most step lightest weights for each head missed.
func (m *Market) UpdateMultipliers(step float64) {
	m.follow()
	part := min(1, step*m.lightest/m.rho)
	for i := range m.links {
		m.links[i].multiplier += part * (m.slope(int32(i), 0) - m.links[i].multiplier)
	}
	m.isValued = false
}

// slope returns the price of a head, half way from a link's amount to so much more.
func (m *Market) slope(i int32, more int64) float64 {
	l := &m.links[i]
	price, _ := l.Price(float64(2*m.amounts[i]+more)*l.perUnit/2, l.multiplier, m.rho)
	return price
}

// priceCells finds what each of an employee's cell values costs in the links, given the others' rows. A link of
// several days has its slope at the present row.
func (m *Market) priceCells(employee int, rhoPart float64) {
	defer func(whole float64) { m.rho = whole }(m.rho)
	m.rho *= rhoPart
	for _, measure := range m.model.Measures(employee) {
		for _, e := range measure.Links {
			m.rates[e.Link] = m.model.RateOf(int(e.Link), m.slope(e.Link, 0))
		}
	}
	m.recount(employee, m.counted.Row(employee), nil)
	for cell := range m.cells {
		var price float64
		covers, counted := m.model.Cell(employee, cell)
		for _, i := range covers {
			price += m.slope(i, 1) + m.Noise*m.lightest*m.rng.Float64()
		}
		for _, e := range counted {
			price += m.slope(e.Link, e.Worth) * float64(e.Worth) * m.links[e.Link].perUnit
		}
		m.cells[cell] = int64(min(max(price, -rowgraph.MaxPrice), rowgraph.MaxPrice))
	}
	m.recount(employee, nil, m.counted.Row(employee))
	m.model.AddMeasures(employee, m.rates, m.cells)
	m.probe(employee)
	m.solver.Budget(entryWork*(m.model.Covers+m.model.Size/len(m.rows)) + cellWork*len(m.cells) + dayWork*len(m.cells)/m.values)
}

// probe adds what functions of one day charge for each value. Like a link's price, that is at first no more than rho.
func (m *Market) probe(employee int) {
	for day := range len(m.cells) / m.values {
		if !m.state.HasDayChecks(day) || !m.solver.Budget(m.values*len(m.rows)*probeWork) {
			continue
		}
		scores := m.state.ProbeDay(employee, day)
		least := slices.MinFunc(scores, func(a, b cost.Score) int { return constraint.Score(a).Compare(constraint.Score(b)) })
		for value, score := range scores {
			price, cell := min(m.rho, rowgraph.MaxPrice), &m.cells[day*m.values+value]
			if score.Hard == least.Hard {
				price = min(price, m.solver.Scale.Of(score.Penalty-least.Penalty))
			}
			*cell = min(*cell+int64(price), rowgraph.MaxPrice)
		}
	}
}

// IsExact reports whether a reply sees all that an employee's row costs: no function or meter of it, no cap, and no curve of a link
// of several days.
func (m *Market) IsExact(employee int) bool {
	isPriced := func(measure engine.Measure) bool { return int(measure.Links[0].Link) < m.model.Plain }
	return !m.state.HasChecks(employee) && len(m.caps)+len(m.model.Meters(employee)) == 0 && !slices.ContainsFunc(m.model.Measures(employee), isPriced)
}
