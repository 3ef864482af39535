// Package colgen is column generation over rows: it proves lower bounds by branch and price, and finds rosters by
// settling mixes and, in parts, by diving (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal heuristics for branch
// and price", 2019).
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
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// unlimited is a cut-off that no roster passes.
const unlimited = rowgraph.MaxTotal

// Part is some employees on some days.
type Part = link.Part

// problem is the choice of a part's cells, with the rest of a roster as it is. Employees and days are
// numbered within the part. It never changes, and nodes and workers share it.
type problem struct {
	part   Part
	around *roster.Roster
	// A roster replaces the worker's best if its penalty is less than slack above.
	slack                  int64
	isRoot                 bool
	employees, days, width int
	// heaviest is the heaviest weight within the ceiling, or 0.
	heaviest int64
	ceiling  int64
	scale    rowgraph.Scale
	// unit is about the price of a penalty of 1, and lightest that of the lightest weight that matters.
	unit, lightest float64
	// offset is what the rest of the roster adds to the part's score.
	offset cost.Score

	*link.Model
	// outlines has each link's.
	outlines [][]link.Point
}

// score returns what the part's rows and links cost in the roster that the state holds.
func (p *problem) score(state *engine.State) cost.Score {
	total := p.Present
	for i, e := range p.part.Employees {
		total = total.Add(state.RowScore(e, p.part.Days.First, p.rowOf(p.around, i)))
	}
	return total
}

// rowOf returns a view of an employee's cells in the part.
func (p *problem) rowOf(r *roster.Roster, employee int) []roster.Shift {
	return r.Row(p.part.Employees[employee])[p.part.Days.First:][:p.days]
}

// newLP returns nil if some link can never be met.
func (p *problem) newLP() *master.LP {
	var hulls []master.Hull
	p.outlines, hulls = p.Outlines(p.scale, p.ceiling)
	if hulls == nil {
		return nil
	}
	lp := master.New(p.employees, hulls, p.Covers, p.lightest)
	for _, level := range p.Levels {
		lp.AddLevel(p.InHeads(level.Links, level.Most))
	}
	return lp
}
