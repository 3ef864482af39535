package constraint

import (
	"errors"
	"reflect"

	"github.com/elkroster/elkroster/internal/eval/automaton"
	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// Automaton is a rule that reads a row from left to right and remembers a little.
// If it can be in at most 256 states on any day it is compiled; otherwise the
// row is read again at each move. Those with the same Step, Start and Cost are compiled
// once. [StateMachine] makes one without numbered states.
type Automaton struct {
	// Employee is the row.
	Employee int
	// Start is the state before day 0.
	Start int
	// Step returns the state after a day, and the size of the breach found on
	// it, usually 0. It must depend on its arguments alone. A breach is shown
	// from the last day that began in state 0.
	Step func(day, state int, s roster.Shift) (next int, breach int64)
	// Cost prices each breach.
	Cost Cost
	// Reason, if not empty, tells people what is wrong at a breach.
	Reason string
	// Window, if above 0, shows a breach on so many days, of which its own is the last.
	Window int

	// largest is a built-in rule's largest breach, if that is above 1.
	largest int64
}

func (a Automaton) allowance(p *roster.Period) float64 {
	return a.Cost.allowance(a.largest, p.NumDays())
}

func (a Automaton) validate(p *roster.Period) (worst float64, err error) {
	if a.Step == nil {
		return 0, errors.New("an automaton has no step function")
	}
	return a.allowance(p), firstError(validateEmployee(p, a.Employee), a.Cost.validate())
}

func (a Automaton) evaluate(r *roster.Roster, out *ledger) {
	if out.panicked {
		return
	}
	defer out.catch()
	state, before, allowance := a.Start, out.total, a.allowance(r.Period())
	var days roster.Span
	for day, s := range r.Row(a.Employee) {
		if days.Last = day; a.Window > 0 {
			days.First = max(0, day+1-a.Window)
		} else if state == 0 {
			days.First = day
		}
		var breach int64
		state, breach = a.Step(day, state, s)
		if out.admits(a.Cost, breach, before, allowance) {
			out.charge(a.Employee, days, a.Cost.Of(breach), func() string {
				return describeCells(r, a.Employee, days, a.Reason)
			})
		}
	}
}

// machineKey is equal for automata that differ only in their employee.
type machineKey struct {
	// step is equal only for one and the same closure.
	step   reflect.Value
	start  int
	cost   Cost
	isRing bool
}

func (a Automaton) compile(c compiler) {
	key := machineKey{step: reflect.ValueOf(a.Step), start: a.Start, cost: a.Cost}
	unfolded, isKnown := c.unfolded[key]
	if !isKnown {
		unfolded = a.unfold(c)
		c.unfolded[key] = unfolded
	}
	if !c.Automaton(a.Employee, unfolded) {
		c.leavePlain(a.Employee, a)
	}
}

// unfold returns nil after a panic, or a breach that might be a fault. Those are left to the plain evaluator to report.
func (a Automaton) unfold(c compiler) *automaton.Automaton {
	var trial ledger
	doubtful := false
	limit := a.allowance(c.objective.period) / float64(c.objective.period.NumDays())
	unfolded := c.Unfold(automaton.Machine{
		Start: uint64(a.Start),
		Step: func(day int, state uint64, value int) (uint64, cost.Score, uint64) {
			if trial.panicked || c.ctx.Err() != nil {
				return 0, cost.Score{}, 0
			}
			defer trial.catch()
			next, breach := a.Step(day, int(state), roster.Shift(value))
			doubtful = doubtful || breach < 0 || breach > 0 && a.Cost.worst(float64(breach)) > limit
			return uint64(next), cost.Score(a.Cost.Of(breach)), 0
		},
	})
	if doubtful || trial.panicked {
		return nil
	}
	return unfolded
}
