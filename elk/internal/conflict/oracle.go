package conflict

import (
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/elk/internal/colgen"
	"github.com/elkroster/elkroster/elk/internal/primal"
	"github.com/elkroster/elkroster/elk/internal/rota"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/internal/solving/team"
	"github.com/elkroster/elkroster/roster"
)

// termWork is the evaluations that compiling a term takes, besides one for each cell of the ward.
const termWork = 50

type verdict int

const (
	unknown verdict = iota
	feasible
	infeasible
)

// oracle decides whether some members can be kept together.
type oracle struct {
	w *team.Worker
	// witness is the latest roster that kept some. Its period has no fixed cell and no manual shift.
	witness *roster.Roster
	// always has each employee's term that is in every question.
	always []constraint.Term
}

func newOracle(w *team.Worker) (*oracle, error) {
	best := w.Best().Roster
	spec := best.Period().Spec()
	spec.Pins, spec.Restrictions = nil, nil
	for i := range spec.Shifts {
		spec.Shifts[i].Manual, spec.Shifts[i].Leave = false, false
	}
	p, err := roster.NewPeriod(spec)
	if err != nil {
		return nil, err
	}
	o := &oracle{w: w, witness: roster.New(p)}
	for e := range p.NumEmployees() {
		o.always = append(o.always, unplaceable(best, e))
	}
	copyCells(o.witness, best)
	return o, nil
}

func copyCells(to, from *roster.Roster) {
	for e := range to.Period().NumEmployees() {
		copy(to.Row(e), from.Row(e))
	}
}

// pose returns the members' terms, and the cells that those read, with those of some more employees.
func (o *oracle) pose(members []member, also []int) (rules []constraint.Rule, part colgen.Part, size int) {
	part.Days = noDays
	isRead := make([]bool, len(o.always))
	for _, e := range also {
		isRead[e] = true
	}
	for _, m := range members {
		var terms []constraint.Term
		for _, p := range m.pieces {
			terms, part.Days = append(terms, p.within(m.days)), hull(part.Days, m.days)
			if p.remembers {
				part.Days.First = 0
			}
			for _, e := range p.rows {
				isRead[e] = true
			}
		}
		rules, size = append(rules, constraint.FromTerms(m.rule, terms...)), size+len(terms)
	}
	isRead[0] = isRead[0] || !slices.Contains(isRead, true) // a part needs a row
	for e, term := range o.always {
		if isRead[e] {
			part.Employees, rules = append(part.Employees, e), append(rules, constraint.FromTerms(constraint.FixedCells, term))
		}
	}
	return rules, part, size
}

// question is the witness under some members alone, and the cells that they read.
type question struct {
	obj   *constraint.Objective
	state *constraint.State
	part  colgen.Part
}

// compile returns nil if the search is over.
func (o *oracle) compile(members []member, also ...int) *question {
	rules, part, size := o.pose(members, also)
	if !o.w.Spend(o.w.Cells() + int64(size)*termWork) {
		return nil
	}
	// Weights of 1 cannot overflow where the real ones did not, so only the search's end can stop this.
	obj, _ := constraint.NewContext(o.w.Context, o.witness.Period(), rules...)
	if obj == nil {
		return nil
	}
	state, err := obj.NewState(o.witness)
	o.w.Fail(err)
	if err != nil || !o.w.Spend(engine.Of(state).CompileWork()) {
		return nil
	}
	return &question{obj, state, part}
}

// decide gives up after about so many evaluations.
func (o *oracle) decide(members []member, work int64) verdict {
	if len(members) == 0 {
		return feasible
	}
	q := o.compile(members)
	if q == nil {
		return unknown
	}
	aside := o.w.Aside(q.obj, team.Found{Roster: o.witness, Score: q.state.Score()})
	if refute(aside, q.part, work) {
		return infeasible
	}
	if !aside.Best().Score.Feasible() {
		return unknown
	}
	o.witness = aside.Best().Roster
	return feasible
}

// refute asks the flow of a rotating rota first, since rows alone do not see its seams.
func refute(w *team.Worker, part colgen.Part, work int64) bool {
	if w.Objective.Period().Cycle() == roster.Rotating {
		if isRefuted, mayTell := rota.Decide(w, work); isRefuted || mayTell {
			return isRefuted
		}
	}
	return primal.Refute(w, part, work)
}
