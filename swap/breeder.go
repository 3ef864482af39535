package swap

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
)

// ChainOptions say what chains a [Breeder] makes.
type ChainOptions struct {
	// Length is the number of swaps in a chain, at most 1000. Zero means 10. A
	// chain ends early where no further swap is found.
	Length int
	// MaxBlock is the largest block; sizes are drawn evenly from 1 to it. Zero
	// means 5, or half the period if that is less.
	MaxBlock int
	// DayChoice picks each swap's day. The default is [FirstBest].
	DayChoice DayChoice
	// EarliestDay offers the candidate days in calendar order, so that ties go to
	// the earliest. By default that order starts at a random day and wraps round.
	EarliestDay bool
	// ChangeRate is the chance that a new move is a [Change] and not a [Swap]. A change takes
	// the day on which it lowers the score most.
	ChangeRate float64
	// Operators, unless nil, are parts of your own.
	Operators *Operators
}

// Breeder makes chains for the roster that a state holds at the time of each
// call, and leaves the state as it was. It never changes a chain that it is
// given, and every chain that it returns is valid.
type Breeder struct {
	options         ChainOptions
	state           *constraint.State
	rng             *rand.Rand
	employees, days int
	own             Operators
	learner         Learner

	candidates    []Swap
	open, repeats []int // days
	// hasChosen says that the day choice has picked the next move, and choices has those of the growing chain.
	hasChosen   bool
	choices     []choice
	evaluations int64
	err         error
}

// choice is a swap that the learner chose, by its place in a chain.
type choice struct {
	at    int
	delta constraint.Score
}

// NewBreeder returns a breeder that draws from rng.
func NewBreeder(state *constraint.State, rng *rand.Rand, o ChainOptions) (*Breeder, error) {
	if o.Length < 0 || o.Length > 1000 || o.MaxBlock < 0 {
		return nil, fmt.Errorf("chains of %d swaps with blocks of up to %d days are not supported", o.Length, o.MaxBlock)
	}
	if !(o.ChangeRate >= 0 && o.ChangeRate <= 1) {
		return nil, fmt.Errorf("the change rate, %g, is not a chance", o.ChangeRate)
	}
	p := state.Period()
	o.Length, o.MaxBlock = cmp.Or(o.Length, 10), min(cmp.Or(o.MaxBlock, min(5, max(1, p.NumDays()/2))), p.NumDays())
	if o.DayChoice == nil {
		o.DayChoice = FirstBest()
	}
	if begin, learns := o.DayChoice.(Learning); learns {
		o.DayChoice = begin(p)
	}
	b := &Breeder{options: o, state: state, rng: rng, employees: p.NumEmployees(), days: p.NumDays(), own: *cmp.Or(o.Operators, &Operators{})}
	b.learner, _ = o.DayChoice.(Learner)
	if !(b.own.DrawRate >= 0 && b.own.DrawRate <= 1) {
		return nil, fmt.Errorf("the draw rate, %g, is not a chance", b.own.DrawRate)
	}
	b.own.DrawRate = cmp.Or(b.own.DrawRate, 0.5)
	if b.own.Judge == nil {
		b.own.Judge = (*constraint.State).Score
	}
	return b, nil
}

// Evaluations counts the swaps that the breeder has put before its day choice or
// into a chain.
func (b *Breeder) Evaluations() int64 { return b.evaluations }

// MaxEvaluations returns the most evaluations that making one chain can take.
func (b *Breeder) MaxEvaluations() int64 { return int64(b.options.Length) * int64(b.days+1) }

// Err returns the first fault of the day choice, of the [Operators] or of a move of your own.
func (b *Breeder) Err() error { return b.err }

func (b *Breeder) fail(err error) { b.err = cmp.Or(b.err, err) }

// Random returns a new chain.
func (b *Breeder) Random() Rated { return b.grow(nil, nil, b.options.Length) }

