package handout

import "testing"

func TestAnEmployeesCalendarStaysInItsFolder(t *testing.T) {
	for id, want := range map[string]string{
		"Zoë":   "out/Zoë.ics",
		"../up": "out/%2E.%2Fup.ics",
		`C:\x`:  "out/C%3A%5Cx.ics",
		"a%2Fb": "out/a%252Fb.ics",
	} {
		if got := pathOf("out/"+EachEmployee+".ics", id); got != want {
			t.Errorf("%q goes to %q, want %q", id, got, want)
		}
	}
}

func TestOnlyCalendarsAreWrittenForEachEmployee(t *testing.T) {
	for path, isValid := range map[string]bool{"{employee}.ICS": true, "ward.xlsx": true, "{employee}.xlsx": false, "ward.doc": false} {
		if err := CheckExtension(path); (err == nil) != isValid {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestAlternativesAreNumberedButGetNoCalendar(t *testing.T) {
	for path, want := range map[string]string{"may.v2.xlsx": "may.v2.alt3.xlsx", "may.ics": ""} {
		if got := Numbered(path, 3); got != want {
			t.Errorf("%s gives %q, want %q", path, got, want)
		}
	}
}
