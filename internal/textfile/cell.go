package textfile

import "strings"

// Cell puts an apostrophe in front of text that a spreadsheet would take for a formula.
func Cell(text string) string {
	if strings.IndexAny(text, "=+-@'＝＋－＠\t\r") == 0 {
		return "'" + text
	}
	return text
}
