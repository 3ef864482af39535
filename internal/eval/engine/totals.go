package engine

import (
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
	"github.com/elkroster/elkroster/roster"
)

// tallies is the links' totals in a state, and a move's changes to them.
type tallies struct {
	totals, pending []int64 // by link
	spreadCosts     []cost.Score
	touched         []Entry
	stirred         []*Spread
}

// scoreLinks returns the score of all links and spreads.
func (s *State) scoreLinks() (total cost.Score) {
	p := s.program
	s.totals, s.pending = make([]int64, len(p.links)), make([]int64, len(p.links))
	off := make([]roster.Shift, p.period.NumDays())
	for e := range s.rows {
		s.tally(&s.rows[e], 0, off, s.rows[e].shifts)
		for _, m := range s.rows[e].meters {
			s.pending[m.Link] += m.now(&s.rows[e])
		}
	}
	for i, l := range slices.Backward(p.links) { // a cap comes before what feeds it
		s.totals[i], s.pending[i] = l.carry+s.pending[i], 0
		if price := l.Limits.Price(s.totals[i]); l.Role == Feeding {
			s.pending[l.Cap] += price.Penalty
		} else {
			total = total.Add(price)
		}
	}
	for i, spread := range p.spreads {
		s.spreadCosts = append(s.spreadCosts, spread.Price(s.totals))
		total = total.Add(s.spreadCosts[i])
	}
	s.touched = s.touched[:0]
	return total
}

// tally notes what would change in the links if a row held block in place of old, from day on.
func (s *State) tally(r *liveRow, day int, old, block []roster.Shift) {
	for i := 0; r.counted != nil && i < len(block); i++ {
		if byValue := r.counted[day+i]; byValue != nil && old[i] != block[i] {
			s.pend(byValue[old[i]], -1)
			s.pend(byValue[block[i]], 1)
		}
	}
	for i := range r.measures {
		m, change := &r.measures[i], int64(0)
		for j, counts := range (*m.counts)[day:][:len(block)] {
			if counts {
				change += m.Worth[block[j]] - m.Worth[old[j]]
			}
		}
		if change != 0 {
			s.pend(m.Links, change)
		}
	}
}

func (t *tallies) pend(entries []Entry, times int64) {
	for _, e := range entries {
		if t.pending[e.Link] == 0 {
			t.touched = append(t.touched, Entry{Link: e.Link})
		}
		t.pending[e.Link] += times * e.Worth
	}
}

// settle returns the change in score from what has been tallied, and then keeps or forgets that.
func (s *State) settle(commit bool) (delta cost.Score) {
	for i := 0; i < len(s.touched); i++ { // feeding links add to them
		e := s.touched[i]
		l, total, change := &s.program.links[e.Link], s.totals[e.Link], s.pending[e.Link]
		if change == 0 {
			continue
		}
		s.totals[e.Link], s.pending[e.Link], s.touched[i].Worth = total+change, 0, change
		switch {
		case l.Role == Feeding:
			s.pend([]Entry{{l.Cap, 1}}, l.Limits.Price(total+change).Penalty-l.Limits.Price(total).Penalty)
		case l.Spread == nil:
			delta = delta.Add(l.Limits.Price(total + change)).Sub(l.Limits.Price(total))
		case !slices.Contains(s.stirred, l.Spread):
			s.stirred = append(s.stirred, l.Spread)
		}
	}
	for _, spread := range s.stirred {
		now := spread.Price(s.totals)
		delta = delta.Add(now).Sub(s.spreadCosts[spread.number])
		if commit {
			s.spreadCosts[spread.number] = now
		}
	}
	for i := 0; !commit && i < len(s.touched); i++ {
		s.totals[s.touched[i].Link] -= s.touched[i].Worth
	}
	s.touched, s.stirred = s.touched[:0], s.stirred[:0]
	return delta
}
