package engine

import "github.com/elkroster/elkroster/roster"

// liveRow is one employee's row in a state.
type liveRow struct {
	// steps is the first walk of the first group. A row is simple if that walk and
	// that group's tables are all there is to score, and free if every cell can take
	// every value and nothing is linked to it.
	steps        []step
	first        *liveGroup
	simple, free bool
	weight       int64 // of the row's hard violation, in a weighted state
	// held has a bit for each cover that counts the row's value on its day, and
	// member one for each that counts the employee.
	held, member []uint64

	shifts []roster.Shift
	live   []liveGroup
	score  packed // of the groups alone
	writes int
	row
}

type liveGroup struct {
	word   uint64
	priced packed // what the counters of word cost
	// walks has the row's way through each of the group's automata. The first also
	// takes care of the group's cells.
	walks [][]step
	group
}

// repriced returns the change in the counters' cost from adding tally to the word,
// less the new price of the group's formulas.
func (b *liveGroup) repriced(tally uint64) packed { return b.tables.price(b.word+tally) - b.priced }

func (p *Program) newLiveRow(employee int, shifts []roster.Shift) liveRow {
	r := liveRow{row: p.rows[employee], shifts: shifts}
	for _, b := range r.groups {
		live := liveGroup{group: b}
		var sum effect
		for i, layers := range b.tracks {
			steps := newSteps(layers, b.cells, i == 0)
			sum = sum.plus(rewalk(&p.arcs[0], steps, shifts))
			live.walks = append(live.walks, steps)
		}
		for day := 0; len(b.tracks) == 0 && day < len(shifts); day++ {
			sum = sum.plus(p.arcs[int(b.cells[day])+int(shifts[day])].effect)
		}
		live.word, live.priced = sum.tally, b.tables.price(sum.tally)+p.priceFormulas(b.formulas, sum.tally)
		r.score += sum.cost + live.priced
		r.live = append(r.live, live)
	}
	r.member, r.held = p.cover.byClass[r.coverClass], make([]uint64, len(p.cover.byClass[r.coverClass]))
	p.cover.hold(&r, 0, shifts)
	r.first, r.steps = &r.live[0], r.live[0].walks[0]
	r.simple = len(r.live) == 1 && len(r.first.walks) == 1 && r.first.formulas == nil
	r.free = r.movable == nil && !r.linked
	return r
}

// rowDelta returns how the groups' score would change if the row held block from
// day on.
func (p *Program) rowDelta(r *liveRow, day int, block []roster.Shift) packed {
	change := walk(&p.arcs[0], r.steps[day:], block)
	if r.simple {
		return change.cost + r.first.repriced(change.tally)
	}
	return change.cost + p.restOfDelta(r, day, block, change.tally)
}

// restOfDelta is rowDelta without the cost of the first walk, whose tally it takes.
func (p *Program) restOfDelta(r *liveRow, day int, block []roster.Shift, tally uint64) (delta packed) {
	for i := range r.live {
		b := &r.live[i]
		change, walks := effect{}, b.walks
		switch {
		case i == 0:
			change.tally, walks = tally, walks[1:]
		case day > b.days.Last || day+len(block) <= b.days.First:
			continue
		case len(walks) == 0:
			change = p.cellChange(&b.group, day, r.shifts[day:], block)
		}
		for _, steps := range walks {
			change = change.plus(walk(&p.arcs[0], steps[day:], block))
		}
		delta += change.cost
		if change.tally != 0 {
			delta += b.repriced(change.tally)
			if len(b.formulas) > 0 {
				delta += p.priceFormulas(b.formulas, b.word+change.tally)
			}
		}
	}
	return delta
}

// writeRow makes the change of rowDelta.
func (p *Program) writeRow(r *liveRow, day int, block []roster.Shift) (delta packed) {
	for i := range r.live {
		b := &r.live[i]
		if day > b.days.Last || day+len(block) <= b.days.First {
			continue
		}
		var change effect
		if len(b.walks) == 0 {
			change = p.cellChange(&b.group, day, r.shifts[day:], block)
		}
		for _, steps := range b.walks {
			change = change.plus(rewalk(&p.arcs[0], steps[day:], block))
		}
		before := b.priced
		b.word += change.tally
		b.priced = b.tables.price(b.word) + p.priceFormulas(b.formulas, b.word)
		delta += change.cost + b.priced - before
	}
	copy(r.shifts[day:], block)
	p.cover.hold(r, day, block)
	r.score += delta
	r.writes++
	return delta
}

func (p *Program) cellChange(b *group, day int, old, block []roster.Shift) (change effect) {
	arcs, old, table := p.arcs, old[:len(block)], int(b.usual)
	for i, s := range block {
		if !b.steady {
			table = int(b.cells[day+i])
		}
		change = change.plus(arcs[table+int(s)].effect).minus(arcs[table+int(old[i])].effect)
	}
	return change
}
