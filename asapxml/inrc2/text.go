package inrc2

import (
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/asapxml/internal/xmltree"
	"github.com/elkroster/elkroster/internal/textfile"
)

type node = xmltree.Node

// parse returns the tree of a JSON file, or has fill make the same tree of a text file.
func parse(r io.Reader, name string, fill func(*words, *node)) (root *node, isJSON bool, err error) {
	text, err := textfile.Read(r)
	switch start := strings.TrimSpace(text); {
	case err != nil:
		return nil, false, err
	case strings.HasPrefix(start, "{"):
		root, err = xmltree.ParseJSON(text, name)
		return root, true, err
	case strings.HasPrefix(start, "<"):
		return nil, false, textfile.Errorf(1, "we do not support the XML edition; use the text or the JSON one")
	}
	w, root := &words{rest: text, line: 1}, xmltree.New(name)
	if fill(w, root); w.err != nil {
		return nil, false, w.err
	}
	return root, false, root.Err()
}

// words is a text file, a word at a time. It keeps the first fault.
type words struct {
	rest string
	line int
	err  error
}

const separators = " \t\n(),=\u00a0"

func (w *words) fail(format string, args ...any) {
	if w.err == nil {
		w.err, w.rest = textfile.Errorf(w.line, format, args...), ""
	}
}

// peek returns "" at the end.
func (w *words) peek() string {
	rest := strings.TrimLeft(w.rest, separators)
	if rest != "" {
		w.line += strings.Count(w.rest[:len(w.rest)-len(rest)], "\n")
	}
	w.rest = rest
	if end := strings.IndexAny(rest, separators); end >= 0 {
		return rest[:end]
	}
	return rest
}

func (w *words) next(what string) string {
	word := w.peek()
	if w.rest = w.rest[len(word):]; word == "" {
		w.fail("the input ends before %s; is it cut short?", what)
	}
	return word
}

func (w *words) expect(heading string) {
	if word := w.next(heading); word != heading {
		w.fail("%s stands where %s should", textfile.Quote(word), heading)
	}
}

// take adds a word under each name.
func (w *words) take(parent *node, names ...string) {
	for _, name := range names {
		word := w.next(name)
		parent.Add(name, word, w.line)
	}
}

// item adds a child on the next word's line.
func (w *words) item(parent *node, name string, fields ...string) *node {
	w.peek()
	child := parent.Add(name, "", w.line)
	w.take(child, fields...)
	return child
}

// each reads a number, and then so many things.
func (w *words) each(what string, read func()) {
	count, err := textfile.Amount(w.next("the number of "+what), 0)
	if err != nil {
		w.fail("the number of %s: %w", what, err)
	}
	for ; count > 0 && w.err == nil; count-- {
		read()
	}
}

func (w *words) section(heading string, read func()) {
	w.expect(heading)
	w.each(heading, read)
}

func (w *words) until(heading string, read func()) {
	for w.err == nil && !slices.Contains([]string{heading, ""}, w.peek()) {
		read()
	}
}

func (w *words) end() {
	if word := w.peek(); word != "" {
		w.fail("%s follows the last of the lines that are announced", textfile.Quote(word))
	}
}

func scenarioText(w *words, root *node) {
	w.expect("SCENARIO")
	w.take(root, "id")
	w.expect("WEEKS")
	w.take(root, "numberOfWeeks")
	w.section("SKILLS", func() { w.take(root, "skills") })
	w.section("SHIFT_TYPES", func() { w.item(root, "shiftTypes", append([]string{"id"}, rangeKeys(ofShift)...)...) })
	w.expect("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
	w.until("CONTRACTS", func() {
		item := w.item(root, "forbiddenShiftTypeSuccessions", "precedingShiftType")
		w.each("shifts that may not follow", func() { w.take(item, "succeedingShiftTypes") })
	})
	w.section("CONTRACTS", func() {
		w.item(root, "contracts", slices.Concat([]string{"id"}, rangeKeys(inAll), rangeKeys(ofWork), rangeKeys(ofRest), []string{"maximumNumberOfWorkingWeekends", "completeWeekends"})...)
	})
	w.section("NURSES", func() {
		item := w.item(root, "nurses", "id", "contract")
		w.each("skills", func() { w.take(item, "skills") })
	})
	w.end()
}

func weekText(w *words, root *node) {
	w.expect("WEEK_DATA")
	w.take(root, "scenario")
	w.expect("REQUIREMENTS")
	w.until("SHIFT_OFF_REQUESTS", func() {
		item := w.item(root, "requirements", "shiftType", "skill")
		for _, day := range weekdays {
			w.item(item, "requirementOn"+day, "minimum", "optimal")
		}
	})
	w.section("SHIFT_OFF_REQUESTS", func() { w.item(root, "shiftOffRequests", "nurse", "shiftType", "day") })
	w.end()
}

func historyText(w *words, root *node) {
	w.expect("HISTORY")
	w.take(root, "week", "scenario")
	w.expect("NURSE_HISTORY")
	w.until("", func() {
		w.item(root, "nurseHistory", "nurse", "numberOf"+inAll, "numberOfWorkingWeekends", "lastAssignedShiftType", "numberOf"+ofShift, "numberOf"+ofWork, "numberOf"+ofRest)
	})
}

// solutionText passes over what follows the counted lines, as the validator does.
func solutionText(w *words, root *node) {
	w.expect("SOLUTION")
	w.take(root, "week", "scenario")
	w.section("ASSIGNMENTS", func() { w.item(root, "assignments", "nurse", "day", "shiftType", "skill") })
}
