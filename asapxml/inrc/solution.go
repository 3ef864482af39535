package inrc

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const competitor = "elkroster"

var solutionSigns = regexp.MustCompile(`(?m)^\s*SOLUTION\s*=|<(\w+:)?Solution[\s>]`)

// IsSolution reports whether the text of a roster is in this format.
func IsSolution(text string) bool { return solutionSigns.MatchString(text) }

// ReadSolution reads a solution of the instance, in either edition. An error about the input is a [*roster.ParseError].
func (inst *Instance) ReadSolution(r io.Reader) (*roster.Roster, error) {
	root, err := parse(r, "Solution", solutionSections)
	if err != nil {
		return nil, err
	}
	root.Skip("@noNamespaceSchemaLocation", "Competitor", "SoftConstraintsPenalty")
	if id := root.Need("SchedulingPeriodID"); id.Text() != inst.ID {
		id.Fail("this is a solution of %s, and not of %q", textfile.Quote(id.Text()), inst.ID)
	}
	w, found := &ward{Period: inst.Period}, roster.New(inst.Period)
	for _, n := range root.All("Assignment") {
		e, s, date := w.employee(n.Need("Employee")), w.shift(n.Need("ShiftType")), n.Need("Date")
		switch day, inside := w.Day(date.Date()); {
		case !inside:
			date.Fail("%s is outside the period", textfile.Quote(date.Text()))
		case found.At(e, day) != roster.Off:
			n.Fail("employee %q already has a shift on %s", w.Employee(e).ID, date.Text())
		default:
			found.Set(e, day, s)
		}
	}
	if root.RefuseUnread(); root.Err() != nil {
		return nil, root.Err()
	}
	return found, nil
}

type assignment struct{ Date, Employee, ShiftType string }

func assignments(r *roster.Roster) (all []assignment) {
	p := r.Period()
	for day := range p.NumDays() {
		for e := range p.NumEmployees() {
			if s := r.At(e, day); s != roster.Off {
				all = append(all, assignment{p.Date(day).Format(time.DateOnly), p.Employee(e).ID, p.Label(s)})
			}
		}
	}
	return all
}

// WriteXML writes a solution that claims a penalty.
func (inst *Instance) WriteXML(w io.Writer, r *roster.Roster, penalty int64) error {
	text, err := xml.MarshalIndent(struct {
		XMLName                        xml.Name `xml:"Solution"`
		SchedulingPeriodID, Competitor string
		SoftConstraintsPenalty         int64
		Assignment                     []assignment
	}{SchedulingPeriodID: inst.ID, Competitor: competitor, SoftConstraintsPenalty: penalty, Assignment: assignments(r)}, "", " ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

// WriteText is [Instance.WriteXML] for the text edition, which cannot hold an ID with a comma.
func (inst *Instance) WriteText(w io.Writer, r *roster.Roster, penalty int64) error {
	all, out, rule := assignments(r), bufio.NewWriter(w), strings.Repeat("/", 68)
	fmt.Fprintf(out, "%s\nSOLUTION = %s;\n%[1]s\n%[3]s, %d;\n\n\n%[1]s\nASSIGNMENTS = %[5]d;\n%[1]s\n", rule, inst.ID, competitor, penalty, len(all))
	for _, a := range all {
		if strings.Contains(inst.ID+a.Employee+a.ShiftType, ",") {
			return fmt.Errorf("%q, %q or %q has a comma; write XML instead", inst.ID, a.Employee, a.ShiftType)
		}
		fmt.Fprintf(out, "%s, %s, %s;\n", a.Date, a.Employee, a.ShiftType)
	}
	fmt.Fprintln(out, rule)
	return out.Flush()
}
