package conflict

import (
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/rowgraph"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A row's graph has at most rowArcs, and its search takes at most mostEntries and supplyTries.
	rowArcs, mostEntries, supplyTries = 200_000, 8_000_000, 8
	arcsPerEvaluation                 = 50
)

// supply finds the most that employees can give under some of their own hard rules.
type supply struct {
	state  *engine.State
	solver rowgraph.Solver
	// best has a row for each employee that may keep the rules.
	best *roster.Roster
	// known has what alike employees can give.
	known map[string]int64
}

// newSupply returns that of some employees, or nil if the search is over.
func (o *oracle) newSupply(members []member, staff []int) *supply {
	q := o.compile(members, staff...)
	if q == nil {
		return nil
	}
	s := &supply{state: engine.Of(q.state), best: o.witness.Clone(), known: map[string]int64{}}
	copyCells(s.best, o.w.Best().Roster)
	s.solver.Builder = rowgraph.Builder{Scale: rowgraph.NewScale(1), Ceiling: math.MaxInt64, MaxArcs: o.w.Afford(rowArcs), Budget: o.w.Meter(arcsPerEvaluation)}
	s.solver.IsThorough, s.solver.Widenings, s.solver.MaxEntries = true, 2, o.w.Afford(mostEntries)
	return s
}

// isShort reports whether a group cannot meet a demand. The rows that are known to keep their rules often show at
// once that it can.
func (s *supply) isShort(d demand) bool {
	p := s.best.Period()
	spare, gives := -d.needed(p), make([]int64, len(d.staff))
	for i, e := range d.staff {
		gives[i] = s.shown(e, d.worths(p, e))
		spare += gives[i]
	}
	for i := 0; i < len(d.staff) && spare < 0; i++ {
		most, isKnown := s.most(d.staff[i], d)
		if !isKnown {
			return false
		}
		spare += most - gives[i]
	}
	return spare < 0
}

// shown returns what an employee's best row gives, or 0 if it breaks a rule.
func (s *supply) shown(employee int, worths []int64) int64 {
	row := s.best.Row(employee)
	s.solver.Budget(2 * len(worths))
	if s.state.CompiledRowScore(employee, 0, row).Hard > 0 {
		return 0
	}
	return totalOf(worths, row)
}

func totalOf(worths []int64, row []roster.Shift) (total int64) {
	for day, value := range row {
		total += worths[day*len(worths)/len(row)+int(value)]
	}
	return total
}

// most returns a number that an employee cannot give more than. It is unknown if the graph is too large, or has no row.
func (s *supply) most(employee int, d demand) (most int64, isKnown bool) {
	p := s.best.Period()
	window := rowgraph.Window{Row: s.best.Row(employee), Domains: slices.Repeat([]roster.ShiftSet{p.Everything()}, p.NumDays()), Periodic: true}
	g, prices := s.solver.New(s.state.Row(employee), p.NumShiftTypes()+1, window)
	if g == nil {
		return 0, false
	}
	worths, unit := d.worths(p, employee), int64(0)
	for _, worth := range worths {
		unit = cost.GCD(unit, worth)
	}
	unit = max(unit, 1)
	// The dearest cell is worth about a penalty of 1, which suits the steps of the counters' multipliers.
	perUnit := max(s.solver.Scale.Price(1)*unit/max(slices.Max(worths), 1), 1)
	for cell, worth := range worths {
		prices[cell] -= worth / unit * perUnit
	}
	key := fmt.Sprintf("%p %v %v", g, unit, prices)
	if most, isKnown = s.known[key]; isKnown {
		return most, true
	}
	r, found := rowgraph.NewRow(g), s.shown(employee, worths)
	most = math.MaxInt64
	for try := 0; try < supplyTries && found < most; try++ {
		bound, isFeasible := s.solver.Best(&r, prices, 1-(found/unit+1)*perUnit, func(shifts []roster.Shift) {
			found = max(found, totalOf(worths, shifts))
		})
		if !isFeasible || !s.solver.Budget(0) {
			return 0, false
		}
		most = min(most, max(-bound, 0)/perUnit*unit)
	}
	s.known[key] = most
	return most, true
}

// shortage states a demand that the group is short of.
func (s *supply) shortage(d demand) (short *constraint.Shortage, gives map[int]int64) {
	short, gives = &constraint.Shortage{Days: d.days(), InHours: d.inHours}, map[int]int64{}
	for _, n := range d.needs {
		short.Shifts = short.Shifts.Union(n.Shifts)
	}
	var total int64
	for _, e := range d.staff {
		gives[e], _ = s.most(e, d)
		total += gives[e]
		if gives[e] > 0 || !usual(s.best.Period(), e).Intersect(short.Shifts).IsEmpty() {
			short.Employees = append(short.Employees, e)
		}
	}
	per := 1.0
	if d.inHours {
		per = secondsPerHour
	}
	short.Needed, short.Available = float64(d.needed(s.best.Period()))/per, float64(total)/per
	return short, gives
}

const secondsPerHour = 3600
