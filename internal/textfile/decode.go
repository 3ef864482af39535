// Package textfile is the one place where input becomes text: it bounds the
// size, decodes, and evens out line ends.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/elkroster/elkroster/roster"
)

// MaxBytes is the size of the largest input.
const MaxBytes = 64 << 20

var (
	errTooLarge = Errorf(0, "the input is larger than the limit of %d MiB", MaxBytes>>20)
	errNotUTF8  = errors.New("the text is not UTF-8 and does not say which encoding it is; save the file as UTF-8")
)

// Errorf returns a parse error on a line.
func Errorf(line int, format string, args ...any) error {
	return &roster.ParseError{Line: line, Err: fmt.Errorf(format, args...)}
}

// ReadFile opens a file for read, and puts its name into a parse error.
func ReadFile[T any](path string, read func(io.Reader) (T, error)) (result T, err error) {
	f, err := os.Open(path)
	if err != nil {
		return result, err
	}
	defer func() { _ = f.Close() }() // it was only read
	if info, statErr := f.Stat(); statErr == nil && info.Size() > MaxBytes {
		err = errTooLarge
	} else {
		result, err = read(f)
	}
	if parse, ok := errors.AsType[*roster.ParseError](err); ok {
		err = &roster.ParseError{File: path, Line: parse.Line, Err: parse.Err}
	}
	return result, err
}

// Text is input that is already decoded. Handing it to [Read] again changes
// nothing, whatever encoding it declares.
type Text struct {
	*strings.Reader
	text string
}

// Reader returns a reader of decoded text.
func Reader(text string) Text { return Text{strings.NewReader(text), text} }

// Read returns all of r as UTF-8 with \n line ends. It follows a byte-order
// mark, the zero bytes of UTF-16, or an XML declaration, and guesses nothing else.
func Read(r io.Reader) (string, error) {
	if decoded, ok := r.(Text); ok {
		return decoded.text, nil
	}
	data, err := readBytes(r)
	if err != nil {
		return "", err
	}
	enc, err := encodingOf(data)
	if err == nil && enc != nil {
		data, err = enc.NewDecoder().Bytes(data)
	}
	if err != nil {
		return "", Errorf(1, "%w", err)
	}
	text := tidy(data)
	return text, checkText(text)
}

func readBytes(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if len(data) > MaxBytes {
		return nil, errTooLarge
	}
	return data, err
}

// zipMark begins an archive, and so a workbook.
const zipMark = "PK\x03\x04"

func tidy(data []byte) string {
	text := strings.TrimLeft(string(data), "\uFEFF")
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of DOS
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)["']`)

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) (encoding.Encoding, error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), nil
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	match := declaration.FindSubmatch(data[:min(len(data), 1024)])
	if match == nil {
		return nil, nil
	}
	// A declaration that could be read byte by byte is not in UTF-16 or UTF-32,
	// whatever it says: editors convert files and leave it standing.
	name := strings.ToLower(string(match[1]))
	if strings.HasPrefix(name, "utf") && name != "utf-7" || strings.HasSuffix(name, "ascii") {
		return nil, nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		enc, _ = ianaindex.IANA.Encoding(name)
	}
	if enc == nil || enc == encoding.Replacement {
		return nil, fmt.Errorf("we do not support the encoding %q; save the file as UTF-8", match[1])
	}
	return enc, nil
}

func checkText(text string) error {
	if strings.TrimSpace(text) == "" && !strings.Contains(text, "\t") { // a grid of days off has only tabs
		return Errorf(0, "the input is empty")
	}
	if utf8.ValidString(text) && !strings.Contains(text, "\x00") {
		return nil
	}
	if strings.HasPrefix(text, zipMark) || strings.HasPrefix(text, "\x1f\x8b") {
		return Errorf(0, "the input is a compressed file or a workbook, not text; unpack it, or save it as CSV")
	}
	for i, line := range strings.Split(text, "\n") {
		if strings.Contains(line, "\x00") {
			return Errorf(i+1, "the input has a zero byte, so it is not text")
		}
		if !utf8.ValidString(line) {
			return Errorf(i+1, "%w", errNotUTF8)
		}
	}
	return nil
}
