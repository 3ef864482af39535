package engine

import (
	"math/bits"

	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/roster"
)

// liveRow is one employee's row in a state.
type liveRow struct {
	row
	shifts []roster.Shift
	live   []liveBank
	score  cost.Score // of the banks alone
}

type liveBank struct {
	word  uint64
	walks []walk
	bank
}

// walk is a row's way through one automaton.
type walk struct {
	layers []int32
	// path[d] is the arc that led into day d, and path[d+1] the one taken there.
	path []int32
}

func (p *Program) newLiveRow(employee int, shifts []roster.Shift) liveRow {
	r := liveRow{row: p.rows[employee], shifts: shifts}
	for _, b := range r.banks {
		live := liveBank{bank: b}
		add := func(e effect) { r.score, live.word = r.score.Add(e.cost), live.word+e.tally }
		for day, s := range shifts {
			add(p.effects[int(b.cells[day])+int(s)])
		}
		for _, layers := range b.tracks {
			path := make([]int32, len(shifts)+1)
			for day, s := range shifts {
				path[day+1] = layers[day] + p.arcs[path[day]].next + int32(s)
				add(p.arcs[path[day+1]].effect)
			}
			live.walks = append(live.walks, walk{layers, path})
		}
		for i := range b.lanes {
			r.score = r.score.Add(b.lanes[i].cost(live.word))
		}
		r.live = append(r.live, live)
	}
	return r
}

// rowDelta returns how the banks' score would change if the row held block from
// day on. With commit it records that change everywhere but in r.shifts.
func (p *Program) rowDelta(r *liveRow, day int, block []roster.Shift, commit bool) cost.Score {
	var delta cost.Score
	for i := range r.live {
		b := &r.live[i]
		if day > b.days.Last || day+len(block) <= b.days.First {
			continue
		}
		change := cellChange(p.effects, b.cells[day:], r.shifts[day:], block)
		for j := range b.walks {
			w := &b.walks[j]
			c, tally := w.change(p.arcs, r.shifts, day, block, commit)
			change.cost, change.tally = change.cost.Add(c), change.tally+tally
		}
		delta = delta.Add(change.cost)
		word := b.word + change.tally
		for moved := word ^ b.word; moved != 0; {
			l := &b.lanes[b.laneAt[bits.TrailingZeros64(moved)&63]]
			delta = delta.Add(l.cost(word)).Sub(l.cost(b.word))
			moved &^= l.mask
		}
		if commit {
			b.word = word
		}
	}
	if commit {
		r.score = r.score.Add(delta)
	}
	return delta
}

func cellChange(effects []effect, tables []int32, old, block []roster.Shift) (change effect) {
	tables, old = tables[:len(block)], old[:len(block)]
	for i, s := range block {
		is, was := &effects[int(tables[i])+int(s)], &effects[int(tables[i])+int(old[i])]
		change.cost = change.cost.Add(is.cost).Sub(was.cost)
		change.tally += is.tally - was.tally
	}
	return change
}

// change walks the block, and then the old row until it is back on the old path.
func (w *walk) change(arcs []arc, shifts []roster.Shift, day int, block []roster.Shift, commit bool) (c cost.Score, tally uint64) {
	state := arcs[w.path[day]].next
	layers := w.layers[day:]
	path, shifts := w.path[day+1:][:len(layers)], shifts[day:][:len(layers)]
	for i, layer := range layers {
		s := shifts[i]
		if i < len(block) {
			s = block[i]
		}
		taken := layer + state + int32(s)
		is, was := &arcs[taken], &arcs[path[i]]
		c, tally, state = c.Add(is.cost).Sub(was.cost), tally+is.tally-was.tally, is.next
		if commit {
			path[i] = taken
		}
		if i >= len(block)-1 && state == was.next {
			break
		}
	}
	return c, tally
}
