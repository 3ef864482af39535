package engine

import (
	"unsafe"

	"github.com/elkroster/elkroster/roster"
)

// This file holds the inner loops of every search, and all of the module's use of
// unsafe: bounds checks and index arithmetic would be half their work. No offset
// leaves its layer, because a state is 0 or the next of an arc of the day before, and
// a value was checked when it entered the State.

// offset is a number of arcs, in words, so that 32 bits reach all that fit in memory.
type offset uint32

const wordSize = unsafe.Alignof(arc{})

func offsetOf(arcs int) offset { return offset(arcs) * offset(unsafe.Sizeof(arc{})/wordSize) }

func (a *arc) at(o offset) *arc { return (*arc)(unsafe.Add(unsafe.Pointer(a), uintptr(o)*wordSize)) }

// step is one day of a row in one automaton, in half a cache line.
type step struct {
	layer, table offset // of the day's first arc, and of its first cell effect, among all arcs
	value, state offset // that the row holds, and in which the day begins
	total        effect // of the arc that the row takes, and of the cell
}

// taken returns the arc that the row takes.
func (s *step) taken(arcs *arc) *arc { return arcs.at(s.layer + s.state + s.value) }

// following returns the next day's step. There is one after the last day: it has
// state 0, where every walk ends.
func (s *step) following() *step {
	return (*step)(unsafe.Add(unsafe.Pointer(s), unsafe.Sizeof(step{})))
}

func newSteps(layers, cells []int32, withCells bool) []step {
	steps := make([]step, len(layers)+1)[:len(layers)]
	for day := range steps {
		steps[day].layer = offsetOf(int(layers[day]))
		if withCells {
			steps[day].table = offsetOf(int(cells[day]))
		}
	}
	return steps
}

// walk returns the change from following block on the first of the steps, and then
// the old row until it is back on its old way.
func walk(arcs *arc, steps []step, block []roster.Shift) (change effect) {
	old := &steps[:len(block):len(steps)][0]
	state := old.state
	for _, s := range block {
		value := offsetOf(int(s))
		taken := arcs.at(old.layer + state + value)
		change, state = change.plus(taken.effect).plus(arcs.at(old.table+value).effect).minus(old.total), taken.next
		old = old.following()
	}
	for ; state != old.state; old = old.following() {
		taken := arcs.at(old.layer + state + old.value)
		change, state = change.plus(taken.effect).minus(old.taken(arcs).effect), taken.next
	}
	return change
}

// rewalk is walk, and records the new way.
func rewalk(arcs *arc, steps []step, block []roster.Shift) (change effect) {
	for i, s := range block {
		steps[i].value = offsetOf(int(s))
	}
	s := &steps[0]
	for left, state := len(block), s.state; left > 0 || state != s.state; left, s = left-1, s.following() {
		taken := arcs.at(s.layer + state + s.value)
		total := taken.plus(arcs.at(s.table + s.value).effect)
		change = change.plus(total).minus(s.total)
		s.state, s.total, state = state, total, taken.next
	}
	return change
}

// swapWalk is walk for both rows of a swap at once.
func swapWalk(arcs *arc, x, y, last *step) (costX, costY packed, tallyX, tallyY uint64) {
	stateX, stateY := x.state, y.state
	for end := last.following(); x != end; x, y = x.following(), y.following() {
		taken, cell := arcs.at(x.layer+stateX+y.value), arcs.at(x.table+y.value)
		costX = costX + taken.cost + cell.cost - x.total.cost
		tallyX, stateX = tallyX+taken.tally+cell.tally-x.total.tally, taken.next
		taken, cell = arcs.at(y.layer+stateY+x.value), arcs.at(y.table+x.value)
		costY = costY + taken.cost + cell.cost - y.total.cost
		tallyY, stateY = tallyY+taken.tally+cell.tally-y.total.tally, taken.next
	}
	for ; (stateX^x.state)|(stateY^y.state) != 0; x, y = x.following(), y.following() {
		taken, old := arcs.at(x.layer+stateX+x.value), x.taken(arcs)
		costX, tallyX, stateX = costX+taken.cost-old.cost, tallyX+taken.tally-old.tally, taken.next
		taken, old = arcs.at(y.layer+stateY+y.value), y.taken(arcs)
		costY, tallyY, stateY = costY+taken.cost-old.cost, tallyY+taken.tally-old.tally, taken.next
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
