package xlsx

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

// mostCells and mostViolations keep a workbook small enough to be read back.
const mostCells, mostViolations = 200_000, 5000

const (
	grey, orange  = "e8ebf0", "e0561a"
	softly, badly = "fdeadf", "f4a9a3"
)

// Check returns the error that [Write] would for any roster of a period: it has more than 200,000 cells.
func Check(p *roster.Period) error {
	if cells := p.NumEmployees() * p.NumDays(); cells > mostCells {
		return fmt.Errorf("a workbook holds at most %d cells of a roster, and this has %d", mostCells, cells)
	}
	return nil
}

// Write writes a workbook with four sheets, ready to print: the grid, totals, cover, and the 5,000 worst violations.
// [Read] takes the grid back, also once it is edited. No cell is a formula.
func Write(w io.Writer, rep *report.Report) error {
	obj, r := rep.Objective(), rep.Roster()
	violations, err := obj.Violations(r)
	past, pastErr := obj.PastViolations(r)
	if err := cmp.Or(Check(obj.Period()), err, pastErr); err != nil {
		return err
	}
	return render(w, rep.Title, gridTab(rep), totalsTab(obj, r, violations), coverTab(obj, r), violationsTab(obj.Period(), violations, past))
}

func heading(text string) cell { return cell{text: text, look: look{isBold: true, isHeading: true}} }

func label(text string) cell { return cell{text: text, look: look{isLeft: true}} }

// dayHeadings are text, which a narrow column can wrap.
func dayHeadings(p *roster.Period) (cells []cell) {
	for day := range p.NumDays() {
		c := heading(p.Date(day).Format("Mon\n2\nJan\n2006"))
		if view.IsWeekend(p, day) {
			c.fill = grey
		}
		cells = append(cells, c)
	}
	return cells
}

func gridTab(rep *report.Report) tab {
	r, p := rep.Roster(), rep.Roster().Period()
	t, colours := tab{name: "Roster", frozen: 1, isByDay: true, rows: [][]cell{{heading("employee")}}}, view.Colours(p)
	hasNames := slices.ContainsFunc(p.Spec().Employees, func(e roster.Employee) bool { return e.Name != "" })
	if hasNames {
		t.frozen, t.rows[0] = 2, append(t.rows[0], heading("# name"))
	}
	t.rows[0] = append(t.rows[0], dayHeadings(p)...)
	for e := range p.NumEmployees() {
		row := []cell{label(p.Employee(e).ID), label(p.Employee(e).Name)}[:t.frozen]
		for day, s := range r.Row(e) {
			colour := colours[p.ShiftType(view.FirstPart(p, s)).ID]
			c := cell{text: p.Label(s), look: look{fill: cmp.Or(colour.Fill, t.rows[0][t.frozen+day].fill), isWhite: colour.IsDark}}
			_, c.isMarked = view.Changed(rep.Earlier, r, e, day)
			row = append(row, c)
		}
		t.rows = append(t.rows, row)
	}
	for _, s := range view.ShiftTypes(p) {
		t.footer += p.ShiftType(s).ID + " " + view.Shift(p, s) + "    "
	}
	return t
}

func totalsTab(obj *constraint.Objective, r *roster.Roster, violations []constraint.Violation) tab {
	p, t := obj.Period(), tab{name: "Totals", frozen: 1, rows: [][]cell{{heading("Employee")}}}
	for e := range p.NumEmployees() {
		t.rows = append(t.rows, []cell{label(view.Name(p.Employee(e)))})
	}
	for _, column := range view.Totals(obj, r, violations) {
		if column.Note != "" {
			column.Title += "\n" + column.Note
		}
		t.rows[0] = append(t.rows[0], heading(column.Title))
		for e, f := range column.Figures {
			t.rows[e+1] = append(t.rows[e+1], cell{text: f.Text, number: f.Number})
		}
	}
	return t
}

func coverTab(obj *constraint.Objective, r *roster.Roster) tab {
	t := tab{name: "Cover", frozen: 2, isByDay: true, rows: [][]cell{append([]cell{heading("Cover"), heading("")}, dayHeadings(obj.Period())...)}}
	rows := view.CoverRows(obj, r)
	for _, row := range rows[:min(len(rows), mostCells/4/obj.Period().NumDays())] {
		given, wanted := []cell{label(row.Name), label("given")}, []cell{label(""), label("wanted")}
		for _, c := range row.Days {
			heads := cell{look: look{fill: fillOf(c.Price)}}
			if c.Wanted != "" {
				heads.number = new(float64(c.Given))
			}
			given, wanted = append(given, heads), append(wanted, cell{text: c.Wanted})
		}
		t.rows = append(t.rows, given, wanted)
	}
	return t
}

func fillOf(price constraint.Score) string {
	switch {
	case price.Hard > 0:
		return badly
	case price.Penalty > 0:
		return softly
	}
	return ""
}

func violationsTab(p *roster.Period, violations, past []constraint.Violation) tab {
	t := tab{name: "Violations", rows: [][]cell{{heading("Who"), heading("When"), heading("Rule"), heading("What was found"), heading("Kind"), heading("Cost")}}}
	add := func(v constraint.Violation, kind cell) {
		t.rows = append(t.rows, []cell{label(view.Who(p, v.Employee)), label(view.Days(p, v.Days)), label(v.Rule), label(v.Detail), kind, {number: new(float64(v.Cost))}})
	}
	for _, v := range view.WorstFirst(violations)[:min(len(violations), mostViolations)] {
		if v.Hard {
			add(v, cell{text: "hard", look: look{fill: badly}})
		} else {
			add(v, cell{text: "soft"})
		}
	}
	for _, v := range view.WorstFirst(past)[:min(len(past), mostViolations)] {
		add(v, cell{text: "past"})
	}
	return t
}

func length(text string) int { return utf8.RuneCountInString(text) }
