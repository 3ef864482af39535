package asapxml

import (
	"maps"
	"slices"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// startTest returns a test for the days that a StartDay, a day or date, or nil
// lets a pattern start on.
func (w *ward) startTest(start *node) func(day int) bool {
	switch {
	case start == nil:
		return func(int) bool { return true }
	case start.Is("StartDay"):
		weekday := start.Weekday()
		return func(day int) bool { return w.Weekday(day) == weekday }
	}
	only, _ := w.dayOf(start)
	return func(day int) bool { return day == only }
}

// worthPatterns returns the patterns that add up the worth of shifts on some days.
func (w *ward) worthPatterns(days roster.Span, worth func(roster.Shift) int64) []constraint.Pattern {
	byWorth := map[int64][]roster.Shift{}
	for s := range w.Working().All() {
		if worth(s) > 0 {
			byWorth[worth(s)] = append(byWorth[worth(s)], s)
		}
	}
	var patterns []constraint.Pattern
	starts := days.Days()
	for _, n := range slices.Sorted(maps.Keys(byWorth)) {
		patterns = append(patterns, constraint.Pattern{Starts: starts, Days: []roster.ShiftSet{roster.SetOf(byWorth[n]...)}, Worth: n})
	}
	return patterns
}

// everyDay returns the steps of a run over the whole period, which all such runs
// share.
func (w *ward) everyDay() []roster.Span {
	if w.steps == nil {
		w.steps = constraint.EachDay(w.Span())
	}
	return w.steps
}
