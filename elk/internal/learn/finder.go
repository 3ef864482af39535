package learn

import (
	"cmp"
	"math"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// A guess stands if so many words fail to refute it. They are drawn from so many cheap ones.
const trials, backgrounds = 48, 16

// What a drawn word has in the places that a guess leaves free. The rest of the time it is a cheap word.
const (
	daysOff = iota
	theWitness
	oneShift
	anyTest
	kindsOfBackground = anyTest + 3
)

// finder generalises one dear word into a count that nowhere charges more than the function. It starts with
// "every place holds what it does in this word", and weakens that for as long as no word refutes it.
type finder struct {
	Oracle
	*Tests
	// cheap are words in which a tally shows, since little else is charged.
	cheap []Word
	// witness is the word that the guess comes from.
	witness Word
	// binary are words of 0 and 1.
	binary []Word
	// shift is one that the guess is about. Most rules compare shifts, so words that have much of it refute best.
	shift roster.Shift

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
	for i := range backgrounds {
		word := make(Word, t.length)
		for _, place := range t.rng.Perm(t.length)[:t.length*i/(backgrounds-1)] {
			word[place] = 1
		}
		f.binary = append(f.binary, word)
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

// find returns no tally if it fails. admits is a further test of a guess.
func (f *finder) find(word Word, admits func(Tally) bool) Tally {
	f.thin(word)
	f.descend(word, 1)
	f.witness, f.shift = word, f.culprit(word)
	if t := f.ofOneShift(word); t.Costs == nil || !admits(t) || !f.confirms(t) {
		f.generalise(word)
	}
	return f.finish()
}

// finish counts all that it can, and measures the costs.
func (f *finder) finish() Tally {
	if f.need == 0 || f.cost <= 0 {
		return Tally{}
	}
	f.widen(f.rng.Perm(f.length), true)
	f.measure()
	if f.Costs[f.need] == 0 {
		return Tally{}
	}
	return f.Tally
}

// culprit returns a shift of which one more or one less makes a word cheaper.
func (f *finder) culprit(word Word) roster.Shift {
	f.cost = f.Cost(word)
	for _, place := range f.rng.Perm(f.length) {
		if value, found := f.cheaper(word, place); found {
			return cmp.Or(value, word[place])
		}
	}
	return f.value()
}

// ofOneShift finds a tally on words that have only the one shift, and supposes that the others count as days
// off. On such words the rules for other shifts charge a constant, which cannot hide a refutation.
func (f *finder) ofOneShift(word Word) Tally {
	var floor int64
	narrow := newFinder(Oracle{func(w Word) int64 {
		for place, value := range w {
			f.scratch[place] = value * f.shift
		}
		return f.Cost(f.scratch) - floor
	}, f.Alive}, &Tests{words: f.binary, length: f.length, width: 2, rng: f.rng})
	floor = narrow.Cost(slices.MinFunc(narrow.cheap, func(a, b Word) int { return cmp.Compare(narrow.Cost(a), narrow.Cost(b)) }))
	own := make(Word, f.length)
	for place, value := range word {
		if value == f.shift {
			own[place] = 1
		}
	}
	narrow.witness, narrow.shift = own, 1
	if narrow.descend(own, 1) <= 0 {
		return Tally{}
	}
	narrow.generalise(own)
	t := narrow.finish()
	for place, worth := range t.Worth {
		if worth != nil {
			t.Worth[place] = slices.Repeat(worth[:1], f.width)
			t.Worth[place][f.shift] = worth[1]
		}
	}
	return t
}

// generalise makes a first guess from a word.
func (f *finder) generalise(word Word) {
	f.thin(word)
	f.Tally, f.need, f.cost = Tally{Worth: make([][]int64, f.length)}, f.length, f.Cost(word)
	var absent, present, idle []int
	for place, value := range word {
		f.Worth[place] = make([]int64, f.width)
		f.Worth[place][value] = 1
		switch _, matters := f.cheaper(word, place); {
		case !matters:
			idle = append(idle, place)
		case value == roster.Off:
			absent = append(absent, place)
		default:
			present = append(present, place)
		}
	}
	// In another order, a guess could come to rest on two rules of which either is broken.
	f.widen(slices.Concat(absent, present), false)
	f.drop(idle)
	if f.need > 0 {
		f.widen(slices.DeleteFunc(idle, func(place int) bool { return f.Worth[place] == nil }), true)
	}
}

// cheaper returns another value for a place that makes a word cheaper, if there is one.
func (f *finder) cheaper(word Word, place int) (roster.Shift, bool) {
	copy(f.scratch, word)
	for value := range roster.Shift(f.width) {
		f.scratch[place] = value
		if value != word[place] && f.Cost(f.scratch) < f.cost {
			return value, true
		}
	}
	return 0, false
}

// widen counts each further value of some places that it can. If strict, it passes over one that is dear
// whatever the count, since that is another rule's doing.
func (f *finder) widen(places []int, strict bool) {
	for _, place := range places {
		if f.Worth[place] == nil {
			f.Worth[place] = make([]int64, f.width)
		}
		set := f.Worth[place]
		for value := range set {
			if s := roster.Shift(value); set[value] == 0 && f.stands(place, s) && (!strict || f.need == 1 || f.joins(place, s)) {
				set[value] = 1
			}
		}
		if !slices.Contains(set, 1) {
			f.Worth[place] = nil
		} else if !slices.Contains(set, 0) && f.need > 1 {
			f.Worth[place], f.need = nil, f.need-1
		}
	}
}

// drop stops counting as many of some places as it can, by halves.
func (f *finder) drop(places []int) {
	if len(places) == 0 {
		return
	}
	kept := slices.Clone(f.Worth)
	for _, place := range places {
		f.Worth[place] = nil
	}
	f.need -= len(places)
	if f.stands(-1, 0) {
		return
	}
	f.Worth, f.need = kept, f.need+len(places)
	if len(places) > 1 {
		f.drop(places[:len(places)/2])
		f.drop(places[len(places)/2:])
	}
}

// joins reports whether a word with a value at a place can be made cheap by a change to the count elsewhere.
func (f *finder) joins(place int, value roster.Shift) bool {
	for range trials {
		word := f.draw(f.need, place, value)
		others := slices.DeleteFunc(f.places, func(i int) bool { return f.Worth[i][word[i]] == 0 })
		if len(others) == 0 || f.Cost(word) < f.cost {
			return false
		}
		other := others[f.rng.IntN(len(others))]
		word[other] = roster.Shift(max(0, slices.Index(f.Worth[other], 0)))
		if f.Cost(word) < f.cost {
			return true
		}
	}
	return false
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
	for _, set := range f.Worth {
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
	// A cost that rises ever faster may be that of overlapping rules.
	if !f.explains(f.Tally) {
		for count := f.need + 1; count < len(f.Costs); count++ {
			f.Costs[count] = min(f.Costs[count], f.Costs[count-1]+f.Costs[f.need])
		}
	}
}

// draw returns a word with a count, as far as one can have it, and with a value at a place unless that is -1.
func (f *finder) draw(count, place int, value roster.Shift) Word {
	word := f.scratch
	favourite := [...]roster.Shift{value, f.shift, f.value(), f.value()}[f.rng.IntN(4)]
	switch kind := f.rng.IntN(kindsOfBackground); kind {
	case daysOff:
		clear(word)
	case theWitness:
		copy(word, f.witness)
	case oneShift:
		for i, worked := range f.binary[f.rng.IntN(len(f.binary))] {
			word[i] = worked * favourite
		}
	case anyTest:
		copy(word, f.words[f.rng.IntN(len(f.words))])
	default:
		copy(word, f.cheap[f.rng.IntN(len(f.cheap))])
	}
	if place >= 0 {
		word[place], count = value, count-1
	}
	f.places = f.places[:0]
	for i, set := range f.Worth {
		if set != nil && i != place {
			f.places = append(f.places, i)
		}
	}
	for left, i := range slices.Backward(f.places) {
		counted := f.rng.IntN(left+1) < count
		if counted {
			count--
		}
		for tries, other := 0, f.value(); tries <= f.width && f.Worth[i][word[i]] > 0 != counted; tries++ {
			word[i] = (other + roster.Shift(tries)) % roster.Shift(f.width)
			if tries == 0 {
				word[i] = favourite
			}
		}
	}
	return word
}
