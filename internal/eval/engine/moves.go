package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// exchanged returns what two rows would hold on n days from day on after
// exchanging them. The slices may be parts of the rows.
func (s *State) exchanged(a, b *liveRow, day, n int) (forA, forB []roster.Shift) {
	forA, forB = b.shifts[day:day+n], a.shifts[day:day+n]
	if a.movable == nil && b.movable == nil {
		return forA, forB
	}
	return s.keepFixedCells(a, b, day, forA, forB)
}

// keepFixedCells leaves out each day on which either value is not movable in
// either cell. That test reads the same after the exchange, which is therefore
// its own inverse.
func (s *State) keepFixedCells(a, b *liveRow, day int, ofB, ofA []roster.Shift) (forA, forB []roster.Shift) {
	forA, forB = s.blockA[:len(ofA)], s.blockB[:len(ofA)]
	for i, x := range ofA {
		y := ofB[i]
		if a.canTrade(day+i, x, y) && b.canTrade(day+i, x, y) {
			x, y = y, x
		}
		forA[i], forB[i] = x, y
	}
	return forA, forB
}

// freeOn reports whether n days of the row can take any value, and nothing is linked to it.
func (r *liveRow) freeOn(day, n int) bool {
	return r.free || !r.linked && r.fixedBefore[day] == r.fixedBefore[day+n]
}

func (r *row) canTrade(day int, x, y roster.Shift) bool {
	return r.movable == nil || r.fixedBefore[day] == r.fixedBefore[day+1] || r.movable[day].Has(x) && r.movable[day].Has(y)
}

// SwapChanges reports whether [State.Swap] would change a cell.
func (s *State) SwapChanges(a, b, day, n int) bool {
	rowA, rowB := &s.rows[a], &s.rows[b]
	for d := day; d < day+n; d++ {
		if x, y := rowA.shifts[d], rowB.shifts[d]; x != y && rowA.canTrade(d, x, y) && rowB.canTrade(d, x, y) {
			return true
		}
	}
	return false
}

// SwapDelta returns the change in score from exchanging n days of two rows.
func (s *State) SwapDelta(a, b, day, n int) cost.Score {
	rowA, rowB := &s.rows[a], &s.rows[b]
	if n < 1 || !rowA.freeOn(day, n) || !rowB.freeOn(day, n) {
		return s.anySwapDelta(a, b, day, n, true)
	}
	deltaA, deltaB, tallyA, tallyB := swapWalk(&s.program.arcs[0], &rowA.steps[day], &rowB.steps[day], &rowA.steps[day+n-1])
	if rowA.simple {
		deltaA += rowA.first.repriced(tallyA)
	} else {
		deltaA += s.program.restOfDelta(rowA, day, rowB.shifts[day:day+n], tallyA)
	}
	if rowB.simple {
		deltaB += rowB.first.repriced(tallyB)
	} else {
		deltaB += s.program.restOfDelta(rowB, day, rowA.shifts[day:day+n], tallyB)
	}
	var cover packed
	if rowA.coverClass != rowB.coverClass {
		cover = s.swapCoverDelta(rowA, rowB, day, n)
	}
	if s.weighted {
		return s.weigh(rowA, rowB, deltaA, deltaB, cover)
	}
	return s.program.packing.unpack(deltaA + deltaB + cover)
}

// anySwapDelta leaves out links and checks unless linked is set.
func (s *State) anySwapDelta(a, b, day, n int, linked bool) cost.Score {
	p, rowA, rowB := s.program, &s.rows[a], &s.rows[b]
	forA, forB := s.exchanged(rowA, rowB, day, n)
	if slices.Equal(forA, rowA.shifts[day:day+n]) {
		return cost.Score{}
	}
	var cover packed
	if rowA.coverClass != rowB.coverClass {
		cover = s.coverDelta(rowA, rowB.member, day, forA, false)
	}
	delta := s.shown(rowA, rowB, p.rowDelta(rowA, day, forA), p.rowDelta(rowB, day, forB), cover)
	if linked && (rowA.linked || rowB.linked) {
		delta = delta.Add(s.Shown(s.swapLinks(a, b, day, forA, forB, false)))
	}
	return delta
}

// Swap exchanges n days of two rows, and returns the change in score.
func (s *State) Swap(a, b, day, n int) cost.Score {
	p, rowA, rowB := s.program, &s.rows[a], &s.rows[b]
	forA, forB := s.exchanged(rowA, rowB, day, n)
	if slices.Equal(forA, forB) {
		return cost.Score{}
	}
	forA, forB = append(s.blockA[:0], forA...), append(s.blockB[:0], forB...)
	var cover packed
	var links cost.Score
	if rowA.coverClass != rowB.coverClass {
		cover = s.coverDelta(rowA, rowB.member, day, forA, true)
	}
	if rowA.linked || rowB.linked {
		links = s.swapLinks(a, b, day, forA, forB, true)
	}
	return s.book(rowA, rowB, p.writeRow(rowA, day, forA), p.writeRow(rowB, day, forB), cover, links)
}

