package textfile

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/elkroster/elkroster/roster"
)

// MaxCells is the most in a workbook or a table, with the empty ones up to the last row and column of each tab.
const MaxCells = 4_000_000

// Tab is one table of a workbook, or the only one of delimited text, which has no name.
type Tab struct {
	Name string
	Rows [][]string
}

// OpenWorkbook returns the visible tabs of an xlsx file. Package xlsx sets it, so that only programs which import
// that link its module.
var OpenWorkbook = func([]byte) ([]Tab, error) {
	return nil, Errorf(0, "the input is a compressed file or a workbook, not text; save it as CSV, or have the program import package constraint/report/xlsx")
}

// Width returns the length of the longest row.
func (t Tab) Width() (width int) {
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	return width
}

// At returns a cell without the space around it, or nothing outside the table.
func (t Tab) At(row, column int) string {
	if row < 0 || row >= len(t.Rows) || column < 0 || column >= len(t.Rows[row]) {
		return ""
	}
	return strings.TrimSpace(t.Rows[row][column])
}

// CSV has a line for each row.
func (t Tab) CSV() string {
	var text strings.Builder
	out, record := csv.NewWriter(&text), make([]string, max(t.Width(), 2))
	for row := range t.Rows {
		for column := range record {
			record[column] = Cell(strings.ReplaceAll(t.At(row, column), "\n", " "))
		}
		_ = out.Write(record) // a builder does not fail
	}
	out.Flush()
	return text.String()
}

// workbookIn returns the tabs of a workbook or, for other input, a reader of all of it.
func workbookIn(r io.Reader) (tabs []Tab, other io.Reader, err error) {
	if _, isDecoded := r.(Text); isDecoded {
		return nil, r, nil
	}
	buffered := bufio.NewReader(r)
	if start, _ := buffered.Peek(len(zipMark)); string(start) != zipMark {
		return nil, buffered, nil
	}
	data, err := readBytes(buffered)
	if err == nil {
		tabs, err = OpenWorkbook(data)
	}
	return tabs, nil, err
}

// rosterIn takes the tab that is named Roster, or else the only one that is a roster, or else all as one.
func rosterIn(tabs []Tab, parse RosterParser) (found *roster.Roster, notices []string, err error) {
	if i := slices.IndexFunc(tabs, func(t Tab) bool { return strings.EqualFold(t.Name, "roster") }); i >= 0 {
		tabs = tabs[i : i+1]
	}
	var all Tab
	var source string
	for _, tab := range tabs {
		all.Rows = append(append(all.Rows, tab.Rows...), nil)
		one, notes, fault := parse(tab.CSV())
		switch place, _ := errors.AsType[*roster.ParseError](fault); {
		case place != nil && err == nil:
			err = Errorf(place.Line, "sheet %q: %w", tab.Name, place.Err)
		case fault != nil:
		case found != nil && !found.Equal(one):
			return nil, nil, Errorf(0, "the sheets %q and %q both hold a roster; name the right one Roster", source, tab.Name)
		default:
			found, notices, source = one, notes, tab.Name
		}
	}
	if found == nil && len(tabs) > 1 && len(all.Rows)*all.Width() <= MaxCells {
		found, notices, _ = parse(all.CSV())
	}
	if found == nil {
		return nil, nil, err
	}
	return found, notices, nil
}

// ReadTabs reads a workbook or delimited text. Text that is not UTF-8 is read in the code page that makes the most cells
// known, or in that of western Europe, and then isGuessed.
func ReadTabs(r io.Reader, isKnown func(cell string) bool) (tabs []Tab, isGuessed bool, err error) {
	if tabs, r, err = workbookIn(r); r == nil {
		return tabs, false, err
	}
	text, err := Read(r)
	if errors.Is(err, errNotUTF8) && len(text) <= mostGuessed {
		text, isGuessed = likeliest(text, isKnown)
	} else if err != nil {
		return nil, false, err
	}
	tab, err := splitCells(text)
	return []Tab{tab}, isGuessed, err
}

func likeliest(raw string, isKnown func(string) bool) (text string, isGuessed bool) {
	most := -1
	for _, page := range codePages {
		decoded, err := page.NewDecoder().String(raw)
		if err != nil || strings.ContainsRune(decoded, utf8.RuneError) {
			continue
		}
		tab, _ := splitCells(decoded)
		cells := slices.DeleteFunc(slices.Concat(tab.Rows...), func(cell string) bool { return isASCII(cell) || !isKnown(strings.TrimSpace(cell)) })
		if len(cells) > most {
			text, most = decoded, len(cells)
		}
	}
	return text, most == 0
}

// splitCells goes by Excel's hint, or else by the separator that the fullest of the first lines has most of. Rows keep
// the numbers that a spreadsheet shows.
func splitCells(text string) (tab Tab, err error) {
	const firstLines = 20
	comma, most, skipped := ',', 0, 0
	lines := strings.SplitN(text, "\n", firstLines)
	for _, sign := range ";\t|," {
		for _, line := range lines[:min(len(lines), firstLines-1)] {
			if n := strings.Count(line, string(sign)); n > most {
				comma, most = sign, n
			}
		}
	}
	if hint, hasOne := strings.CutPrefix(lines[0], "sep="); hasOne && len(hint) == 1 && strings.Contains(";\t|,", hint) {
		comma, text, skipped = rune(hint[0]), text[len(lines[0]):], 1
	}
	if strings.Count(text, string(comma))+strings.Count(text, "\n") > MaxCells {
		return tab, Errorf(0, "there are more cells than the limit of %d", MaxCells)
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = comma, -1, comma != '\t'
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return tab, nil
		}
		if fault, isFault := errors.AsType[*csv.ParseError](err); isFault {
			return tab, Errorf(fault.StartLine, "%w", fault.Err)
		}
		line, _ := reader.FieldPos(0)
		tab.Rows = append(append(tab.Rows, make([][]string, line-1-skipped-len(tab.Rows))...), row)
		for i, cell := range row {
			row[i], skipped = unescaped(cell), skipped+strings.Count(cell, "\n")
		}
	}
}

// unescaped undoes [Cell].
func unescaped(cell string) string {
	if bare := strings.TrimPrefix(cell, "'"); Cell(bare) == cell {
		return bare
	}
	return cell
}
