package report

import (
	"io"
	"time"

	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// ReadCSV is [ReadSheet] without the notices.
func ReadCSV(r io.Reader, p *roster.Period) (*roster.Roster, error) {
	found, _, err := ReadSheet(r, p)
	return found, err
}

// ReadSheet reads a roster of the period as [WriteCSV] or [WriteGrid] writes it, or as people keep it in a
// spreadsheet: with the days across or down, in one block or several; with a row or column for each employee,
// or for each shift with names in the cells, or as a list. Employees and shifts go by their IDs or names, and
// a day off may be one of [roster.Spec.OffMarks]. Titles, notes, totals and days outside the period are passed
// over, each with a notice. Where two readings give different rosters it takes neither. In a program
// that imports package xlsx, it reads a workbook too.
//
// An error about the input is a [*roster.ParseError] on the line of the first fault, and lists up to 20.
func ReadSheet(r io.Reader, p *roster.Period) (found *roster.Roster, notices []string, err error) {
	return textfile.ReadRoster(r, func(text string) (*roster.Roster, []string, error) { return sheet.Read(text, p) })
}

// ReadEarlier reads the roster of an earlier period, for [constraint.After]: a sheet as [ReadSheet] takes it, JSON, or
// a .roster file. The roster has its own dates, p's shift types, and those of p's employees who are on it. Whoever has
// joined or left gets a notice. A file that does not tell its months is taken to end on the eve of next, which is
// the first date of p or of a roster that follows this one.
func ReadEarlier(r io.Reader, p *roster.Period, next time.Time) (found *roster.Roster, notices []string, err error) {
	return sheet.ReadEarlier(r, p, next)
}
