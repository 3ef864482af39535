package exact

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// fewBacktracks ends a search that does not see all rules or has no feasible roster, and so could only try every one.
const fewBacktracks = 100

// Cell is an employee's day, by number.
type Cell struct{ Employee, Day int }

// Repaired is the result of [Model.Repair].
type Repaired struct {
	// Roster is the caller's own. It differs from the given one only in freed cells, and is no worse.
	Roster *roster.Roster
	// Score is its score under every rule.
	Score constraint.Score
	// Optimal says that it is feasible, and that no other values in those cells are better. It is false
	// where [constraint.Objective.LeftOut] names any rule.
	Optimal bool
}

// Repair finds the best values for some cells of a roster, by branch and price, until it has proven them or is
// stopped. Pinned cells stay. It takes only repairs after which the freed rows, and the covers and links of the days from
// the first freed one to the last, keep their hard rules. It gives up after a hundred dead ends without a feasible roster.
//
// It fails with [ErrTooLarge], for a cell or a roster that is not of the period, or with the fault of a rule's function.
func (m *Model) Repair(ctx context.Context, r *roster.Roster, cells []Cell) (Repaired, error) {
	part, err := partOf(m.obj.Period(), cells)
	if err != nil {
		return Repaired{}, err
	}
	state, err := m.searched.NewState(r)
	if err != nil {
		return Repaired{}, err
	}
	isProven, isTooLarge, isSeen := len(cells) == 0, false, len(m.obj.LeftOut()) == 0
	best, err := m.work(ctx, team.Found{Roster: state.Roster(), Score: state.Score()}, func(w *team.Worker) {
		s := colgen.NewSolver(w)
		try := func(backtracks int) {
			var isPosed bool
			isProven, isPosed = primal.Exhaust(s, part, backtracks)
			isTooLarge = !isPosed && s.Running()
		}
		if !isProven && (!isSeen || !w.Best().Score.Feasible()) {
			try(fewBacktracks)
		}
		if !isProven && isSeen && w.Best().Score.Feasible() {
			try(math.MaxInt)
		}
	})
	if err == nil && isTooLarge {
		err = ErrTooLarge
	}
	if err != nil {
		return Repaired{}, err
	}
	score, err := m.obj.Score(best)
	return Repaired{best, score, isProven && isSeen && score.Feasible()}, err
}

// partOf returns the smallest block around some cells, in which only they are free.
func partOf(p *roster.Period, cells []Cell) (colgen.Part, error) {
	part, isFree := colgen.Part{Days: roster.Span{First: p.NumDays(), Last: -1}}, map[Cell]bool{}
	for _, c := range cells {
		if c.Employee < 0 || c.Employee >= p.NumEmployees() || !p.Span().Has(c.Day) {
			return colgen.Part{}, fmt.Errorf("there is no cell of employee number %d on day %d", c.Employee, c.Day)
		}
		isFree[c] = true
		part.Employees = append(part.Employees, c.Employee)
		part.Days = roster.Span{First: min(part.Days.First, c.Day), Last: max(part.Days.Last, c.Day)}
	}
	slices.Sort(part.Employees)
	part.Employees = slices.Compact(part.Employees)
	part.IsFree = func(employee, day int) bool { return isFree[Cell{employee, day}] }
	return part, nil
}
