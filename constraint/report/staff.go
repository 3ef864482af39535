package report

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

var (
	//go:embed staff.html
	staffSource string
	//go:embed staff.css
	staffStyle string

	staffTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("staff").Parse(staffSource)) })
)

// WriteStaffHTML writes one self-contained page, without scripts, to hand to staff. It shows one view at a time: an
// employee's calendar, the grid of a team or a role, or who is on a day. It has no score, rule or request, and
// all leave is just "away".
func (r *Report) WriteStaffHTML(w io.Writer) error {
	p := r.obj.Period()
	page := staffPage{
		Title: cmp.Or(r.Title, "Roster"), Style: template.CSS(staffStyle + staffColours(p)), MarksChanges: r.Earlier != nil,
		Period: p.Date(0).Format("2 Jan 2006") + " to " + p.Date(p.NumDays()-1).Format("2 Jan 2006"),
	}
	for _, s := range view.ShiftTypes(p) {
		if !p.ShiftType(s).Leave {
			page.Shifts = append(page.Shifts, legendEntry{p.ShiftType(s).ID, shiftClass(p, s), view.Shift(p, s)})
		}
	}
	for day := range 7 {
		page.Weekdays = append(page.Weekdays, p.Weekday(day - daysIntoWeek(p)).String()[:3])
	}
	page.Dates = weeksOf(p, func(day int) dayCell { return dayCell{Day: day} })
	for e := range p.NumEmployees() {
		page.Employees = append(page.Employees, calendar{staffName(p, e), weeksOf(p, func(day int) dayCell { return dayCell{Shift: r.staffCell(e, day)} })})
	}
	for day := range p.NumDays() {
		page.Days = append(page.Days, r.dayList(day))
	}
	page.Groups = r.groupGrids()
	return staffTemplate().Execute(w, page)
}

type staffPage struct {
	Title, Period string
	Style         template.CSS
	Shifts        []legendEntry
	MarksChanges  bool
	Weekdays      []string
	Dates         [][]dayCell
	Employees     []calendar
	Days          []dayList
	Groups        []groupGrid
}

type calendar struct {
	Name  string
	Weeks [][]dayCell
}

// dayCell has no date outside the period.
type dayCell struct {
	Date  string
	Day   int
	Shift cell
}

type dayList struct {
	Title  string
	Shifts []onShift
}

type onShift struct {
	legendEntry
	Names []string
}

type groupGrid struct {
	Name     string
	Size     int
	Sections []gridSection
}

// staffColours has nothing that tells kinds of leave apart.
func staffColours(p *roster.Period) string {
	lines := slices.DeleteFunc(strings.SplitAfter(shiftColours(p), "\n"), func(line string) bool { return strings.Contains(line, hatching) })
	return strings.Join(lines, "") + ".away{background:" + hatching + "}\n"
}

func staffName(p *roster.Period, employee int) string {
	return cmp.Or(p.Employee(employee).Name, p.Employee(employee).ID)
}

// daysIntoWeek returns how many days of the first week are before the period.
func daysIntoWeek(p *roster.Period) int { return int(p.Weekday(0)-p.WeekStart()+7) % 7 }

func weeksOf(p *roster.Period, fill func(day int) dayCell) [][]dayCell {
	cells := make([]dayCell, daysIntoWeek(p))
	for day := range p.NumDays() {
		c := fill(day)
		c.Date = p.Date(day).Format("2 Jan")
		cells = append(cells, c)
	}
	return slices.Collect(slices.Chunk(cells, 7))
}

func (r *Report) staffCell(employee, day int) (c cell) {
	p, s := r.obj.Period(), r.roster.At(employee, day)
	switch {
	case p.ShiftType(s).Leave:
		c = cell{Text: "away", Class: "away"}
	case s != roster.Off:
		c = cell{Text: p.ShiftType(view.FirstPart(p, s)).ID, Role: roleSuffix(p, s), Class: shiftClass(p, s)}
	case view.IsWeekend(p, day):
		c.Class = "we"
	}
	c.Was, _ = view.Changed(r.Earlier, r.roster, employee, day)
	if was, _ := view.Was(r.Earlier, p, employee, day); c.Was != "" && r.Earlier.Period().ShiftType(was).Leave {
		c.Was = "away"
	}
	if c.Was == c.Text {
		c.Was = ""
	}
	return c
}

func (r *Report) dayList(day int) dayList {
	p := r.obj.Period()
	list, names := dayList{Title: p.Date(day).Format("Monday 2 January")}, map[roster.Shift][]string{}
	for e := range p.NumEmployees() {
		for _, part := range p.Parts(r.roster.At(e, day)) {
			names[part] = append(names[part], staffName(p, e))
		}
	}
	for _, s := range slices.Sorted(maps.Keys(names)) {
		if !p.ShiftType(s).Leave {
			list.Shifts = append(list.Shifts, onShift{legendEntry{p.Label(s), shiftClass(p, s), view.Shift(p, s)}, names[s]})
		}
	}
	return list
}

// groupGrids has everyone, then the teams, and then the skills that not all have.
func (r *Report) groupGrids() []groupGrid {
	p := r.obj.Period()
	grids, bySkill := []groupGrid{r.groupGrid("Everyone", roster.Span{Last: p.NumEmployees() - 1}.Days())}, map[string][]int{}
	for _, team := range slices.Sorted(maps.Keys(r.Teams)) {
		var members []int
		for _, id := range r.Teams[team] {
			if e, ok := p.EmployeeByID(id); ok {
				members = append(members, e)
			}
		}
		grids = append(grids, r.groupGrid(team, members))
	}
	for e := range p.NumEmployees() {
		for _, skill := range slices.Concat(p.Employee(e).Skills, p.Employee(e).SecondarySkills) {
			bySkill[skill] = slices.Compact(append(bySkill[skill], e))
		}
	}
	for _, skill := range slices.Sorted(maps.Keys(bySkill)) {
		if len(bySkill[skill]) < p.NumEmployees() && r.Teams[skill] == nil {
			grids = append(grids, r.groupGrid(skill, bySkill[skill]))
		}
	}
	return slices.DeleteFunc(grids, func(g groupGrid) bool { return g.Size == 0 })
}

func (r *Report) groupGrid(name string, members []int) groupGrid {
	p, grid := r.obj.Period(), groupGrid{Name: name, Size: len(members)}
	for _, days := range tableDays(p) {
		s := newSection(p, days)
		for _, e := range members {
			row := gridRow{Name: cell{Text: staffName(p, e)}}
			for _, day := range days.Days() {
				row.Cells = append(row.Cells, r.staffCell(e, day))
			}
			s.Rows = append(s.Rows, row)
		}
		grid.Sections = append(grid.Sections, s)
	}
	return grid
}
