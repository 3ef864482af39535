package engine

import "github.com/elkroster/elkroster/internal/eval/cost"

// Weigh makes the state show hard violation as penalty, so that a search can trade one
// for the other. Each row's compiled rules have their own weight, and all other rules
// have the ward's. It affects Score and what moves return, but not Exact.
func (s *State) Weigh(rows []int64, ward int64) {
	s.weighted, s.wardWeight = true, ward
	total := s.exact.Penalty + ward*s.exact.Hard
	for e, weight := range rows {
		s.rows[e].weight = weight
		total += (weight - ward) * s.RowHard(e)
	}
	s.score = cost.Score{Penalty: total}
}

// Exact returns the roster's score, whatever the weights.
func (s *State) Exact() cost.Score { return s.exact }

// RowHard returns the hard violation that has a row's weight.
func (s *State) RowHard(employee int) int64 { return s.program.packing.hard(s.rows[employee].score) }

func (k packing) hard(x packed) int64 { return (x>>((k-1)&63) + 1) >> 1 }

func (s *State) weigh(a, b *liveRow, deltaA, deltaB, cover packed) cost.Score {
	k := s.program.packing
	hardA, hardB, hardCover := k.hard(deltaA), k.hard(deltaB), k.hard(cover)
	return cost.Score{Penalty: deltaA + deltaB + cover - (hardA+hardB+hardCover)<<(k&63) +
		hardA*a.weight + hardB*b.weight + hardCover*s.wardWeight}
}

// shown returns changes to two rows and to cover as the state shows them.
func (s *State) shown(a, b *liveRow, deltaA, deltaB, cover packed) cost.Score {
	if s.weighted {
		return s.weigh(a, b, deltaA, deltaB, cover)
	}
	return s.program.packing.unpack(deltaA + deltaB + cover)
}

// Shown returns what rules that have the ward's weight charge, as the state shows it.
func (s *State) Shown(delta cost.Score) cost.Score {
	if s.weighted {
		return cost.Score{Penalty: delta.Penalty + s.wardWeight*delta.Hard}
	}
	return delta
}

// OwnScore returns the part of the shown score that rows' own rules and all checks charge.
func (s *State) OwnScore() cost.Score {
	between := s.cover.Add(s.linked)
	for _, checked := range s.checked {
		between = between.Sub(checked)
	}
	return s.score.Sub(s.Shown(between))
}
