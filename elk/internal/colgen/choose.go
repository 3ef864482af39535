package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/roster"
)

// choose picks the likeliest of the values that the mix has not settled, for several
// employees if there are many.
func (s *Solver) choose(n *Node) []choice {
	var choices []choice
	open, weights := 0, make([]float64, s.days*s.width)
	for e, shares := range n.lp.Blocks {
		s.weighCells(shares, weights)
		best := choice{merit: -1}
		for cell, weight := range weights {
			if weight < 1-whole || weight > whole {
				continue
			}
			open++
			if merit := weight + noise*s.w.Rand.Float64(); merit > best.merit {
				best = choice{e, cell / s.width, roster.Shift(cell % s.width), merit}
			}
		}
		if best.merit >= 0 {
			choices = append(choices, best)
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(b.merit, a.merit) })
	return choices[:min(len(choices), int(math.Ceil(float64(open)/pace)))]
}

func (s *Solver) anyOpenCell(n *Node, rows [][]roster.Shift) []choice {
	start := s.w.Rand.IntN(s.employees * s.days)
	for i := range s.employees * s.days {
		e, day := (start+i)/s.days%s.employees, (start+i)%s.days
		for value, c := range n.cells[e][day*s.width:][:s.width] {
			if c != diagram.Banned && roster.Shift(value) != rows[e][day] {
				return []choice{{employee: e, day: day, value: rows[e][day]}}
			}
		}
	}
	return nil
}

// fixAgreed fixes the cells in which nearly all of an unsettled employee's mix agrees.
func (s *Solver) fixAgreed(n *Node) {
	weights := make([]float64, s.days*s.width)
	for e, shares := range n.lp.Blocks {
		if top := slices.MaxFunc(shares, byWeight); top.Weight <= whole {
			s.weighCells(shares, weights)
			n.restrict(e, func(day int, value roster.Shift) bool {
				return value == top.Shifts[day] || weights[day*s.width+int(top.Shifts[day])] < 0.9
			})
		}
	}
}

// weighCells adds up how much of a mix has each value in each cell.
func (s *Solver) weighCells(shares []master.Share, weights []float64) {
	clear(weights)
	for _, share := range shares {
		for day := 0; share.Weight > 0 && day < s.days; day++ {
			weights[day*s.width+int(share.Shifts[day])] += share.Weight
		}
	}
	s.spend(len(shares)*s.days + len(weights))
}

func byWeight(a, b master.Share) int { return cmp.Compare(a.Weight, b.Weight) }
