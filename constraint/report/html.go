package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })
)

// WriteHTML writes one self-contained page, without scripts, for the screen and for
// printing: the grid with violations marked and numbered, cover wanted and given, the
// violations in words, totals and accounts by employee, the penalty by rule, and a search's convergence.
func (r *Report) WriteHTML(w io.Writer) error { return pageTemplate().Execute(w, r.page()) }

type page struct {
	Title, Period, Verdict, Search string
	Feasible                       bool
	Style                          template.CSS
	Warnings                       []string
	Conflict                       *conflictTable
	Shifts                         []legendEntry
	Sections                       []gridSection
	Violations                     []violationLine
	Past                           []violationLine
	Changes                        int
	Totals                         totalsTable
	Rules                          []ruleTotal
	Curve                          *curve
}

type legendEntry struct{ ID, Class, Text string }

type violationLine struct {
	Number                        int
	Hard                          bool
	Cost, Who, When, Rule, Detail string
}

type totalsTable struct {
	Headings []cell
	Rows     []gridRow
}

func (r *Report) page() page {
	p := r.obj.Period()
	out := page{
		Title: r.Title, Period: r.describePeriod(), Verdict: r.verdict(), Feasible: r.score.Feasible(),
		Style: template.CSS(pageStyle + shiftColours(p)), Rules: r.byRule(), Totals: r.totals(),
		Warnings: r.Warnings, Conflict: r.conflict(),
	}
	if out.Title == "" {
		out.Title = "Roster"
	}
	if r.Search != nil {
		out.Search, out.Curve = r.Search.describe(), newCurve(r.Search)
	}
	for _, s := range view.ShiftTypes(p) {
		out.Shifts = append(out.Shifts, legendEntry{p.ShiftType(s).ID, shiftClass(p, s), view.Shift(p, s)})
	}
	ahead, past := r.byTense()
	out.Violations, out.Past, out.Sections = violationLines(p, ahead), violationLines(p, past), r.gridSections(ahead)
	for e := range p.NumEmployees() {
		for day := range p.NumDays() {
			if _, isChanged := view.Changed(r.Earlier, r.roster, e, day); isChanged {
				out.Changes++
			}
		}
	}
	return out
}

// shiftClass is the same for all roles, and a combination has that of its first part.
func shiftClass(p *roster.Period, s roster.Shift) string {
	s = view.FirstPart(p, s)
	return fmt.Sprint("s", int(s)-max(0, slices.Index(p.ShiftType(s).Roles, p.Role(s))))
}

// shiftColours hatches leave.
func shiftColours(p *roster.Period) string {
	var css strings.Builder
	colours := view.Colours(p)
	for _, s := range view.ShiftTypes(p) {
		switch c := colours[p.ShiftType(s).ID]; {
		case p.ShiftType(s).Leave:
			fmt.Fprintf(&css, ".%s{background:%s}\n", shiftClass(p, s), hatching)
		case c.IsDark:
			fmt.Fprintf(&css, ".%s{background:#%s;color:#fff}\n", shiftClass(p, s), c.Fill)
		default:
			fmt.Fprintf(&css, ".%s{background:#%s}\n", shiftClass(p, s), c.Fill)
		}
	}
	return css.String()
}

const hatching = "repeating-linear-gradient(135deg,#d9dde4 0 3px,#f4f5f7 3px 6px)"

func (r *Report) totals() (t totalsTable) {
	p := r.obj.Period()
	t.Rows = make([]gridRow, p.NumEmployees())
	for _, c := range view.Totals(r.obj, r.roster, r.violations) {
		heading := cell{Text: c.Title, Role: c.Note}
		if c.Shift != roster.Off {
			heading.Class = shiftClass(p, c.Shift)
		}
		t.Headings = append(t.Headings, heading)
		for e, f := range c.Figures {
			t.Rows[e] = gridRow{cell{Text: view.Name(p.Employee(e))}, append(t.Rows[e].Cells, cell{Text: f.Text})}
		}
	}
	return t
}

func violationLines(p *roster.Period, violations []constraint.Violation) (lines []violationLine) {
	for i, v := range violations {
		lines = append(lines, violationLine{
			i + 1, v.Hard, describeCost(v.Cost, v.Hard), view.Who(p, v.Employee), view.Days(p, v.Days), v.Rule, v.Detail,
		})
	}
	return lines
}
