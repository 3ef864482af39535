package sheet

import (
	"maps"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// What is no part of the roster is passed over with a notice, unless it holds what the roster's cells do.

// passRows looks at the rows of a block that are not its own.
func (r *reading) passRows(b block) {
	rowOf := map[int]int{}
	for _, row := range b.own {
		rowOf[r.asLabel(row.label, r.layout).fits[0]] = row.row
	}
	for row := b.rows.First; row <= b.rows.Last; row++ {
		cells := r.cellsOf(b, row)
		if r.daysGoDown() {
			cells = cells.between(b.labels, b.columns.Last+1) // what is above is in titles
		}
		if len(cells) == 0 || row == b.header || b.owns(row) || r.rows.isComment(row) {
			continue
		}
		label, line := r.rows.at(row, b.labels), r.lineOf(row, b.labels)
		if r.isHashed(label) {
			continue
		}
		words, areWeekdays := r.underDates(b.dates, cells)
		m, isRoster := r.asLabel(label, r.layout), !areWeekdays && !r.isTitle(b, row)
		holds := isRoster && r.holds(r.layout, words)
		switch {
		case holds && len(m.fits) == 1 && r.layout == byEmployee:
			r.failOnSecond(line, m.fits[0], r.lineOf(rowOf[m.fits[0]], b.labels))
		case holds && len(m.fits) == 0 && r.layout == byEmployee && r.isEarlier && label.text != "":
			r.noticeLeaver(line, label.text)
		case holds && len(m.fits) != 1, isRoster && len(m.fits) > 1 && !m.isAlias:
			r.doubts++
			r.failOnLabel(line, label)
		case r.layout == byShift && len(r.asEmployee(label).fits) > 0 && r.holds(byEmployee, words):
			r.fail(line, "mixed", "%s is an employee's, but the others are shifts'", r.rows.describe(row, label))
		case r.layout == byShift && len(m.fits) > 0:
			r.pass(r.rows, row, label, "names no employee,")
		case r.layout == byShift:
			r.pass(r.rows, row, label, "is not a shift's,")
		default:
			r.pass(r.rows, row, label, "is not an employee's,")
		}
	}
}

func (r *reading) failOnSecond(line, employee, firstLine int) {
	if r.daysGoDown() {
		r.fail(line, "row twice", "employee %q has two columns", r.employees.ids[employee])
	} else {
		r.fail(line, "row twice", "employee %q already has a row, on line %d", r.employees.ids[employee], firstLine)
	}
}

func (r *reading) failOnLabel(line int, label *word) {
	names, m := r.employees, r.asLabel(label, r.layout)
	if r.layout == byShift {
		names = r.shifts
	}
	_, err := names.one(label.text, m)
	if len(m.fits) > 0 {
		r.fail(line, "label "+label.text, "%v", err)
		return
	}
	noun := r.rows.noun()
	r.fail(line, "label "+label.text, "%v, yet the %s holds %s; correct that, or begin the %s with # to have it passed over", err, noun, r.layout.content(), noun)
}

func (r *reading) pass(a axis, line int, heading *word, why string) {
	if len(r.notices) == mostListed {
		return
	}
	var number int
	if a.isRows {
		number = r.records[line].line
	}
	r.notice(number, "%s %s and is passed over", a.describe(line, heading), why)
}

// passColumns looks at what a block's own rows have in the columns without a date.
func (r *reading) passColumns(b block) {
	words, lastRow := map[int][]*word{}, map[int]int{}
	for _, row := range b.own {
		for _, c := range r.cellsOf(b, row.row) {
			if _, isDated := dateOf(b.dates, c.at); !isDated && c.at != b.labels {
				words[c.at], lastRow[c.at] = append(words[c.at], c.word), row.row
			}
		}
	}
	for _, column := range slices.Sorted(maps.Keys(words)) {
		heading, held := r.rows.at(b.header, column), words[column]
		isTitle := r.daysGoDown() && column < b.labels && len(b.dates) > 0 && b.labels < b.dates[0].column
		switch {
		case r.columns.isComment(column), r.isHashed(heading):
		case !isTitle && r.holds(r.layout, held):
			r.doubts++
			r.fail(r.lineOf(lastRow[column], column), "undated", "%s stands in %s, which holds %s but has no date; give it one, or delete it",
				textfile.Quote(held[len(held)-1].text), strings.TrimSuffix(r.columns.describe(column, heading), ","), r.layout.content())
		default:
			r.pass(r.columns, column, heading, "has no date")
		}
	}
}
