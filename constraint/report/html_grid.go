package report

import (
	"fmt"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A longer period is shown four weeks at a time.
	longestTable = 35
	// The characters of an ID that fit a cell, in a table of so many weeks.
	widestInFourWeeks, widestInTwoWeeks = 4, 9
	// A violation of more days than this is about a total, and is marked on the name.
	longestMark = 10
	notesAtMost = 5
)

type gridSection struct {
	Title       string
	Days        []dayHeading
	Rows, Cover []gridRow
}

type dayHeading struct {
	Class, Weekday string
	Number         int
}

type gridRow struct {
	Name  cell
	Cells []cell
}

type cell struct {
	Text, Role, Class string
	// Was is what an earlier roster has, if that differs.
	Was  string
	Mark *mark
}

// mark is the violations that lie on one cell.
type mark struct {
	// Number is that of the dearest one that starts here, or 0.
	Number int
	notes  []string
	hard   bool
}

// Note is the cell's tooltip.
func (m *mark) Note() string { return strings.Join(m.notes, "\n") }

// marks are by employee and day, with day -1 for the name.
type marks map[[2]int]*mark

func newMarks(violations []constraint.Violation) marks {
	all := marks{}
	for i, v := range violations {
		days := v.Days
		if days.Len() > longestMark {
			days = roster.Span{First: -1, Last: -1}
		}
		note := strings.TrimSuffix(fmt.Sprintf("%d. %s: %s", i+1, v.Rule, v.Detail), ": ")
		for day := days.First; day <= days.Last && v.Employee != constraint.Nobody; day++ {
			m := all[[2]int{v.Employee, day}]
			if m == nil {
				m = &mark{}
				all[[2]int{v.Employee, day}] = m
			}
			if m.hard = m.hard || v.Hard; len(m.notes) < notesAtMost {
				m.notes = append(m.notes, note)
			}
			if day == days.First && m.Number == 0 {
				m.Number = i + 1
			}
		}
	}
	return all
}

func (all marks) cell(employee, day int, text, class string) cell {
	m := all[[2]int{employee, day}]
	if m != nil {
		class += " " + breachClass(m.hard)
	}
	return cell{Text: text, Class: strings.TrimSpace(class), Mark: m}
}

func breachClass(hard bool) string {
	if hard {
		return "hard"
	}
	return "soft"
}

func dayClass(p *roster.Period, day int) string {
	switch {
	case view.IsWeekend(p, day):
		return "we"
	case p.Weekday(day) == p.WeekStart():
		return "mo"
	}
	return ""
}

// tableDays cuts the period into tables that fit a printed page.
func tableDays(p *roster.Period) []roster.Span {
	switch width := widestID(p); {
	case width > widestInTwoWeeks:
		return sections(p, 7, 7)
	case width > widestInFourWeeks:
		return sections(p, 14, 14)
	}
	return sections(p, longestTable, fourWeeks)
}

func newSection(p *roster.Period, days roster.Span) gridSection {
	s := gridSection{Title: p.Date(days.First).Format("2 Jan") + " – " + p.Date(days.Last).Format("2 Jan 2006")}
	if p.Cycle() == roster.Rotating {
		s.Title = fmt.Sprintf("Days %d – %d", days.First+1, days.Last+1)
	}
	for _, day := range days.Days() {
		s.Days = append(s.Days, dayHeading{dayClass(p, day), p.Weekday(day).String()[:2], dayNumber(p, day)})
	}
	return s
}

func (r *Report) gridSections(violations []constraint.Violation) []gridSection {
	p, marked, cover := r.obj.Period(), newMarks(violations), r.coverRows()
	var out []gridSection
	for _, days := range tableDays(p) {
		s := newSection(p, days)
		for e := range p.NumEmployees() {
			row := gridRow{Name: marked.cell(e, -1, view.Name(p.Employee(e)), "")}
			for i, heading := range s.Days {
				shift, class := r.roster.At(e, days.First+i), heading.Class
				if shift != roster.Off {
					class = strings.TrimSuffix(class, "we") + " " + shiftClass(p, shift)
				}
				row.Cells = append(row.Cells, marked.cell(e, days.First+i, p.ShiftType(view.FirstPart(p, shift)).ID, class))
				row.Cells[i].Role = roleSuffix(p, shift)
				row.Cells[i].Was, _ = view.Changed(r.Earlier, r.roster, e, days.First+i)
			}
			s.Rows = append(s.Rows, row)
		}
		for _, row := range cover {
			s.Cover = append(s.Cover, gridRow{row.Name, row.Cells[days.First : days.Last+1]})
		}
		out = append(out, s)
	}
	return out
}

func (r *Report) coverRows() (rows []gridRow) {
	for _, row := range view.CoverRows(r.obj, r.roster) {
		var cells []cell
		for day, c := range row.Days {
			cells = append(cells, coverCell(c, dayClass(r.obj.Period(), day)))
		}
		rows = append(rows, gridRow{cell{Text: row.Name}, cells})
	}
	return rows
}

func coverCell(c view.Cover, class string) cell {
	if c.Wanted == "" {
		return cell{Class: class}
	}
	if c.Price != (constraint.Score{}) {
		class = breachClass(c.Price.Hard > 0) + " " + strings.TrimSuffix(class, "we")
	}
	return cell{Text: fmt.Sprint(c.Given, "/", c.Wanted), Class: strings.TrimSpace(class)}
}
