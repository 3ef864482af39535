package wardfile

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// A sheet is turned into entries, as if the ward had them in its place.

// mostEntries is for all of a ward's sheets together.
const mostEntries = 100_000

// sheetKeys name one. The entry's other keys hold for each of its entries that does not say otherwise.
var sheetKeys = []string{"sheet", "tab"}

// sheetCell is where a value stands. The ward names its sheet on a line.
type sheetCell struct {
	sheet             string
	line, row, column int
}

func (c sheetCell) String() string {
	var letters string
	for n := c.column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return fmt.Sprintf("%s, cell %s%d", c.sheet, letters, c.row+1)
}

// sheetReader reads one sheet.
type sheetReader struct {
	*reader
	textfile.Tab
	source   fields
	title    string
	words    *sheet.Vocabulary
	defaults []pair
	// isTurned says that rows and columns have changed places.
	isTurned bool
}

// withSheets replaces each entry that names a sheet.
func (w *reader) withSheets(entries []value) (all []value) {
	for _, entry := range entries {
		if !entry.isMapping() || !(fields{value: entry, pairs: entry.given()}).has("sheet") {
			all = append(all, entry)
		} else if t := w.openSheet(entry); w.err == nil {
			all = append(all, t.entries()...)
		}
	}
	return all
}

func (w *reader) openSheet(entry value) *sheetReader {
	t := &sheetReader{reader: w, source: fields{value: entry, pairs: entry.given()}}
	t.defaults = slices.DeleteFunc(entry.given(), func(p pair) bool { return slices.Contains(sheetKeys, p.value.key) })
	name := t.source.get("sheet")
	if w.err != nil {
		return nil
	}
	t.words = sheet.NewVocabulary(w.period)
	var tabs []textfile.Tab
	var isGuessed bool
	w.open(name, func(r io.Reader) (err error) {
		tabs, isGuessed, err = textfile.ReadTabs(r, t.isKnown)
		return err
	})
	if isGuessed {
		name.warn("%s is not UTF-8, and is read as western European text; if a letter looks wrong, save it as UTF-8", name.text())
	}
	if t.Tab, t.title = t.choose(tabs), name.text(); len(tabs) > 1 {
		t.title += fmt.Sprintf(", sheet %q", t.Name)
	}
	name.afford(len(t.Rows) * t.Width())
	return t
}

func (t *sheetReader) isStaff(text string) bool {
	_, err := t.words.Employee(text)
	return err == nil || t.groups[text] != nil
}

func (t *sheetReader) isKnown(text string) bool {
	_, isShift := t.words.ShiftName(text)
	return isShift || t.isStaff(text)
}

// choose takes the tab that the entry names, or else the only one, or else the one that is named as the entry's list is.
func (t *sheetReader) choose(tabs []textfile.Tab) textfile.Tab {
	var names []string
	wanted := t.source.key
	if t.source.has("tab") {
		wanted = t.source.get("tab").text()
	}
	for _, tab := range tabs {
		if names = append(names, tab.Name); strings.EqualFold(tab.Name, wanted) || len(tabs) == 1 && !t.source.has("tab") {
			return tab
		}
	}
	t.source.get("sheet").fail(`it has no sheet named %q; name one of %q with "tab"`, wanted, names)
	return textfile.Tab{}
}

func (t *sheetReader) entries() []value {
	const mostTitles = 20
	for row := range min(len(t.Rows), mostTitles) {
		if columns := t.headings(row); columns != nil {
			return t.listEntries(row, columns)
		}
	}
	if t.source.key == "employees" {
		t.cell(0, 0).fail(`no row has the heading "id" or "name"`)
		return nil
	}
	return t.gridEntries()
}

func (t *sheetReader) at(row, column int) string {
	if t.isTurned {
		row, column = column, row
	}
	return t.At(row, column)
}

// cell returns one as a value.
func (t *sheetReader) cell(row, column int) value {
	text := t.at(row, column)
	if t.isTurned {
		row, column = column, row
	}
	t.cells = append(t.cells, sheetCell{t.title, t.source.get("sheet").node.Line, row, column})
	return t.source.child(&yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: text, Line: -len(t.cells)}, t.source.key)
}

