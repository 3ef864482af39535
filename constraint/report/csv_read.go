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
	days, err := columnDays(t.dates(), p)
	if err != nil {
		return nil, textfile.Errorf(t.skipped+1, "%w", err)
	}
	rows := newRowReader(p)
	rows.employees.escaped, rows.shifts.escaped = true, true
	for {
		cells, line, err := t.next()
		if errors.Is(err, io.EOF) {
			return rows.finish(line)
		}
		if err == nil {
			err = t.readRow(rows, cells, days)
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
	name    int // the column of employees
	skipped int // lines above the header
	line    int
}

func (t *table) dates() []string {
	return slices.DeleteFunc(slices.Clone(t.header[t.name+1:]), isEmpty)
}

func isEmpty(cell string) bool  { return cell == "" }
func isFilled(cell string) bool { return cell != "" }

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
			header, _ := newCSVReader(line, comma).Read()
			if name, signs := rateHeader(trimCells(header)); signs > bestSigns {
				best, bestSigns = &table{newCSVReader(text[offset:], comma), header, name, number, number + 1}, signs
			}
		}
		number++
	}
	if best == nil {
		return nil, textfile.Errorf(1, "this is not a roster: it does not start like XML or JSON, and no line of CSV has %q and then the dates", firstHeader)
	}
	return best, nil
}

// rateHeader finds the column of employees, and rates from 0 to 3 how much a row looks
// like the header.
func rateHeader(cells []string) (name, signs int) {
	name = slices.IndexFunc(cells, isFilled)
	if name > 0 && len(parseDates(cells[name])) > 0 {
		return name - 1, 1 // the corner is empty
	}
	next := slices.IndexFunc(cells[name+1:], isFilled)
	if next < 0 {
		return 0, 0
	}
	if strings.EqualFold(cells[name], firstHeader) {
		signs += 2
	}
	if len(parseDates(cells[name+1+next])) > 0 {
		signs++
	}
	return name, signs
}

func trimCells(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// next returns the next row that is not empty.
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
		if slices.ContainsFunc(trimCells(cells), isFilled) {
			return cells, t.line, nil
		}
	}
}

// readRow reads an employee's row. The dated columns are those of days, in turn.
func (t *table) readRow(rows *rowReader, cells []string, days []int) error {
	first := cells[slices.IndexFunc(cells, isFilled)]
	employee, err := rows.employees.find(cells[min(t.name, len(cells)-1)])
	if err != nil {
		if strings.HasPrefix(first, "#") {
			return nil
		}
		return err
	}
	byDay, found := make([]string, len(days)), 0
	for i, cell := range cells {
		switch {
		case i > t.name && i < len(t.header) && t.header[i] != "":
			byDay[days[found]], found = cell, found+1
		case i != t.name && cell != "":
			return fmt.Errorf("%s stands in column %d, which has no date", textfile.Quote(cell), i+1)
		}
	}
	if found < len(days) {
		return fmt.Errorf("the row has %d days, but the header has %d", found, len(days))
	}
	return rows.readRow(employee, byDay, t.line)
}
