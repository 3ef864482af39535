package sheet

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// block is a rectangle of a view with one header and one column of labels.
type block struct {
	header, labels int
	// rows and columns are its extent.
	rows, columns roster.Span
	dates         []dated
	// own are the rows that have a label, in order.
	own []labelled
}

// dated is a column, and the heading that tells its day.
type dated struct {
	column int
	*heading
}

func (b block) owns(row int) bool {
	_, found := slices.BinarySearchFunc(b.own, row, func(l labelled, row int) int { return l.row - row })
	return found
}

// cellsOf returns those of a row that lie in the block.
func (r *reading) cellsOf(b block, row int) line {
	return r.rows.lines[row].between(b.columns.First, b.columns.Last+1)
}

// cellsDown returns those of a column that lie in the block.
func (r *reading) cellsDown(b block, column int) line {
	return r.columns.lines[column].between(b.rows.First, b.rows.Last+1)
}

// findBlocks cuts the view under each header, and where labels are repeated among a header's dates.
func (r *reading) findBlocks(isWary bool) (blocks []block) {
	headers := r.findHeaders(isWary)
	for i, h := range headers {
		b := block{header: h.row, labels: r.labels, rows: roster.Span{First: h.row, Last: len(r.rows.lines) - 1}}
		if i == 0 {
			b.rows.First = 0
		}
		if i+1 < len(headers) {
			b.rows.Last = headers[i+1].row - 1
		}
		dates := r.withoutTitles(h.dates)
		for j, date := range dates {
			if j > 0 {
				if labels, found := r.labelsBetween(b, dates[j-1].at, date.at, isWary); found {
					r.noticeLabels(b.header, labels)
					b.columns.Last = labels - 1
					blocks = append(blocks, b)
					b.labels, b.columns.First, b.dates = labels, labels, nil
				}
			}
			b.dates = append(b.dates, dated{date.at, newHeading(h.row, date)})
		}
		b.columns.Last = len(r.columns.lines) - 1
		blocks = append(blocks, b)
	}
	return blocks
}

// noticeLabels speaks up if a column that is taken for labels could be notes, for all that its heading says.
func (r *reading) noticeLabels(header, column int) {
	if heading := r.rows.at(header, column); r.isUsual() && (heading.text == "" || heading != r.rows.at(header, r.labels)) {
		r.notice(0, "%s is taken to name the employees of the days after it", r.columns.describe(column, heading))
	}
}

// withoutTitles drops the dates above the labels of a sheet whose days go down.
func (r *reading) withoutTitles(dates line) line {
	if r.daysGoDown() {
		return dates.between(r.labels, len(r.columns.lines))
	}
	return dates
}

// labelsBetween returns the last column between two others that repeats the labels, perhaps in another order.
func (r *reading) labelsBetween(b block, left, right int, isWary bool) (column int, found bool) {
	for column = right - 1; column > left; column-- {
		if r.repeatsLabels(b, column, isWary) {
			return column, true
		}
	}
	return 0, false
}

// repeatsLabels tells labels from notes that name people, and from totals that are the numbers which IDs are.
func (r *reading) repeatsLabels(b block, column int, isWary bool) bool {
	const tooManyForChance = 4
	var labels, numbers, others int
	seen := map[*word]bool{}
	for _, c := range r.cellsDown(b, column) {
		switch {
		case c.at == b.header:
		case !r.isLabel(c.word) || r.isOff(c.word) && r.layout == byShift:
			others++
		default:
			labels++
			numbers += oneIf(c.isNumeric())
			seen[c.word] = true
		}
	}
	stem := func(column int) string { return strings.TrimRight(r.rows.at(b.header, column).text, "0123456789") } // of "Week 2"
	areDistinct := len(seen) == labels
	switch {
	case labels == 0 || labels < others:
		return false
	case numbers < labels && !r.isUsual():
		return true
	case stem(column) == stem(r.labels) && stem(column) != "":
		return true
	case stem(column) == stem(r.labels):
		return areDistinct || r.layout == byShift
	}
	return areDistinct && labels >= tooManyForChance && (!isWary || !r.isUsual())
}

// dateBlocks gives the blocks' headings their days, and returns each heading once.
func (r *reading) dateBlocks(blocks []block) (headings []*heading) {
	// A header that comes again over other labels has the same days. Over the same labels it may be another month's.
	type taken struct {
		dates  []dated
		labels map[*word]bool
	}
	earlier := map[string]taken{}
	for _, b := range blocks {
		labels := slices.DeleteFunc(slices.Clone(r.cellsDown(b, b.labels)), func(c cell) bool {
			return c.at == b.header || !r.isLabel(c.word)
		})
		same, isRepeated := earlier[spelling(b.dates)]
		if !isRepeated || slices.ContainsFunc(labels, func(c cell) bool { return same.labels[c.word] }) {
			same = taken{b.dates, map[*word]bool{}}
			earlier[spelling(b.dates)] = same
			headings = append(headings, r.distinct(b.dates)...)
		}
		for i := range b.dates {
			b.dates[i].heading = same.dates[i].heading
		}
		for _, c := range labels {
			same.labels[c.word] = true
		}
	}
	r.place(headings)
	return headings
}

func spelling(dates []dated) string {
	var text strings.Builder
	for _, d := range dates {
		text.WriteString(d.text)
		text.WriteByte(0)
	}
	return text.String()
}

// distinct returns the headings of some columns. Where a day may have several, alike neighbours share one.
func (r *reading) distinct(dates []dated) (headings []*heading) {
	for i, d := range dates {
		if i > 0 && r.layout != byEmployee && d.word == dates[i-1].word {
			dates[i].heading = dates[i-1].heading
		} else {
			headings = append(headings, d.heading)
		}
	}
	return headings
}

// underDates returns what some cells have on the period's days, and whether that is just the weekdays.
func (r *reading) underDates(dates []dated, cells line) (words []*word, areWeekdays bool) {
	areWeekdays = true
	for _, c := range cells {
		if d, found := dateOf(dates, c.at); found && d.day >= 0 {
			words = append(words, c.word)
			areWeekdays = areWeekdays && textfile.NamesWeekday(c.text, r.Weekday(d.day))
		}
	}
	return words, areWeekdays && len(words) > 1
}

// dateOf finds a column that has a day, inside the period or not.
func dateOf(dates []dated, column int) (dated, bool) {
	i, found := slices.BinarySearchFunc(dates, column, func(d dated, column int) int { return d.column - column })
	if !found || dates[i].day == unplaced {
		return dated{}, false
	}
	return dates[i], true
}
