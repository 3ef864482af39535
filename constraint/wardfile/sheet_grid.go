package wardfile

import (
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/internal/textfile"
)

// header is a row of a grid that has dates, in some columns.
type header struct {
	row     int
	columns []int
	// weight puts dates with a month first, since a number alone may be a row's or a total.
	weight int
}

func (t *sheetReader) size() (rows, columns int) {
	if t.isTurned {
		return t.Width(), len(t.Rows)
	}
	return len(t.Rows), t.Width()
}

// headerIn takes no employee's ID for a date.
func (t *sheetReader) headerIn(row, columns int) header {
	h := header{row: row}
	var withMonth []int
	for column := range columns {
		dates := textfile.Dates(t.at(row, column))
		if _, isID := t.period.EmployeeByID(t.at(row, column)); dates == nil || isID && h.columns == nil && t.at(row, column) != "1" {
			continue
		}
		if h.columns = append(h.columns, column); slices.ContainsFunc(dates, func(d textfile.Date) bool { return d.Month != 0 }) {
			withMonth = append(withMonth, column)
		}
	}
	h.weight = len(h.columns) + len(withMonth)*columns
	return h
}

// bestHeader looks among the first rows.
func (t *sheetReader) bestHeader() (best header) {
	const mostTitles = 20
	rows, columns := t.size()
	for row := range min(rows, mostTitles) {
		if h := t.headerIn(row, columns); len(h.columns) > min(1, t.period.NumDays()-1) && h.weight > best.weight {
			best = h
		}
	}
	return best
}

// labelColumn returns the column before the dates that names the most employees, and how many.
func (t *sheetReader) labelColumn(h header) (best, most int) {
	rows, _ := t.size()
	for column := 0; h.columns != nil && column < h.columns[0]; column++ {
		var named int
		for row := h.row + 1; row < rows; row++ {
			if t.isStaff(t.at(row, column)) {
				named++
			}
		}
		if named > most {
			best, most = column, named
		}
	}
	return best, most
}

// orient turns the table if its days go down the side.
func (t *sheetReader) orient() header {
	across := t.bestHeader()
	_, named := t.labelColumn(across)
	t.isTurned = true
	down := t.bestHeader()
	if _, namedAbove := t.labelColumn(down); namedAbove > 0 && (named == 0 || len(down.columns) > len(across.columns)) {
		return down
	}
	t.isTurned = false
	return across
}

func (t *sheetReader) gridEntries() (entries []value) {
	h := t.orient()
	if h.columns == nil {
		t.cell(0, 0).fail(`it is neither a list, with the headings "employee" and "date", nor a grid with a row or column of dates`)
		return nil
	}
	labels, _ := t.labelColumn(h)
	days := t.daysOf(h)
	rows, columns := t.size()
	for row := h.row + 1; row < rows && t.err == nil; row++ {
		if further := t.headerIn(row, columns); !t.isStaff(t.at(row, labels)) && len(further.columns) > 1 && further.weight > columns {
			h, days = further, t.daysOf(further) // the next block
		} else if !strings.HasPrefix(t.at(row, labels), "#") || t.isStaff(t.at(row, labels)) {
			entries = append(entries, t.rowEntries(row, labels, h, days)...)
			t.warnOfUndated(row, columns, h)
		}
	}
	return entries
}

func (t *sheetReader) daysOf(h header) []int {
	var texts []string
	for _, column := range h.columns {
		texts = append(texts, t.at(h.row, column))
	}
	days, doubtful := sheet.PlaceDates(t.period, texts)
	if doubtful >= 0 {
		t.cell(h.row, h.columns[doubtful]).fail("%s is not one day of the period; write it as in 2027-03-01", textfile.Quote(texts[doubtful]))
	} else if slices.Max(days) < 0 {
		t.cell(h.row, h.columns[0]).warn("no date of the sheet's is in the period")
	}
	return days
}

func (t *sheetReader) rowEntries(row, labels int, h header, days []int) (entries []value) {
	isStaff := t.isStaff(t.at(row, labels))
	for i, column := range h.columns {
		text := t.at(row, column)
		if text == "" || days[i] < 0 || t.err != nil {
			continue
		}
		if _, err := textfile.Float(text); !isStaff && (err == nil || textfile.NamesWeekday(text, t.period.Weekday(days[i]))) {
			continue // totals, or the weekdays under the dates
		}
		cell := t.cell(row, column)
		date := entry{"dates", cell.rewritten(textfile.ISODate(t.period, days[i])).node}
		entries = append(entries, t.entryOf(cell, append(t.statement(t.who(t.cell(row, labels)), cell), date)))
	}
	return entries
}

// warnOfUndated looks for what was meant for a day whose heading is no date.
func (t *sheetReader) warnOfUndated(row, columns int, h header) {
	for column := h.columns[0]; column < columns; column++ {
		_, isDated := slices.BinarySearch(h.columns, column)
		if _, isShift := t.words.ShiftName(t.at(row, column)); !isDated && t.at(row, column) != "" && (isShift || column < h.columns[len(h.columns)-1]) {
			t.cell(row, column).warn("%s is under no date, and is passed over", textfile.Quote(t.at(row, column)))
		}
	}
}
