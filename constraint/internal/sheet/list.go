package sheet

import (
	"slices"
)

// listRows returns the rows of a view in which half of the dates or more have a match, the best first. One that is headed by an
// ID belongs to another layout.
func (v view) listRows(anchor header, matches func(*word) bool) (rows []int) {
	const mostTried = 2
	counts := map[int]int{}
	for row, cells := range v.rows.lines {
		var fitting, others int
		for _, c := range cells {
			if _, isDated := anchor.dates.search(c.at); isDated && row != anchor.row {
				fitting, others = fitting+oneIf(matches(c.word)), others+oneIf(!matches(c.word))
			}
		}
		if fitting > 0 && fitting >= others && !v.isID(v.rows.at(row, anchor.dates[0].at-1)) {
			rows, counts[row] = append(rows, row), fitting
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return counts[b] - counts[a] })
	return rows[:min(len(rows), mostTried)]
}

// readList reads a text in which each line has a date, employees and their shift. Those are rows of the view.
func (r *reading) readList(shifts int) {
	employees := r.labels
	var dates []dated
	for _, c := range r.anchor.dates {
		if r.rows.at(employees, c.at).text != "" || len(r.asLabel(r.rows.at(shifts, c.at), byShift).fits) > 0 {
			dates = append(dates, dated{c.at, newHeading(r.anchor.row, c)})
		}
	}
	defer r.checkQuotes(max(dates[0].column-1, 0))
	headings := r.distinct(dates)
	r.place(headings)
	for _, d := range dates {
		names, shift := r.rows.at(employees, d.column), r.rows.at(shifts, d.column)
		if d.day != unplaced {
			r.explained += d.evidence() + oneIf(len(r.asStaff(names).employees) > 0) + oneIf(len(r.asLabel(shift, byShift).fits) > 0)
		}
	}
	if !r.checkDates(headings) {
		return
	}
	for entry, cells := range r.columns.lines {
		if len(cells) == 0 || r.columns.isComment(entry) {
			continue
		}
		names, shift, line := r.rows.at(employees, entry), r.rows.at(shifts, entry), r.records[entry].line
		switch d, isDated := dateOf(dates, entry); {
		case !isDated && r.holds(byShift, []*word{names}) && len(r.asLabel(shift, byShift).fits) > 0:
			r.fail(line, "undated", "the row has an employee and a shift, but no date")
		case !isDated && entry >= dates[0].column:
			r.pass(r.columns, entry, nil, "is no entry,")
		case !isDated || d.day == outside:
		case !r.rows.has(max(employees, shifts), entry):
			r.fail(line, "short", "the row has %d cells, but the list has %d", r.records[entry].length, max(employees, shifts)+1)
		default:
			r.assignAll(names, shift, d.day, line)
		}
	}
	r.passFields(dates, employees, shifts)
	r.finishLax()
}

// passFields looks at the text's other columns. One of them with more shifts shows that the text is no list.
func (r *reading) passFields(dates []dated, employees, shifts int) {
	for field, cells := range r.rows.lines {
		words, areWeekdays := r.underDates(dates, cells)
		if field == employees || field == shifts || field == r.anchor.row || len(words) == 0 {
			continue
		}
		heading := r.rows.at(field, dates[0].column-1)
		if !areWeekdays && r.holds(byEmployee, words) && slices.ContainsFunc(words, func(w *word) bool { return !w.isNumeric() }) {
			r.fail(r.lineOf(field, dates[0].column), "shifts twice", "%s holds shifts, and so does column %d", r.rows.describe(field, heading), shifts+1)
		} else {
			r.pass(r.rows, field, heading, "is not the date, the employee or the shift,")
		}
	}
}
