package team

import "github.com/elkroster/elkroster/roster"

// Draft is a roster that one part has ended in, for another to go on from.
type Draft struct {
	Roster *roster.Roster
	// Prices are about right for the whole roster's links, and came from so many Rounds.
	Prices []float64
	Rounds int
}

// OfferDraft takes the place of any earlier draft.
func (w *Worker) OfferDraft(d Draft) { w.draft = d }

// HasDraft reports whether there is one.
func (w *Worker) HasDraft() bool { return w.draft.Roster != nil }

// TakeDraft removes and returns it.
func (w *Worker) TakeDraft() (d Draft) {
	d, w.draft = w.draft, Draft{}
	return d
}
