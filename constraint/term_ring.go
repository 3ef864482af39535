package constraint

import (
	"errors"
	"reflect"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/internal/eval/ring"
	"github.com/elkroster/elkroster/roster"
)

// Ring is an automaton that reads some rows one after another, round and round, as a rule does across the seams of a
// [roster.Cycle]. From the first row's Start it reads whole laps free of charge, until one ends in the state in which
// it began, or until it has read two and some 400 days. The next lap is charged.
type Ring struct {
	// Rows have different employees, and one and the same cost. Each goes on in the state in which the one before ends.
	Rows []Automaton
}

// table returns nil if the states are too many.
func (g Ring) table(p *roster.Period) ring.Machine {
	var steps []ring.Step[int]
	for _, a := range g.Rows {
		steps = append(steps, a.Step)
	}
	return ring.Tabulate(g.Rows[0].Start, steps, p.NumDays(), p.NumShiftTypes()+1)
}

func (g Ring) validate(p *roster.Period) (worst float64, err error) {
	if len(g.Rows) == 0 {
		return 0, errors.New("a ring has no rows")
	}
	isRead := map[int]bool{}
	for _, a := range g.Rows {
		more, err := a.validate(p)
		if err != nil {
			return 0, err
		}
		if isRead[a.Employee] || a.Cost != g.Rows[0].Cost {
			return 0, errors.New("the rows of a ring have the same employee twice, or different costs")
		}
		worst, isRead[a.Employee] = worst+more, true
	}
	return worst, nil
}

func (g Ring) evaluate(r *roster.Roster, out *ledger) {
	if out.panicked {
		return
	}
	defer out.catch()
	read := func(a Automaton, state int) int {
		for day, s := range r.Row(a.Employee) {
			state, _ = a.Step(day, state, s)
		}
		return state
	}
	state := ring.Entry(g.Rows[0].Start, len(g.Rows)*r.Period().NumDays(), func(state int) int {
		for _, a := range g.Rows {
			state = read(a, state)
		}
		return state
	})
	for _, a := range g.Rows {
		a.Start = state
		a.evaluate(r, out)
		state = read(a, state)
	}
}

func (g Ring) compile(c compiler) {
	if len(g.Rows) == 1 {
		g.compileRow(c)
		return
	}
	p, m := c.objective.period, g.safeTable(c)
	if m == nil {
		c.callBack(Nobody, p.Span(), g)
		return
	}
	price := g.Rows[0].Cost
	size := cost.Shape(price.Shape).Of
	price.Shape = Linear
	c.callBackInSight(Nobody, p.Span(), quickRing{g, func(r *roster.Roster) Score {
		return price.Of(m.Total(func(place int) []roster.Shift { return r.Row(g.Rows[place].Employee) }, size))
	}})
}

// quickRing is a ring that a state scores by its table.
type quickRing struct {
	Ring
	score func(*roster.Roster) Score
}

func (q quickRing) evaluate(r *roster.Roster, out *ledger) { out.total = out.total.Add(q.score(r)) }

// safeTable is also nil if a breach might be a fault, which is left to the plain evaluator to report.
func (g Ring) safeTable(c compiler) ring.Machine {
	p := c.objective.period
	m := g.table(p)
	for i, row := range m {
		a := g.Rows[i]
		isDoubtful := func(arc ring.Arc) bool {
			return arc.Breach > 0 && a.Cost.worst(float64(arc.Breach)) > a.allowance(p)/float64(p.NumDays())
		}
		if slices.Index(m, row) == i && slices.ContainsFunc(slices.Concat(row.Layers...), isDoubtful) {
			return nil
		}
	}
	return m
}

func (g Ring) compileRow(c compiler) {
	a := g.Rows[0]
	key := machineKey{step: reflect.ValueOf(a.Step), start: a.Start, cost: a.Cost, isRing: true}
	unfolded, isKnown := c.unfolded[key]
	if !isKnown {
		unfolded = g.unroll(c)
		c.unfolded[key] = unfolded
	}
	if !c.Automaton(a.Employee, unfolded) {
		c.leavePlain(a.Employee, g)
	}
}

func (g Ring) unroll(c compiler) *automaton.Automaton {
	m, price := g.safeTable(c), g.Rows[0].Cost
	if m == nil || m[0].States(0) > automaton.MaxStates {
		return nil
	}
	step := m[0].Unrolled(cost.Shape(price.Shape).Of)
	price.Shape = Linear
	return c.Unfold(automaton.Machine{Step: func(day int, state uint64, value int) (uint64, cost.Score, uint64) {
		next, size := step(day, int(state), roster.Shift(value))
		return uint64(next), cost.Score(price.Of(size)), 0
	}})
}
