package textfile

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/elkroster/elkroster/roster"
)

// mostGuessed is the size of the largest file that is read in every code page.
const mostGuessed = 2 << 20

// codePages are those in which spreadsheets save text.
var codePages = []encoding.Encoding{
	charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254, charmap.Windows1255,
	charmap.Windows1256, charmap.Windows1257, charmap.Windows1258, charmap.Windows874,
	charmap.Macintosh, charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866, charmap.ISO8859_2, charmap.ISO8859_15, charmap.KOI8R,
	japanese.ShiftJIS, simplifiedchinese.GBK, traditionalchinese.Big5, korean.EUCKR,
}

// RosterParser returns the roster in a text, and notices.
type RosterParser func(text string) (*roster.Roster, []string, error)

// ReadRoster is [Read] and then parse, for a roster. If the input is in some code page, it takes those in which the
// IDs are the period's, provided that they all give one roster. A workbook's tabs are parsed as CSV.
func ReadRoster(r io.Reader, parse RosterParser) (*roster.Roster, []string, error) {
	switch tabs, r, err := workbookIn(r); {
	case err != nil:
		return nil, nil, err
	case r == nil:
		return rosterIn(tabs, parse)
	default:
		return rosterInText(r, parse)
	}
}

func rosterInText(r io.Reader, parse RosterParser) (found *roster.Roster, notices []string, err error) {
	text, notText := Read(r)
	if notText == nil {
		return parse(text)
	}
	if !errors.Is(notText, errNotUTF8) || len(text) > mostGuessed {
		return nil, nil, notText
	}
	var furthest *roster.ParseError
	for _, page := range codePages {
		decoded, err := page.NewDecoder().String(text)
		if err != nil || strings.ContainsRune(decoded, utf8.RuneError) {
			continue
		}
		one, notes, err := parse(decoded)
		switch fault, _ := errors.AsType[*roster.ParseError](err); {
		case fault != nil && (furthest == nil || fault.Line > furthest.Line):
			furthest = fault
		case err != nil:
		case found == nil:
			found, notices = one, notes
		case !one.Equal(found):
			return nil, nil, Errorf(0, "the text is not UTF-8, and two code pages fit its IDs but give different rosters; save the file as UTF-8")
		}
	}
	if found != nil {
		return found, notices, nil
	}
	if furthest != nil && isASCII(furthest.Error()) {
		return nil, nil, furthest // the code page is not the cause
	}
	if furthest != nil {
		return nil, nil, Errorf(furthest.Line, "%w (the text is not UTF-8; if a letter looks wrong, save the file as UTF-8)", furthest.Err)
	}
	return nil, nil, notText
}
