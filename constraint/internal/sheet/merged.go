package sheet

import "slices"

// A shift or a day with several people may take several rows or columns under one merged heading, which a spreadsheet
// saves in the first of them.

// withMerged adds, after each headed line, those that go on with it. After the last heading such a line could as
// well be notes, so there it counts only if an earlier heading is merged too.
func withMerged[T any](headed []T, next func(T) (T, bool)) (all []T) {
	for i, line := range headed {
		mayGoOn := i+1 < len(headed) || len(all) > i
		all = append(all, line)
		for more, goesOn := next(line); goesOn && mayGoOn; more, goesOn = next(more) {
			all = append(all, more)
		}
	}
	return all
}

// holdsNames is wary of numbers, which may count heads.
func (r *reading) holdsNames(words []*word) bool {
	return r.holds(byShift, words) && slices.ContainsFunc(words, func(w *word) bool { return !w.isNumeric() })
}

func (r *reading) withMergedLabels(b block) []labelled {
	return withMerged(b.own, func(l labelled) (labelled, bool) {
		l.row++
		if l.row > b.rows.Last || l.row == b.header || !r.rows.has(l.row, b.labels) || r.rows.at(l.row, b.labels).text != "" {
			return l, false
		}
		words, areWeekdays := r.underDates(b.dates, r.cellsOf(b, l.row))
		return l, !areWeekdays && r.holdsNames(words)
	})
}

func (r *reading) withMergedDates(b block) []dated {
	return withMerged(b.dates, func(d dated) (dated, bool) {
		d.column++
		if d.column > b.columns.Last || d.column == b.labels || !r.rows.has(b.header, d.column) || r.rows.at(b.header, d.column).text != "" {
			return d, false
		}
		var words []*word
		for _, c := range r.cellsDown(b, d.column) {
			if b.owns(c.at) {
				words = append(words, c.word)
			}
		}
		return d, r.holdsNames(words)
	})
}
