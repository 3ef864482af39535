package team

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/elkroster/elkroster/constraint/report"
)

// between is the part to which the work between steps is booked.
const between = "scheduler"

// Proof is a lower bound, and where it comes from.
type Proof struct {
	Bound int64
	// By names the part that proved it.
	By string
	// LeftOut names the rules that it does not see, besides those that no bound does.
	LeftOut []string
	// IsMature says that more work on its relaxation would raise it little.
	IsMature bool
	// SeesRings says that it sees those of several rows, but for any that it names.
	SeesRings bool
}

// outranks prefers, of two that prove as much, the one that has more to say.
func (p Proof) outranks(other Proof) bool {
	return p.Bound > other.Bound || p.Bound == other.Bound && (other.By == "" || p.IsMature && !other.IsMature || p.SeesRings && !other.SeesRings)
}

// books is what a thread has done. Nothing in a search depends on them.
type books struct {
	// Stats has the counts, which subsolvers add to. Its parts are in byPart.
	Stats  report.Stats
	byPart map[string]*report.PartStats
	// The running part has been booked up to so many evaluations, and up to a time.
	bookedWork int64
	bookedTime time.Time
	// lostBounds are the reasons for which something that gives a bound was given up.
	lostBounds []string
}

func (b *books) of(part string) *report.PartStats {
	part = cmp.Or(part, between)
	if b.byPart == nil {
		b.byPart = map[string]*report.PartStats{}
	}
	if b.byPart[part] == nil {
		b.byPart[part] = &report.PartStats{Name: part}
	}
	return b.byPart[part]
}

// book charges the running part with what the thread has done since the last call.
func (t *thread) book() {
	p, work, now := t.of(t.part), min(t.Spent, t.allowed), time.Now()
	p.Evaluations += work - t.bookedWork
	p.Elapsed += now.Sub(t.bookedTime)
	t.bookedWork, t.bookedTime = work, now
}

// stepAs makes a step under a part's name. Steps inside it have their own.
func (t *thread) stepAs(part string, s Subsolver) {
	outer := t.part
	t.book()
	t.part = part
	t.of(part).Steps++
	s.Step()
	t.book()
	t.part = outer
}

// GiveUp records what cannot be afforded, and why.
func (w *Worker) GiveUp(what, why string, args ...any) {
	if w.isAside || w.over {
		return // what fails once the search is over was not given up
	}
	if w.IsView() && w.Objective != w.principal.Objective {
		what += " of a guide"
	}
	w.Stats.GivenUp = addOnce(w.Stats.GivenUp, what+", since "+fmt.Sprintf(why, args...))
}

// GiveUpBound is [Worker.GiveUp] for what would have proven a bound.
func (w *Worker) GiveUpBound(what, why string, args ...any) {
	w.GiveUp(what, why, args...)
	if !w.isAside && !w.over && !w.IsView() {
		w.lostBounds = addOnce(w.lostBounds, what+" was given up, since "+fmt.Sprintf(why, args...))
	}
}

func addOnce(list []string, more ...string) []string {
	for _, text := range more {
		if !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

// stats adds up the books of workers that have ended.
func (t *team) stats() report.Stats {
	var all report.Stats
	for _, w := range t.workers {
		all.Columns += w.Stats.Columns
		all.Nodes += w.Stats.Nodes
		all.GivenUp = addOnce(all.GivenUp, w.Stats.GivenUp...)
		if w.Stats.Graphs > 0 {
			all.Graphs, all.Arcs, all.MostArcs = w.Stats.Graphs, w.Stats.Arcs, w.Stats.MostArcs
		}
		for name, own := range w.byPart {
			sum := t.books.of(name)
			sum.Evaluations += own.Evaluations
			sum.Steps += own.Steps
			sum.Elapsed += own.Elapsed
		}
	}
	for _, name := range slices.Sorted(maps.Keys(t.books.byPart)) {
		all.Parts = append(all.Parts, *t.books.byPart[name])
	}
	slices.SortStableFunc(all.Parts, func(a, b report.PartStats) int { return cmp.Compare(b.Evaluations, a.Evaluations) })
	return all
}
