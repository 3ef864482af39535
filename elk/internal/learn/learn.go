// Package learn finds out what a user's function does, by calling it, and states that as terms.
//
// A function reads a word: the cells of a row, or of a day. A model is accepted if it agrees with the
// function on every word that was tried. That proves nothing, so a model may guide a search but never
// enters a bound.
package learn

import (
	"math/rand/v2"
	"slices"

	"github.com/elkroster/elkroster/roster"
)

const (
	// samples is the random words that a new model must agree on, and a known one on the first fewSamples.
	samples, fewSamples = 1500, 200
	// A random word has up to paletteSize favourite values, and a changed example up to mostChanges changes.
	paletteSize, mostChanges = 4, 6
)

// Word is some cells' values.
type Word = []roster.Shift

// Oracle is a function to be learned.
type Oracle struct {
	// Cost must not keep the word. Once Alive is false its results mean nothing.
	Cost  func(Word) int64
	Alive func() bool
}

// Model stands in for a function.
type Model interface{ Cost(Word) int64 }

// Tests are words of one length on which models are tried.
type Tests struct {
	words []Word
	// few is how many to try on a model that was learned from another function.
	few, length, width int
	rng                *rand.Rand
}

// NewTests returns the words on which models have failed, and then random ones, of which some are like the
// examples. Cells take width values.
func NewTests(failed, examples []Word, width int, rng *rand.Rand) *Tests {
	t := &Tests{slices.Clone(failed), len(failed) + fewSamples, len(examples[0]), width, rng}
	examples = slices.Concat(examples, failed)
	for i := range samples {
		if i%2 == 0 {
			t.words = append(t.words, t.random())
		} else {
			t.words = append(t.words, t.changed(examples))
		}
	}
	return t
}

// random draws how much is worked, which shifts, and how long runs are, so that extremes are common.
func (t *Tests) random() Word {
	word, palette := make(Word, t.length), make(Word, 1+t.rng.IntN(paletteSize))
	for i := range palette {
		palette[i] = t.value()
	}
	if t.rng.IntN(paletteSize) == 0 {
		palette = nil
	}
	rest, stay := t.rng.Float64()*t.rng.Float64(), t.rng.Float64()*t.rng.Float64()
	if t.rng.IntN(paletteSize) == 0 {
		rest = 1 - rest
	}
	for i := range word {
		switch {
		case i > 0 && t.rng.Float64() < stay:
			word[i] = word[i-1]
		case t.rng.Float64() < rest:
		case palette == nil:
			word[i] = t.value()
		default:
			word[i] = palette[t.rng.IntN(len(palette))]
		}
	}
	return word
}

func (t *Tests) value() roster.Shift { return roster.Shift(t.rng.IntN(t.width)) }

// changed crosses two examples, and changes a few cells.
func (t *Tests) changed(examples []Word) Word {
	word, cut := slices.Clone(examples[t.rng.IntN(len(examples))]), t.rng.IntN(t.length)
	copy(word[cut:], examples[t.rng.IntN(len(examples))][cut:])
	for range t.rng.IntN(mostChanges + 1) {
		word[t.rng.IntN(t.length)] = t.value()
	}
	return word
}

// Fits reports whether a model of another function agrees with this one.
func (t *Tests) Fits(m Model, o Oracle) bool {
	return !slices.ContainsFunc(t.words[:t.few], func(w Word) bool { return m.Cost(w) != o.Cost(w) || !o.Alive() })
}

// costs returns what the function charges for each word.
func (t *Tests) costs(o Oracle) (costs []int64) {
	for i := 0; i < len(t.words) && o.Alive(); i++ {
		costs = append(costs, o.Cost(t.words[i]))
	}
	return costs
}
