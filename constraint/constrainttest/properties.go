package constrainttest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/testing/kit"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
)

// ruleCase is one rule on one roster. Its errors read on from the rule's name.
type ruleCase struct {
	obj    *constraint.Objective
	roster *roster.Roster
	score  constraint.Score
}

func newCase(rule constraint.Rule, r *roster.Roster) (c ruleCase, err error) {
	if c.obj, err = constraint.New(r.Period(), rule); err != nil {
		return c, fmt.Errorf("does not fit the period: %w", cause(err))
	}
	c.roster = r
	c.score, err = plainScore(c.obj, r)
	return c, err
}

func cause(err error) error {
	if caught, ok := errors.AsType[*constraint.PanicError](err); ok {
		return fmt.Errorf("it %w", kit.Panic(caught.Value, caught.Stack))
	}
	if fault, ok := errors.AsType[*constraint.RuleError](err); ok {
		return fault.Err
	}
	return err
}

func plainScore(obj *constraint.Objective, r *roster.Roster) (constraint.Score, error) {
	lent := r.Clone()
	score, err := obj.Score(lent)
	switch {
	case !lent.Equal(r):
		return score, fmt.Errorf("changes the roster, to\n%v", lent)
	case err != nil:
		return score, fmt.Errorf("cannot be scored: %w", cause(err))
	}
	return score, nil
}

// repeatable scores another roster in between, to stir any memory that the rule keeps.
func (c ruleCase) repeatable(other *roster.Roster) error {
	_, _ = c.obj.Score(other.Clone()) // a fault is shown when that roster's turn comes
	again, err := plainScore(c.obj, c.roster)
	if err == nil && again != c.score {
		return fmt.Errorf("is not deterministic: it scores %v and then %v", c.score, again)
	}
	return err
}

// compilesAlike finds memory in a function that is called only to be compiled, as a window's is.
func (c ruleCase) compilesAlike(rule constraint.Rule) error {
	again, err := newCase(rule, c.roster)
	if err == nil && again.score != c.score {
		return fmt.Errorf("is not deterministic: it scores %v, and %v when compiled again", c.score, again.score)
	}
	return err
}

func (c ruleCase) listed() error {
	violations, err := c.obj.Violations(c.roster.Clone())
	var sum constraint.Score
	for _, v := range violations {
		sum = sum.Add(v.Score())
	}
	if err == nil && sum != c.score {
		return fmt.Errorf("scores %v, but its violations add up to %v", c.score, sum)
	}
	return err
}

// scoped scores each function again with all the cells that it does not declare taken from another roster.
func (c ruleCase) scoped(other *roster.Roster) error {
	p := c.roster.Period()
	for name, term := range c.obj.Terms() {
		check, ok := term.(constraint.Check)
		if !ok {
			continue
		}
		mixed := other.Clone()
		for e := range p.NumEmployees() {
			if check.Employee == e || check.Employee == constraint.Nobody {
				copy(mixed.Row(e)[check.Days.First:check.Days.Last+1], c.roster.Row(e)[check.Days.First:])
			}
		}
		alone, err := newCase(constraint.FromTerms(name, check), c.roster)
		if err != nil {
			return err
		}
		if score, err := plainScore(alone.obj, mixed); err == nil && score != alone.score {
			return fmt.Errorf("reads outside its scope, which is %s: it scores %v, but %v if the other cells are\n%v", scope(p, check), alone.score, score, mixed)
		}
	}
	return nil
}

func scope(p *roster.Period, check constraint.Check) string {
	who := "everyone"
	if check.Employee != constraint.Nobody {
		who = p.Employee(check.Employee).ID
	}
	return fmt.Sprintf("days %d to %d of %s", check.Days.First, check.Days.Last, who)
}

// block is a move: a swap of two employees or, if they are the same, one value on all the days.
type block struct {
	employee, other int
	days            roster.Span
	value           roster.Shift
}

func blocks(p *roster.Period) *rapid.Generator[block] {
	return rapid.Custom(func(t *rapid.T) block {
		d := drawer{t, p}
		return block{d.employee(), d.employee(), d.span(), rostertest.Shift(p).Draw(t, "value")}
	})
}

func (b block) apply(state *constraint.State) (predicted constraint.Score) {
	if b.employee != b.other {
		predicted = state.SwapDelta(b.employee, b.other, b.days.First, b.days.Len())
		state.Swap(b.employee, b.other, b.days.First, b.days.Len())
		return predicted
	}
	values := slices.Repeat([]roster.Shift{b.value}, b.days.Len())
	predicted = state.SetDelta(b.employee, b.days.First, values...)
	state.Set(b.employee, b.days.First, values...)
	return predicted
}

func (c ruleCase) incremental(moves []block) error {
	state, err := c.obj.NewState(c.roster)
	if err != nil {
		return fmt.Errorf("cannot be scored: %w", cause(err))
	}
	if state.Score() != c.score {
		return fmt.Errorf("scores %v from scratch, but %v in a search", c.score, state.Score())
	}
	for _, m := range moves {
		predicted := state.Score()
		predicted = predicted.Add(m.apply(state))
		plain, err := plainScore(c.obj, state.Roster())
		if err == nil && (plain != predicted || plain != state.Score()) {
			err = fmt.Errorf("scores %v from scratch, but %v in a search (predicted: %v)", plain, state.Score(), predicted)
		}
		if err = cmp.Or(err, cause(state.Err())); err != nil {
			return fmt.Errorf("%w, after moves that give\n%v", err, state.Roster())
		}
	}
	return nil
}