// book adds a move that has been made to the scores, and returns what it shows as.
func (s *State) book(a, b *liveRow, deltaA, deltaB, cover packed, links cost.Score) cost.Score {
	k := s.program.packing
	s.exact, s.cover = s.exact.Add(k.unpack(deltaA+deltaB+cover)).Add(links), s.cover.Add(k.unpack(cover))
	delta := s.shown(a, b, deltaA, deltaB, cover).Add(s.Shown(links))
	s.linked = s.linked.Add(links)
	s.score = s.score.Add(delta)
	return delta
}

func (s *State) swapLinks(a, b, day int, forA, forB []roster.Shift, commit bool) cost.Score {
	return s.linkDelta(day, []edit{
		{&s.rows[a], append(s.oldA[:0], s.rows[a].shifts[day:day+len(forA)]...), append(s.blockA[:0], forA...)},
		{&s.rows[b], append(s.oldB[:0], s.rows[b].shifts[day:day+len(forB)]...), append(s.blockB[:0], forB...)},
	}, commit)
}

// SwapRowDelta returns what [State.Swap] would change in the rules that read
// row a alone.
func (s *State) SwapRowDelta(a, b, day, n int) cost.Score {
	r, other := &s.rows[a], &s.rows[b]
	if n == 0 {
		return cost.Score{}
	}
	block := other.shifts[day : day+n]
	if r.movable != nil || other.movable != nil {
		block, _ = s.exchanged(r, other, day, n)
	}
	delta := s.shown(r, r, s.program.rowDelta(r, day, block), 0, 0)
	if len(r.checks) > 0 {
		delta = delta.Add(s.Shown(s.checksDelta(r, day, block)))
	}
	return delta
}

// checksDelta returns the change in a row's own checks if it held block from day on.
func (s *State) checksDelta(r *liveRow, day int, block []roster.Shift) cost.Score {
	old := append(s.oldA[:0], r.shifts[day:day+len(block)]...)
	copy(r.shifts[day:], block)
	delta := s.recheck(r.checks, roster.Span{First: day, Last: day + len(block) - 1}, false)
	copy(r.shifts[day:], old)
	return delta
}

// RowScore returns what the rules that read one row alone would charge for the given
// values in it from day on.
func (s *State) RowScore(employee, day int, shifts []roster.Shift) cost.Score {
	r, total := &s.rows[employee], s.CompiledRowScore(employee, day, shifts)
	for _, i := range r.checks {
		total = total.Add(s.checked[i])
	}
	if len(r.checks) > 0 {
		total = total.Add(s.checksDelta(r, day, shifts))
	}
	return total
}

// CompiledRowScore is [State.RowScore] without checks.
func (s *State) CompiledRowScore(employee, day int, shifts []roster.Shift) cost.Score {
	r := &s.rows[employee]
	return s.program.packing.unpack(r.score + s.program.rowDelta(r, day, s.assigned(r, day, shifts)))
}

// assigned returns what a row would hold from day on after being given block.
func (s *State) assigned(r *liveRow, day int, block []roster.Shift) []roster.Shift {
	block = append(s.blockA[:0], block...)
	for i, x := range r.shifts[day : day+len(block)] {
		if int(block[i]) >= s.program.cover.width {
			panic("constraint: there is no such shift type")
		}
		if !r.canTrade(day+i, x, block[i]) {
			block[i] = x
		}
	}
	return block
}

// SetChanges reports whether [State.Set] would change a cell.
func (s *State) SetChanges(employee, day int, block []roster.Shift) bool {
	r := &s.rows[employee]
	for i, x := range r.shifts[day : day+len(block)] {
		if x != block[i] && r.canTrade(day+i, x, block[i]) {
			return true
		}
	}
	return false
}

// SetDelta returns the change in score from writing block into a row from day on.
// Cells that may not take their new value keep the old one.
func (s *State) SetDelta(employee, day int, block []roster.Shift) cost.Score {
	return s.setDelta(employee, day, block, true)
}

func (s *State) setDelta(employee, day int, block []roster.Shift, linked bool) cost.Score {
	p, r := s.program, &s.rows[employee]
	block = s.assigned(r, day, block)
	if slices.Equal(block, r.shifts[day:day+len(block)]) {
		return cost.Score{}
	}
	delta := s.shown(r, r, p.rowDelta(r, day, block), 0, s.coverDelta(r, p.cover.byClass[uncounted], day, block, false))
	if linked && r.linked {
		delta = delta.Add(s.Shown(s.setLinks(employee, day, block, false)))
	}
	return delta
}

// Set makes the move of [State.SetDelta].
func (s *State) Set(employee, day int, block []roster.Shift) cost.Score {
	p, r := s.program, &s.rows[employee]
	block = s.assigned(r, day, block)
	if slices.Equal(block, r.shifts[day:day+len(block)]) {
		return cost.Score{}
	}
	cover := s.coverDelta(r, p.cover.byClass[uncounted], day, block, true)
	var links cost.Score
	if r.linked {
		links = s.setLinks(employee, day, block, true)
	}
	return s.book(r, r, p.writeRow(r, day, block), 0, cover, links)
}

func (s *State) setLinks(employee, day int, block []roster.Shift, commit bool) cost.Score {
	r := &s.rows[employee]
	return s.linkDelta(day, []edit{{r, append(s.oldA[:0], r.shifts[day:day+len(block)]...), block}}, commit)
}
