package plaintext

import (
	"fmt"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/internal/textfile"
)

const (
	horizonSection  = "SECTION_HORIZON"
	shiftsSection   = "SECTION_SHIFTS"
	staffSection    = "SECTION_STAFF"
	daysOffSection  = "SECTION_DAYS_OFF"
	shiftOnSection  = "SECTION_SHIFT_ON_REQUESTS"
	shiftOffSection = "SECTION_SHIFT_OFF_REQUESTS"
	coverSection    = "SECTION_COVER"
)

// Limits on a file.
const (
	maxLines    = 2_000_000
	longestLine = 1 << 16
)

// section is a heading and the lines under it.
type section struct {
	number int
	lines  []line
}

type line struct {
	number int
	text   string
}

func splitSections(text string) (map[string]*section, error) {
	known := []string{horizonSection, shiftsSection, staffSection, daysOffSection, shiftOnSection, shiftOffSection, coverSection}
	if strings.Count(text, "\n") > maxLines {
		return nil, textfile.Errorf(0, "there are more lines than the limit of %d", maxLines)
	}
	sections, number := map[string]*section{}, 0
	var current *section
	for text := range strings.Lines(text) {
		number++
		text, _, _ = strings.Cut(" "+text, " #")
		text = strings.TrimRight(strings.TrimSpace(text), ", \t") // spreadsheets pad lines with commas
		switch name := strings.ToUpper(text[:min(len(text), 40)]); {
		case text == "" || text[0] == '#':
		case len(text) > longestLine:
			return nil, textfile.Errorf(number, "the line is longer than the limit of %d bytes", longestLine)
		case sections[name] != nil:
			return nil, textfile.Errorf(number, "%s is already on line %d", name, sections[name].number)
		case slices.Contains(known, name):
			current = &section{number: number}
			sections[name] = current
		case strings.HasPrefix(name, "SECTION_"):
			return nil, textfile.Errorf(number, "we do not support the section %s", textfile.Quote(text))
		case current == nil:
			return nil, textfile.Errorf(number, "this is not an instance: %s stands before any SECTION_ line", textfile.Quote(text))
		default:
			current.lines = append(current.lines, line{number, text})
		}
	}
	for _, name := range []string{horizonSection, shiftsSection, staffSection, coverSection} {
		if sections[name] == nil {
			return nil, textfile.Errorf(number, "the input ends without %s; is it cut short?", name)
		}
	}
	return sections, nil
}

// record is a line's fields. It keeps the first fault in reading them.
type record struct {
	fields []string
	line   int
	err    error
}

func (r *record) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *record) number(what, text string) int64 {
	n, err := textfile.Amount(text, 0)
	if err != nil {
		r.fail("%s: %w", what, err)
	}
	return n
}

// each reads the lines of a section, which have from least to most fields, until one fails.
func (s *section) each(least, most int, read func(*record)) error {
	if s == nil {
		return nil
	}
	for _, l := range s.lines {
		r := record{fields: split(l.text, ","), line: l.number}
		if n := len(r.fields); n < least || n > most {
			r.fail("the line has %d fields, but should have %d", n, min(max(n, least), most))
		} else {
			read(&r)
		}
		if r.err != nil {
			return textfile.Errorf(l.number, "%w", r.err)
		}
	}
	return nil
}

func split(text, separator string) []string {
	if text == "" {
		return nil
	}
	parts := strings.Split(text, separator)
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return parts
}
