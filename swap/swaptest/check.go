// Package swaptest tests moves, day-choice heuristics and chain operators of your own.
//
// [CheckMove], [CheckDayChoice], [CheckLearner] and [CheckOperators] try one on random rosters under random rules, and
// shrink any fault that they find. [Swap], [Change] and [Chain] are [rapid] generators for properties of your own.
package swaptest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/constrainttest"
	"github.com/elkroster/elkroster/internal/testing/kit"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/roster/rostertest"
	"github.com/elkroster/elkroster/swap"
)

// CheckMove fails the test unless each move that draw returns
//   - passes its own Validate,
//   - changes nothing in Delta,
//   - moves no pinned cell or manual shift, and keeps restrictions,
//   - changes the score by what Delta and Apply say, and
//   - is taken back by Undo.
//
// A failure shows the move, the rules and the smallest roster that was found. Nil periods have two
// to five employees.
func CheckMove(t rapid.TB, periods *rapid.Generator[*roster.Period], draw func(*rapid.T, *roster.Period) swap.Move) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		c := drawCase(t, periods)
		m := draw(t, c.obj.Period())
		c.require(t, fmt.Sprintf("move %T %+[1]v", m), func() error { return c.checkMove(m) })
	})
}

// CheckDayChoice fails the test unless the heuristic picks one of its candidates, leaves them and the
// state alone, and picks the same one again from the same random source. Its pick must then pass
// [CheckMove]. Periods are as there.
func CheckDayChoice(t rapid.TB, periods *rapid.Generator[*roster.Period], choice swap.DayChoice) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		c := drawCase(t, periods)
		s, seed := Swap(c.obj.Period()).Draw(t, "swap"), rapid.Uint64().Draw(t, "seed")
		var candidates []swap.Swap
		for i, starts := 0, c.obj.Period().NumDays()-s.BlockSize+1; i < starts; i++ {
			if s.Day = (s.Day + 1) % starts; s.Changes(c.state) {
				candidates = append(candidates, s)
			}
		}
		if len(candidates) > 0 {
			c.require(t, fmt.Sprintf("day choice %T, given %v,", choice, candidates), func() error { return c.checkChoice(choice, candidates, seed) })
		}
	})
}

// moveCase is a state to try a move on. Its errors read on from the move's name.
type moveCase struct {
	obj    *constraint.Objective
	state  *constraint.State
	before *roster.Roster
	score  constraint.Score
}

func drawCase(t *rapid.T, periods *rapid.Generator[*roster.Period]) (c moveCase) {
	p := kit.Periods(periods, rostertest.Shape{MinEmployees: 2}).Draw(t, "period")
	c.obj, c.before = constrainttest.Objective(p).Draw(t, "objective"), rostertest.Roster(p).Draw(t, "roster")
	var err error
	if c.state, err = c.obj.NewState(c.before); err != nil {
		t.Fatal(err)
	}
	c.score = c.state.Score()
	return c
}

func (c moveCase) require(t *rapid.T, subject string, check func() error) {
	kit.Require(t, subject, c.before, func() error {
		err := check()
		if err == nil {
			return nil
		}
		var rules []string
		for rule := range c.obj.Terms() {
			rules = append(rules, rule)
		}
		return fmt.Errorf("%w\nunder the rules %q", err, slices.Compact(rules))
	})
}

func (c moveCase) untouched() bool {
	return c.state.Roster().Equal(c.before) && c.state.Score() == c.score
}

func (c moveCase) checkMove(m swap.Move) error {
	p := c.obj.Period()
	if err := m.Validate(p); err != nil {
		return fmt.Errorf("is not legal: %w", err)
	}
	predicted := m.Delta(c.state)
	if !c.untouched() {
		return fmt.Errorf("changes the roster in Delta, to\n%v", c.state.Roster())
	}
	returned, after := m.Apply(c.state), c.state.Roster()
	for e := range p.NumEmployees() {
		for day, is := range after.Row(e) {
			if was, open := c.before.At(e, day), p.Movable(e, day); is != was && (!open.Has(is) || !open.Has(was)) {
				return fmt.Errorf("does not respect the fixed cell of %s on day %d; it gives\n%v", p.Employee(e).ID, day, after)
			}
		}
	}
	plain, err := c.obj.Score(after)
	switch actual := plain.Sub(c.score); {
	case err != nil:
		return err
	case predicted != actual:
		return fmt.Errorf("predicts a change of %v, but makes one of %v; it gives\n%v", predicted, actual, after)
	case returned != actual:
		return fmt.Errorf("returns a change of %v from Apply, but makes one of %v", returned, actual)
	}
	if m.Undo(c.state); !c.untouched() {
		return fmt.Errorf("is not undone: Undo gives\n%v", c.state.Roster())
	}
	return nil
}

func (c moveCase) checkChoice(choice swap.DayChoice, candidates []swap.Swap, seed uint64) error {
	first := -1
	for range 8 {
		lent := slices.Clone(candidates)
		switch pick := choice.Choose(c.state, lent, rand.New(rand.NewPCG(seed, 0))); {
		case pick < 0 || pick >= len(candidates):
			return fmt.Errorf("picks candidate %d of %d", pick, len(candidates))
		case !slices.Equal(lent, candidates):
			return errors.New("changes its candidates")
		case !c.untouched():
			return fmt.Errorf("changes the roster, to\n%v", c.state.Roster())
		case first >= 0 && pick != first:
			return fmt.Errorf("is not deterministic: it picks candidate %d and then %d", first, pick)
		default:
			first = pick
		}
	}
	return c.checkMove(candidates[first])
}
