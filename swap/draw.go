package swap

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// attempts is how many partners and block sizes are drawn for one swap, before
// the chain is ended.
const attempts = 8

// next finds a move to follow the chain, or nil: one like the given one if it can, and otherwise
// a random one.
func (b *Breeder) next(chain Chain, like Move) Move {
	var last Move
	if len(chain) > 0 {
		last = chain[len(chain)-1]
	}
	_, first := ends(last)
	m := b.place(chain, like, first)
	if link, isLink := last.(Link); m == nil && isLink {
		first = b.handedOn(link)
		if first == constraint.Nobody {
			return nil
		}
	}
	for try := 0; m == nil && try < attempts; try++ {
		if first == constraint.Nobody {
			m = b.draw(chain, b.rng.IntN(b.employees))
		} else {
			m = b.draw(chain, first)
		}
	}
	return m
}

// place gives a swap or a change a new day and, unless that is nobody, a new first employee.
func (b *Breeder) place(chain Chain, like Move, first int) Move {
	if first == constraint.Nobody {
		first, _ = ends(like)
	}
	switch like := like.(type) {
	case Swap:
		if like.Employee1, like.Day = first, 0; first != like.Employee2 && like.Validate(b.state.Period()) == nil {
			return b.placeSwap(chain, like)
		}
	case Change:
		if like.Employee, like.Day = first, 0; like.Validate(b.state.Period()) == nil {
			return b.placeChange(chain, like)
		}
	}
	return nil
}

func (b *Breeder) handedOn(link Link) int {
	employee := link.HandsOn(b.state, b.rng)
	if employee != constraint.Nobody && (employee < 0 || employee >= b.employees) {
		b.fail(fmt.Errorf("a %T hands on to employee %d of %d", link, employee, b.employees))
		return constraint.Nobody
	}
	return employee
}

func (b *Breeder) draw(chain Chain, first int) Move {
	if b.own.Draw != nil && b.rng.Float64() < b.own.DrawRate {
		if m := b.own.Draw(b.state, slices.Clip(chain), first, b.rng); b.admits(chain, m) {
			return m
		}
		return nil
	}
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
		b.fail(fmt.Errorf("the day choice picked candidate %d of %d", i, len(b.candidates)))
		i = 0
	}
	b.hasChosen = true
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
