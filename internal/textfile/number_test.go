package textfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/textfile"
)

func TestNumbersAreReadExactlyOrRefused(t *testing.T) {
	for text, want := range map[string]string{
		"7": "700 <nil>", "-.5": "-50 <nil>", "1.0E7": "1000000000 <nil>", "125e-2": "125 <nil>", "2.500": "250 <nil>",
		"0.125": "more than 2 decimals", "2147483648": "larger than the limit", "1e999": "not a number", "--1": "not a number", "0x10": "not a number", "": "not a number",
	} {
		if got := fmt.Sprint(textfile.Decimal(text, 2)); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{"0.125": "0.125 <nil>", "1e15": "1e+15 <nil>", "NaN": "not a number", "1_000": "not a number"} {
		if got := fmt.Sprint(textfile.Float(text)); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
