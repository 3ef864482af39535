package report_test

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// eachInTurn reports on one employee who has each shift on one day, and then days off.
func eachInTurn(days int, ids ...string) *report.Report {
	spec := roster.Spec{Start: roster.Date(2027, time.March, 1), Days: days, Employees: []roster.Employee{{ID: "Zoë"}}}
	for _, id := range ids {
		spec.Shifts = append(spec.Shifts, roster.ShiftType{ID: id})
	}
	r := roster.New(must.Get(roster.NewPeriod(spec)))
	for day := range ids {
		r.Set(0, day, roster.Shift(day+1))
	}
	return must.Get(report.New(must.Get(constraint.New(r.Period())), r))
}

func TestShiftsAreShownByTheirOwnIDs(t *testing.T) {
	for _, test := range []struct {
		ids    []string
		dayOff string
	}{{[]string{"CLIN", "CLIN+C1", "C2", "ADM", "AL"}, "."}, {[]string{".", "D"}, "-"}} {
		rep := eachInTurn(len(test.ids)+1, test.ids...)
		var text, page strings.Builder
		must.Do(rep.WriteText(&text))
		row := strings.Fields(regexp.MustCompile(`(?m)^Zoë.*`).FindString(text.String()))
		if diff := cmp.Diff(append(test.ids, test.dayOff), row[1:len(row)-1]); diff != "" {
			t.Errorf("text (-want +got):\n%s", diff)
		}
		must.Do(rep.WriteHTML(&page))
		var cells []string
		for _, match := range regexp.MustCompile(`<td class="[^"]*s\d[^>]*>([^<]*)`).FindAllStringSubmatch(page.String(), -1) {
			cells = append(cells, strings.ReplaceAll(match[1], "&#43;", "+"))
		}
		if diff := cmp.Diff(test.ids, cells); diff != "" {
			t.Errorf("HTML (-want +got):\n%s", diff)
		}
	}
}

func TestLongIDsGetShorterTables(t *testing.T) {
	for id, want := range map[string]int{"CLIN": 1, "CLIN+C1": 2, "Resident call": 4} {
		var page strings.Builder
		must.Do(eachInTurn(28, id).WriteHTML(&page))
		if got := strings.Count(page.String(), `<table class="grid">`); got != want {
			t.Errorf("%s: %d tables, want %d", id, got, want)
		}
	}
}

func TestACSVWithAccentsHasAByteOrderMark(t *testing.T) {
	want := eachInTurn(1, "D").Roster()
	var sheet strings.Builder
	must.Do(report.WriteCSV(&sheet, want))
	if diff := cmp.Diff("\uFEFFemployee,2027-03-01\nZoë,D\n", sheet.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if got, err := report.ReadCSV(strings.NewReader(sheet.String()), want.Period()); !got.Equal(want) {
		t.Errorf("got %v, %v", got, err)
	}
}
