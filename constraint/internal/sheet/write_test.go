package sheet_test

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/roster"
)

// style is a way in which people keep a roster.
type style struct {
	// Labels is "employee", "shift" or "list".
	Labels   string
	DaysDown bool
	// BlockDays, if not 0, is the days of each block. They stand under one another, or else side by side.
	BlockDays  int
	SideBySide bool
	// Before and After are days outside the period.
	Before, After int
	// Merged gives each name in a sheet by shift a cell of its own.
	Merged bool

	DateForm, Corner, DayOff, Joiner    string
	Titles                              [][]string
	Comma                               rune
	ByName, Upper, Totals, Padded, CRLF bool
	// Turn rotates the labels by so many more in each block.
	Turn int
}

func plainStyle(labels string) style {
	return style{Labels: labels, DateForm: "2006-01-02", Joiner: ", ", Comma: ','}
}

var dateForms = []string{"2006-01-02", "2.1.2006", "1/2/06", "Mon 02/01", "2-Jan", "Monday, January 2, 2006", "2006-01-02 15:04:05", "2", "Mon 2"}

func drawStyle(t *rapid.T) style {
	one := func(label string, of ...string) string { return rapid.SampledFrom(of).Draw(t, label) }
	some := func(label string, of ...int) int { return rapid.SampledFrom(of).Draw(t, label) }
	is := func(label string) bool { return rapid.Bool().Draw(t, label) }
	return style{
		Labels: one("labels", "employee", "shift", "employee", "shift", "list"), DaysDown: is("down"),
		BlockDays: some("block", 0, 7, 0, 3), SideBySide: is("side by side"), Before: some("before", 0, 2, 0, 9), After: some("after", 0, 1, 0, 9), Merged: is("merged"),
		DateForm: one("dates", dateForms...), Corner: one("corner", "", "Date", "Ward 7"), DayOff: one("off", "", "off", ".", "-", "D/O"), Joiner: one("joiner", ", ", "\n", " / ", " ", " and ", ";"),
		Titles: rapid.SampledFrom([][][]string{nil, {{"Ward 7 roster"}, {""}}, {{"Printed", "14 February 2020"}}, {{"# a draft"}}}).Draw(t, "titles"),
		Comma:  rapid.SampledFrom([]rune(",;\t|")).Draw(t, "comma"),
		ByName: is("by name"), Upper: is("upper"), Totals: is("totals"), Padded: is("padded"), CRLF: is("CRLF"), Turn: some("turn", 0, 1),
	}
}

// at has shifts on the days outside the period too.
func at(r *roster.Roster, employee, day int) roster.Shift {
	days := r.Period().NumDays()
	return r.At(employee, (day%days+days)%days)
}

func (s style) who(p *roster.Period, employee int) string {
	if e := p.Employee(employee); s.ByName && e.Name != "" {
		return e.Name
	}
	return p.Employee(employee).ID
}

func (s style) byEmployee(r *roster.Roster, days []int) (groups [][][]string) {
	p := r.Period()
	for e := range p.NumEmployees() {
		row := []string{s.who(p, e)}
		for _, day := range days {
			row = append(row, s.what(p, at(r, e, day)))
		}
		groups = append(groups, [][]string{row})
	}
	return groups
}

func (s style) what(p *roster.Period, shift roster.Shift) string {
	if shift == roster.Off {
		return s.DayOff
	}
	return p.Label(shift)
}

func (s style) byShift(r *roster.Roster, days []int) (groups [][][]string) {
	p := r.Period()
	for shift := range p.Everything().Without(roster.SetOf(roster.Off)).All() {
		rows := [][]string{make([]string, 1+len(days))}
		for i, day := range days {
			var names []string
			for e := range p.NumEmployees() {
				if at(r, e, day) == shift {
					names = append(names, s.who(p, e))
				}
			}
			if !s.Merged {
				names = []string{strings.Join(names, s.Joiner)}
			}
			for j, name := range names {
				if j == len(rows) {
					rows = append(rows, make([]string, 1+len(days)))
					rows[j][0] = p.Label(shift)
				}
				rows[j][1+i] = name
			}
		}
		rows[0][0] = p.Label(shift)
		groups = append(groups, rows)
	}
	return groups
}

func (s style) block(r *roster.Roster, days []int, number int) [][]string {
	header := []string{s.Corner}
	for _, day := range days {
		header = append(header, r.Period().Date(day).Format(s.DateForm))
	}
	groups := s.byEmployee(r, days)
	if s.Labels == "shift" {
		groups = s.byShift(r, days)
	}
	turn := number * s.Turn % len(groups)
	rows := append([][]string{header}, slices.Concat(slices.Concat(groups[turn:], groups[:turn])...)...)
	if s.Totals {
		totals := []string{"Total"}
		for _, day := range days {
			totals = append(totals, fmt.Sprint(r.Period().NumEmployees()-strings.Count(fmt.Sprint(" ", at(r, 0, day)), " 0")))
		}
		rows = append(rows, totals)
	}
	if s.DaysDown {
		return transposed(rows)
	}
	return rows
}

func transposed(rows [][]string) (columns [][]string) {
	for i, row := range rows {
		for j, text := range row {
			if j == len(columns) {
				columns = append(columns, make([]string, len(rows)))
			}
			columns[j][i] = text
		}
	}
	return columns
}

func (s style) list(r *roster.Roster, days []int) [][]string {
	p, rows := r.Period(), [][]string{{"Who", "When", "What"}}
	for _, day := range days {
		for e := range p.NumEmployees() {
			if shift := at(r, e, day); shift != roster.Off || s.DayOff != "" || e == 0 {
				rows = append(rows, []string{s.who(p, e), p.Date(day).Format(s.DateForm), cmp.Or(s.what(p, shift), "-")})
			}
		}
	}
	return rows
}

func (s style) rows(r *roster.Roster) (rows [][]string) {
	days := roster.Span{First: -s.Before, Last: r.Period().NumDays() - 1 + s.After}.Days()
	if s.Labels == "list" {
		return s.list(r, days)
	}
	if s.BlockDays == 0 {
		return s.block(r, days, 0)
	}
	for i, some := range slices.Collect(slices.Chunk(days, s.BlockDays)) {
		block := s.block(r, some, i)
		if s.SideBySide && !s.DaysDown {
			block = transposed(block)
		}
		rows = append(append(rows, block...), []string{""})
	}
	if s.SideBySide && !s.DaysDown {
		return transposed(rows)
	}
	return rows
}

func (s style) write(r *roster.Roster) string {
	rows := slices.Concat(s.Titles, s.rows(r))
	if s.Padded {
		rows = transposed(transposed(rows))
	}
	var text strings.Builder
	out := csv.NewWriter(&text)
	out.Comma, out.UseCRLF = s.Comma, s.CRLF
	must.Do(out.WriteAll(rows))
	if s.Upper {
		return strings.ToUpper(text.String())
	}
	return text.String()
}
