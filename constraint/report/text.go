package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/roster"
)

const (
	// A longer period is printed four weeks at a time.
	longestUnsplit = 42
	listedAtMost   = 20
	// Cells with more characters are printed a week at a time.
	widestCell = 4
)

// WriteText writes the grid, the dearest violations, the penalty by rule, any warnings or conflict, and the
// score, for a terminal. The layout may change; programs should read JSON.
func (r *Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	p := r.obj.Period()
	if r.Title != "" {
		fmt.Fprint(out, oneLine(r.Title), ": ")
	}
	fmt.Fprintln(out, r.describePeriod())
	spans := sections(p, longestUnsplit, fourWeeks)
	if widest(p, p.Label) > widestCell {
		spans = sections(p, 7, 7)
	}
	for _, days := range spans {
		fmt.Fprintln(out)
		r.writeGrid(out, days)
	}
	fmt.Fprintln(out)
	idWidth := max(widestID(p), 3)
	for _, s := range view.ShiftTypes(p) {
		fmt.Fprintf(out, "%-*s %s\n", idWidth, p.ShiftType(s).ID, oneLine(view.Shift(p, s)))
	}
	if err := r.writeBreakdown(out); err != nil {
		return err
	}
	r.conflict().write(out)
	if r.Search != nil && r.Search.Stats != nil {
		if err := r.Search.Stats.writeText(out); err != nil {
			return err
		}
	}
	fmt.Fprintln(out)
	for _, warning := range r.Warnings {
		fmt.Fprintln(out, "Warning:", oneLine(warning))
	}
	if r.Search != nil {
		fmt.Fprintln(out, oneLine(r.Search.describe()))
	}
	fmt.Fprintln(out, r.verdict())
	return out.Flush()
}

const fourWeeks = 28

// sections cuts a period that is longer than whole into so many days each.
func sections(p *roster.Period, whole, each int) []roster.Span {
	if p.NumDays() <= whole {
		return []roster.Span{p.Span()}
	}
	var spans []roster.Span
	for first := 0; first < p.NumDays(); first += each {
		spans = append(spans, p.Span().Intersect(roster.Span{First: first, Last: first + each - 1}))
	}
	return spans
}

func (r *Report) writeGrid(out io.Writer, days roster.Span) {
	p := r.obj.Period()
	month := p.Date(days.First).Format("Jan 2006")
	if p.Cycle() == roster.Rotating {
		month = "Line"
	}
	nameWidth, cellWidth := len(month), max(widest(p, p.Label), 2)
	for e := range p.NumEmployees() {
		nameWidth = max(nameWidth, utf8.RuneCountInString(p.Employee(e).ID))
	}
	dayOff := "."
	if _, isShift := p.ShiftByID(dayOff); isShift {
		dayOff = roster.DayOff
	}
	line := func(name string, cell func(day int) string, total string) {
		text := fmt.Sprintf("%-*s", nameWidth, name)
		for day := days.First; day <= days.Last; day++ {
			if day == days.First || p.Weekday(day) == p.WeekStart() {
				text += " "
			}
			text += fmt.Sprintf(" %*s", cellWidth, cell(day))
		}
		if days.Last == p.NumDays()-1 {
			text += fmt.Sprintf("  %7s", total)
		}
		fmt.Fprintln(out, strings.TrimRight(text, " "))
	}
	line(month, func(day int) string { return strconv.Itoa(dayNumber(p, day)) }, "")
	line("", func(day int) string { return p.Weekday(day).String()[:2] }, "penalty")
	for e, score := range view.ByEmployee(p, r.violations) {
		line(p.Employee(e).ID, func(day int) string {
			if s := r.roster.At(e, day); s != roster.Off {
				return p.Label(s)
			}
			return dayOff
		}, score.String())
	}
}

func (r *Report) writeBreakdown(out io.Writer) error {
	const pastAtMost = 5
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	ahead, past := r.byTense()
	r.writeViolations(table, "Violation", ahead, listedAtMost)
	r.writeViolations(table, "In the past, which makes nothing infeasible", past, max(pastAtMost, min(len(r.forgiven), listedAtMost)))
	for i, t := range r.byRule() {
		if i == 0 {
			fmt.Fprint(table, "\nCost\tTimes\tRule\n")
		}
		fmt.Fprintf(table, "%s\t%d\t%s\n", describeCost(t.Cost, t.Hard), t.Count, oneLine(t.Rule))
	}
	r.writeAlternatives(table)
	return table.Flush()
}

func (r *Report) writeViolations(table io.Writer, title string, violations []constraint.Violation, most int) {
	p := r.obj.Period()
	for i, v := range violations {
		if i == 0 {
			fmt.Fprintf(table, "\nCost\tWho\tWhen\t%s\n", title)
		}
		if i == most {
			fmt.Fprintf(table, "and %d more; JSON and HTML list them all\n", len(violations)-i)
			break
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", describeCost(v.Cost, v.Hard), view.Who(p, v.Employee), view.Days(p, v.Days), describeFinding(v))
	}
}

func describeFinding(v constraint.Violation) string {
	return oneLine(strings.TrimSuffix(v.Rule+": "+v.Detail, ": "))
}

func (c *conflictTable) write(out io.Writer) {
	if c == nil {
		return
	}
	fmt.Fprintf(out, "\n%s\n", oneLine(c.Summary))
	for _, line := range c.Lines {
		fmt.Fprintf(out, "  %s, %s: %s\n", oneLine(line.Who), line.When, oneLine(strings.TrimSuffix(line.Rule+": "+line.Detail, ": ")))
	}
}

// oneLine keeps users' text from steering the terminal.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsControl(r) || r == ' ' }), " ")
}
