package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// ReadJSON reads the roster out of what [Report.WriteJSON] wrote, in this or any earlier
// release. An error about the input is a [*roster.ParseError].
func ReadJSON(r io.Reader, p *roster.Period) (*roster.Roster, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	d := jsonReader{text: text, line: 1}
	if err := d.readHead(p); err != nil {
		return nil, err
	}
	rows := &jsonRows{sheet.NewVocabulary(p), roster.New(p), make([]int, p.NumEmployees())}
	if err := d.readRows(rows); err != nil {
		return nil, textfile.Errorf(d.line, "%w", err)
	}
	if missing := slices.Index(rows.lines, 0); missing >= 0 {
		return nil, textfile.Errorf(d.line, "the roster ends without a row for employee %q", p.Employee(missing).ID)
	}
	return rows.roster, nil
}

// jsonRows fills a roster with one row for each employee.
type jsonRows struct {
	words  *sheet.Vocabulary
	roster *roster.Roster
	lines  []int // where each row was found
}

func (r *jsonRows) add(row jsonRow, line int) error {
	p := r.roster.Period()
	employee, err := r.words.Employee(row.Employee)
	switch {
	case err != nil:
		return err
	case len(row.Shifts) != p.NumDays():
		return fmt.Errorf("the row of %q has %d days, but the period has %d", row.Employee, len(row.Shifts), p.NumDays())
	case r.lines[employee] != 0:
		return fmt.Errorf("employee %q already has a row, on line %d", p.Employee(employee).ID, r.lines[employee])
	}
	r.lines[employee] = line
	for day, text := range row.Shifts {
		s, err := r.words.Shift(text, employee)
		if err != nil {
			return fmt.Errorf("employee %q on %s: %w", p.Employee(employee).ID, textfile.ISODate(p, day), err)
		}
		r.roster.Set(employee, day, s)
	}
	return nil
}

// jsonReader knows which line it is on.
type jsonReader struct {
	text         string
	offset, line int
}

// moveTo goes on to the value at or after an offset.
func (d *jsonReader) moveTo(offset int64) {
	next := len(d.text) - len(strings.TrimLeft(d.text[min(int(offset), len(d.text)):], ", \t\n"))
	d.line += strings.Count(d.text[d.offset:max(next, d.offset)], "\n")
	d.offset = max(next, d.offset)
}

// fail places an error on the line of a key.
func (d *jsonReader) fail(key, format string, args ...any) error {
	d.moveTo(int64(max(0, strings.Index(d.text, `"`+key+`"`))))
	return textfile.Errorf(d.line, format, args...)
}

// readHead also checks the syntax of the whole text.
func (d *jsonReader) readHead(p *roster.Period) error {
	var head struct {
		Format, Start string
		Version       json.Number
	}
	err := json.Unmarshal([]byte(d.text), &head)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		d.moveTo(max(0, syntax.Offset-1))
		return textfile.Errorf(d.line, "bad JSON: %w", err)
	}
	version, _ := textfile.Amount(head.Version.String(), 0)
	switch wrong, _ := errors.AsType[*json.UnmarshalTypeError](err); {
	case head.Format != jsonFormat:
		return d.fail("format", `this is not a roster, which has "format": %q`, jsonFormat)
	case wrong != nil:
		return d.fail(strings.ToLower(wrong.Field), "%q cannot be a %s", strings.ToLower(wrong.Field), wrong.Value)
	case version < 1 || version > jsonVersion:
		return d.fail("version", "the format's version is %s, and this release reads versions 1 to %d", textfile.Quote(head.Version.String()), jsonVersion)
	case !slices.ContainsFunc(textfile.Dates(head.Start), func(date textfile.Date) bool { return date.Time().Equal(p.Date(0)) }):
		return d.fail("start", "the roster starts on %s, but the period on %s", textfile.Quote(head.Start), textfile.ISODate(p, 0))
	}
	return nil
}

func (d *jsonReader) readRows(rows *jsonRows) error {
	decoder := json.NewDecoder(strings.NewReader(d.text))
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		d.moveTo(decoder.InputOffset())
		var key json.Token
		if key, err = decoder.Token(); key == "roster" {
			err = d.readList(decoder, rows)
		} else if err == nil {
			err = decoder.Decode(new(json.RawMessage))
		}
	}
	return err
}

func (d *jsonReader) readList(decoder *json.Decoder, rows *jsonRows) error {
	if open, _ := decoder.Token(); open != json.Delim('[') {
		return errors.New(`"roster" is not a list`)
	}
	for decoder.More() {
		d.moveTo(decoder.InputOffset())
		var raw json.RawMessage
		var row jsonRow
		if decoder.Decode(&raw) != nil || len(raw) > sheet.LongestLine || json.Unmarshal(raw, &row) != nil {
			return errors.New(`a row of "roster" is not an "employee" and a list of "shifts", all of them strings`)
		}
		if err := rows.add(row, d.line); err != nil {
			return err
		}
	}
	_, err := decoder.Token()
	return err
}
