package exact

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	// In the usual memory: the arcs of a row's graph before it holds any counter, those of one that does, and
	// the words of a search.
	bareArcs, heldArcs, mostEntries = 2_000_000, 40_000, 8_000_000
	// A search that has not proven its row is repeated, with up to so many widenings of its beam.
	mostWidenings = 3
)

// ErrNoRow says that an employee has no row that keeps the hard rules and has a finite price.
var ErrNoRow = errors.New("no row keeps the hard rules")

// CellPrices is what each value in a row's cells costs, by day and [roster.Shift], in the units of a penalty. A price
// may be negative. +Inf bans a value.
type CellPrices [][]float64

// NewCellPrices returns prices of 0.
func NewCellPrices(p *roster.Period) CellPrices {
	width := p.NumShiftTypes() + 1
	return slices.Collect(slices.Chunk(make([]float64, p.NumDays()*width), width))
}

// Row is the result of [Model.BestRow].
type Row struct {
	// Shifts has a value for each day. It is nil only if the row's counters are so many that none was found.
	Shifts []roster.Shift
	// Score is what the employee's own rules charge: all but covers, pairs, links and fairness.
	Score constraint.Score
	// Cost is the penalty of Score plus the prices of the cells. No feasible row costs less than Bound.
	Cost, Bound float64
	// Optimal says that the row is feasible and meets Bound, but for the rounding of prices. It may be false where
	// the row has a function, which the search does not see, or too many counters.
	Optimal bool
}

// rows is what [Model.BestRow] keeps between calls.
type rows struct {
	solver rowgraph.Solver
	state  *constraint.State
	graphs []graph
	prices []int64
}

type graph struct {
	rowgraph.Row
	// cells has the rules' own prices, and latest the row of the last call.
	cells  []int64
	latest []roster.Shift
}

// BestRow returns an employee's cheapest row under the employee's own rules and the given prices. The first call for
// an employee makes a graph, and each later one is a shortest path through it.
//
// It fails with [ErrNoRow] or [ErrTooLarge], or if the prices have the wrong shape or one is out of range. The range
// is at least 16 times the heaviest weight each way, and 4 million times the greatest common divisor of small weights.
func (m *Model) BestRow(employee int, prices CellPrices) (Row, error) {
	g, err := m.graph(employee)
	if err == nil {
		err = m.convert(g, prices)
	}
	if err != nil {
		return Row{}, err
	}
	bound, isFeasible := m.search(g, employee)
	if !isFeasible {
		return Row{}, ErrNoRow
	}
	row := Row{Shifts: slices.Clone(g.latest), Cost: math.Inf(1), Bound: m.penaltyOf(float64(bound), m.scale)}
	if row.Shifts == nil {
		return row, nil
	}
	state := engine.Of(m.rows.state)
	score := state.RowScore(employee, 0, row.Shifts)
	row.Score = constraint.Score{Hard: score.Hard * m.unit.Hard, Penalty: score.Penalty * m.unit.Penalty}
	row.Cost = float64(row.Score.Penalty)
	for day, value := range row.Shifts {
		row.Cost += prices[day][value]
	}
	rounding := m.penaltyOf(float64(3*len(prices)), m.scale)
	row.Optimal = row.Score.Feasible() && row.Cost <= row.Bound+rounding
	return row, m.rows.state.Err()
}

func (m *Model) graph(employee int) (*graph, error) {
	p := m.obj.Period()
	if employee < 0 || employee >= p.NumEmployees() {
		return nil, fmt.Errorf("there is no employee number %d", employee)
	}
	room := team.RoomIn(m.Memory)
	if m.rows == nil {
		state, err := m.searched.NewState(roster.New(p))
		if err != nil {
			return nil, err
		}
		m.rows = &rows{state: state, graphs: make([]graph, p.NumEmployees())}
		s := &m.rows.solver
		s.Builder = rowgraph.Builder{Scale: m.scale, Ceiling: math.MaxInt64, Budget: func(int) bool { return true }}
		s.IsThorough, s.MaxEntries, s.Products = true, int(room*mostEntries), map[rowgraph.Product]*rowgraph.Graph{}
	}
	g, s, state := &m.rows.graphs[employee], &m.rows.solver, engine.Of(m.rows.state)
	if g.cells == nil {
		s.MaxArcs = int(room * bareArcs)
		window := rowgraph.Window{Row: state.Roster().Row(employee), Domains: engine.Domains(state.Roster(), employee, p.Span())}
		made, cells := s.New(state.Row(employee), p.NumShiftTypes()+1, window)
		if made == nil {
			return nil, ErrTooLarge
		}
		if made.Size() == 0 {
			return nil, ErrNoRow
		}
		g.Row, g.cells = rowgraph.NewRow(made), cells
	}
	s.MaxArcs = int(room * heldArcs)
	return g, nil
}

// convert rounds down, so that a bound stays one.
func (m *Model) convert(g *graph, prices CellPrices) error {
	p, r := m.obj.Period(), m.rows
	width, factor := p.NumShiftTypes()+1, 1/m.penaltyOf(1, m.scale)
	if len(prices) != p.NumDays() || slices.ContainsFunc(prices, func(day []float64) bool { return len(day) != width }) {
		return fmt.Errorf("the prices are not for %d days of %d values, as those of NewCellPrices are", p.NumDays(), width)
	}
	r.prices = append(r.prices[:0], g.cells...)
	for day, ofDay := range prices {
		for value, price := range ofDay {
			cell, scaled := &r.prices[day*width+value], price*factor
			switch {
			case math.Abs(scaled) <= rowgraph.MaxPrice:
				if *cell != rowgraph.Banned {
					*cell += int64(math.Floor(scaled))
				}
			case math.IsInf(price, 1):
				*cell = rowgraph.Banned
			default:
				return fmt.Errorf("the price of value %d on day %d, %g, is not within %g of 0", value, day, price, rowgraph.MaxPrice/factor)
			}
		}
	}
	return nil
}

// search leaves the best row that it knows in g.latest. That of the last call is the one to beat.
func (m *Model) search(g *graph, employee int) (bound int64, isFeasible bool) {
	s, cutoff := &m.rows.solver, m.priceOfLatest(g, employee)
	bound = -rowgraph.Banned
	for s.Widenings = 0; s.Widenings <= mostWidenings && bound < cutoff; s.Widenings++ {
		proven, isFeasible := s.Best(&g.Row, m.rows.prices, cutoff, func(shifts []roster.Shift) {
			was := g.latest
			g.latest = slices.Clone(shifts)
			if price := m.priceOfLatest(g, employee); price < cutoff {
				cutoff = price
			} else {
				g.latest = was
			}
		})
		if !isFeasible && g.latest == nil {
			return 0, false
		}
		bound = max(bound, min(proven, cutoff))
	}
	return bound, true
}

// priceOfLatest forgets a row that is banned.
func (m *Model) priceOfLatest(g *graph, employee int) int64 {
	if g.latest == nil {
		return rowgraph.Banned
	}
	score := engine.Of(m.rows.state).CompiledRowScore(employee, 0, g.latest)
	price, width := m.scale.Price(score.Penalty), len(g.cells)/len(g.latest)
	for day, value := range g.latest {
		cell := day*width + int(value)
		if m.rows.prices[cell] == rowgraph.Banned || score.Hard > 0 {
			g.latest = nil
			return rowgraph.Banned
		}
		price += m.rows.prices[cell] - g.cells[cell]
	}
	return min(price, rowgraph.Banned-1)
}
