// Package colgen is column generation over rows: it proves lower bounds, and finds rosters by diving
// (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal heuristics for branch and price", 2019).
//
// Bounds are Lagrangian. They hold for any prices and are added up in integers, so they do not depend on
// the accuracy of the linear program. Rules that link employees, other than cover, and rules given as
// functions are left out of them, which is safe because costs are never negative. Every roster is scored
// with all rules.
//
// Two cut-offs, both penalties, leave rosters out:
//
//   - A problem's ceiling is fixed when it is posed. An arc, cell, count or cover that alone costs more is
//     not in it. The ceiling is at most the first cutoff, and may be lower to keep the graphs small.
//   - A node's cutoff is the highest penalty that would still be an improvement. It only falls, and arcs
//     that no roster within it uses are pruned.
//
// A roster that is left out costs more than one of them. So what a root proves is the least of its bound,
// its ceiling plus 1 and its cutoff plus 1.
package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// unlimited is a cut-off that no roster passes.
	unlimited = rowgraph.MaxTotal
	// The master's rho is rhoWeights times the lightest weight. Its prices could not climb to weights more
	// than weightRange times that, so then it follows the heaviest.
	rhoWeights, weightRange = 2, 1000
)

// Part is some employees, in increasing order, on some days.
type Part struct {
	Employees []int
	Days      roster.Span
}

// problem is the choice of a part's cells, with the rest of a roster as it is. Employees and days are
// numbered within the part. It never changes, and nodes and workers share it.
type problem struct {
	part                   Part
	around                 *roster.Roster
	isRoot                 bool
	employees, days, width int
	ceiling                int64
	scale                  rowgraph.Scale
	// unit is about the price of a penalty of 1.
	unit float64

	// covers has each one's price by the part's head count, or +Inf. Prices are integers up to 2⁵³, and so exact.
	covers [][]float64
	// counting has, by employee and cell, the covers that count it.
	counting [][][]int32
	// mostPrice bounds a cover's price, so that a cell's covers add up to at most rowgraph.MaxPrice.
	mostPrice int64
}

// score returns what the part's rows and covers cost in the roster that the state holds.
func (p *problem) score(state *engine.State) (total cost.Score) {
	for i, e := range p.part.Employees {
		total = total.Add(state.RowScore(e, p.part.Days.First, p.rowOf(p.around, i)))
	}
	for _, c := range state.Covers() {
		if p.part.Days.Has(c.Day) {
			total = total.Add(c.Limits.Price(state.Heads(c)))
		}
	}
	return total
}

// read takes the covers from the roster that the state holds.
func (p *problem) read(state *engine.State) {
	leaders := map[int]int{}
	for i, e := range p.part.Employees {
		if leader, known := leaders[state.CoverClass(e)]; known {
			p.counting = append(p.counting, p.counting[leader])
		} else {
			leaders[state.CoverClass(e)], p.counting = i, append(p.counting, make([][]int32, p.days*p.width))
		}
	}
	p.mostPrice = rowgraph.MaxPrice
	for _, c := range state.Covers() {
		if p.part.Days.Has(c.Day) {
			p.covers = append(p.covers, p.readCover(state, c, leaders))
		}
	}
}

func (p *problem) readCover(state *engine.State, c engine.Cover, leaders map[int]int) []float64 {
	members, others := 0, state.Heads(c)
	for i, e := range p.part.Employees {
		if _, counts := slices.BinarySearch(c.Employees, e); !counts {
			continue
		}
		if members++; c.Values.Has(p.around.At(e, c.Day)) {
			others--
		}
		if leaders[state.CoverClass(e)] != i {
			continue
		}
		for s := range c.Values.All() {
			cell := &p.counting[i][(c.Day-p.part.Days.First)*p.width+int(s)]
			*cell = append(*cell, int32(len(p.covers)))
			p.mostPrice = min(p.mostPrice, rowgraph.MaxPrice/int64(len(*cell)))
		}
	}
	costs := slices.Repeat([]float64{math.Inf(1)}, members+1)
	for heads := range costs {
		if score := c.Limits.Price(others + int64(heads)); score.Hard == 0 && score.Penalty <= p.ceiling {
			costs[heads] = float64(min(p.scale.Price(score.Penalty), rowgraph.Banned))
		}
	}
	return costs
}

// rowOf returns a view of an employee's cells in the part.
func (p *problem) rowOf(r *roster.Roster, employee int) []roster.Shift {
	return r.Row(p.part.Employees[employee])[p.part.Days.First:][:p.days]
}

// newLP returns nil if some cover can never be met.
func (p *problem) newLP(lightest, heaviest int64) *master.LP {
	if slices.ContainsFunc(p.covers, func(costs []float64) bool { return math.IsInf(slices.Min(costs), 1) }) {
		return nil
	}
	return master.New(p.employees, p.covers, rhoWeights*p.scale.Of(max(lightest, heaviest/weightRange)))
}