// Mutate returns c with one move drawn anew or, as likely, given a new block size. The moves
// after it are fitted as in [Breeder.Cross].
func (b *Breeder) Mutate(c Chain) Rated {
	if len(c) == 0 {
		return b.Random()
	}
	if b.own.Mutate != nil {
		return b.Fit(b.own.Mutate(b.state, slices.Clone(c), b.rng))
	}
	at := b.rng.IntN(len(c))
	tail := slices.Clone(c[at:])
	if s, ok := tail[0].(Swap); ok && b.rng.IntN(2) == 0 {
		s.BlockSize = 1 + b.rng.IntN(b.options.MaxBlock)
		tail[0] = s
	} else {
		tail[0] = nil
	}
	return b.grow(c[:at], tail, b.options.Length)
}

// Cross returns the first cut swaps of head, and then those of tail from there on.
// These now meet another roster, so each keeps its partner and block size and has its
// day chosen again. One that would be a self-swap, or finds no day, is drawn anew.
// A move of your own stays as it is, unless it repeats an earlier one.
func (b *Breeder) Cross(head, tail Chain, cut int) Rated {
	cut = max(0, cut)
	if b.own.Cross != nil {
		return b.Fit(b.own.Cross(b.state, slices.Clone(head), slices.Clone(tail), min(cut, len(head)), b.rng))
	}
	return b.grow(head[:min(cut, len(head))], tail[min(cut, len(tail)):], b.options.Length)
}

// Fit makes a chain of any moves, of which there may be up to [ChainOptions.Length]. It keeps each that may follow
// those before it, fits the others as [Breeder.Cross] does, and draws a new move for each that is nil.
func (b *Breeder) Fit(c Chain) Rated {
	if len(c) > b.options.Length {
		b.fail(fmt.Errorf("a chain of %d moves is longer than the chain length, %d", len(c), b.options.Length))
	}
	return b.grow(c, nil, min(len(c), b.options.Length))
}

// Apply makes a chain's moves up to its best point, and tells a [Learner] of them. Unlike the breeder's other
// methods, it changes the state.
func (b *Breeder) Apply(chain Rated) {
	for _, m := range chain.Best() {
		delta := m.Apply(b.state)
		if s, isSwap := m.(Swap); isSwap && b.learner != nil {
			b.learner.Learn(Outcome{Swap: s, Delta: delta, Fitness: chain.Fitness, IsKept: true, IsApplied: true})
		}
	}
}

// grow makes a chain of head, then moves like those of tail, then new ones.
func (b *Breeder) grow(head, tail Chain, length int) Rated {
	t, score, given := newTrial(b.state, b.own.Judge), b.state.Score(), slices.Concat(head, tail)
	t.Chain, b.choices = make(Chain, 0, length), b.choices[:0]
	for i := range length {
		var m Move
		if len(given) > 0 {
			m, given = given[0], given[1:]
		}
		b.hasChosen = false
		if mayStay := i < len(head) || isUsersOwn(m); !mayStay || !b.admits(t.Chain, m) {
			m = b.next(t.Chain, m)
		}
		if m != nil {
			b.push(&t, m)
		} else if !slices.ContainsFunc(given, isUsersOwn) {
			break
		}
	}
	chain := t.finish()
	if b.state.Score() != score && b.state.Err() == nil {
		b.fail(fmt.Errorf("the moves %v are not taken back by their Undo", chain.Chain))
	}
	b.teach(chain)
	return chain
}

func (b *Breeder) push(t *trial, m Move) {
	b.evaluations++
	delta := t.push(m)
	if b.hasChosen && b.learner != nil {
		b.choices = append(b.choices, choice{len(t.Chain) - 1, delta})
	}
}

// admits reports whether a move may follow a chain. A user's own that is not valid is a fault.
func (b *Breeder) admits(chain Chain, m Move) bool {
	err := chain.admits(b.state.Period(), m)
	if err != nil && isUsersOwn(m) && !errors.Is(err, errRepeated) {
		b.fail(fmt.Errorf("a %T is not valid: %w", m, err))
	}
	return err == nil
}

func (b *Breeder) teach(chain Rated) {
	for _, c := range b.choices {
		s, _ := chain.Chain[c.at].(Swap)
		b.learner.Learn(Outcome{Swap: s, Delta: c.delta, Fitness: chain.Fitness, IsKept: c.at < chain.BestPoint})
	}
}
