package textfile

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// WriteCSV starts with a byte-order mark if the text is more than ASCII, which Excel would otherwise read in a code page.
func WriteCSV(w io.Writer, records [][]string) error {
	needsMark := func(record []string) bool {
		return slices.ContainsFunc(record, func(cell string) bool { return !isASCII(cell) })
	}
	if slices.ContainsFunc(records, needsMark) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// Cell puts an apostrophe in front of text that a spreadsheet would take for a formula.
func Cell(text string) string {
	if strings.IndexAny(text, "=+-@'＝＋－＠\t\r") == 0 {
		return "'" + text
	}
	return text
}
