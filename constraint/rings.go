package constraint

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

// ringOf is a state machine on the rows of a cycle.
type ringOf[S comparable] struct {
	*scope
	// employees are those whom it charges. In a rotating rota it reads the others' rows too.
	employees []int
	start     S
	step      func(S, Cell) (S, int64)
	// isShared says that step does not tell employees apart.
	isShared bool
	// like has the cost, and how a breach is shown.
	like Automaton
}

func (g ringOf[S]) add() {
	if !g.addTables() {
		g.addFunctions()
	}
}

// rings returns the rows of each ring on which somebody is charged.
func (s *scope) rings(employees []int) (rings [][]int) {
	if s.Cycle() == roster.Rotating && len(employees) > 0 {
		return [][]int{s.everyone()}
	}
	return slices.Collect(slices.Chunk(employees, 1))
}

func (s *scope) everyone() []int { return roster.Span{Last: s.NumEmployees() - 1}.Days() }

// steps returns each row's, and the very same one for rows that are alike.
func (g ringOf[S]) steps(rows []int) (steps []ring.Step[S]) {
	byCharge := map[bool]ring.Step[S]{}
	for _, e := range rows {
		isCharged := slices.Contains(g.employees, e)
		if byCharge[isCharged] == nil || !g.isShared {
			byCharge[isCharged] = func(day int, state S, shift roster.Shift) (S, int64) {
				next, breach := g.step(state, Cell{g.Period, e, day, shift})
				if !isCharged {
					return next, 0
				}
				return next, breach
			}
		}
		steps = append(steps, byCharge[isCharged])
	}
	return steps
}

// addTables adds nothing, and reports false, if the states are too many.
func (g ringOf[S]) addTables() bool {
	var terms []Term
	var m ring.Machine
	numbered := map[*ring.Row]ring.Step[int]{}
	for _, rows := range g.rings(g.employees) {
		if m == nil || !g.isShared {
			m = ring.Tabulate(g.start, g.steps(rows), g.NumDays(), g.NumShiftTypes()+1)
		}
		if m == nil {
			return false
		}
		var term Ring
		for i, row := range m {
			if numbered[row] == nil && g.room.work(len(slices.Concat(row.Layers...))) {
				numbered[row] = row.Step
			}
			term.Rows = append(term.Rows, g.like)
			term.Rows[i].Employee, term.Rows[i].Step = rows[i], numbered[row]
		}
		if terms = append(terms, term); g.room.isSpent() {
			return true
		}
	}
	for _, term := range terms {
		g.keep(term)
	}
	return true
}

// addFunctions reads each ring as a [Ring] would.
func (g ringOf[S]) addFunctions() {
	for _, rows := range g.rings(g.employees) {
		steps := g.steps(rows)
		lap := func(grid Grid, state S, isCharged bool) S {
			for i, e := range rows {
				for day, shift := range grid.Roster.Row(e) {
					var breach int64
					if state, breach = steps[i](day, state, shift); isCharged {
						grid.Charge(e, max(0, day+1-max(g.like.Window, 1)), day, breach)
					}
				}
			}
			return state
		}
		g.keep(Check{onlyOne(rows), g.span, func(grid Grid) {
			lap(grid, ring.Entry(g.start, len(rows)*g.NumDays(), func(state S) S { return lap(grid, state, false) }), true)
		}, g.like.Cost})
	}
}

// onlyOne returns the employee of a list of one, and otherwise [Nobody].
func onlyOne(employees []int) int {
	if len(employees) == 1 {
		return employees[0]
	}
	return Nobody
}

// ringDays returns the length of a ring.
func (s *scope) ringDays() int {
	if s.Cycle() == roster.Rotating {
		return s.NumDays() * s.NumEmployees()
	}
	return s.NumDays()
}
