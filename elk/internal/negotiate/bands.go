package negotiate

import (
	"slices"

	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// moveBands finds each spread's fairest levels for the best roster's totals. Rows are drawn to those, as by limits
// that a planner would set by hand: a gap itself does not change until the last outlier has come in.
func (n *Negotiator) moveBands() {
	n.bands = map[*link.Spread]link.Range{}
	for _, spread := range n.pricer.Spreads {
		n.bands[spread] = spread.Band(func(e int) float64 { return float64(spread.Of(n.w.Best().Roster.Row(e))) })
	}
}

func (n *Negotiator) limitTotals(employee int) {
	r := &n.rows[employee]
	for place, stake := range n.pricer.Stakes(employee) {
		if limits := stake.BandLimits(n.bands[stake.Spread]); !slices.Equal(limits, r.Limits(place)) {
			r.Limit(place, limits)
		}
	}
}

func (n *Negotiator) bandScore(employee int, shifts []roster.Shift) (score cost.Score) {
	for place, stake := range n.pricer.Stakes(employee) {
		score = score.Add(n.rows[employee].Limits(place).Price(stake.Of(shifts)))
	}
	return score
}
