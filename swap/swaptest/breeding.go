package swaptest

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap"
)

// A trial search makes so many rounds of chains of this length.
const rounds, chainLength = 6, 4

// CheckLearner fails the test unless, over a short search, the learner always picks one of its candidates and leaves
// them and the state alone, and a second search from the same seed goes the same way. That fails if learners share
// what they have learned. Periods are as in [CheckMove].
func CheckLearner(t rapid.TB, periods *rapid.Generator[*roster.Period], begin swap.Learning) {
	t.Helper()
	checkBreeding(t, periods, "the learner", func(w *watch) swap.ChainOptions {
		return swap.ChainOptions{DayChoice: watchedLearner{begin(w.obj.Period()), w}}
	})
}

// CheckOperators fails the test unless, over a short search, the operators leave the state alone, each move that they
// draw or return passes [CheckMove], each child fits the chain length of 4, and a second search from the same seed goes
// the same way. Periods are as in [CheckMove].
func CheckOperators(t rapid.TB, periods *rapid.Generator[*roster.Period], operators swap.Operators) {
	t.Helper()
	checkBreeding(t, periods, "the search with these operators", func(w *watch) swap.ChainOptions {
		return swap.ChainOptions{Operators: w.operators(operators)}
	})
}

func checkBreeding(t rapid.TB, periods *rapid.Generator[*roster.Period], subject string, options func(*watch) swap.ChainOptions) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		c, seed := drawCase(t, periods), rapid.Uint64().Draw(t, "seed")
		c.require(t, subject, func() error {
			first, err := c.search(seed, options)
			if err != nil {
				return err
			}
			second, err := c.search(seed, options)
			if err == nil && !slices.EqualFunc(first, second, (*roster.Roster).Equal) {
				return errors.New("is not deterministic: a second search from the same seed goes another way")
			}
			return err
		})
	})
}

// search returns the roster after each whole chain that it has bred.
func (c moveCase) search(seed uint64, options func(*watch) swap.ChainOptions) (path []*roster.Roster, err error) {
	state, err := c.obj.NewState(c.before)
	if err != nil {
		return nil, err
	}
	w := &watch{obj: c.obj}
	o := options(w)
	o.Length = chainLength
	breeder, err := swap.NewBreeder(state, rand.New(rand.NewPCG(seed, 0)), o)
	for round := 0; err == nil && round < rounds; round++ {
		a, b := breeder.Random(), breeder.Random()
		children := []swap.Rated{breeder.Mutate(a.Chain), breeder.Cross(a.Chain, b.Chain, a.BestPoint)}
		for _, child := range children {
			child.Chain.Apply(state)
			path = append(path, state.Roster())
			child.Chain.Undo(state)
		}
		breeder.Apply(children[round%2])
		if err = w.fault; err == nil && breeder.Err() != nil {
			err = fmt.Errorf("fails: %w", breeder.Err())
		}
	}
	return path, err
}

// watch keeps the first fault of the parts that it has wrapped.
type watch struct {
	obj   *constraint.Objective
	fault error
}

// call runs a part that must leave the state alone, and checks the moves that it returns.
func (w *watch) call(part string, state *constraint.State, run func() swap.Chain) swap.Chain {
	c := moveCase{w.obj, state, state.Roster(), state.Score()}
	moves := run()
	if !c.untouched() {
		w.fault = cmp.Or(w.fault, fmt.Errorf("changes the roster in %s, to\n%v", part, state.Roster()))
	}
	for _, m := range moves {
		if m == nil || w.fault != nil {
			continue
		}
		if err := c.checkMove(m); err != nil {
			w.fault = fmt.Errorf("gets from %s the move %T %+[2]v, which on\n%v\n%w", part, m, c.before, err)
		}
	}
	return moves
}

func (w *watch) operators(own swap.Operators) *swap.Operators {
	watched := own
	if own.Draw != nil {
		watched.Draw = func(state *constraint.State, chain swap.Chain, employee int, rng *rand.Rand) swap.Move {
			return w.call("Draw", state, func() swap.Chain { return swap.Chain{own.Draw(state, chain, employee, rng)} })[0]
		}
	}
	if own.Mutate != nil {
		watched.Mutate = func(state *constraint.State, parent swap.Chain, rng *rand.Rand) swap.Chain {
			return w.call("Mutate", state, func() swap.Chain { return own.Mutate(state, parent, rng) })
		}
	}
	if own.Cross != nil {
		watched.Cross = func(state *constraint.State, head, tail swap.Chain, cut int, rng *rand.Rand) swap.Chain {
			return w.call("Cross", state, func() swap.Chain { return own.Cross(state, head, tail, cut, rng) })
		}
	}
	if own.Judge != nil {
		watched.Judge = func(state *constraint.State) (score constraint.Score) {
			w.call("Judge", state, func() swap.Chain { score = own.Judge(state); return nil })
			return score
		}
	}
	return &watched
}

type watchedLearner struct {
	swap.Learner
	*watch
}

func (l watchedLearner) Choose(state *constraint.State, candidates []swap.Swap, rng *rand.Rand) (pick int) {
	lent := slices.Clone(candidates)
	l.call("Choose", state, func() swap.Chain { pick = l.Learner.Choose(state, lent, rng); return nil })
	if !slices.Equal(lent, candidates) {
		l.fault = cmp.Or(l.fault, errors.New("changes its candidates"))
	}
	return pick
}
