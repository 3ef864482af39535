package learn

import (
	"slices"

	"github.com/elkroster/elkroster/roster"
)

// mostTotal bounds a tally's table of costs.
const mostTotal = 1 << 20

// hinge guesses that a word is dear because a weighted sum passes a limit. Well past the limit, the weights
// are the function's slopes. It returns no tally if the guess is wrong.
func (f *finder) hinge(word Word) Tally {
	f.thin(word)
	for place, slopes := range f.slopes(word) {
		if slopes != nil {
			word[place] = roster.Shift(slices.Index(slopes, slices.Max(slopes)))
		}
	}
	t, most, limit := Tally{Worth: f.slopes(word)}, int64(0), -f.Cost(word)
	for place, slopes := range t.Worth {
		if slopes != nil {
			most, limit = most+slices.Max(slopes), limit+slopes[word[place]]
		}
	}
	if limit < 0 || limit >= most || most > mostTotal {
		return Tally{}
	}
	for total := range most + 1 {
		t.Costs = append(t.Costs, max(0, total-limit))
	}
	if !f.explains(t) {
		return Tally{}
	}
	return t
}

// slopes returns what each value adds to the cheapest at each place of a word, or nil where none does.
func (f *finder) slopes(word Word) [][]int64 {
	all := make([][]int64, f.length)
	for place, old := range word {
		slopes := make([]int64, f.width)
		for value := range slopes {
			word[place] = roster.Shift(value)
			slopes[value] = f.Cost(word)
		}
		word[place] = old
		for value, least := 0, slices.Min(slopes); value < f.width; value++ {
			slopes[value] -= least
			if slopes[value] > 0 {
				all[place] = slopes
			}
		}
	}
	return all
}

// explains reports whether a tally is the whole cost wherever it charges, on tests with days off in the other places.
func (f *finder) explains(t Tally) bool {
	places, tried := t.places(), 0
	for i := 0; i < len(f.words) && tried < trials; i++ {
		if charged := t.cost(places, f.words[i]); charged > 0 {
			clear(f.scratch)
			for _, place := range places {
				f.scratch[place] = f.words[i][place]
			}
			tried++
			if f.Cost(f.scratch) != charged {
				return false
			}
		}
	}
	return tried > 0
}
