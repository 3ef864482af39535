package sheet

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

// Limits on a sheet.
const (
	// LongestLine is in bytes.
	LongestLine = 1 << 20
	// A line counts for so many more cells.
	mostCells, perLine = 10_000_000, 10
	mostTexts          = 200_000
	mostBlocks         = 20_000
)

// separators are those that may stand between cells.
const separators = ",;\t|"

// cell is one that is filled, at its place in a line.
type cell struct {
	at int
	*word
}

// line is the filled cells of a row or a column, in order.
type line []cell

func (l line) search(at int) (int, bool) {
	return slices.BinarySearchFunc(l, at, func(c cell, at int) int { return cmp.Compare(c.at, at) })
}

// between returns the cells from one place up to another, which is left out.
func (l line) between(from, to int) line {
	first, _ := l.search(from)
	end, _ := l.search(to)
	return l[first:max(first, end)]
}

// record is where a row stands in the text.
type record struct {
	// line counts from 1, length is in cells, and end is the offset after it.
	line, length, end int
}

// table is a text, split at one separator.
type table struct {
	*Vocabulary
	text          string
	comma         rune
	records       []record
	rows, columns []line
}

func newCSVReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace, reader.ReuseRecord = comma, -1, comma != '\t', true
	return reader
}

func newTable(text string, comma rune, v *Vocabulary) (*table, error) {
	t := &table{Vocabulary: v, text: text, comma: comma}
	reader := newCSVReader(text, comma)
	reader.LazyQuotes = true // for titles; see openQuote
	var row line
	var heights []int
	for cells, known := 0, len(v.words); ; {
		texts, err := reader.Read()
		if err != nil {
			t.transpose(heights)
			return t, nil //nolint:nilerr // with lazy quotes it is the end of the text
		}
		number, _ := reader.FieldPos(0)
		cells += len(texts) + perLine
		if cells > mostCells {
			return nil, textfile.Errorf(number, "there are more cells than the limit of %d", mostCells)
		}
		heights = append(heights, make([]int, max(0, len(texts)-len(heights)))...)
		row = row[:0]
		for at, text := range texts {
			if text = strings.TrimSpace(text); text != "" {
				row = append(row, cell{at, v.word(text)})
				heights[at]++
			}
		}
		if len(v.words)-known > mostTexts {
			return nil, textfile.Errorf(number, "there are more different cells than the limit of %d", mostTexts)
		}
		t.rows = append(t.rows, slices.Clone(row))
		t.records = append(t.records, record{number, len(texts), int(reader.InputOffset())})
	}
}

func (t *table) transpose(heights []int) {
	t.columns = make([]line, len(heights))
	for at, height := range heights {
		t.columns[at] = make(line, 0, height)
	}
	for i, row := range t.rows {
		for _, c := range row {
			t.columns[c.at] = append(t.columns[c.at], cell{i, c.word})
		}
	}
}

// openQuote returns the line of a quote after a row that is not closed properly, and so may have swallowed cells.
func (t *table) openQuote(after int) (line int, found bool) {
	end := t.records[after].end
	if !strings.Contains(t.text[end:], `"`) {
		return 0, false
	}
	for reader := newCSVReader(t.text[end:], t.comma); ; {
		_, err := reader.Read()
		parse, isParse := errors.AsType[*csv.ParseError](err)
		switch {
		case errors.Is(err, csv.ErrQuote) && isParse:
			return strings.Count(t.text[:end], "\n") + parse.StartLine, true
		case err != nil && !isParse:
			return 0, false
		}
	}
}

func (t *table) lastLine() int {
	for i, row := range slices.Backward(t.rows) {
		if len(row) > 0 {
			return t.records[i].line
		}
	}
	return 1
}

// axis is a table's rows, or its columns.
type axis struct {
	*table
	lines  []line
	isRows bool
}

func (a axis) noun() string {
	if a.isRows {
		return "row"
	}
	return "column"
}

func (a axis) at(line, place int) *word {
	if i, found := a.lines[line].search(place); found {
		return a.lines[line][i].word
	}
	return a.blank()
}

// record returns that in which a cell stands.
func (a axis) record(line, place int) record {
	if a.isRows {
		return a.records[line]
	}
	return a.records[place]
}

// has reports whether the text has a cell, even an empty one.
func (a axis) has(line, place int) bool {
	if a.isRows {
		return place < a.records[line].length
	}
	return line < a.records[place].length
}

// adjoins reports whether nothing stands between two lines, not even an empty line of the text.
func (a axis) adjoins(line, next int) bool {
	return next == line+1 && (!a.isRows || !strings.HasPrefix(a.text[a.records[line].end:], "\n"))
}

// describe names a line by its heading.
func (a axis) describe(line int, heading *word) string {
	if a.isRows {
		return "the row that starts with " + textfile.Quote(a.lines[line][0].text)
	}
	if heading.text == "" {
		return fmt.Sprint("column ", line+1)
	}
	return fmt.Sprintf("column %d, %s,", line+1, textfile.Quote(heading.text))
}

// isComment reports whether a line begins with # and not with an ID, or is the hint that tells Excel the separator.
func (a axis) isComment(line int) bool {
	first := a.lines[line][0].word
	return a.isHashed(first) || line == 0 && strings.HasPrefix(first.text, "sep=") && !a.isID(first)
}

func (v *Vocabulary) isHashed(w *word) bool { return strings.HasPrefix(w.text, "#") && !v.isID(w) }

// view is a table turned so that its dates run along a row. Its rows are the text's columns if the days go down the side.
type view struct {
	*table
	rows, columns axis
}

func (t *table) views() []view {
	rows, columns := axis{t, t.rows, true}, axis{t, t.columns, false}
	return []view{{t, rows, columns}, {t, columns, rows}}
}

func (v view) daysGoDown() bool { return !v.rows.isRows }

// lineOf returns the line of the text on which a cell stands.
func (v view) lineOf(row, column int) int { return v.rows.record(row, column).line }
