package swap

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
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

	candidates    []Swap
	open, repeats []int // days
	evaluations   int64
	err           error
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

// Mutate returns c with one move drawn anew or, as likely, given a new block size. The moves
// after it are fitted as in [Breeder.Cross].
func (b *Breeder) Mutate(c Chain) Rated {
	if len(c) == 0 {
		return b.Random()
	}
	at := b.rng.IntN(len(c))
	tail := slices.Clone(c[at:])
	if s, ok := tail[0].(Swap); ok && b.rng.IntN(2) == 0 {
		s.BlockSize = 1 + b.rng.IntN(b.options.MaxBlock)
		tail[0] = s
	} else {
		tail[0] = nil
	}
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
	for i := range b.options.Length {
		var m Move
		if i < len(head) {
			m = head[i]
		} else if i-len(head) < len(tail) {
			m = tail[i-len(head)]
		}
		if i >= len(head) || t.Chain.admits(b.state.Period(), m) != nil {
			if m = b.next(t.Chain, m); m == nil {
				break
			}
		}
		b.evaluations++
		t.push(m)
	}
	return t.finish()
}

// next finds a move to follow the chain, or nil: one like the given one if it can, and otherwise
// a random one.
func (b *Breeder) next(chain Chain, like Move) Move {
	first, _ := ends(like)
	if len(chain) > 0 {
		_, first = ends(chain[len(chain)-1])
	}
	var m Move
	switch like := like.(type) {
	case Swap:
		if like.Employee1, like.Day = first, 0; first != like.Employee2 && like.Validate(b.state.Period()) == nil {
			m = b.placeSwap(chain, like)
		}
	case Change:
		if like.Employee, like.Day = first, 0; like.Validate(b.state.Period()) == nil {
			m = b.placeChange(chain, like)
		}
	}
	for try := 0; m == nil && try < attempts; try++ {
		if len(chain) == 0 {
			first = b.rng.IntN(b.employees)
		}
		m = b.draw(chain, first)
	}
	return m
}

func (b *Breeder) draw(chain Chain, first int) Move {
	size := 1 + b.rng.IntN(b.options.MaxBlock)
	if rate := b.options.ChangeRate; rate > 0 && (b.rng.Float64() < rate || b.employees == 1) {
		values := b.state.Period().NumShiftTypes() + 1
		from := b.rng.IntN(values)
		to := (from + 1 + b.rng.IntN(values-1)) % values
		return b.placeChange(chain, Change{first, 0, 1 + b.rng.IntN(size), roster.Shift(from), roster.Shift(to)})
	}
	if b.employees == 1 {
		return nil
	}
	return b.placeSwap(chain, Swap{first, (first + 1 + b.rng.IntN(b.employees-1)) % b.employees, 0, size})
}

// openDays lists the days on which a block may start without undoing a move of the chain.
func (b *Breeder) openDays(chain Chain, m Move, size int) []int {
	starts, day := b.days-size+1, 0
	if !b.options.EarliestDay {
		day = b.rng.IntN(starts)
	}
	b.repeats, b.open = chain.repeats(m, b.repeats[:0]), b.open[:0]
	for range starts {
		if !slices.Contains(b.repeats, day) {
			b.open = append(b.open, day)
		}
		if day++; day == starts {
			day = 0
		}
	}
	return b.open
}

func (b *Breeder) placeSwap(chain Chain, s Swap) Move {
	b.candidates = b.candidates[:0]
	for _, s.Day = range b.openDays(chain, s, s.BlockSize) {
		if s.Changes(b.state) {
			b.candidates = append(b.candidates, s)
		}
	}
	if len(b.candidates) == 0 {
		return nil
	}
	b.evaluations += int64(len(b.candidates))
	i := b.options.DayChoice.Choose(b.state, b.candidates, b.rng)
	if i < 0 || i >= len(b.candidates) {
		i, b.err = 0, cmp.Or(b.err, fmt.Errorf("the day choice picked candidate %d of %d", i, len(b.candidates)))
	}
	return b.candidates[i]
}

func (b *Breeder) placeChange(chain Chain, c Change) Move {
	var best Change
	var lowest constraint.Score
	for _, c.Day = range b.openDays(chain, c, c.BlockSize) {
		if !c.Changes(b.state) {
			continue
		}
		b.evaluations++
		if delta := c.Delta(b.state); best.BlockSize == 0 || delta.Less(lowest) {
			best, lowest = c, delta
		}
	}
	if best.BlockSize == 0 {
		return nil
	}
	return best
}
