package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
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
	Shifts                         []legendEntry
	Sections                       []gridSection
	Violations                     []violationLine
	Totals                         []employeeTotals
	Rules                          []ruleTotal
	Curve                          *curve
}

type legendEntry struct{ Code, Class, Text string }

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
	}
	if out.Title == "" {
		out.Title = "Roster"
	}
	if r.Search != nil {
		out.Search, out.Curve = r.Search.describe(), newCurve(r.Search)
	}
	codes := shiftCodes(p)
	for s := range p.Working().All() {
		out.Shifts = append(out.Shifts, legendEntry{codes[s], shiftClass(s), describeShift(p, s, codes[s])})
	}
	violations := r.worstFirst()
	for i, v := range violations {
		out.Violations = append(out.Violations, violationLine{
			i + 1, v.Hard, describeCost(v.Cost, v.Hard), describeWho(p, v.Employee), describeDays(p, v.Days), v.Rule, v.Detail,
		})
	}
	out.Sections = r.gridSections(violations, codes)
	return out
}

func shiftClass(s roster.Shift) string { return fmt.Sprint("s", s) }

// shiftColours gives nights dark colours and the rest light ones, each far in hue from
// those before it. Reds are left to violations.
func shiftColours(p *roster.Period) string {
	var css strings.Builder
	var days, nights int
	for s := range p.Working().All() {
		if t := p.ShiftType(s); t.Start > 0 && t.Start+t.Length > 24*time.Hour {
			fmt.Fprintf(&css, ".%s{background:hsl(%d 38%% 42%%);color:#fff}\n", shiftClass(s), 170+(60+nights*49)%130)
			nights++
		} else {
			fmt.Fprintf(&css, ".%s{background:hsl(%d 68%% %d%%)}\n", shiftClass(s), 30+(18+days*107)%280, 80-days/3%3*7)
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
		t := employeeTotals{Name: displayName(p.Employee(e)), ByShift: make([]int, p.NumShiftTypes())}
		var worked time.Duration
		for day, s := range r.roster.Row(e) {
			if s == roster.Off {
				continue
			}
			t.Shifts, t.ByShift[s-1], worked = t.Shifts+1, t.ByShift[s-1]+1, worked+p.ShiftType(s).Worth
			if isWeekend(p, day) {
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
