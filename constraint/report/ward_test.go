package report_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func reportWithRoles() *report.Report {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 6), Days: 2,
		Shifts:    []roster.ShiftType{{ID: "D", Length: 8 * time.Hour, Roles: []string{"lead", "nurse"}}, {ID: "AL", Worth: 7 * time.Hour, Leave: true}},
		Employees: []roster.Employee{{ID: "a", Skills: []string{"lead", "nurse"}}, {ID: "b", Skills: []string{"nurse"}}},
	}))
	r := roster.New(p)
	must.Do(r.SetRow(0, "D/lead AL"))
	must.Do(r.SetRow(1, "D/nurse -"))
	rep := must.Get(report.New(must.Get(constraint.New(p, constraint.MinCover(3).Hard().Named("<three>"))), r))
	sunday := roster.Span{First: 1, Last: 1}
	rep.Search = &report.Search{Stop: "infeasible", Conflict: &constraint.Conflict{Minimal: true, Members: []constraint.ConflictMember{
		{Rule: "<three>", Employee: constraint.Nobody, Days: sunday}, {Rule: "pin", Days: sunday, Detail: "off"}, {Rule: "pin", Employee: 1, Days: sunday, Detail: "off"},
	}}}
	return rep
}

func TestRolesWarningsAndConflictsAreShown(t *testing.T) {
	rep := reportWithRoles()
	var text, page strings.Builder
	must.Do(rep.WriteText(&text))
	must.Do(rep.WriteHTML(&page))
	for got, wants := range map[string][]string{
		text.String(): {" D/lead ", "2 shift types", "(leave, 7 h)", "\n  ward, Sun 7 Mar: <three>\n  a, b, Sun 7 Mar: pin: off\n", `Warning: rule "<three>": it wants 3`, "no roster is"},
		page.String(): {
			">D<small>/lead</small>", `<td class="n">1</td><td class="n">15.0</td><td class="n">1</td>`,
			"<td>ward</td><td>Sun 7 Mar</td><td>&lt;three&gt;</td>", "Warning: rule &#34;&lt;three&gt;",
		},
	} {
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in\n%s", want, got)
			}
		}
	}
}

func TestJSONHasRolesAndTheConflict(t *testing.T) {
	rep := reportWithRoles()
	var text strings.Builder
	must.Do(rep.WriteJSON(&text))
	var got struct {
		Conflict        []map[string]string
		ConflictMinimal bool
		Warnings        []string
	}
	must.Do(json.Unmarshal([]byte(text.String()), &got))
	want := []map[string]string{{"rule": "<three>", "from": "2027-03-07", "to": "2027-03-07"}, {"rule": "pin", "employee": "a", "from": "2027-03-07", "to": "2027-03-07", "detail": "off"}}
	if diff := cmp.Diff(want, got.Conflict[:2]); diff != "" || !got.ConflictMinimal || len(got.Warnings) != 1 {
		t.Errorf("%s\n%s", &text, diff)
	}
	if !must.Get(report.ReadJSON(strings.NewReader(text.String()), rep.Roster().Period())).Equal(rep.Roster()) {
		t.Errorf("the roster changed in %s", &text)
	}
}

func TestCSVNeedsARoleOnlyWhereThereIsAChoice(t *testing.T) {
	const header = "employee,2027-03-06,2027-03-07\n"
	r := reportWithRoles().Roster()
	var sheet strings.Builder
	if must.Do(report.WriteCSV(&sheet, r)); sheet.String() != header+"a,D/lead,AL\nb,D/nurse,\n" {
		t.Errorf("got %q", &sheet)
	}
	for _, text := range []string{sheet.String(), header + "a,d / Lead,al\nb,D,"} {
		if got := must.Get(report.ReadCSV(strings.NewReader(text), r.Period())); !got.Equal(r) {
			t.Errorf("%q is read as\n%v", text, got)
		}
	}
	if _, err := report.ReadCSV(strings.NewReader(header+"a,D,\nb,,"), r.Period()); err == nil || !strings.Contains(err.Error(), `needs a role: it may be "D/lead" or "D/nurse"`) {
		t.Error(err)
	}
}
