package sheet

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

const (
	// The first header is looked for in so many rows.
	headerWithin = 100
	// A row is given up once it has so many more cells without a date than with one.
	mostMisses = 500
)

// header is a row, taken for one of dates.
type header struct {
	row   int
	dates line
	// Of its dates, so many have a month; are also in the period; are next to the day before or after; are no IDs.
	withMonth, inside, inOrder, unlikeIDs int
	// isWhole says that it has all the period's days.
	isWhole bool
}

// asHeader leaves out one column.
func (v view) asHeader(c *calendar, row, except int) header {
	h := header{row: row}
	var misses int
	for _, cell := range v.rows.lines[row] {
		isCommentedOut := v.daysGoDown() && v.columns.isComment(cell.at)
		if cell.at != except && len(cell.asDates()) > 0 && !isCommentedOut {
			h.dates = append(h.dates, cell)
			continue
		}
		misses++
		if misses > len(h.dates)+mostMisses {
			break
		}
	}
	var daysInOrder int
	for i, date := range h.dates {
		if date.hasMonth() {
			h.withMonth++
			h.inside += min(len(c.daysOf(date.asDates())), 1)
		}
		if i > 0 && areInOrder(h.dates[i-1], date) || i+1 < len(h.dates) && areInOrder(date, h.dates[i+1]) {
			h.inOrder++
		}
		if len(v.asShift(date.word).fits) == 0 && v.asStaff(date.word).unknown != "" {
			h.unlikeIDs++
		}
		if daysInOrder < c.NumDays() && c.fits(date.asDates(), daysInOrder) {
			daysInOrder++
		}
	}
	h.isWhole = max(h.inside, daysInOrder) >= c.NumDays()
	if h.inside >= c.NumDays() && 2*h.withMonth >= len(h.dates) {
		h.dates = slices.DeleteFunc(h.dates, func(date cell) bool { return !date.hasMonth() }) // the numbers head totals
	}
	return h
}

func areInOrder(eve, date cell) bool {
	return slices.ContainsFunc(eve.asDates(), func(a textfile.Date) bool {
		return slices.ContainsFunc(date.asDates(), func(b textfile.Date) bool { return follows(a, b) })
	})
}

// merit grows with how much the row looks like a header of a period of so many days.
func (h header) merit(days int) []int {
	count := min(max(h.withMonth, h.inOrder, min(len(h.dates), 1)), days)
	if h.isWhole {
		count = days
	}
	areUnlikeIDs := 2*h.unlikeIDs > len(h.dates)
	if areUnlikeIDs && (h.inside > 0 || h.withMonth == 0) {
		count *= 2
	}
	return []int{count, oneIf(h.inside > 0 && areUnlikeIDs), oneIf(h.isWhole)}
}

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}

// findAnchor returns the first of the rows that look most like a header, which may have no date at all.
// The rest of the sheet is found from it.
func (v view) findAnchor(c *calendar) (best header) {
	var tried int
	for row := 0; row < len(v.rows.lines) && tried < headerWithin; row++ {
		tried += min(len(v.rows.lines[row]), 1)
		h := v.asHeader(c, row, noColumn)
		if h.isWhole && v.columnHeaded(row, byEmployee) != noColumn {
			return h
		}
		if slices.Compare(h.merit(c.NumDays()), best.merit(c.NumDays())) > 0 {
			best = h
		}
	}
	return best
}

const noColumn = -1

// columnHeaded returns the column that a row says has a layout's labels.
func (v view) columnHeaded(row int, l layout) int {
	for _, c := range v.rows.lines[row] {
		if strings.EqualFold(c.text, l.heading()) {
			return c.at
		}
	}
	return noColumn
}

// findHeaders returns the anchor and the other rows of dates that have labelled rows under them. Of several in a
// row it takes the best. If isWary, it takes only those that can be nothing else.
func (r *reading) findHeaders(isWary bool) (headers []header) {
	corner := r.rows.at(r.anchor.row, r.labels)
	merit := func(h header) []int {
		return append([]int{oneIf(h.row == r.anchor.row), oneIf(corner.text != "" && r.rows.at(h.row, r.labels) == corner)}, h.merit(r.NumDays())...)
	}
	var pending *header
	for row, cells := range r.rows.lines {
		if len(cells) == 0 || len(headers) > mostBlocks {
			continue
		}
		label := r.rows.at(row, r.labels)
		if row != r.anchor.row && r.isLabel(label) {
			if pending != nil {
				headers, pending = append(headers, *pending), nil
			}
			continue
		}
		h := r.asHeader(r.calendar, row, r.labels)
		isHeader := row == r.anchor.row || r.isLikeAnchor(h, label == corner, isWary)
		if isHeader && (pending == nil || slices.Compare(merit(h), merit(*pending)) >= 0) {
			pending = &h
		}
	}
	if pending != nil && pending.row == r.anchor.row {
		headers = append(headers, *pending)
	}
	return headers
}

// isLikeAnchor tells a further header from a row of totals, of notes, or of IDs that look like dates.
func (r *reading) isLikeAnchor(h header, sharesCorner, isWary bool) bool {
	switch {
	case len(h.dates) == 0 || h.unlikeIDs == 0 && !sharesCorner:
		return false
	case isWary && r.anchor.isWhole:
		return h.withMonth >= r.NumDays() && (h.isWhole || h.isCounting())
	case isWary && !sharesCorner:
		return false
	case h.withMonth > 0:
		return true
	}
	return h.isCounting() && r.anchor.withMonth < len(r.anchor.dates)
}

func (h header) isCounting() bool { return len(h.dates) == 1 || 4*h.inOrder >= 3*len(h.dates) }
