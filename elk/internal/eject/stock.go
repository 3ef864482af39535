package eject

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/market"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// stockSize is how many rows are kept for each employee.
	stockSize = 60
	// At least leastFresh of the links are shortest paths.
	leastFresh = 0.1
	// noveltyRate is the weight of the latest path in the novelty.
	noveltyRate = 0.01
)

// Stock keeps the rows that links have lately had. To pick the cheapest takes a small part of the time of a shortest
// path, and loses little where paths keep finding the same rows.
type Stock struct {
	rows [][]market.Offer // by employee, the latest used first
	// novelty is the part of the latest paths that found a row which was not in stock.
	novelty float64
}

// NewStock returns an empty one.
func NewStock(employees int) *Stock {
	return &Stock{rows: make([][]market.Offer, employees), novelty: 1}
}

// offers returns an employee's rows, or nil if it is time for a shortest path.
func (s *Stock) offers(employee int, rng *rand.Rand) []market.Offer {
	if len(s.rows[employee]) < 2 || rng.Float64() <= max(leastFresh, s.novelty*s.novelty) {
		return nil
	}
	return s.rows[employee]
}

// take moves a row to the front, and returns it.
func (s *Stock) take(employee, place int) []roster.Shift {
	rows := s.rows[employee]
	taken := rows[place]
	copy(rows[1:], rows[:place])
	rows[0] = taken
	return taken.Shifts
}

// add drops the row that has gone unused for longest, if there is no room.
func (s *Stock) add(state *engine.State, employee int, shifts []roster.Shift) {
	rows := s.rows[employee]
	place := slices.IndexFunc(rows, func(o market.Offer) bool { return slices.Equal(o.Shifts, shifts) })
	s.novelty *= 1 - noveltyRate
	if place < 0 {
		s.novelty += noveltyRate
		place = min(len(rows), stockSize-1)
		s.rows[employee] = append(rows[:place], market.Offer{Shifts: shifts, Score: constraint.Score(state.RowScore(employee, 0, shifts))})
	}
	s.take(employee, place)
}
