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

// Limits on a sheet: the bytes of a line, and its cells in all.
const longestLine, mostCells = 1 << 20, 10_000_000

// ReadCSV is [ReadSheet] without the notices.
func ReadCSV(r io.Reader, p *roster.Period) (*roster.Roster, error) {
	found, _, err := ReadSheet(r, p)
	return found, err
}

// ReadSheet reads a roster of the period as [WriteCSV] or [WriteGrid] writes it, or as a spreadsheet
// saves it: with commas, semicolons, tabs or bars, in any usual code page; with rows and columns in any
// order and dates spelled otherwise; with - for a day off; and with IDs in another letter case or turned
// into numbers, where only one fits. Rows and columns of titles, names, notes or totals are passed over,
// each with a notice, unless they hold shifts. Every employee and every day must be there. An error about
// the input is a [*roster.ParseError].
func ReadSheet(r io.Reader, p *roster.Period) (found *roster.Roster, notices []string, err error) {
	return textfile.ReadRoster(r, func(text string) (*roster.Roster, []string, error) {
		for i, line := range strings.SplitN(text, "\n", mostCells) {
			if len(line) > longestLine {
				return nil, nil, textfile.Errorf(i+1, "the line is longer than the limit of %d bytes", longestLine)
			}
		}
		s := &sheet{header: findHeader(text, p), rowReader: newSheetReader(p)}
		if s.rating == 0 {
			return readGrid(text, p)
		}
		found, err := s.read(text)
		if err != nil {
			if grid, notices, notGrid := readGrid(text, p); notGrid == nil {
				return grid, notices, nil // its shifts look like dates
			}
		}
		return found, s.notices, err
	})
}

func newSheetReader(p *roster.Period) *rowReader {
	rows := newRowReader(p)
	rows.employees.escaped, rows.shifts.escaped = true, true
	return rows
}

// sheet is a CSV file with a header.
type sheet struct {
	header
	*rowReader
	// days has the day of each dated column, and name is the column of employees.
	days    []int
	name    int
	notices []string
}

func isFilled(cell string) bool { return cell != "" }

func (s *sheet) notice(format string, args ...any) {
	const most = 20
	if len(s.notices) < most {
		s.notices = append(s.notices, fmt.Sprintf(format, args...))
	}
}

func (s *sheet) read(text string) (*roster.Roster, error) {
	var err error
	if s.days, err = columnDays(s.onDates(s.record), s.roster.Period()); err != nil {
		return nil, textfile.Errorf(s.line, "%w", err)
	}
	below, err := readRecords(text[s.end:], s.comma, strings.Count(text[:s.end], "\n"))
	if err != nil {
		return nil, err
	}
	s.name = s.findNames(slices.Concat(s.above, below))
	var own []record
	last := s.line
	for _, r := range slices.Concat(s.above, below) {
		isOwn, err := s.take(r)
		if last = max(last, r.line); err != nil {
			return nil, textfile.Errorf(r.line, "%w", err)
		}
		if isOwn {
			own = append(own, r)
		}
	}
	if err := s.passColumns(own); err != nil {
		return nil, err
	}
	return s.finish(last)
}

// readRecords returns the rows that are not empty, of a text that begins after so many lines.
func readRecords(text string, comma rune, lines int) (records []record, err error) {
	for reader, cells := newCSVReader(text, comma), 0; ; {
		r, err := readRecord(reader)
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, textfile.Errorf(lines+parse.StartLine, "%w", parse.Err)
		}
		if errors.Is(err, io.EOF) {
			return records, nil
		}
		if r.line, cells = r.line+lines, cells+len(r.cells)+10; cells > mostCells {
			return nil, textfile.Errorf(r.line, "there are more cells than the limit of %d", mostCells)
		}
		if slices.ContainsFunc(r.cells, isFilled) {
			records = append(records, r)
		}
	}
}

// onDates returns a row's cells in the dated columns, as far as it goes.
func (s *sheet) onDates(r record) (cells []string) {
	for _, column := range s.dated {
		if column < len(r.cells) {
			cells = append(cells, r.cells[column])
		}
	}
	return cells
}

func (s *sheet) isDated(column int) bool {
	_, found := slices.BinarySearch(s.dated, column)
	return found
}

