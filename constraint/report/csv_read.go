package report

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// The header is looked for in so many lines, and a line has at most so many bytes.
const (
	headerWithin = 100
	longestLine  = 1 << 20
)

// ReadCSV reads a roster of the period as [WriteCSV] writes it, or as a spreadsheet
// saves it: with commas, semicolons, tabs or bars; with a title, empty rows and
// columns, or # comments; with rows and columns in any order and dates spelled
// otherwise; with - for a day off; and with IDs in another letter case or without
// their leading zeros, where only one fits. Every employee and every day must be
// there. An error about the input is a [*roster.ParseError].
func ReadCSV(r io.Reader, p *roster.Period) (*roster.Roster, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	t, err := findTable(text)
	if err != nil {
		return nil, err
	}
	days, err := columnDays(t.header[1:], p)
	if err != nil {
		return nil, textfile.Errorf(t.skipped+1, "%w", err)
	}
	rows := newRowReader(p)
	for {
		cells, line, err := t.next()
		if errors.Is(err, io.EOF) {
			return rows.finish(line)
		}
		if err == nil {
			err = rows.readCells(cells, days, line)
		}
		if err != nil {
			return nil, textfile.Errorf(line, "%w", err)
		}
	}
}

// table is a CSV file from its header on.
type table struct {
	reader  *csv.Reader
	header  []string
	skipped int // lines above the header
	indent  int // empty columns to its left
	line    int
}

func newCSVReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = comma, -1, comma != '\t'
	return reader
}

// findTable takes for the header the first line that is "employee" and then a date.
// Failing that it takes one that has either, so that the error can be about the rest.
func findTable(text string) (*table, error) {
	var best *table
	number, offset, bestSigns := 0, 0, 0
	for line := range strings.Lines(text) {
		if len(line) > longestLine {
			return nil, textfile.Errorf(number+1, "the line is longer than the limit of %d bytes", longestLine)
		}
		offset += len(line)
		for _, comma := range ",;\t|" {
			if number >= headerWithin || bestSigns == 3 {
				break
			}
			if header, indent, signs := asHeader(line, comma); signs > bestSigns {
				best, bestSigns = &table{newCSVReader(text[offset:], comma), header, number, indent, number + 1}, signs
			}
		}
		number++
	}
	if best == nil {
		return nil, textfile.Errorf(1, "this is not a roster: no line has %q and then the dates", firstHeader)
	}
	return best, nil
}

// asHeader splits a line, and rates from 0 to 3 how much it looks like the header.
func asHeader(line string, comma rune) (header []string, indent, signs int) {
	cells, _ := newCSVReader(line, comma).Read()
	cells = trimCells(cells)
	second := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	if second >= 0 && len(parseDates(cells[second])) == 0 {
		second++ // or else the corner is empty
	}
	if second < 1 || second >= len(cells) {
		return nil, 0, 0
	}
	if header = cells[second-1:]; strings.EqualFold(header[0], firstHeader) {
		signs += 2
	}
	if len(parseDates(header[1])) > 0 {
		signs++
	}
	for header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	return header, second - 1, signs
}

func trimCells(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// next returns the next row that is not empty, from the employee's column on.
func (t *table) next() (cells []string, line int, err error) {
	for {
		if cells, err = t.reader.Read(); err != nil {
			if parse, ok := errors.AsType[*csv.ParseError](err); ok {
				return nil, t.skipped + 1 + parse.StartLine, parse.Err
			}
			return nil, t.line, err
		}
		line, _ = t.reader.FieldPos(0)
		t.line = t.skipped + 1 + line
		first := slices.IndexFunc(trimCells(cells), func(cell string) bool { return cell != "" })
		if first >= 0 {
			return cells[min(first, t.indent):], t.line, nil
		}
	}
}

// readCells reads an employee's row, in which cell i+1 is that of days[i].
func (r *rowReader) readCells(cells []string, days []int, line int) error {
	employee, err := r.employees.find(cells[0])
	if err != nil {
		if strings.HasPrefix(cells[0], "#") {
			return nil
		}
		return err
	}
	cells = cells[1:]
	for len(cells) > len(days) && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) != len(days) {
		return fmt.Errorf("the row has %d days, but the header has %d", len(cells), len(days))
	}
	byDay := make([]string, len(days))
	for i, day := range days {
		byDay[day] = cells[i]
	}
	return r.readRow(employee, byDay, line)
}
