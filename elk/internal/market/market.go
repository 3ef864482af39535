// Package market puts prices on the links of a roster, and finds each employee's best reply to them.
//
// A link's price is its multiplier, plus rho for each head too many, within the slopes of its true cost. That is the
// slope of the augmented Lagrangian, as in the alternating direction method of multipliers (Boyd, Parikh, Chu,
// Peleato and Eckstein, 2011). At a low rho rows change freely, and at a high one prices are the true costs.
package market

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// ArcsPerEvaluation converts the work that a market reports.
	ArcsPerEvaluation = 64
	// rowArcs and allArcs bound the memory of a row's graph and of all.
	rowArcs, allArcs = 1_000_000, 40_000_000
	// A head's hard violation costs so many times the steepest soft slope, or the lightest weight if that is more.
	hardSlopes, hardWeights = 4, 100
)

// Setup is what a market needs to know besides its roster.
type Setup struct {
	// Lightest and Heaviest are among the soft weights.
	Lightest, Heaviest int64
	Rand               *rand.Rand
	Budget             rowgraph.Budget
	// Afford scales a limit on memory.
	Afford func(limit int) int
}

// Market follows the roster of a state. It is for one goroutine at a time.
type Market struct {
	// Noise, in lightest weights, breaks ties between covers.
	Noise float64
	// A reply follows so many detours, after so many steps of its counters' multipliers.
	Width, Steps int

	model   *link.Model
	state   *engine.State
	rng     *rand.Rand
	solver  rowgraph.Solver
	links   []linkState
	amounts []int64 // by link
	// caps are the state's links on sums of penalties, which have no prices.
	caps []int
	rows []row
	// counted is the roster that the links' amounts are of, which the state had after so many writes to each row.
	counted *roster.Roster
	writes  []int
	valuation

	// Prices: of the lightest weight, of the steepest slope, and the rise for each head too many.
	lightest, steepest, rho float64
	// values is how many a cell can hold, and oversize counts the rows whose graphs are too large.
	values, oversize int

	rates         []link.Rate
	touched       []int32
	cells, prices []int64
}

type linkState struct {
	master.Hull
	perUnit, multiplier float64 // the first in heads
	// value is the augmented Lagrangian, while the market is valued.
	value int64
}

// New returns a market whose prices are the true costs. It makes each row's graph when it first needs it.
func New(state *constraint.State, s Setup) *Market {
	p, scale := state.Period(), rowgraph.NewScale(s.Heaviest)
	m := &Market{
		model: link.Read(engine.Of(state), link.Whole(p)), state: engine.Of(state), rng: s.Rand, counted: state.Roster(),
		rows: make([]row, p.NumEmployees()), writes: make([]int, p.NumEmployees()),
		values: p.NumShiftTypes() + 1, lightest: scale.Of(s.Lightest),
	}
	m.solver.Builder = rowgraph.Builder{Scale: scale, Ceiling: math.MaxInt64, MaxArcs: s.Afford(rowArcs), AllArcs: s.Afford(allArcs), Budget: s.Budget}
	m.cells, m.rates = make([]int64, p.NumDays()*m.values), make([]link.Rate, len(m.model.Links))
	m.amounts = make([]int64, len(m.model.Links))
	m.readLinks(float64(s.Lightest))
	for i, l := range m.state.Links() {
		if l.Role == engine.Capping {
			m.caps = append(m.caps, i)
		}
	}
	for e := range m.rows {
		m.recount(e, nil, m.counted.Row(e))
	}
	m.Close()
	m.MoveBands(m.counted)
	return m
}

// readLinks makes hard limits dear, so that every link has a price.
func (m *Market) readLinks(lightest float64) {
	steepest := lightest
	for _, l := range m.model.Links[:m.model.Plain] {
		for _, limit := range l.Limits {
			steepest = max(steepest, float64(limit.Weight.Penalty)*max(1, float64(l.Head)/float64(limit.Step)))
		}
	}
	hard := min(max(hardSlopes*steepest, hardWeights*lightest), rowgraph.Banned)
	for i, l := range m.model.Links {
		l.Limits = slices.Clone(l.Limits)
		if i >= m.model.Plain {
			l.Limits = nil // the rows' bands stand in for a spread's links
		}
		for i, limit := range l.Limits {
			if limit.Weight.Hard > 0 {
				l.Limits[i].Step, l.Limits[i].Weight = max(limit.Step, l.Head), cost.Score{Penalty: int64(min(float64(limit.Weight.Hard)*hard, rowgraph.Banned))}
				steepest = hard
			}
		}
		outline := l.Outline(m.solver.Scale, rowgraph.MaxTotal)
		if outline == nil {
			outline = []link.Point{{Amount: l.Low}, {Amount: l.High + 1}} // beyond all pricing
		}
		m.links = append(m.links, linkState{Hull: l.Hull(outline), perUnit: l.Heads(1)})
	}
	m.steepest = m.solver.Scale.Of(int64(min(steepest, rowgraph.Banned)))
}

// follow takes in the rows that have changed in the state, by whatever move.
func (m *Market) follow() {
	live := m.state.Roster()
	for e := range m.rows {
		if m.writes[e] == m.state.Writes(e) {
			continue
		}
		m.writes[e] = m.state.Writes(e)
		was, is := m.counted.Row(e), live.Row(e)
		m.recount(e, was, is)
		m.changed(e, was, is)
		copy(was, is)
	}
}

// recount takes one row of an employee's out of the links' amounts, and puts another in.
func (m *Market) recount(employee int, was, is []roster.Shift) {
	m.touched = m.model.Recount(employee, was, is, m.amounts, m.touched[:0])
}
