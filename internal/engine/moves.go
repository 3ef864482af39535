package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/cost"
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

func (r *row) canTrade(day int, x, y roster.Shift) bool {
	return r.movable == nil || r.movable[day].Has(x) && r.movable[day].Has(y)
}

// SwapChanges reports whether [State.Swap] would change a cell.
func (s *State) SwapChanges(a, b, day, n int) bool {
	forA, _ := s.exchanged(&s.rows[a], &s.rows[b], day, n)
	return !slices.Equal(forA, s.rows[a].shifts[day:day+n])
}

// Swap returns the change in score from exchanging n days of two rows, and
// with commit makes the exchange.
func (s *State) Swap(a, b, day, n int, commit bool) cost.Score {
	rowA, rowB := &s.rows[a], &s.rows[b]
	forA, forB := s.exchanged(rowA, rowB, day, n)
	ofA, ofB := rowA.shifts[day:day+n], rowB.shifts[day:day+n]
	if slices.Equal(forA, ofA) {
		return cost.Score{}
	}
	delta := s.program.rowDelta(rowA, day, forA, commit).Add(s.program.rowDelta(rowB, day, forB, commit))
	if rowA.coverClass != rowB.coverClass {
		delta = delta.Add(s.coverDelta(rowA.coverClass, rowB.coverClass, day, ofA, forA, commit))
	}
	if rowA.linked || rowB.linked {
		forA, forB = append(s.blockA[:0], forA...), append(s.blockB[:0], forB...)
		delta = delta.Add(s.linkDelta(day, []edit{
			{a, rowA, append(s.oldA[:0], ofA...), forA},
			{b, rowB, append(s.oldB[:0], ofB...), forB},
		}, commit))
	}
	if commit {
		for i := range ofA {
			ofA[i], ofB[i] = forA[i], forB[i]
		}
		s.score = s.score.Add(delta)
	}
	return delta
}

// SwapRowDelta returns what [State.Swap] would change in the rules that read
// row a alone.
func (s *State) SwapRowDelta(a, b, day, n int) cost.Score {
	r := &s.rows[a]
	block, _ := s.exchanged(r, &s.rows[b], day, n)
	delta := s.program.rowDelta(r, day, block, false)
	if len(r.checks) > 0 {
		old := append(s.oldA[:0], r.shifts[day:day+n]...)
		copy(r.shifts[day:], block)
		delta = delta.Add(s.recheck(r.checks, roster.Span{First: day, Last: day + n - 1}, false))
		copy(r.shifts[day:], old)
	}
	return delta
}

// Set returns the change in score from writing block into a row from day on,
// and with commit writes it. Cells that may not take their new value keep the
// old one.
func (s *State) Set(employee, day int, block []roster.Shift, commit bool) cost.Score {
	r := &s.rows[employee]
	old := r.shifts[day : day+len(block)]
	block = append(s.blockA[:0], block...)
	for i, x := range old {
		if !r.canTrade(day+i, x, block[i]) {
			block[i] = x
		}
	}
	if slices.Equal(block, old) {
		return cost.Score{}
	}
	delta := s.program.rowDelta(r, day, block, commit).Add(s.coverDelta(r.coverClass, uncounted, day, old, block, commit))
	if r.linked {
		delta = delta.Add(s.linkDelta(day, []edit{{employee, r, append(s.oldA[:0], old...), block}}, commit))
	}
	if commit {
		copy(old, block)
		s.score = s.score.Add(delta)
	}
	return delta
}
