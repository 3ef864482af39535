package constraint

import (
	"fmt"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/engine"
	"github.com/elkroster/elkroster/roster"
)

// Link limits a weighted sum of any cells: a wage bill, the hours of a team, the
// juniors on a shift less the seniors.
type Link struct {
	// Blocks are added up, and may overlap.
	Blocks []Block
	// Carry is added to the total, and may be negative.
	Carry int64
	// Limits each charge for the total.
	Limits []Limit
	// Unit describes the total.
	Unit Unit
}

// Block is the cells of some employees on some days, as a part of a [Link].
type Block struct {
	// Employees and Days are each in increasing order.
	Employees, Days []int
	// Worth is what each value in a cell adds, from [roster.Off] to the last shift
	// type. It may be negative.
	Worth []int64
}

// validate also returns the least and the most that the block can add.
func (b Block) validate(p *roster.Period) (least, most float64, err error) {
	if len(b.Worth) != p.NumShiftTypes()+1 {
		return 0, 0, fmt.Errorf("it has %d worths for %d values: a day off and each shift type", len(b.Worth), p.NumShiftTypes()+1)
	}
	cells, low, high := float64(len(b.Employees)*len(b.Days)), slices.Min(b.Worth), slices.Max(b.Worth)
	return cells * float64(min(low, 0)), cells * float64(max(high, 0)), firstError(inRange("worth", low, -maxNumber), inRange("worth", high, -maxNumber),
		validateList("employee", b.Employees, p.NumEmployees()), validateList("day", b.Days, p.NumDays()))
}

func (b Block) total(r *roster.Roster) (total int64) {
	for _, e := range b.Employees {
		for _, day := range b.Days {
			total += b.Worth[r.At(e, day)]
		}
	}
	return total
}

// addDay adds a later day to the block with these worths, or a new block.
func addDay(blocks []Block, employees []int, day int, worth []int64) []Block {
	i := slices.IndexFunc(blocks, func(b Block) bool { return slices.Equal(b.Worth, worth) })
	if i < 0 {
		return append(blocks, Block{employees, []int{day}, worth})
	}
	blocks[i].Days = append(blocks[i].Days, day)
	return blocks
}

// worthOf returns a block's worths that count the values of a set so many times.
func worthOf(p *roster.Period, set roster.ShiftSet, times int64) []int64 {
	worth := make([]int64, p.NumShiftTypes()+1)
	for s := range set.All() {
		worth[s] = times
	}
	return worth
}

func (l Link) validate(p *roster.Period) (worst float64, err error) {
	least, most := float64(min(l.Carry, 0)), float64(max(l.Carry, 0))
	for _, b := range l.Blocks {
		low, high, err := b.validate(p)
		if err != nil {
			return 0, err
		}
		least, most = least+low, most+high
	}
	if most-least > maxTotal {
		return 0, errOverflow
	}
	worst, err = validateLimits(l.Limits, least, most)
	return worst, firstError(err, inRange("carry", l.Carry, -maxNumber))
}

func (l Link) evaluate(r *roster.Roster, out *ledger) {
	total, days := l.Carry, roster.Span{First: r.Period().NumDays(), Last: -1}
	for _, b := range l.Blocks {
		if total += b.total(r); len(b.Days) > 0 {
			days = roster.Span{First: min(days.First, b.Days[0]), Last: max(days.Last, b.Days[len(b.Days)-1])}
		}
	}
	if days.Len() == 0 {
		days = r.Period().Span()
	}
	out.chargeLimits(Nobody, days, total, l.Limits, l.Unit)
}

func (l Link) compile(c compiler) {
	c.Link(compileBlocks(l.Blocks), compileLimits(l.Limits, l.Carry), Nobody)
}

func compileBlocks(blocks []Block) []engine.Block {
	compiled := make([]engine.Block, len(blocks))
	for i, b := range blocks {
		compiled[i] = engine.Block(b)
	}
	return compiled
}
