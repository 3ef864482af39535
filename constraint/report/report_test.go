package report_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

func smallReport(first, second, shift, rule string) *report.Report {
	p := must.Get(roster.NewPeriod(roster.Spec{
		Start: roster.Date(2027, time.March, 6), Days: 3,
		Shifts:    []roster.ShiftType{{ID: shift, Name: rule, Start: 8 * time.Hour, Length: 8 * time.Hour}},
		Employees: []roster.Employee{{ID: first, Name: rule}, {ID: second}},
	}))
	r := roster.New(p)
	r.Set(0, 0, 1)
	r.Set(0, 1, 1)
	obj := must.Get(constraint.New(p, constraint.MaxConsecutive(1).Weight(7).Named(rule), constraint.MinCover(1, shift).Hard()))
	rep := must.Get(report.New(obj, r))
	rep.Title, rep.Search = rule, &report.Search{Method: rule, Stop: "time", Elapsed: time.Second, Curve: []report.Point{
		{Score: constraint.Score{Hard: 1, Penalty: 90}}, {Elapsed: time.Millisecond, Score: rep.Score()},
	}}
	return rep
}

func TestText(t *testing.T) {
	var got strings.Builder
	must.Do(smallReport("a", "b", "D", "Short\x1b runs").WriteText(&got))
	want := `Short runs: 6 Mar 2027 to 8 Mar 2027, 2 employees, 1 shift type

Mar 2027   6  7   8
          Sa Su  Mo  penalty
a          D  D   .        7
b          .  .   .        0

D   Short runs 08:00–16:00

Cost    Who   When                   Violation
hard 1  ward  Mon 8 Mar              at least 1 on D: cover of D: 0, but at least 1 wanted
7       a     Sat 6 Mar – Sun 7 Mar  Short runs: shifts in a row: 2, but at most 1 allowed

Cost    Times  Rule
hard 1  1      at least 1 on D
7       1      Short runs

Method Short runs, seed 0: 0 evaluations in 1.00 s; stop: time.
Penalty 7. NOT FEASIBLE: hard rules are broken (violation 1).
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestThePageHasEveryPart(t *testing.T) {
	var page strings.Builder
	must.Do(smallReport("a", "b", "D", "Short runs").WriteHTML(&page))
	for _, want := range []string{
		`class="we">Sa<br>6<`,
		`<td class="s1 soft" title="2. Short runs: shifts in a row: 2, but at most 1 allowed">D<a href="#v2">2</a>`,
		`<td class="hard mo">0/1&#43;<`,
		`<tr id="v2">`,
		`<td class="n">2</td><td class="n">16.0</td>`,
		`<td class="n">hard 1</td>`,
		`<path d="M60 14H200V190H620"/>`,
	} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	rep := smallReport("=1+1", `"><script>`, "@x", "</style><script>")
	var page, sheet strings.Builder
	must.Do(rep.WriteHTML(&page))
	if strings.Contains(page.String(), "<script") || !strings.Contains(page.String(), "&lt;script&gt;") {
		t.Error("a script tag is not shown as text")
	}
	must.Do(report.WriteCSV(&sheet, rep.Roster()))
	if diff := cmp.Diff("employee,2027-03-06,2027-03-07,2027-03-08\n'=1+1,'@x,'@x,\n\"\"\"><script>\",,,\n", sheet.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAmbiguityIsRefused(t *testing.T) {
	spec := smallReport("ab", "AB", "D", "rule").Roster().Period().Spec()
	spec.Start, spec.Days = roster.Date(2027, time.January, 2), 31
	p := must.Get(roster.NewPeriod(spec))
	header := "employee"
	for day := range 31 {
		header += "," + p.Date(day).Format(time.DateOnly)
	}
	for text, want := range map[string]string{
		header + "\nAb":              `line 2: "Ab" may be employee "ab" or "AB"`,
		"employee,3/1/2027,1/2/2027": `line 1: "1/2/2027" may be 2027-02-01 or 2027-01-02`,
	} {
		if _, err := report.ReadCSV(strings.NewReader(text), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
