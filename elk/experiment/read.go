package experiment

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/elkroster/elkroster/roster"
)

// maxLine has room for the roster of the largest period.
const maxLine = 256 << 20

// ReadFile is [Read] on a file, whose name it puts into errors.
func ReadFile(path string) ([]Record, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	records, err := Read(f)
	return records, inFile(path, err)
}

func inFile(path string, err error) error {
	if fault, ok := errors.AsType[*roster.ParseError](err); ok {
		fault.File = path
	}
	return err
}

// Read reads the records that this or any earlier release wrote. It passes over one that was cut off
// while it was written, also where another file has been joined on. An error about the input is a
// [*roster.ParseError].
func Read(r io.Reader) (records []Record, err error) {
	lines := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, maxLine)
	number := 1
	for ; lines.Scan(); number++ {
		for rest := lines.Bytes(); len(rest) > 0; {
			var piece []byte
			if piece, rest = cutRecord(rest); isCutOff(piece) {
				continue
			}
			record, err := decodeLine(piece)
			if err != nil {
				return nil, &roster.ParseError{Line: number, Err: err}
			}
			records = append(records, record)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return nil, &roster.ParseError{Line: number, Err: errors.New("the line is too long to be the record of a run")}
	}
	return records, lines.Err()
}

// padding is what editors and crashes leave around a record.
const padding = " \t\r\x00\ufeff"

func cutRecord(text []byte) (first, rest []byte) {
	end := len(text)
	if next := bytes.Index(text[1:], []byte(lineStart)); next >= 0 {
		end = next + 1
	}
	return bytes.Trim(text[:end], padding), text[end:]
}

// isCutOff reports whether text is the beginning of a record, or nothing.
func isCutOff(text []byte) bool {
	if !bytes.HasPrefix(text, []byte(lineStart)) {
		return bytes.HasPrefix([]byte(lineStart), text)
	}
	return !json.Valid(text) && errors.Is(json.NewDecoder(bytes.NewReader(text)).Decode(new(json.RawMessage)), io.ErrUnexpectedEOF)
}
