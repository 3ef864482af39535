package engine

import (
	"math/bits"

	"github.com/elkroster/elkroster/roster"
)

// headCount is a cover's count, and what one more (0) or one fewer (1) would change.
type headCount struct {
	change [2]packed
	n      int64
}

func (s *State) setHeads(cover int, n int64) {
	limits, k := s.program.cover.limits[cover], s.program.packing
	now := limits.Price(n)
	s.heads[cover] = headCount{[2]packed{k.pack(limits.Price(n + 1).Sub(now)), k.pack(limits.Price(n - 1).Sub(now))}, n}
}

func (s *State) countHeads() {
	limits := s.program.cover.limits
	s.heads = make([]headCount, len(limits))
	for e := range s.rows {
		for word, held := range s.rows[e].held {
			for hits := held & s.rows[e].member[word]; hits != 0; hits &= hits - 1 {
				s.heads[64*word+bits.TrailingZeros64(hits)].n++
			}
		}
	}
	for cover, h := range s.heads {
		s.setHeads(cover, h.n)
		s.cover = s.cover.Add(limits[cover].Price(h.n))
	}
}

// hold brings r.held up to date with a block.
func (t *coverTable) hold(r *liveRow, day int, block []roster.Shift) {
	for i, value := range block {
		first := uint((day + i) * t.perDay)
		others := ^(^uint64(0) >> max(0, 64-t.perDay) << (first % 64))
		for word, covers := range t.counting(day+i, value) {
			held := &r.held[first/64+uint(word)]
			*held = *held&others | covers
		}
	}
}

// headsDelta prices the covers of one word that gain or lose a head: those in moved.
// The ones that are also in falls lose one.
func headsDelta(heads []headCount, moved, falls uint64) (delta packed) {
	for ; moved != 0; moved &= moved - 1 {
		bit := bits.TrailingZeros64(moved) & 63
		delta += heads[bit].change[falls>>bit&1]
	}
	return delta
}

// swapCoverDelta is coverDelta for two rows that exchange all of n days.
func (s *State) swapCoverDelta(a, b *liveRow, day, n int) (delta packed) {
	first, last := uint(day*s.program.cover.perDay), uint((day+n)*s.program.cover.perDay-1)
	within := ^uint64(0) << (first % 64)
	for word := first / 64; word <= last/64; word, within = word+1, ^uint64(0) {
		if word == last/64 {
			within &= ^uint64(0) >> (63 - last%64)
		}
		member, held := a.member[word], b.held[word]
		delta += headsDelta(s.heads[64*word:], (member^b.member[word])&(held^a.held[word])&within, member^held)
	}
	return delta
}

// coverDelta returns the change in cover when, from day on, row a takes block and an
// employee who is a member of the other covers takes what a held. With commit it
// changes the head counts.
func (s *State) coverDelta(a *liveRow, other []uint64, day int, block []roster.Shift, commit bool) (delta packed) {
	t := &s.program.cover
	for i, value := range block {
		first, was := uint((day+i)*t.perDay)/64, t.counting(day+i, a.shifts[day+i])
		for n, is := range t.counting(day+i, value) {
			word := int(first) + n
			moved, falls := (a.member[word]^other[word])&(is^was[n]), a.member[word]^is
			delta += headsDelta(s.heads[64*word:], moved, falls)
			for ; commit && moved != 0; moved &= moved - 1 {
				bit := bits.TrailingZeros64(moved)
				s.setHeads(64*word+bit, s.heads[64*word+bit].n+1-2*int64(falls>>bit&1))
			}
		}
	}
	return delta
}
