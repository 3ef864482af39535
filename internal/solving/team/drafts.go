package team

import "slices"

// Draft is a roster that one part has ended in, for another to go on from.
type Draft struct {
	Found
	// Prices, unless they are nil, are about right for the whole roster's links, and came from so many Rounds.
	Prices []float64
	Rounds int
}

// OfferDraft keeps the best draft without prices, and the latest with.
func (w *Worker) OfferDraft(d Draft) {
	i := w.findDraft(d.Prices != nil)
	switch {
	case d.Roster == nil:
	case i < 0:
		w.drafts = append(w.drafts, d)
	case d.Prices != nil || d.Score.Less(w.drafts[i].Score):
		w.drafts[i] = d
	}
}

// HasDraft reports whether there is one with prices, or one without.
func (w *Worker) HasDraft(isPriced bool) bool { return w.findDraft(isPriced) >= 0 }

// TakeDraft removes and returns one that there is.
func (w *Worker) TakeDraft(isPriced bool) Draft {
	i := w.findDraft(isPriced)
	d := w.drafts[i]
	w.drafts = slices.Delete(w.drafts, i, i+1)
	return d
}

func (w *Worker) findDraft(isPriced bool) int {
	return slices.IndexFunc(w.drafts, func(d Draft) bool { return isPriced == (d.Prices != nil) })
}
