package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/report/internal/view"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

// Diff is what changed from one roster to another.
type Diff struct {
	// Cells are those that differ, by employee and day.
	Cells []Change
	// Came and Went are the violations that only the new roster has, and only the old. One whose cost changed is in both.
	Came, Went []constraint.Violation
	// Score is the new roster's less the old one's.
	Score constraint.Score

	period *roster.Period
}

// Change is one cell's.
type Change struct {
	// Employee and Day are the cell.
	Employee, Day int
	// From is its old value, and To its new.
	From, To roster.Shift
}

// NewDiff compares two rosters of the objective's period. It fails as [constraint.Objective.Score] does.
func NewDiff(obj *constraint.Objective, before, after *roster.Roster) (*Diff, error) {
	came, went, err := obj.Changes(before, after)
	if err != nil {
		return nil, err
	}
	d := &Diff{Came: view.WorstFirst(came), Went: view.WorstFirst(went), period: obj.Period()}
	for _, v := range came {
		d.Score = d.Score.Add(v.Score())
	}
	for _, v := range went {
		d.Score = d.Score.Sub(v.Score())
	}
	for e := range d.period.NumEmployees() {
		for day, s := range before.Row(e) {
			if s != after.At(e, day) {
				d.Cells = append(d.Cells, Change{e, day, s, after.At(e, day)})
			}
		}
	}
	return d, nil
}

// Broken returns the hard violations that came, other than those that only shrank.
func (d *Diff) Broken() []constraint.Violation {
	return slices.DeleteFunc(slices.Clone(d.Came), func(v constraint.Violation) bool {
		return !v.Hard || slices.ContainsFunc(d.Went, func(old constraint.Violation) bool {
			return old.Hard && old.Rule == v.Rule && old.Employee == v.Employee && old.Days.Intersect(v.Days) == v.Days && old.Cost >= v.Cost
		})
	})
}

// WriteText writes the cells, the rules that come and go, and whether the change is allowed, for a terminal.
func (d *Diff) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	if len(d.Cells) == 0 {
		fmt.Fprintln(out, "Nothing changed.")
		return out.Flush()
	}
	d.writeDetails(out)
	if broken := len(d.Broken()); broken > 0 {
		fmt.Fprintf(out, "NOT ALLOWED: it brings %s of hard rules. %s\n", view.Counted(int64(broken), "violation"), d.describeScore())
	} else {
		fmt.Fprintln(out, "Allowed: it breaks no further hard rule.", d.describeScore())
	}
	return out.Flush()
}

func (d *Diff) describeScore() string {
	text := fmt.Sprintf("Penalty %+d", d.Score.Penalty)
	if d.Score.Hard != 0 {
		text += fmt.Sprintf(", hard violation %+d", d.Score.Hard)
	}
	return text + "."
}

// writeDetails leaves errors to the writer, which is buffered.
func (d *Diff) writeDetails(out *bufio.Writer) {
	const mostLines = 12
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s changed:\n", view.Counted(int64(len(d.Cells)), "cell"))
	writeFirst(table, d.cellLines(), mostLines)
	for _, side := range []struct {
		title, sign string
		violations  []constraint.Violation
	}{{"Came:", "+", d.Came}, {"Went:", "-", d.Went}} {
		var lines []string
		for _, v := range side.violations {
			cost := strings.Replace(describeCost(v.Cost, v.Hard), fmt.Sprint(v.Cost), fmt.Sprint(side.sign, v.Cost), 1)
			lines = append(lines, strings.Join([]string{cost, view.Who(d.period, v.Employee), view.Days(d.period, v.Days), describeFinding(v)}, "\t"))
		}
		if lines != nil {
			fmt.Fprintln(table, side.title)
			writeFirst(table, lines, mostLines)
		}
	}
	_ = table.Flush()
}

func writeFirst(table io.Writer, lines []string, most int) {
	for _, line := range lines[:min(len(lines), most)] {
		fmt.Fprintln(table, " ", line)
	}
	if len(lines) > most {
		fmt.Fprintf(table, "  and %d more; the JSON has them all\n", len(lines)-most)
	}
}

// cellLines has one for each employee.
func (d *Diff) cellLines() (lines []string) {
	const mostInLine = 4
	for rest := d.Cells; len(rest) > 0; {
		var changes []string
		e := rest[0].Employee
		for ; len(rest) > 0 && rest[0].Employee == e; rest = rest[1:] {
			changes = append(changes, d.describeChange(rest[0]))
		}
		if len(changes) > mostInLine {
			changes = append(changes[:mostInLine-1], fmt.Sprintf("and %d more", len(changes)-mostInLine+1))
		}
		lines = append(lines, view.Who(d.period, e)+"\t"+strings.Join(changes, "; "))
	}
	return lines
}

func (d *Diff) describeChange(c Change) string {
	return fmt.Sprintf("%s %s → %s", view.Day(d.period, c.Day), view.Value(d.period, c.From), view.Value(d.period, c.To))
}

type jsonDiff struct {
	Penalty    int64          `json:"penalty"`
	Hard       int64          `json:"hard"`
	Cells      []jsonChange   `json:"cells"`
	Violations []jsonMovement `json:"violations"`
}

type jsonChange struct {
	Employee string `json:"employee"`
	Date     string `json:"date"`
	From     string `json:"from"`
	To       string `json:"to"`
}

// jsonMovement is a violation that came or went.
type jsonMovement struct {
	jsonViolation
	Change string `json:"change"`
}

func (d *Diff) toJSON() jsonDiff {
	p, doc := d.period, jsonDiff{d.Score.Penalty, d.Score.Hard, []jsonChange{}, []jsonMovement{}}
	for _, c := range d.Cells {
		doc.Cells = append(doc.Cells, jsonChange{p.Employee(c.Employee).ID, textfile.ISODate(p, c.Day), p.Label(c.From), p.Label(c.To)})
	}
	for _, v := range violationsToJSON(p, d.Came) {
		doc.Violations = append(doc.Violations, jsonMovement{v, "came"})
	}
	for _, v := range violationsToJSON(p, d.Went) {
		doc.Violations = append(doc.Violations, jsonMovement{v, "went"})
	}
	return doc
}

// WriteJSON writes one object, on one line.
func (d *Diff) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(d.toJSON()) }
