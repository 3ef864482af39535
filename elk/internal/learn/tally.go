package learn

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// Tally counts the places of a word that hold one of their values, and charges for that count. "Not both on
// nights", "a senior on each shift" and "at most four a week" are each one or a few.
type Tally struct {
	// Sets is by place and value. It is nil at a place that is not counted.
	Sets [][]bool
	// Costs is by count, and never falls.
	Costs []int64
}

func (t Tally) counts(place int, value roster.Shift) bool {
	return t.Sets[place] != nil && t.Sets[place][value]
}

func (t Tally) count(word Word) (n int) {
	for place, value := range word {
		if t.counts(place, value) {
			n++
		}
	}
	return n
}

// Sum is a model that adds up tallies.
type Sum struct {
	Tallies []Tally
	width   int
	// counting has, by place and value, the tallies that count it.
	counting [][]int32
	counts   []int32
}

func (s *Sum) add(t Tally) {
	for cell := range s.counting {
		if t.counts(cell/s.width, roster.Shift(cell%s.width)) {
			s.counting[cell] = append(s.counting[cell], int32(len(s.Tallies)))
		}
	}
	s.Tallies, s.counts = append(s.Tallies, t), append(s.counts, 0)
}

// Cost returns that of a word. It is for one goroutine at a time.
func (s *Sum) Cost(word Word) (total int64) {
	clear(s.counts)
	for place, value := range word {
		for _, i := range s.counting[place*s.width+int(value)] {
			costs := s.Tallies[i].Costs[s.counts[i]:]
			total, s.counts[i] = total+costs[1]-costs[0], s.counts[i]+1
		}
	}
	return total
}

// Tallies learns a function as a sum of at most so many, or returns nil. It takes them off one at a time, each
// from a word that still costs more than the sum says.
func Tallies(o Oracle, t *Tests, most int) *Sum {
	sum, left := &Sum{width: t.width, counting: make([][]int32, t.length*t.width)}, t.costs(o)
	f := newFinder(Oracle{func(w Word) int64 { return o.Cost(w) - sum.Cost(w) }, o.Alive}, t)
	take := func(tally Tally) bool {
		for i, rest := range left {
			if tally.Costs[tally.count(t.words[i])] > rest {
				return false
			}
		}
		for i := range left {
			left[i] -= tally.Costs[tally.count(t.words[i])]
		}
		sum.add(tally)
		return true
	}
	for misses := 0; misses < mostMisses && len(sum.Tallies) <= most && o.Alive(); {
		start := t.rng.IntN(len(left))
		i := slices.IndexFunc(slices.Concat(left[start:], left[:start]), func(rest int64) bool { return rest > 0 })
		if i < 0 {
			return sum
		}
		word := slices.Clone(t.words[(start+i)%len(left)])
		tally, found := f.find(word)
		if !found || !take(tally) {
			misses++
			continue
		}
		// What holds for one shift often holds for each of the others.
		for _, like := range tally.likes() {
			if f.confirms(like) {
				take(like)
			}
		}
	}
	return nil
}

// likes returns the tally with other shifts in place of the one that it singles out, if there is one.
func (t Tally) likes() (likes []Tally) {
	first := t.Sets[slices.IndexFunc(t.Sets, func(set []bool) bool { return set != nil })]
	odd := slices.Index(first, !first[roster.Off])
	for other := 1; odd > 0 && other < len(first); other++ {
		if first[other] == first[odd] {
			continue
		}
		like := Tally{slices.Clone(t.Sets), t.Costs}
		for place, set := range t.Sets {
			if set != nil {
				like.Sets[place] = slices.Clone(set)
				like.Sets[place][odd], like.Sets[place][other] = set[other], set[odd]
			}
		}
		likes = append(likes, like)
	}
	return likes
}
