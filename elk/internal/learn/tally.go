package learn

import (
	"math/rand/v2"
	"slices"
)

// A function gets so many attempts. One is given up after mostMisses wrong tallies in a row, and seeks no more
// hinges after hingeMisses.
const attempts, mostMisses, hingeMisses = 5, 5, 2

// Tally adds up what the places of a word are worth, and charges for that total. "Not both on nights",
// "a senior on each shift", "at most four a week" and a budget are each one or a few.
type Tally struct {
	// Worth is by place and value, and not negative. It is nil at a place that is not counted.
	Worth [][]int64
	// Costs is by total, and never falls.
	Costs []int64
}

// places lists those that are counted.
func (t Tally) places() (places []int) {
	for place, worth := range t.Worth {
		if worth != nil {
			places = append(places, place)
		}
	}
	return places
}

// cost is given the tally's places.
func (t Tally) cost(places []int, word Word) int64 {
	var total int64
	for _, place := range places {
		total += t.Worth[place][word[place]]
	}
	return t.Costs[total]
}

// Sum is a model that adds up tallies.
type Sum struct {
	Tallies []Tally
	width   int
	// counting has, by place and value, the tallies that count it.
	counting [][]counted
	totals   []int64
}

type counted struct {
	tally int
	worth int64
}

func (s *Sum) add(t Tally) {
	for place, worths := range t.Worth {
		for value, worth := range worths {
			if cell := &s.counting[place*s.width+value]; worth > 0 {
				*cell = append(*cell, counted{len(s.Tallies), worth})
			}
		}
	}
	s.Tallies, s.totals = append(s.Tallies, t), append(s.totals, 0)
}

// Cost returns that of a word. It is for one goroutine at a time.
func (s *Sum) Cost(word Word) (cost int64) {
	clear(s.totals)
	for place, value := range word {
		for _, c := range s.counting[place*s.width+int(value)] {
			costs := s.Tallies[c.tally].Costs[s.totals[c.tally]:]
			cost, s.totals[c.tally] = cost+costs[c.worth]-costs[0], s.totals[c.tally]+c.worth
		}
	}
	return cost
}

// rest is what a function charges beyond a sum, as a function and on each of the tests.
type rest struct {
	Oracle
	*Tests
	sum  *Sum
	left []int64
}

// admits reports whether a tally charges no test more than is left.
func (r *rest) admits(t Tally) bool {
	places := t.places()
	for i, left := range r.left {
		if t.cost(places, r.words[i]) > left {
			return false
		}
	}
	return true
}

// take moves a tally into the sum, if the rest admits it.
func (r *rest) take(t Tally) bool {
	if t.Costs == nil || !r.Alive() || !r.admits(t) {
		return false
	}
	places := t.places()
	for i := range r.left {
		r.left[i] -= t.cost(places, r.words[i])
	}
	r.sum.add(t)
	return true
}

// dear returns a copy of a test that still costs something, or nil.
func (r *rest) dear(rng *rand.Rand) Word {
	for i, start := 0, rng.IntN(len(r.left)); i < len(r.left); i++ {
		if at := (start + i) % len(r.left); r.left[at] > 0 {
			return slices.Clone(r.words[at])
		}
	}
	return nil
}

// Tallies learns a function as a sum of at most so many, or returns nil. It takes them off one at a time, each
// from a word that still costs more than the sum says.
func Tallies(o Oracle, t *Tests, most int) *Sum {
	costs := t.costs(o)
	for i := 0; i < attempts && o.Alive(); i++ {
		sum := &Sum{width: t.width, counting: make([][]counted, t.length*t.width)}
		r := rest{Oracle{func(w Word) int64 { return o.Cost(w) - sum.Cost(w) }, o.Alive}, t, sum, slices.Clone(costs)}
		if r.exhaust(most, i == 1) {
			return sum
		}
	}
	return nil
}

// exhaust takes tallies off, and reports whether nothing is left. One wrong tally can spoil all that follow, so
// if wary it does not guess that a count holds at other places too.
func (r *rest) exhaust(most int, wary bool) bool {
	f, hinges, sum := newFinder(r.Oracle, r.Tests), hingeMisses, r.sum
	for misses := 0; misses < mostMisses && len(sum.Tallies) <= most && r.Alive(); misses++ {
		word, first := r.dear(r.rng), len(sum.Tallies)
		switch {
		case word == nil:
			return true
		case hinges > 0 && r.take(f.hinge(word)):
			r.takeAll(sum.Tallies[first].moves(), f.explains)
		case hinges > 0:
			hinges--
		case r.take(f.find(word, r.admits)):
			r.takeAll(sum.Tallies[first].moves(), func(t Tally) bool { return !wary && f.confirms(t) })
		}
		for _, found := range sum.Tallies[first:] {
			r.takeAll(found.likes(), f.confirms)
			misses = -1
		}
	}
	return false
}

func (r *rest) takeAll(guesses []Tally, holds func(Tally) bool) {
	for _, t := range guesses {
		if r.admits(t) && holds(t) {
			r.take(t)
		}
	}
}

// moves returns the tally at other places. What holds for some days or employees often holds for others.
func (t Tally) moves() (moves []Tally) {
	places := t.places()
	counted := t.Worth[places[0] : places[len(places)-1]+1]
	for first := 0; first+len(counted) <= len(t.Worth); first++ {
		if first != places[0] {
			moved := Tally{make([][]int64, len(t.Worth)), t.Costs}
			copy(moved.Worth[first:], counted)
			moves = append(moves, moved)
		}
	}
	return moves
}

// likes returns a count with other shifts in place of the one that it singles out, if there is one.
func (t Tally) likes() (likes []Tally) {
	if slices.ContainsFunc(t.Worth, func(worth []int64) bool { return worth != nil && slices.Max(worth) > 1 }) {
		return nil
	}
	first := t.Worth[t.places()[0]]
	odd := slices.Index(first, 1-first[0])
	for other := 1; odd > 0 && other < len(first); other++ {
		if first[other] == first[odd] {
			continue
		}
		like := Tally{slices.Clone(t.Worth), t.Costs}
		for place, worth := range t.Worth {
			if worth != nil {
				like.Worth[place] = slices.Clone(worth)
				like.Worth[place][odd], like.Worth[place][other] = worth[other], worth[odd]
			}
		}
		likes = append(likes, like)
	}
	return likes
}
