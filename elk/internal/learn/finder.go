package learn

import (
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// A guess stands if so many words fail to refute it. They are drawn from so many cheap ones.
	trials, backgrounds = 48, 16
	// mostMisses is how many tallies may turn out wrong before a function is given up.
	mostMisses = 12
)

// finder generalises one dear word into a tally that nowhere charges more than the function. It starts with
// "every place holds what it does in this word", and weakens that for as long as no word refutes it.
type finder struct {
	Oracle
	*Tests
	// cheap are words in which a tally shows, since little else is charged.
	cheap []Word

	// The guess is that a count of need costs at least cost.
	Tally
	need    int
	cost    int64
	scratch Word
	places  []int
}

func newFinder(o Oracle, t *Tests) *finder {
	f := &finder{Oracle: o, Tests: t, scratch: make(Word, t.length)}
	for _, word := range t.words[len(t.words)-backgrounds:] {
		word = slices.Clone(word)
		f.descend(word, 0)
		f.cheap = append(f.cheap, word)
	}
	return f
}

// descend changes one place at a time to lower a word's cost, but not below least. It returns the cost.
func (f *finder) descend(word Word, least int64) int64 {
	cost := f.Cost(word)
	for _, place := range f.rng.Perm(f.length) {
		for value := roster.Shift(0); int(value) < f.width && cost > least && f.Alive(); value++ {
			old := word[place]
			word[place] = value
			if now := f.Cost(word); now >= least && now < cost {
				cost = now
			} else {
				word[place] = old
			}
		}
	}
	return cost
}

// thin gives days off wherever that leaves a word's cost no higher, and above 0.
func (f *finder) thin(word Word) {
	cost := f.Cost(word)
	for _, place := range f.rng.Perm(f.length) {
		old := word[place]
		word[place] = roster.Off
		if now := f.Cost(word); now > 0 && now <= cost {
			cost = now
		} else {
			word[place] = old
		}
	}
}

func (f *finder) find(word Word) (t Tally, found bool) {
	f.thin(word)
	f.descend(word, 1)
	f.thin(word)
	f.Tally, f.need, f.cost = Tally{Sets: make([][]bool, f.length)}, f.length, f.Cost(word)
	var absent, present, idle []int
	for place, value := range word {
		f.Sets[place] = make([]bool, f.width)
		switch f.Sets[place][value] = true; {
		case !f.matters(word, place):
			idle = append(idle, place)
		case value == roster.Off:
			absent = append(absent, place)
		default:
			present = append(present, place)
		}
	}
	// In another order, a guess could come to rest on two rules of which either is broken.
	f.widen(slices.Concat(absent, present))
	f.drop(idle)
	if f.need == 0 || f.cost <= 0 {
		return t, false
	}
	f.widen(slices.DeleteFunc(idle, func(place int) bool { return f.Sets[place] == nil }))
	f.widen(f.rng.Perm(f.length))
	f.measure()
	return f.Tally, f.Costs[f.need] > 0 && f.Alive()
}

// matters reports whether another value at a place makes a word cheaper.
func (f *finder) matters(word Word, place int) bool {
	copy(f.scratch, word)
	for value := range roster.Shift(f.width) {
		if f.scratch[place] = value; value != word[place] && f.Cost(f.scratch) < f.cost {
			return true
		}
	}
	return false
}

// widen counts each further value of some places that it can.
func (f *finder) widen(places []int) {
	for _, place := range places {
		if f.Sets[place] == nil {
			f.Sets[place] = make([]bool, f.width)
		}
		set := f.Sets[place]
		for value := range set {
			if !set[value] {
				set[value] = true
				set[value] = f.stands(place, roster.Shift(value))
			}
		}
		if !slices.Contains(set, true) {
			f.Sets[place] = nil
		} else if !slices.Contains(set, false) && f.need > 1 {
			f.Sets[place], f.need = nil, f.need-1
		}
	}
}

// drop stops counting as many of some places as it can, by halves.
func (f *finder) drop(places []int) {
	if len(places) == 0 {
		return
	}
	kept := slices.Clone(f.Sets)
	for _, place := range places {
		f.Sets[place] = nil
	}
	if f.need -= len(places); f.stands(-1, 0) {
		return
	}
	if f.Sets, f.need = kept, f.need+len(places); len(places) > 1 {
		f.drop(places[:len(places)/2])
		f.drop(places[len(places)/2:])
	}
}

// stands tries to refute the guess, with a value at a place unless that is -1.
func (f *finder) stands(place int, value roster.Shift) bool {
	for range trials {
		if f.Cost(f.draw(f.need, place, value)) < f.cost || !f.Alive() {
			return false
		}
	}
	return true
}

// confirms reports whether no word refutes a whole tally's first cost.
func (f *finder) confirms(t Tally) bool {
	f.Tally, f.need = t, slices.IndexFunc(t.Costs, func(cost int64) bool { return cost > 0 })
	f.cost = t.Costs[f.need]
	return f.stands(-1, 0)
}

// measure finds the least that each count costs.
func (f *finder) measure() {
	f.Costs = []int64{0}
	for _, set := range f.Sets {
		if set != nil {
			f.Costs = append(f.Costs, 0)
		}
	}
	for count, least := len(f.Costs)-1, int64(math.MaxInt64); count >= f.need; count-- {
		for range trials {
			least = min(least, f.Cost(f.draw(count, -1, 0)))
		}
		f.Costs[count] = max(least, 0)
	}
}

// draw returns a word with a count, as far as one can have it, and with a value at a place unless that is -1.
func (f *finder) draw(count, place int, value roster.Shift) Word {
	word := f.scratch
	switch kind := f.rng.IntN(2 * 2); kind {
	case 0:
		clear(word)
	case 1:
		copy(word, f.words[f.rng.IntN(len(f.words))])
	default:
		copy(word, f.cheap[f.rng.IntN(len(f.cheap))])
	}
	if place >= 0 {
		word[place], count = value, count-1
	}
	f.places = f.places[:0]
	for i, set := range f.Sets {
		if set != nil && i != place {
			f.places = append(f.places, i)
		}
	}
	for left, i := range slices.Backward(f.places) {
		counted := f.rng.IntN(left+1) < count
		if counted {
			count--
		}
		for tries, other := 0, f.value(); tries < f.width && f.Sets[i][word[i]] != counted; tries++ {
			word[i] = (other + roster.Shift(tries)) % roster.Shift(f.width)
		}
	}
	return word
}
