// Package automaton builds the weighted automata that read a row day by day.
//
// An automaton has one layer of arcs per day. Equal layers are one object, and
// every operation is remembered by layer, so a rule that repeats weekly costs
// about a week's work and memory however long the period is, and employees
// share whatever they have in common.
package automaton

import (
	"hash/maphash"
	"slices"

	"github.com/elkroster/elkroster/internal/eval/cost"
)

// Arc is what happens when a state reads a value.
type Arc struct {
	Cost cost.Score
	// Tally is added to a word of packed counters.
	Tally uint64
	// Next is a state of the next day's layer.
	Next int32
}

// Layer holds one day's arcs, at state*width + value.
type Layer struct{ Arcs []Arc }

// Automaton has a layer for each day, and starts in state 0.
type Automaton struct {
	Layers []*Layer
	worst  *cost.Score
}

// Factory makes automata over one period. Equal automata are one object.
type Factory struct {
	days, width int
	arcs        pool[Arc, Layer]
	stateLists  pool[uint64, states]
	automata    pool[*Layer, Automaton]
	products    map[[2]*Automaton]*Automaton
	joined      map[joinKey]advance
	minimal     map[*Automaton]*Automaton
	merged      map[mergeKey]advance
	numbers     map[uint64]int32 // scratch for expand
	// Made counts the arcs that it has made.
	Made int
}

// states is an interned list with one number for each state of a layer.
type states struct{ of []uint64 }

// advance is a finished layer and the states on its far side.
type advance struct {
	layer  *Layer
	states *states
}

// NewFactory returns a factory for rows of the given length whose cells take
// width values.
func NewFactory(days, width int) *Factory {
	return &Factory{
		days: days, width: width,
		arcs:       newPool(func(l *Layer) *[]Arc { return &l.Arcs }),
		stateLists: newPool(func(s *states) *[]uint64 { return &s.of }),
		automata:   newPool(func(a *Automaton) *[]*Layer { return &a.Layers }),
		products:   map[[2]*Automaton]*Automaton{},
		joined:     map[joinKey]advance{},
		minimal:    map[*Automaton]*Automaton{},
		merged:     map[mergeKey]advance{},
		numbers:    map[uint64]int32{},
	}
}

// Forget lets go of all that it has made. Automata stay valid, but share nothing with later ones.
func (f *Factory) Forget() {
	made := f.Made
	*f = *NewFactory(f.days, f.width)
	f.Made = made
}

// pool keeps one T for each distinct list of E.
type pool[E comparable, T any] struct {
	seed    maphash.Seed
	byHash  map[uint64][]*T
	content func(*T) *[]E
}

func newPool[E comparable, T any](content func(*T) *[]E) pool[E, T] {
	return pool[E, T]{maphash.MakeSeed(), map[uint64][]*T{}, content}
}

// intern returns the T that holds list, and keeps list if it is new.
func (p pool[E, T]) intern(list []E) *T {
	var hash uint64
	for _, e := range list {
		hash = hash*31 + maphash.Comparable(p.seed, e)
	}
	for _, known := range p.byHash[hash] {
		if slices.Equal(*p.content(known), list) {
			return known
		}
	}
	fresh := new(T)
	*p.content(fresh) = list
	p.byHash[hash] = append(p.byHash[hash], fresh)
	return fresh
}
