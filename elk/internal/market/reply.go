package market

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// mending is the usual cost of mending a count, in lightest weights. No one cost suits every row, so each
	// reply draws its own, within a factor of e^mendingSpread.
	mending, mendingSpread = 0.7, 1.5
	// A row that breaks a hard rule gets up to repairTries, the first after repairSteps. Each has a wider beam, and
	// repairGrowth times the cost of mending. Without more noise, a step would swing all its shifts at once.
	repairTries, repairSteps, repairWidening, repairGrowth, repairNoise = 6, 6, 3, 3, 4
)

type row struct {
	rowgraph.Row
	// cells has its own prices, and is nil until its graph has been asked for.
	cells    []int64
	bands    []cost.Limits // by stake
	failures int           // to repair it
}

// HasGraphs reports whether any row may have one.
func (m *Market) HasGraphs() bool { return m.oversize < len(m.rows) }

// Reply returns a row for an employee that is about the best at the present prices, given the others' rows. It is
// nil if the row's graph is too large. A rhoPart below 1 makes the employee heed the others less.
func (m *Market) Reply(employee int, rhoPart float64) []roster.Shift {
	m.follow()
	r := &m.rows[employee]
	isNew := r.cells == nil
	if isNew {
		m.unfold(employee)
	}
	if r.Graph == nil {
		return nil
	}
	r.limitTotals()
	m.priceCells(employee, rhoPart)
	m.prices = append(m.prices[:0], r.cells...)
	for cell, price := range m.cells {
		m.prices[cell] += price
	}
	req := rowgraph.Request{Shifts: slices.Clone(m.counted.Row(employee)), Prices: m.prices, Width: m.Width, Steps: m.Steps}
	req.Mending = int64(mending * m.lightest * math.Exp(mendingSpread*(2*m.rng.Float64()-1)))
	if isNew && m.state.RowHard(employee) > 0 || !m.solver.Improve(&r.Row, req) {
		m.repair(r, req)
	}
	return req.Shifts
}

func (m *Market) unfold(employee int) {
	r, domains := &m.rows[employee], engine.Domains(m.counted, employee, m.counted.Period().Span())
	window := rowgraph.Window{Row: m.counted.Row(employee), Domains: domains, Periodic: true, Totals: m.model.Totals(employee)}
	g, cells := m.solver.New(m.state.Row(employee), m.values, window)
	if g == nil {
		r.cells = []int64{}
		m.oversize++
		return
	}
	r.Row, r.cells = rowgraph.NewRow(g), cells
}

// repair tries ever more seldom, since a row may have limits that cannot all be kept. Links count
// for less with each failure.
func (m *Market) repair(r *row, req rowgraph.Request) {
	r.failures++
	if r.failures > repairTries && r.failures&(r.failures-1) != 0 {
		return
	}
	for cell, own := range r.cells {
		req.Prices[cell] = own + m.cells[cell]/int64(r.failures) + int64(repairNoise*m.lightest*m.rng.Float64())
	}
	req.Steps, req.Mending = repairSteps, int64(mending*m.lightest)
	for range repairTries {
		req.Mending, req.Width = min(repairGrowth*req.Mending, rowgraph.MaxPrice), req.Width+repairWidening
		if m.solver.Improve(&r.Row, req) {
			r.failures = 0
			return
		}
		req.Steps = m.Steps
	}
}

// Offer is a row, and what its own rules charge for it.
type Offer struct {
	Shifts []roster.Shift
	Score  constraint.Score
}

// Choose returns which of an employee's offers is the cheapest, at the prices of a [Market.Reply].
func (m *Market) Choose(employee int, rhoPart float64, offers []Offer) (best int) {
	m.follow()
	m.priceCells(employee, rhoPart)
	var lowest cost.Score
	for i, o := range offers {
		score := cost.Score(o.Score).Add(m.bandScore(employee, o.Shifts))
		score.Penalty = m.solver.Scale.Price(score.Penalty)
		for day, value := range o.Shifts {
			score.Penalty += m.cells[day*m.values+int(value)]
		}
		if i == 0 || score.Less(lowest) {
			best, lowest = i, score
		}
	}
	m.solver.Budget(len(offers) * len(m.cells) / m.values)
	return best
}