// findNames returns the column headed "employee" if that has any, and otherwise the one with the most of them.
// An ID as it was written counts for more than one that a row number could be taken for.
func (s *sheet) findNames(records []record) (best int) {
	found, scores := map[[2]int]bool{}, map[int]int{}
	for _, r := range records {
		for column, cell := range r.cells {
			if cell == "" || s.isDated(column) {
				continue
			}
			if e, err := s.employees.find(cell); err == nil && !found[[2]int{column, e}] {
				if found[[2]int{column, e}], scores[column] = true, scores[column]+len(s.lines); cell == s.employees.ids[e] {
					scores[column]++
				}
			}
		}
	}
	if headed := s.nameColumn(); headed >= 0 && (scores[headed] > 0 || len(scores) == 0) {
		return headed
	}
	for column, score := range scores {
		if score > scores[best] || score == scores[best] && column < best {
			best = column
		}
	}
	return best
}

// take reads an employee's row, and passes over another.
func (s *sheet) take(r record) (isOwn bool, err error) {
	cells, first := s.onDates(r), r.cell(max(0, slices.IndexFunc(r.cells, isFilled)))
	fits, isWhole, holdsShifts := s.employees.fitting(r.cell(s.name)), len(cells) == len(s.dated), s.holdsShifts(cells) && !s.areWeekdays(cells)
	isTitle := r.line < s.line && (!isWhole || !holdsShifts || r.cell(s.name) == "")
	isSecond := len(fits) == 1 && s.lines[fits[0]] != 0 && slices.ContainsFunc(cells, isFilled)
	if first == "" || strings.HasPrefix(first, "sep=") && isTitle || strings.HasPrefix(first, "#") && len(fits) == 0 {
		return false, nil
	}
	if isTitle || !holdsShifts && (len(fits) == 0 || isSecond) {
		s.notice("line %d: the row that starts with %s is not an employee's, and is passed over", r.line, textfile.Quote(first))
		return false, nil
	}
	employee, err := s.employees.find(r.cell(s.name))
	switch {
	case len(fits) == 0:
		return false, fmt.Errorf("%w, yet the row holds shifts; correct the ID, or begin the line with # to have it passed over", err)
	case err != nil:
		return false, err
	case !isWhole:
		return false, fmt.Errorf("the row has %d days, but the header has %d", len(cells), len(s.dated))
	}
	byDay := make([]string, len(cells))
	for i, cell := range cells {
		byDay[s.days[i]] = cell
	}
	return true, s.readRow(employee, byDay, r.line)
}

func (s *sheet) areWeekdays(cells []string) bool {
	for i, cell := range cells {
		if !namesWeekday(cell, s.roster.Period().Weekday(s.days[i])) {
			return false
		}
	}
	return len(cells) > 1
}

// holdsShifts reports whether at least half of what is written in some cells is shifts.
func (r *rowReader) holdsShifts(cells []string) bool {
	var shifts, others int
	for _, cell := range cells {
		switch fits := r.shifts.fitting(cell); {
		case len(fits) == 0:
			others++
		case fits[0] != int(roster.Off):
			shifts++
		}
	}
	return shifts > 0 && shifts >= others
}

// passColumns looks at the employees' rows in the columns without a date.
func (s *sheet) passColumns(own []record) error {
	var width int
	for _, r := range own {
		width = max(width, len(r.cells))
	}
	for column := 0; column < width; column++ {
		var cells []string
		line := s.line
		for i := 0; i < len(own) && column != s.name && !s.isDated(column); i++ {
			if cell := own[i].cell(column); cell != "" {
				cells, line = append(cells, cell), own[i].line
			}
		}
		place := strings.TrimSuffix(fmt.Sprintf("column %d, %s", column+1, textfile.Quote(s.cell(column))), `, ""`)
		if s.holdsShifts(cells) {
			return textfile.Errorf(line, "%s stands in %s, which holds shifts but has no date; give it one as YYYY-MM-DD, or delete it", textfile.Quote(cells[len(cells)-1]), place)
		}
		if len(cells) > 0 {
			s.notice("%s, has no date and is passed over", place)
		}
	}
	return nil
}
