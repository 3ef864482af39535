// Package colgen is column generation over rows: it proves lower bounds, and finds
// rosters by diving and branching.
//
// Bounds are Lagrangian. They hold for any prices and are added up in integers, so they do
// not depend on the accuracy of the linear program. Rules that link employees, other than
// cover, and rules given as functions are left out of them, which is safe because costs are
// never negative. Every roster is scored with all rules.
package colgen

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/elk/internal/diagram"
	"github.com/elkroster/elkroster/elk/internal/master"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

const (
	unit = diagram.Unit
	// How much of each kind of work counts as one evaluation.
	arcsPerEvaluation    = 50
	updatesPerEvaluation = 16
	rowWork              = 15 // arcs that could be priced in the time it takes to score one day of a row
	// beyondCache is the cell values from which all of it is slower, which would keep other workers waiting.
	beyondCache = 50_000
	// maxPrice keeps sums of prices far from overflow and from diagram.Banned.
	maxPrice = 1 << 34
)

const (
	// The arcs of all employees' diagrams together: before they hold any counter; once they do,
	// at first; and at most.
	bareArcs, firstArcs, mostArcs = 20_000_000, 1_000_000, 9_000_000
	// stiffness is the master's, as a multiple of the lightest weight.
	stiffness = 2
)

// Part is some employees on some days.
type Part struct {
	Employees []int
	Days      roster.Span
}

// Whole returns the part that is all of a period.
func Whole(p *roster.Period) Part {
	return Part{roster.Span{Last: p.NumEmployees() - 1}.Days(), p.Span()}
}

// problem is the choice of a part's cells, with the rest of a roster as it is. Employees and days are
// numbered within the part. It never changes, and nodes and workers share it.
type problem struct {
	part                   Part
	around                 team.Found
	employees, days, width int
	grain                  int64
	// rest is the penalty that the problem does not see. It is 0 for a whole period.
	rest int64
	// ceiling is the most that an arc, cell or cover may cost. Bounds hold only up to it.
	ceiling int64
	// costs has each cover's cost by the part's head count, or diagram.Banned.
	costs [][]int64
	// counting has, by employee and cell, the covers that count it.
	counting [][][]int32
}

// newProblem is about the roster that the state holds.
func newProblem(state *engine.State, part Part, around team.Found, grain, ceiling int64) *problem {
	p := &problem{
		part: part, around: around, employees: len(part.Employees), days: part.Days.Len(),
		width: around.Roster.Period().NumShiftTypes() + 1, grain: grain, ceiling: ceiling, rest: around.Score.Penalty,
	}
	leaders := map[int]int{}
	for i, e := range part.Employees {
		if leader, known := leaders[state.CoverClass(e)]; known {
			p.counting = append(p.counting, p.counting[leader])
		} else {
			leaders[state.CoverClass(e)], p.counting = i, append(p.counting, make([][]int32, p.days*p.width))
		}
		p.rest -= state.RowScore(e, part.Days.First, p.rowOf(around.Roster, i)).Penalty
	}
	for _, c := range state.Covers() {
		if part.Days.Has(c.Day) {
			p.addCover(state, c, leaders)
		}
	}
	if p.isWhole() {
		p.rest = 0
	}
	return p
}

func (p *problem) addCover(state *engine.State, c engine.Cover, leaders map[int]int) {
	members, others := 0, state.Heads(c)
	for i, e := range p.part.Employees {
		if _, counts := slices.BinarySearch(c.Employees, e); !counts {
			continue
		}
		if members++; c.Values.Has(p.around.Roster.At(e, c.Day)) {
			others--
		}
		if leaders[state.CoverClass(e)] != i {
			continue
		}
		for s := range c.Values.All() {
			cell := &p.counting[i][(c.Day-p.part.Days.First)*p.width+int(s)]
			*cell = append(*cell, int32(len(p.costs)))
		}
	}
	costs := make([]int64, members+1)
	for heads := range costs {
		costs[heads] = diagram.Price(c.Limits.Price(others+int64(heads)), p.ceiling)
	}
	p.costs, p.rest = append(p.costs, costs), p.rest-c.Limits.Price(state.Heads(c)).Penalty
}

func (p *problem) isWhole() bool {
	period := p.around.Roster.Period()
	return p.employees == period.NumEmployees() && p.days == period.NumDays()
}

// rowOf returns a view of an employee's cells in the part.
func (p *problem) rowOf(r *roster.Roster, employee int) []roster.Shift {
	return r.Row(p.part.Employees[employee])[p.part.Days.First:][:p.days]
}

// window returns what an employee's cells may hold.
func (p *problem) window(employee int) diagram.Window {
	e := p.part.Employees[employee]
	return diagram.Window{Row: p.around.Roster.Row(e), First: p.part.Days.First, Domains: engine.Domains(p.around.Roster, e, p.part.Days)}
}

// newLP returns nil if some cover can never be met.
func (p *problem) newLP(lightest int64) *master.LP {
	tables := make([][]float64, len(p.costs))
	for i, costs := range p.costs {
		possible := false
		for _, c := range costs {
			if c == diagram.Banned {
				tables[i] = append(tables[i], math.Inf(1))
			} else {
				tables[i], possible = append(tables[i], float64(c)), true
			}
		}
		if !possible {
			return nil
		}
	}
	return master.New(p.employees, tables, stiffness*float64(lightest))
}
