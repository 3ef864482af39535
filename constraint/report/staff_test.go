package report_test

import (
	"strings"
	"testing"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// sickReport has one kind of leave in the roster, and another in the earlier one.
func sickReport(sick, earlier string) *report.Report {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, 3, 3), Days: 3, Shifts: []roster.ShiftType{{ID: "D"}, {ID: "SICK", Leave: true}, {ID: "MAT", Name: "Maternity", Leave: true}},
		Employees: []roster.Employee{{ID: "a", Name: "<b>Bold</b>", Skills: []string{"lead"}}, {ID: "b"}},
	}))
	r, old := roster.New(p), roster.New(p)
	must.Do(r.SetRow(0, "D "+sick+" "+sick))
	must.Do(old.SetRow(0, earlier+" D "+earlier))
	rep := must.Get(report.New(must.Get(constraint.New(p, constraint.RequestOff("a", p.Date(0)).Weight(977), constraint.MaxHours(40), constraint.FairShares(9))), r))
	rep.Earlier, rep.Teams = old, map[string][]string{"East wing": {"b"}}
	return rep
}

func TestThePageForStaffKeepsWhatIsPrivate(t *testing.T) {
	var page, other strings.Builder
	must.Do(sickReport("SICK", "MAT").WriteStaffHTML(&page))
	must.Do(sickReport("MAT", "MAT").WriteStaffHTML(&other))
	if page.String() != other.String() {
		t.Error("the kind of leave shows")
	}
	for text, want := range map[string]bool{
		"&lt;b&gt;Bold": true, ">East wing</a>": true, ">lead</a>": true, "Wednesday 3 March": true, "away<del>D</del>": true, "D<del>away</del>": true,
		"<b>Bold": false, "SICK": false, "MAT": false, "Maternity": false, "977": false, "request": false, "enalty": false, "<script": false,
	} {
		if strings.Contains(page.String(), text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestThePlannersPageHasAccountsAndChanges(t *testing.T) {
	var page strings.Builder
	must.Do(sickReport("SICK", "MAT").WriteHTML(&page))
	for _, want := range []string{">Contracted<", ">Balance<", ">-40.0<", ">40<", ">1 of 0.5<", ">0 of 1<", "SICK<del>D</del>", "changed from the earlier roster: 3"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("%q is missing", want)
		}
	}
}
