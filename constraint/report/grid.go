package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// WriteGrid writes the bare grid that the benchmarks' site takes: a line for each employee, in order, with a
// label or nothing for each day, separated by tabs. [ReadSheet] reads it.
func WriteGrid(w io.Writer, r *roster.Roster) error {
	p, out := r.Period(), csv.NewWriter(w)
	out.Comma = '\t'
	var records [][]string
	for e := range p.NumEmployees() {
		cells := labels(r, e)
		for day, cell := range cells {
			if strings.IndexAny(cell, "<{") == 0 {
				cells[day] = "'" + cell // or the file could start like XML or JSON
			}
		}
		if records = append(records, cells); len(cells) == 1 && cells[0] == "" {
			cells[0] = roster.DayOff // a blank line would be lost
		}
	}
	return out.WriteAll(records)
}

// readGrid takes a line that stops early for one whose days off an editor has trimmed, unless the file stops there too.
func readGrid(text string, p *roster.Period) (*roster.Roster, []string, error) {
	rows, lines := newSheetReader(p), strings.SplitN(strings.TrimSuffix(text, "\n"), "\n", mostCells)
	isBlank := func(line string) bool { return strings.Trim(line, " ") == "" }
	for len(lines) > p.NumEmployees() && strings.TrimSpace(lines[len(lines)-1]) == "" {
		lines = lines[:len(lines)-1]
	}
	var skipped, trimmed int
	for ; len(lines) > p.NumEmployees() && isBlank(lines[0]); skipped++ {
		lines = lines[1:]
	}
	comma := gridSeparator(text, p)
	for e, line := range lines[:min(len(lines), p.NumEmployees())] {
		r, _ := readRecord(newCSVReader(line, comma))
		switch {
		case e == 0 && !isBlank(line) && !rows.holdsShifts(r.cells) && (r.cells == nil || slices.ContainsFunc(r.cells, func(cell string) bool { return rows.shifts.fitting(cell) == nil })):
			return nil, nil, textfile.Errorf(1, "this is not a roster: it does not start like XML or JSON, no line of CSV has the dates, and it is not a bare grid of shifts")
		case len(lines) != p.NumEmployees():
			return nil, nil, textfile.Errorf(1, "without a header of dates it needs a line for each of the %d employees, but has %d", p.NumEmployees(), len(lines))
		case r.cells == nil && !isBlank(line), slices.ContainsFunc(r.cells[min(len(r.cells), p.NumDays()):], isFilled),
			len(r.cells) < p.NumDays() && (comma != '\t' || e == len(lines)-1 && !strings.HasSuffix(text, "\n")):
			return nil, nil, textfile.Errorf(skipped+e+1, "without a header of dates a line needs just the %d days, but this one has %d cells", p.NumDays(), len(r.cells))
		case len(r.cells) < p.NumDays():
			trimmed++
		}
		if err := rows.readRow(e, append(r.cells, make([]string, p.NumDays())...)[:p.NumDays()], skipped+e+1); err != nil {
			return nil, nil, textfile.Errorf(skipped+e+1, "%w", err)
		}
	}
	if trimmed > 0 {
		return rows.roster, []string{fmt.Sprintf("%s stop early, and the rest is taken for days off", counted(int64(trimmed), "line"))}, nil
	}
	return rows.roster, nil, nil
}

// gridSeparator is a tab, unless there is none and another one stands between all days.
func gridSeparator(text string, p *roster.Period) rune {
	for _, comma := range separators {
		if p.NumDays() > 1 && !strings.Contains(text, "\t") && strings.Count(text, string(comma)) >= p.NumEmployees()*(p.NumDays()-1) {
			return comma
		}
	}
	return '\t'
}
