package constraint

import (
	"context"
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Term is one of the primitives that all rules reduce to: a [Forbid], [Count], [Ratio],
// [Runs], [Automaton], [Ring], [Cover], [Pair], [Link], [Spread], [Burden] or [Check]. Terms
// name employees and days by number. They may share slices and maps, which must not
// be changed once [New] has seen them.
type Term interface {
	// validate also returns an upper bound on what the term can cost.
	validate(p *roster.Period) (worst float64, err error)
	// evaluate is the plain evaluator, which defines what the term means.
	evaluate(r *roster.Roster, out *ledger)
	compile(c compiler)
}

// Nobody stands for no one employee, where an employee's number could.
const Nobody = engine.Nobody

// compiler adds one rule's terms to an objective's program.
type compiler struct {
	*engine.Builder
	ctx       context.Context
	objective *Objective
	rule      string
	// unfolded has what each step function has come to, or nil for one that is not compiled.
	unfolded map[machineKey]*automaton.Automaton
	// missed, while a meter is compiled, notes that one of its terms could not be.
	missed *bool
}

// leavePlain has states score a row's term with the plain evaluator, when it is
// too large to compile.
func (c compiler) leavePlain(employee int, t Term) {
	c.callBack(employee, c.objective.period.Span(), t)
}

// leaveOut notes that the bound does not see all of the rule.
func (c compiler) leaveOut() {
	if o := c.objective; c.missed == nil && !slices.Contains(o.leftOut, c.rule) {
		o.leftOut = append(o.leftOut, c.rule)
	}
}

func (c compiler) callBack(employee int, days roster.Span, t Term) {
	c.leaveOut()
	c.callBackInSight(employee, days, t)
}

// callBackInSight is for a term that a bound may see all the same.
func (c compiler) callBackInSight(employee int, days roster.Span, t Term) {
	if c.missed != nil {
		*c.missed = true
		return
	}
	c.Check(len(c.objective.uncompiled), employee, days)
	c.objective.uncompiled = append(c.objective.uncompiled, namedTerm{rule: c.rule, Term: t})
}

func validateEmployee(p *roster.Period, employee int) error {
	if employee < 0 || employee >= p.NumEmployees() {
		return fmt.Errorf("there is no employee number %d", employee)
	}
	return nil
}

func validateSpan(p *roster.Period, days roster.Span) error {
	if days.Len() == 0 || days.Intersect(p.Span()) != days {
		return fmt.Errorf("days %d to %d are not a part of the period", days.First, days.Last)
	}
	return nil
}

// validateList requires increasing numbers from 0 up to limit, exclusive.
func validateList(what string, list []int, limit int) error {
	for i, n := range list {
		if n < 0 || n >= limit {
			return fmt.Errorf("%s %d is out of range", what, n)
		}
		if i > 0 && n <= list[i-1] {
			return fmt.Errorf("%s %d follows %d, but the list must increase", what, n, list[i-1])
		}
	}
	return nil
}

func validateSets(p *roster.Period, sets ...roster.ShiftSet) error {
	for _, set := range sets {
		for s := range set.Without(p.Everything()).All() {
			return fmt.Errorf("there is no shift type number %d", s)
		}
	}
	return nil
}
