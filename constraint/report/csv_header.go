package report

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/roster"
)

// The header is looked for in so many rows, among so many cells in all.
const headerWithin, headerCells = 100, 50_000

// separators are tried in turn.
const separators = ",;\t|"

// record is a row of a sheet.
type record struct {
	cells []string
	line  int
}

func (r record) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// header is the row of dates, and where the rest of its sheet is.
type header struct {
	record
	// dated lists the columns that have dates.
	dated []int
	comma rune
	above []record
	// end is the offset after it.
	end int
	// rating grows with how much it looks like a header.
	rating int
}

func newCSVReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = comma, -1, comma != '\t'
	return reader
}

func readRecord(reader *csv.Reader) (record, error) {
	cells, err := reader.Read()
	if err != nil {
		return record{}, err
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	line, _ := reader.FieldPos(0)
	return record{cells, line}, nil
}

// findHeader returns the first of the rows that look most like one. Its rating is 0 if none has a date.
func findHeader(text string, p *roster.Period) (best header) {
	for _, comma := range separators {
		reader := newCSVReader(text, comma)
		reader.LazyQuotes = true // for a title
		var above []record
		for cells := 0; len(above) < headerWithin && cells < headerCells; {
			r, err := readRecord(reader)
			if cells += len(r.cells); err != nil || len(r.cells) > headerCells {
				break
			}
			if h := asHeader(r, p); h.rating > best.rating {
				h.comma, h.above, h.end = comma, slices.Clip(above), int(reader.InputOffset())
				best = h
			}
			if above = append(above, r); len(best.dated) >= p.NumDays() && best.nameColumn() >= 0 {
				return best
			}
		}
	}
	return best
}

func (r record) nameColumn() int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return strings.EqualFold(cell, firstHeader) })
}

// asHeader takes bare days of the month only if they are just the period's, in order.
func asHeader(r record, p *roster.Period) header {
	h := header{record: r}
	var counted []int
	for column, cell := range r.cells {
		days, isDate := daysMeant(cell, p, false)
		if isDate {
			h.dated, h.rating = append(h.dated, column), h.rating+2+2*min(len(days), 1)
		} else {
			days, _ = daysMeant(cell, p, true)
		}
		if slices.Contains(days, len(counted)) {
			counted = append(counted, column)
		}
	}
	if len(h.dated) < p.NumDays() && len(counted) == p.NumDays() {
		h.dated, h.rating = counted, h.rating+len(counted)
	}
	if h.rating > 0 && r.nameColumn() >= 0 {
		h.rating += 3
	}
	return h
}
