package engine

import (
	"unsafe"

	"github.com/elkroster/elkroster/roster"
)

// This file holds the inner loops of every search, and all of the module's use of
// unsafe: bounds checks and index arithmetic would be half their work. No offset
// leaves its layer, because a state is 0 or the next of an arc of the day before, and
// a value was checked when it entered the State.

// offset is a number of arcs, in bytes.
type offset uintptr

func offsetOf(arcs int) offset { return offset(arcs) * offset(unsafe.Sizeof(arc{})) }

func (a *arc) at(o offset) *arc { return (*arc)(unsafe.Add(unsafe.Pointer(a), o)) }

// step is one day of a row in one automaton, in one cache line.
type step struct {
	layer, table *arc   // the day's first arc, and its first cell effect
	value, state offset // that the row holds, and in which the day begins
	arc          effect // that the row takes
	total        effect // of that arc and the cell
}

// following returns the next day's step. There is one after the last day: it has
// state 0, where every walk ends.
func (s *step) following() *step {
	return (*step)(unsafe.Add(unsafe.Pointer(s), unsafe.Sizeof(step{})))
}

func (p *Program) newSteps(layers, cells []int32, withCells bool) []step {
	steps := make([]step, len(layers)+1)[:len(layers)]
	for day := range steps {
		if steps[day].layer, steps[day].table = &p.arcs[layers[day]], &p.arcs[0]; withCells {
			steps[day].table = &p.arcs[cells[day]]
		}
	}
	return steps
}

// walk returns the change from following block on the first of the steps, and then
// the old row until it is back on its old way.
func walk(steps []step, block []roster.Shift) (change effect) {
	old := &steps[:len(block):len(steps)][0]
	state := old.state
	for _, s := range block {
		value := offsetOf(int(s))
		taken := old.layer.at(state + value)
		change, state = change.plus(taken.effect).plus(old.table.at(value).effect).minus(old.total), taken.next
		old = old.following()
	}
	for ; state != old.state; old = old.following() {
		taken := old.layer.at(state + old.value)
		change, state = change.plus(taken.effect).minus(old.arc), taken.next
	}
	return change
}

// rewalk is walk, and records the new way.
func rewalk(steps []step, block []roster.Shift) (change effect) {
	for i, s := range block {
		steps[i].value = offsetOf(int(s))
	}
	s := &steps[0]
	for left, state := len(block), s.state; left > 0 || state != s.state; left, s = left-1, s.following() {
		taken := s.layer.at(state + s.value)
		total := taken.plus(s.table.at(s.value).effect)
		change = change.plus(total).minus(s.total)
		s.state, s.arc, s.total, state = state, taken.effect, total, taken.next
	}
	return change
}

// swapWalk is walk for both rows of a swap at once.
func swapWalk(x, y, last *step) (costX, costY packed, tallyX, tallyY uint64) {
	stateX, stateY := x.state, y.state
	for end := last.following(); x != end; x, y = x.following(), y.following() {
		taken, cell := x.layer.at(stateX+y.value), x.table.at(y.value)
		costX = costX + taken.cost + cell.cost - x.total.cost
		tallyX, stateX = tallyX+taken.tally+cell.tally-x.total.tally, taken.next
		taken, cell = y.layer.at(stateY+x.value), y.table.at(x.value)
		costY = costY + taken.cost + cell.cost - y.total.cost
		tallyY, stateY = tallyY+taken.tally+cell.tally-y.total.tally, taken.next
	}
	for ; (stateX^x.state)|(stateY^y.state) != 0; x, y = x.following(), y.following() {
		taken := x.layer.at(stateX + x.value)
		costX, tallyX, stateX = costX+taken.cost-x.arc.cost, tallyX+taken.tally-x.arc.tally, taken.next
		taken = y.layer.at(stateY + y.value)
		costY, tallyY, stateY = costY+taken.cost-y.arc.cost, tallyY+taken.tally-y.arc.tally, taken.next
	}
	return costX, costY, tallyX, tallyY
}

// lookup prices a few neighbouring counters at once, by their bits.
type lookup struct {
	prices *packed // the first of mask+1
	mask   uint64
	shift  uint64
	next   *lookup
}

// price returns what a list of lookups charges for a word.
func (l *lookup) price(word uint64) (total packed) {
	for ; l != nil; l = l.next {
		total += *(*packed)(unsafe.Add(unsafe.Pointer(l.prices), 8*(word>>(l.shift&63)&l.mask)))
	}
	return total
}
