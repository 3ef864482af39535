package engine

import (
	"math/bits"

	"github.com/elkroster/elkroster/internal/cost"
	"github.com/elkroster/elkroster/roster"
)

// Cover limits how many of some employees hold one of some values on a day.
type Cover struct {
	Day       int
	Employees []int
	Values    roster.ShiftSet
	Limits    cost.Limits
}

// coverGroup is up to 64 of one day's covers, a bit each.
type coverGroup struct {
	first   int      // the number of the cover at bit 0
	byValue []uint64 // those that count a value
	byClass []uint64 // those that count an employee of a class
}

// uncounted is the class of employees whom no cover counts.
const uncounted = 0

// Cover adds a cover requirement.
func (b *Builder) Cover(c Cover) { b.covers = append(b.covers, c) }

// layOutCover puts employees whom every cover treats alike into one class. A
// swap within a class cannot change cover.
func (b *Builder) layOutCover() {
	p := b.program
	classes := b.classifyEmployees()
	byDay := make([][]*Cover, p.period.NumDays())
	for i := range b.covers {
		byDay[b.covers[i].Day] = append(byDay[b.covers[i].Day], &b.covers[i])
	}
	p.coverDays = make([][]coverGroup, len(byDay))
	for day, covers := range byDay {
		for i, c := range covers {
			if i%64 == 0 {
				p.coverDays[day] = append(p.coverDays[day],
					coverGroup{len(p.coverPrices), make([]uint64, b.width), make([]uint64, classes)})
			}
			group := &p.coverDays[day][i/64]
			for s := range c.Values.All() {
				group.byValue[s] |= 1 << (i % 64)
			}
			for _, e := range c.Employees {
				group.byClass[p.rows[e].coverClass] |= 1 << (i % 64)
			}
			p.coverPrices = append(p.coverPrices, b.pricer(c.Limits, 1, int64(len(c.Employees))))
		}
	}
}

func (b *Builder) classifyEmployees() (classes int) {
	rows := b.program.rows
	teams := make([]key, len(rows))
	seen := map[string]bool{}
	var team key
	for _, c := range b.covers {
		if team = team[:0].list(c.Employees); !seen[string(team)] {
			seen[string(team)] = true
			for _, e := range c.Employees {
				teams[e] = teams[e].ints(int64(len(seen)))
			}
		}
	}
	classOf := map[string]int{"": uncounted}
	for e := range rows {
		class, ok := classOf[string(teams[e])]
		if !ok {
			class = len(classOf)
			classOf[string(teams[e])] = class
		}
		rows[e].coverClass = class
	}
	return len(classOf)
}

// headCount is a cover's count, and what one more or one fewer would change.
type headCount struct {
	more, fewer cost.Score
	n           int64
}

func (s *State) setHeads(cover int, n int64) {
	price := &s.program.coverPrices[cover]
	now := price.of(n)
	s.heads[cover] = headCount{price.of(n + 1).Sub(now), price.of(n - 1).Sub(now), n}
}

func (s *State) countHeads() {
	s.heads = make([]headCount, len(s.program.coverPrices))
	for e := range s.rows {
		for day, value := range s.rows[e].shifts {
			for _, g := range s.program.coverDays[day] {
				for hits := g.byValue[value] & g.byClass[s.rows[e].coverClass]; hits != 0; hits &= hits - 1 {
					s.heads[g.first+bits.TrailingZeros64(hits)].n++
				}
			}
		}
	}
	for cover, h := range s.heads {
		s.setHeads(cover, h.n)
		s.cover = s.cover.Add(s.program.coverPrices[cover].of(h.n))
	}
}

// coverDelta returns the change in cover when, from day on, an employee of
// classA goes from old to block and one of classB goes from block to old.
func (s *State) coverDelta(classA, classB, day int, old, block []roster.Shift, commit bool) cost.Score {
	var delta cost.Score
	for i, groups := range s.program.coverDays[day : day+len(block)] {
		for j := range groups {
			g := &groups[j]
			a, was, is := g.byClass[classA], g.byValue[old[i]], g.byValue[block[i]]
			moved := (a ^ g.byClass[classB]) & (was ^ is)
			rises := ^(a ^ is)
			for ; moved != 0; moved &= moved - 1 {
				bit := bits.TrailingZeros64(moved)
				h := &s.heads[g.first+bit]
				change, step := h.fewer, int64(-1)
				if rises>>bit&1 != 0 {
					change, step = h.more, 1
				}
				delta = delta.Add(change)
				if commit {
					s.setHeads(g.first+bit, h.n+step)
				}
			}
		}
	}
	if commit {
		s.cover = s.cover.Add(delta)
	}
	return delta
}
