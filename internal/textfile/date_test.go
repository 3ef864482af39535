package textfile_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/internal/textfile"
)

func TestEveryReadingOfADateIsFound(t *testing.T) {
	first := []string{"2027-3-1"}
	for text, want := range map[string][]string{
		"2027-03-01": first, "2027/3/1": first, "20270301": first, "46447": first, "46447.0": first, "Monday, March 1st, 2027": first, "1. März 27": first, "2027年3月1日": first,
		"2027-03-01T00:00:00.000+01:00": first, "2027-03-01 00:00:00 +0000 UTC": first, "1 Mar 2027 12:00 AM": first,
		"1/3/2027": {"2027-3-1", "2027-1-3"}, "13.3.69": {"1969-3-13"}, "01/02/03": {"2003-2-1", "2003-1-2", "2001-2-3"},
		"29 Feb": {"0-2-29"}, "mar. 2": {"0-0-2", "0-3-2"}, "Mo 31": {"0-0-31"},
		"2027-02-29": nil, "2027-03-01 07:00": nil, "32": nil, "0": nil, "March 2027": nil, "Week 2": nil, "99999999999999999999": nil, "": nil,
	} {
		var got []string
		for _, date := range textfile.Dates(text) {
			got = append(got, fmt.Sprintf("%d-%d-%d", date.Year, date.Month, date.Day))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q (-want +got):\n%s", text, diff)
		}
	}
}

func TestAWeekdayMayContradictItsDate(t *testing.T) {
	for text, want := range map[string]bool{"Mon 1": false, "lundi 1": false, "Tue 1": true, "T 1": false, "1": false} {
		if got := textfile.Dates(text)[0].Contradicts(time.Monday); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
