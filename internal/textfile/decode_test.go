package textfile_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/textfile"
)

func TestBytesBecomeText(t *testing.T) {
	const latin = `<?xml encoding="latin1"?>`
	for data, want := range map[string]string{
		"\xef\xbb\xbfé\r\n": "é\n", "\xff\xfe\xe9\x00\r\x00": "é\n", "\x00\xe9\x00\n": "é\n", "é\r\r\n\x1a": "é\n", latin + "\xe9": latin + "é",
	} {
		if got, err := textfile.Read(strings.NewReader(data)); got != want || err != nil {
			t.Errorf("%q: got %q, %v", data, got, err)
		}
	}
}

func TestWhatIsNoTextIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		" \n": "empty", "ab\n\xe9": "line 2: the text is not UTF-8", "ab\n\n\x00": "line 3: the input has a zero byte", "PK\x03\x04\x00": "workbook",
		`<?xml encoding="runes"?>`: `the encoding "runes"`,
	} {
		if _, err := textfile.Read(strings.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}
