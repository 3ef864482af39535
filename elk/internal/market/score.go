package market

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// The work, in arcs, of following and valuing a day of a changed row, and of valuing a link.
const changeWork, valueWork = 70, 15

// valuation is what the links and the bands charge, as long as prices stay.
type valuation struct {
	isValued bool
	ofLinks  int64
	ofBands  cost.Score
}

// Score returns the state's score as a price, with the augmented Lagrangian in place of the links' costs and with
// the bands in place of fairness. Caps on penalties have their true costs. Two scores compare as long as no price or band has been moved in between.
func (m *Market) Score() constraint.Score {
	m.follow()
	if !m.isValued {
		m.value()
	}
	ofFairness := m.ofBands
	for _, spread := range m.state.Spreads() {
		if !slices.ContainsFunc(m.model.Spreads, func(banded *link.Spread) bool { return banded.Rule == spread }) {
			ofFairness = ofFairness.Add(spread.Price(m.state.Totals()))
		}
	}
	for _, i := range m.caps {
		ofFairness = ofFairness.Add(m.state.Links()[i].Limits.Price(m.state.Totals()[i]))
	}
	rest := m.state.OwnScore().Add(m.state.Shown(ofFairness))
	return constraint.Score{Hard: rest.Hard, Penalty: m.solver.Scale.Price(rest.Penalty) + m.ofLinks}
}

func (m *Market) value() {
	m.valuation = valuation{isValued: true}
	for i := range m.links[:m.model.Plain] {
		m.links[i].value = 0
		m.revalue(int32(i))
	}
	for e := range m.rows {
		m.ofBands = m.ofBands.Add(m.bandScore(e, m.counted.Row(e)))
	}
	m.solver.Budget(valueWork * m.model.Plain)
}

// revalue rounds, so that a move and its undoing leave the very same sum.
func (m *Market) revalue(i int32) {
	l := &m.links[i]
	value := int64(min(max(l.Value(float64(m.amounts[i])*l.perUnit, l.multiplier, m.rho), -rowgraph.Banned), rowgraph.Banned))
	m.ofLinks, l.value = m.ofLinks+value-l.value, value
}

// changed keeps the valuation up to date with a row that has just been recounted.
func (m *Market) changed(employee int, was, is []roster.Shift) {
	if !m.isValued {
		return
	}
	m.solver.Budget(changeWork * len(is))
	m.ofBands = m.ofBands.Add(m.bandScore(employee, is)).Sub(m.bandScore(employee, was))
	for _, i := range m.touched {
		if int(i) < m.model.Plain {
			m.revalue(i)
		}
	}
}
