// Package colgen is column generation over rows. It solves the relaxation of a node: a part of a roster, in which
// branches have banned values, narrowed links and levels, and added links.
//
// Bounds are Lagrangian. They hold for any prices and are added up in integers, so they do not depend on
// the accuracy of the linear program. A link is in them by its convex hull. Rules given as functions are
// left out, which is safe because costs are never negative. Every roster is scored with all rules.
//
// Two cut-offs, both penalties, leave rosters out:
//
//   - A problem's ceiling is fixed when it is posed. An arc, cell, count or limit of a link that alone costs more is
//     not in it. The ceiling is at most the first cutoff, and may be lower to keep the graphs small.
//   - A node's cutoff is the highest penalty that would still be an improvement. It only falls, and arcs
//     that no roster within it uses are pruned.
//
// A roster that is left out costs more than one of them. So what a root proves is the least of its bound,
// its ceiling plus 1 and its cutoff plus 1.
package colgen

import (
	"github.com/elkroster/elkroster/elk/internal/link"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Unlimited is a cut-off that no roster passes.
const Unlimited = rowgraph.MaxTotal

// Part is some employees on some days.
type Part = link.Part

// Problem is the choice of a part's cells, with the rest of a roster as it is. Employees and days are
// numbered within the part. It never changes, and nodes and workers share it.
type Problem struct {
	Employees, Days, Width int
	// Heaviest is the heaviest weight within the Ceiling, or 0.
	Heaviest, Ceiling int64
	Scale             rowgraph.Scale
	// Unit is about the price of a penalty of 1, and Lightest that of the lightest weight that matters.
	Unit, Lightest float64

	part   Part
	around *roster.Roster
	isRoot bool
	// orbits has each employee's in the root, or is nil. Branches only part them.
	orbits [][]int
	// offset is what the rest of the roster adds to the part's score.
	offset cost.Score
}

// score returns what the part's rows and links cost in the roster that the state holds.
func (p *Problem) score(state *engine.State, links *link.Model) cost.Score {
	total := links.Present
	for i, e := range p.part.Employees {
		total = total.Add(state.RowScore(e, p.part.Days.First, p.rowOf(p.around, i)))
	}
	return total
}

// rowOf returns a view of an employee's cells in the part.
func (p *Problem) rowOf(r *roster.Roster, employee int) []roster.Shift {
	return r.Row(p.part.Employees[employee])[p.part.Days.First:][:p.Days]
}

// Sum adds up what a row's cells have.
func (p *Problem) Sum(byCell []int64, shifts []roster.Shift) (total int64) {
	for day, value := range shifts {
		total += byCell[day*p.Width+int(value)]
	}
	return total
}
