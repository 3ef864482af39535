package market

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// MoveBands finds each spread's fairest levels for a roster's totals. Rows are drawn to those, as by limits
// that a planner would set by hand: a gap itself does not change until the last outlier has come in.
func (m *Market) MoveBands(r *roster.Roster) {
	bands := map[*link.Spread]link.Range{}
	for _, spread := range m.model.Spreads {
		bands[spread] = spread.Band(func(e int) float64 { return float64(spread.Of(e, r.Row(e))) })
	}
	for e := range m.rows {
		m.rows[e].bands = m.rows[e].bands[:0]
		for _, stake := range m.model.Stakes(e) {
			m.rows[e].bands = append(m.rows[e].bands, stake.BandLimits(bands[stake.Spread]))
		}
	}
	m.isValued = false
}

// limitTotals gives a row's graph its bands.
func (r *row) limitTotals() {
	for place, limits := range r.bands {
		if !slices.Equal(limits, r.Limits(place)) {
			r.Limit(place, limits)
		}
	}
}

func (m *Market) bandScore(employee int, shifts []roster.Shift) (score cost.Score) {
	for place, stake := range m.model.Stakes(employee) {
		score = score.Add(m.rows[employee].bands[place].Price(stake.Total(shifts)))
	}
	return score
}
