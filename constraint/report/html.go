package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/elkroster/elkroster/constraint"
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
// violations in words, totals by employee and by rule, and a search's convergence.
func (r *Report) WriteHTML(w io.Writer) error { return pageTemplate().Execute(w, r.page()) }

type page struct {
	Title, Period, Verdict, Search string
	Feasible                       bool
	Style                          template.CSS
	Warnings                       []string
	Conflict                       *conflictTable
	// Shifts has each shift type, and Roles each of its values.
	Shifts, Roles []legendEntry
	Sections      []gridSection
	Violations    []violationLine
	Totals        []employeeTotals
	Rules         []ruleTotal
	Curve         *curve
}

type legendEntry struct{ ID, Class, Text string }

type violationLine struct {
	Number                        int
	Hard                          bool
	Cost, Who, When, Rule, Detail string
}

type employeeTotals struct {
	Name, Hours, Penalty string
	Shifts, WeekendDays  int
	ByShift              []int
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
	for _, s := range shiftTypes(p) {
		out.Shifts = append(out.Shifts, legendEntry{p.ShiftType(s).ID, shiftClass(p, s), describeShift(p, s)})
	}
	for _, s := range singleShifts(p) {
		out.Roles = append(out.Roles, legendEntry{p.ShiftType(s).ID, shiftClass(p, s), roleSuffix(p, s)})
	}
	violations := r.worstFirst()
	for i, v := range violations {
		out.Violations = append(out.Violations, violationLine{
			i + 1, v.Hard, describeCost(v.Cost, v.Hard), describeWho(p, v.Employee), describeDays(p, v.Days), v.Rule, v.Detail,
		})
	}
	out.Sections = r.gridSections(violations)
	return out
}

// shiftClass is the same for all roles, and a combination has that of its first part.
func shiftClass(p *roster.Period, s roster.Shift) string {
	s = firstPart(p, s)
	return fmt.Sprint("s", int(s)-max(0, slices.Index(p.ShiftType(s).Roles, p.Role(s))))
}

// shiftColours gives nights dark colours and the rest light ones, each far in hue from
// those before it. Leave is hatched, and reds are left to violations.
func shiftColours(p *roster.Period) string {
	var css strings.Builder
	var days, nights int
	for _, s := range shiftTypes(p) {
		switch t := p.ShiftType(s); {
		case t.Leave:
			fmt.Fprintf(&css, ".%s{background:repeating-linear-gradient(135deg,#d9dde4 0 3px,#f4f5f7 3px 6px)}\n", shiftClass(p, s))
		case t.Start > 0 && t.Start+t.Length > 24*time.Hour:
			fmt.Fprintf(&css, ".%s{background:hsl(%d 38%% 42%%);color:#fff}\n", shiftClass(p, s), 170+(60+nights*49)%130)
			nights++
		default:
			fmt.Fprintf(&css, ".%s{background:hsl(%d 68%% %d%%)}\n", shiftClass(p, s), 30+(18+days*107)%280, 80-days/3%3*7)
			days++
		}
	}
	return css.String()
}

func isWeekend(p *roster.Period, day int) bool {
	return p.Weekday(day) == time.Saturday || p.Weekday(day) == time.Sunday
}

func displayName(e roster.Employee) string {
	if e.Name == "" || e.Name == e.ID {
		return e.ID
	}
	return e.ID + " " + e.Name
}

func (r *Report) totals() []employeeTotals {
	p := r.obj.Period()
	var totals []employeeTotals
	for e, score := range r.byEmployee() {
		t := employeeTotals{Name: displayName(p.Employee(e)), ByShift: make([]int, len(singleShifts(p)))}
		var worked time.Duration
		for day, s := range r.roster.Row(e) {
			for _, part := range p.Parts(s) {
				if t.ByShift[part-1]++; p.Working().Has(part) {
					t.Shifts++
				}
			}
			if worked += p.Worth(day, s); p.Working().Has(s) && isWeekend(p, day) {
				t.WeekendDays++
			}
		}
		if t.Hours = fmt.Sprintf("%.1f", worked.Hours()); score != (constraint.Score{}) {
			t.Penalty = score.String()
		}
		totals = append(totals, t)
	}
	return totals
}