// asList returns other texts in a cell's place.
func asList(cell value, texts []string) node {
	n := list(texts, func(text string) node { return cell.rewritten(text).node })
	n.Line = cell.node.Line
	return n
}

// items parts a cell that lists several.
func items(text string) []string {
	parts := strings.FieldsFunc(strings.ReplaceAll(text, " or ", ","), func(c rune) bool { return strings.ContainsRune(",;|\n", c) })
	return slices.DeleteFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" })
}

// entryOf returns an entry that stands in a cell's place.
func (t *sheetReader) entryOf(cell value, own []entry) value {
	n := mapping(own...)
	for _, p := range t.defaults {
		if !slices.ContainsFunc(own, func(e entry) bool { return e.key == p.value.key && e.value != nil }) {
			n.Content = append(n.Content, p.key.node, p.node)
		}
	}
	for _, part := range append(n.Content, n) {
		if part.Line == 0 {
			part.Line = cell.node.Line
		}
	}
	if t.sheetEntries++; t.sheetEntries > mostEntries {
		cell.fail("the ward's sheets pass the limit of %d entries", mostEntries)
	}
	cell.afford(len(n.Content))
	return t.source.child(n, t.source.key)
}

// who returns an employee's ID for a name, and leaves a team as it is.
func (t *sheetReader) who(cell value) node {
	if _, isGroup := t.groups[cell.text()]; isGroup {
		return cell.node
	}
	e, err := t.words.Employee(cell.text())
	if err != nil {
		cell.fail("%w", err)
	}
	return cell.rewritten(t.period.Employee(e).ID).node
}

// shiftNamed returns the ward file's word for what a sheet calls a shift, or else the text.
func (t *sheetReader) shiftNamed(text string) string {
	switch name, ok := t.words.ShiftName(strings.TrimSpace(text)); {
	case !ok:
		return text
	case name == "":
		return roster.DayOff
	default:
		return name
	}
}

func (t *sheetReader) shifts(cell value, text string) node {
	names := items(text)
	if _, isOne := t.words.ShiftName(strings.TrimSpace(text)); isOne && !strings.ContainsAny(text, ",;|") {
		names = []string{text}
	}
	for i, name := range names {
		names[i] = t.shiftNamed(name)
	}
	return unlessEmpty(asList(cell, names))
}

func isOneOf(text string, words ...string) bool {
	return slices.Contains(words, textfile.Plain(strings.TrimSpace(text)))
}

func isTick(text string) bool { return isOneOf(text, "x", "y", "yes", "true", "1", "✓", "✔") }

// statement returns the keys that say what a cell, perhaps an empty one of a list, asks for someone.
func (t *sheetReader) statement(who node, cell value) []entry {
	text := cell.text()
	_, isShift := t.words.ShiftName(text)
	switch t.source.key {
	case "requests":
		return t.request(who, cell)
	case "restrictions":
		return []entry{{"employee", who}, {"allowed", t.shifts(cell, text)}}
	}
	if text == "" || isTick(text) && (!isShift || t.source.key == "leave" && t.shiftNamed(text) == roster.DayOff) {
		return []entry{{"employee", who}}
	}
	return []entry{{"employee", who}, {"shift", cell.rewritten(t.shiftNamed(text)).node}}
}

func (t *sheetReader) request(who node, cell value) []entry {
	text := cell.text()
	name, isShift := t.words.ShiftName(text)
	switch {
	case isShift && name == "", !isShift && isOneOf(text, "x", "day off", "free"):
		return []entry{{"requestOff", who}}
	case !isShift && isOneOf(text, "on", "work"):
		return []entry{{"requestOn", who}}
	}
	text = strings.ReplaceAll(text, "\u00a0", " ")
	for _, word := range []string{"!", "not ", "no ", "off "} {
		if !isShift && strings.EqualFold(text[:min(len(word), len(text))], word) {
			return []entry{{"requestOff", who}, {"shifts", t.shifts(cell, text[len(word):])}}
		}
	}
	return []entry{{"requestOn", who}, {"shifts", t.shifts(cell, text)}}
}
