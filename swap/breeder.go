package swap

import (
	"cmp"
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
}

// attempts is how many partners and block sizes are drawn for one swap, before
// the chain is ended.
const attempts = 8

// Breeder makes chains for the roster that a state holds at the time of each
// call, and leaves the state as it was. It never changes a chain that it is
// given, and every chain that it returns is valid.
type Breeder struct {
	options         ChainOptions
	state           *constraint.State
	rng             *rand.Rand
	employees, days int

	candidates  []Swap
	repeats     []int // days on which a swap would undo an earlier one
	evaluations int64
	err         error
}

// NewBreeder returns a breeder that draws from rng.
func NewBreeder(state *constraint.State, rng *rand.Rand, o ChainOptions) (*Breeder, error) {
	if o.Length < 0 || o.Length > 1000 || o.MaxBlock < 0 {
		return nil, fmt.Errorf("chains of %d swaps with blocks of up to %d days are not supported", o.Length, o.MaxBlock)
	}
	p := state.Period()
	o.Length, o.MaxBlock = cmp.Or(o.Length, 10), min(cmp.Or(o.MaxBlock, min(5, max(1, p.NumDays()/2))), p.NumDays())
	if o.DayChoice == nil {
		o.DayChoice = FirstBest()
	}
	return &Breeder{options: o, state: state, rng: rng, employees: p.NumEmployees(), days: p.NumDays()}, nil
}

// Evaluations counts the swaps that the breeder has put before its day choice or
// into a chain.
func (b *Breeder) Evaluations() int64 { return b.evaluations }

// MaxEvaluations returns the most evaluations that making one chain can take.
func (b *Breeder) MaxEvaluations() int64 { return int64(b.options.Length) * int64(b.days+1) }

// Err returns the first fault of the day choice.
func (b *Breeder) Err() error { return b.err }

// Random returns a new chain.
func (b *Breeder) Random() Rated { return b.grow(nil, nil) }

// Mutate returns c with one swap drawn anew. The swaps after it are fitted as in
// [Breeder.Cross].
func (b *Breeder) Mutate(c Chain) Rated {
	if len(c) == 0 {
		return b.Random()
	}
	at := b.rng.IntN(len(c))
	tail := slices.Clone(c[at:])
	tail[0] = Swap{}
	return b.grow(c[:at], tail)
}

// Cross returns the first cut swaps of head, and then those of tail from there on.
// These now meet another roster, so each keeps its partner and block size and has its
// day chosen again. One that would be a self-swap, or finds no day, is drawn anew.
func (b *Breeder) Cross(head, tail Chain, cut int) Rated {
	cut = max(0, cut)
	return b.grow(head[:min(cut, len(head))], tail[min(cut, len(tail)):])
}

// grow makes a chain of head, then swaps like those of tail, then new ones.
func (b *Breeder) grow(head, tail Chain) Rated {
	t := trial{state: b.state, before: b.state.Score()}
	t.Chain = make(Chain, 0, b.options.Length)
	for i := 0; i < b.options.Length && b.employees > 1; i++ {
		var like Swap
		if i < len(head) {
			like = head[i]
		} else if i-len(head) < len(tail) {
			like = tail[i-len(head)]
		}
		s, found := like, i < len(head) && b.continues(t.Chain, like)
		if !found {
			if s, found = b.next(t.Chain, like); !found {
				break
			}
		}
		b.evaluations++
		t.push(s)
	}
	return t.finish()
}

func (b *Breeder) continues(chain Chain, s Swap) bool {
	return b.valid(s) && (len(chain) == 0 || s.Employee1 == chain[len(chain)-1].Employee2) &&
		!slices.ContainsFunc(chain, s.undoes)
}

// next finds a swap to follow the chain: with the partner and block size of like if
// it can, and otherwise with random ones.
func (b *Breeder) next(chain Chain, like Swap) (s Swap, found bool) {
	if len(chain) > 0 {
		like.Employee1 = chain[len(chain)-1].Employee2
	}
	if b.valid(like) {
		s, found = b.chooseDay(chain, like)
	}
	for try := 0; !found && try < attempts; try++ {
		first := like.Employee1
		if len(chain) == 0 {
			first = b.rng.IntN(b.employees)
		}
		partner := (first + 1 + b.rng.IntN(b.employees-1)) % b.employees
		s, found = b.chooseDay(chain, Swap{first, partner, 0, 1 + b.rng.IntN(b.options.MaxBlock)})
	}
	return s, found
}

// valid asks the cheap question first, since making an error is not cheap.
func (b *Breeder) valid(s Swap) bool {
	return s.Employee1 != s.Employee2 && s.Validate(b.state.Period()) == nil
}

func (b *Breeder) chooseDay(chain Chain, s Swap) (chosen Swap, found bool) {
	starts := b.days - s.BlockSize + 1
	if s.Day = 0; !b.options.EarliestDay {
		s.Day = b.rng.IntN(starts)
	}
	b.candidates = b.candidates[:0]
	b.repeats = b.repeats[:0]
	for _, earlier := range chain {
		if (Swap{s.Employee1, s.Employee2, earlier.Day, s.BlockSize}).undoes(earlier) {
			b.repeats = append(b.repeats, earlier.Day)
		}
	}
	for range starts {
		if s.Changes(b.state) && !slices.Contains(b.repeats, s.Day) {
			b.candidates = append(b.candidates, s)
		}
		if s.Day++; s.Day == starts {
			s.Day = 0
		}
	}
	if len(b.candidates) == 0 {
		return s, false
	}
	b.evaluations += int64(len(b.candidates))
	i := b.options.DayChoice.Choose(b.state, b.candidates, b.rng)
	if i < 0 || i >= len(b.candidates) {
		i, b.err = 0, cmp.Or(b.err, fmt.Errorf("the day choice picked candidate %d of %d", i, len(b.candidates)))
	}
	return b.candidates[i], true
}
