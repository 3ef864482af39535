package experiment

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// ReadBestKnown reads best known penalties from a table with tabs, semicolons or commas. Each line has
// an instance's name and then its penalty, which may be empty. If a line has a cell best_known, it is the
// header, and that column is read; otherwise a first line without a number is. An error about the input
// is a *roster.ParseError.
func ReadBestKnown(r io.Reader) (map[string]int64, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	rows, lines := splitTable(text)
	first, names, penalties := findColumns(rows)
	known := map[string]int64{}
	for i := first; i < len(rows); i++ {
		cells := append(rows[i], make([]string, max(names, penalties)+1)...)
		name := textfile.Quote(cells[names])
		penalty, err := textfile.Amount(cells[penalties], 0)
		earlier, repeated := known[cells[names]]
		switch {
		case len(rows[i]) < 2:
			return nil, textfile.Errorf(lines[i], "%s has no penalty beside it", textfile.Quote(cells[0]))
		case cells[penalties] == "":
		case err != nil:
			return nil, textfile.Errorf(lines[i], "the penalty of %s: %w", name, err)
		case repeated && earlier != penalty:
			return nil, textfile.Errorf(lines[i], "%s is listed with both %d and %d", name, earlier, penalty)
		default:
			known[cells[names]] = penalty
		}
	}
	if len(known) == 0 {
		return nil, textfile.Errorf(0, "there is no line with an instance's name and its penalty")
	}
	return known, nil
}

// splitTable returns the rows that are not empty, and their lines.
func splitTable(text string) (rows [][]string, lines []int) {
	table := csv.NewReader(strings.NewReader(text))
	table.Comma, table.Comment, table.FieldsPerRecord, table.LazyQuotes = separator(text), '#', -1, true
	for {
		cells, err := table.Read()
		if err != nil { // with these settings, only at the end
			return rows, lines
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if line, _ := table.FieldPos(0); strings.Join(cells, "") != "" {
			rows, lines = append(rows, cells), append(lines, line)
		}
	}
}

// findColumns returns the first row below any header, and the columns of the names and the penalties.
func findColumns(rows [][]string) (first, names, penalties int) {
	isHeading := func(cell string) bool { return strings.EqualFold(strings.ReplaceAll(cell, " ", "_"), "best_known") }
	for i, cells := range rows {
		if penalties = slices.IndexFunc(cells, isHeading); penalties >= 0 {
			names = slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, "instance") })
			if names < 0 {
				names = slices.IndexFunc(cells, func(cell string) bool { return cell != "" && !isHeading(cell) })
			}
			return i + 1, max(names, 0), penalties
		}
	}
	if len(rows) > 0 && len(rows[0]) > 1 && strings.IndexAny(rows[0][1], "+-0123456789") != 0 {
		first = 1
	}
	return first, 0, 1
}

// separator goes by the first line that has one, other than a comment.
func separator(text string) rune {
	for line := range strings.Lines(text) {
		for _, sign := range "\t;," {
			if line[0] != '#' && strings.ContainsRune(line, sign) {
				return sign
			}
		}
	}
	return ','
}
